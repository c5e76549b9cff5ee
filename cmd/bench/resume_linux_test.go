package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
	"radiobench/reports"
)

// shortRun has noise in its values, a failure, and tests at extreme temperatures.
func shortRun(folder string) []string {
	return append(strings.Fields("run netzb --seed 9 --clause Anh1-5.1.1 --clause 7.6 --radio"), filepath.Join(filepath.Dir(folder), "radio.toml"), "--out", folder)
}

// unbrokenRun also writes the declaration that shortRun needs beside its folder.
func unbrokenRun(t *testing.T) (parent string, run reports.Run) {
	g, parent := NewWithT(t), t.TempDir()
	declaration, err := os.ReadFile("../../fixtures/radio.toml")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.WriteFile(filepath.Join(parent, "radio.toml"), bytes.Replace(declaration, []byte("advertised_power_w = 12"), []byte("advertised_power_w = 17.5"), 1), 0o600)).To(Succeed())
	folder := filepath.Join(parent, "unbroken")
	g.Expect(exitOf(shortRun(folder)...)).To(Equal(1))
	return parent, readResult(t, folder)
}

func exitOf(arguments ...string) int { return codeOf(exec.Command("bench", arguments...).Run()) }

func journalLines(folder string) int {
	data, _ := os.ReadFile(filepath.Join(folder, "journal.jsonl"))
	return bytes.Count(data, []byte("\n"))
}

// signalled sends a signal some time after the journal has reached so many lines. It reports whether that came before the end.
func signalled(t *testing.T, signal syscall.Signal, folder string, lines int, delay time.Duration, arguments ...string) bool {
	command := exec.CommandContext(t.Context(), "bench", arguments...)
	NewWithT(t).Expect(command.Start()).To(Succeed())
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	for journalLines(folder) < lines && len(ended) == 0 {
		time.Sleep(500 * time.Microsecond)
	}
	time.Sleep(delay)
	_ = command.Process.Signal(signal) // It may have ended.
	NewWithT(t).Expect(codeOf(<-ended)).NotTo(Equal(2))
	return !command.ProcessState.Exited() || signal != syscall.SIGKILL
}

func expectResumedAs(t *testing.T, folder string, unbroken reports.Run) {
	t.Helper()
	g := NewWithT(t)
	g.Expect(execute([]string{"resume", folder}, nil, io.Discard, io.Discard)).To(Equal(exitRadioFailed))
	g.Expect(execute([]string{"verify", folder}, nil, io.Discard, io.Discard)).To(BeZero())
	run := readResult(t, folder)
	g.Expect(run).To(And(HaveField("Complete", true), HaveField("Faults", BeEmpty()), HaveField("Clauses", HaveLen(len(unbroken.Clauses)))))
	for i, clause := range run.Clauses {
		g.Expect(clause.Measurements).To(Equal(unbroken.Clauses[i].Measurements), "%s in %s", clause.Clause, folder)
		g.Expect(clause.Verdict).To(Equal(unbroken.Clauses[i].Verdict))
	}
}

func TestARunKilledAtFiftyMomentsResumesToTheSameMeasurements(t *testing.T) {
	parent, unbroken := unbrokenRun(t)
	lines, random := journalLines(filepath.Join(parent, "unbroken")), rand.New(rand.NewPCG(17025, 9))
	var repeated int
	for moment := range 50 {
		g, folder := NewWithT(t), filepath.Join(parent, fmt.Sprint(moment))
		// Every line has its turn, from the plan to the issue of the report.
		line, delay := 1+moment%lines, time.Duration(random.IntN(12000))*time.Microsecond
		for ; !signalled(t, syscall.SIGKILL, folder, line, delay, shortRun(folder)...); line, delay = max(1, line-1), delay/2 {
			g.Expect(os.RemoveAll(folder)).To(Succeed())
		}
		switch moment % 5 {
		case 0:
			g.Expect(exitOf("report", folder)).To(BeElementOf(1, 3))
			g.Expect(readResult(t, folder)).To(Or(HaveField("Complete", false), HaveField("Finished", Not(BeZero()))))
		case 1:
			signalled(t, syscall.SIGKILL, folder, journalLines(folder)+random.IntN(5), delay, "resume", folder)
		}
		expectResumedAs(t, folder, unbroken)
		if slices.ContainsFunc(readResult(t, folder).Clauses, func(c reports.Clause) bool { return c.Earlier != nil }) {
			repeated++
		}
	}
	NewWithT(t).Expect(repeated).To(BeNumerically(">", 0), "no kill fell within a test")
}

func TestAnInterruptedRunResumesWithoutItsOwnFiles(t *testing.T) {
	parent, unbroken := unbrokenRun(t)
	folder := filepath.Join(parent, "interrupted")
	signalled(t, syscall.SIGINT, folder, 3, 0, shortRun(folder)...)
	NewWithT(t).Expect(os.Remove(filepath.Join(parent, "radio.toml"))).To(Succeed())
	expectResumedAs(t, folder, unbroken)
}

// A limit on the size of files stands in for the disk. It strikes at different points of the run.
func TestARunThatFillsTheDiskResumes(t *testing.T) {
	parent, unbroken := unbrokenRun(t)
	plan, _, _ := bytes.Cut(must.Get(os.ReadFile(filepath.Join(parent, "unbroken", "journal.jsonl"))), []byte("\n"))
	for _, spare := range []int{1, 4, 8, 30} {
		g, folder, kibibytes := NewWithT(t), filepath.Join(parent, fmt.Sprint("full", spare)), len(plan)/1024+spare
		limited := exec.CommandContext(t.Context(), "bash", append([]string{"-c", fmt.Sprintf(`ulimit -f %d && exec bench "$@"`, kibibytes), "bash"}, shortRun(folder)...)...)
		text, err := limited.CombinedOutput()
		g.Expect(codeOf(err)).To(BeElementOf(1, 3), "%s", text)
		g.Expect(string(text)).To(And(ContainSubstring("file too large"), ContainSubstring("bench resume")))
		expectResumedAs(t, folder, unbroken)
	}
}

func TestARackThatAKillHasLeftRadiatingIsSetUpAgain(t *testing.T) {
	t.Parallel()
	g, s, folder := NewWithT(t), serve(t), t.TempDir()
	generator := s.client(t, "generator")
	run := exec.Command("bench", "run", "netzb", "--clause", "Anh1-5.1.1", "--bench", s.profile, "--out", folder)
	wait := start(t, run)
	g.Eventually(func() string { return generator("OUTP?") }, longEnough, 20*time.Millisecond).Should(Equal("1"))
	g.Expect(exitOf("report", folder)).To(Equal(2), "the run holds its folder")
	g.Expect(run.Process.Kill()).To(Succeed())
	wait()

	g.Expect(string(output(t, "resume", folder))).To(ContainSubstring("Verdict: PASS"))
	g.Expect(generator("OUTP?")).To(Equal("0"))
	g.Expect(readResult(t, folder).Sittings).To(HaveLen(2))
}
