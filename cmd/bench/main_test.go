package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/rogpeppe/go-internal/testscript"

	"radiobench/reports"
)

// TestMain puts this test program on the PATH as `bench`.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"bench": main}) }

func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../fixtures")
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(env *testscript.Env) error { env.Setenv("EXAMPLES", examples); return nil },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "refused": refused, "edit": edit},
	})
}

// exits CODE ARGUMENT... runs bench and demands that exit code.
func exits(ts *testscript.TestScript, _ bool, arguments []string) {
	if code := strconv.Itoa(codeOf(ts.Exec("bench", arguments[1:]...))); code != arguments[0] {
		ts.Fatalf("exit code %s, want %s", code, arguments[0])
	}
}

// refused TEXT ARGUMENT... demands exit code 2, one line that holds TEXT, and no other trace.
func refused(ts *testscript.TestScript, _ bool, arguments []string) {
	before, _ := filepath.Glob(ts.MkAbs("*"))
	exits(ts, false, append([]string{"2"}, arguments[1:]...))
	g := NewGomega(func(message string, _ ...int) { ts.Fatalf("%s", message) })
	g.Expect(ts.ReadFile("stderr")).To(And(MatchRegexp(`^bench: [^\n]+\n$`), ContainSubstring(arguments[0])))
	g.Expect(ts.ReadFile("stdout")).To(BeEmpty())
	g.Expect(filepath.Glob(ts.MkAbs("*"))).To(Equal(before))
}

// edit FROM TO OLD NEW copies a file with a piece of text replaced.
func edit(ts *testscript.TestScript, _ bool, arguments []string) {
	text := []byte(ts.ReadFile(arguments[0]))
	if !bytes.Contains(text, []byte(arguments[2])) {
		ts.Fatalf("%q is not in %s", arguments[2], arguments[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(arguments[1]), bytes.Replace(text, []byte(arguments[2]), []byte(arguments[3]), 1), 0o600))
}

func codeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func output(t testing.TB, arguments ...string) []byte {
	t.Helper()
	stdout, err := exec.CommandContext(t.Context(), "bench", arguments...).Output()
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return stdout
}

// A result is a finished `bench run`.
type result struct {
	reports.Run
	code  int
	state *os.ProcessState
}

func runAnnexA(t testing.TB, arguments ...string) result {
	t.Helper()
	return runIn(t, nil, "annexA", arguments...)
}

func runNetzB(t testing.TB, arguments ...string) result {
	t.Helper()
	return runIn(t, nil, "netzb", arguments...)
}

//nolint:unparam,nolintlint // The tests with the tag portaudio give an environment.
func runIn(t testing.TB, environment []string, suite string, arguments ...string) result {
	t.Helper()
	folder := t.TempDir()
	command := exec.CommandContext(t.Context(), "bench", append([]string{"run", suite, "--out", folder}, arguments...)...)
	command.Env = append(os.Environ(), environment...)
	text, err := command.CombinedOutput()
	t.Logf("bench run %s %v\n%s", suite, arguments, text)
	return result{Run: readResult(t, folder), code: codeOf(err), state: command.ProcessState}
}

func readResult(t testing.TB, folder string) (run reports.Run) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, "result.json"))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	NewWithT(t).Expect(json.Unmarshal(data, &run)).To(Succeed())
	return run
}

func clausesWith(run reports.Run, verdict reports.Verdict) (ids []string) {
	for _, clause := range run.Clauses {
		if clause.Verdict == verdict {
			ids = append(ids, clause.Clause)
		}
	}
	return ids
}
