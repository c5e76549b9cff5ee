package main

import (
	"bufio"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// longEnough bounds the waits of these tests. None of them measures a time.
const longEnough = 2 * time.Minute

// start runs a program until it ends, or the test does.
func start(t testing.TB, command *exec.Cmd) (wait func() int) {
	t.Helper()
	NewWithT(t).Expect(command.Start()).To(Succeed())
	done := make(chan struct{})
	var code int
	go func() {
		defer close(done)
		code = codeOf(command.Wait())
	}()
	t.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM) // It may have ended already.
		select {
		case <-done:
		case <-time.After(20 * time.Second):
			_ = command.Process.Kill()
			t.Errorf("%v did not end on SIGTERM", command.Args)
		}
	})
	return func() int {
		NewWithT(t).Eventually(done, longEnough).Should(BeClosed())
		return code
	}
}

// A served bench is `bench virtual` in a process of its own.
type served struct {
	profile string
	text    string
	process *os.Process
}

func serve(t testing.TB) served {
	t.Helper()
	return serveBy(t, exec.Command("bench", "virtual"))
}

func serveBy(t testing.TB, command *exec.Cmd) served {
	t.Helper()
	s := served{profile: filepath.Join(t.TempDir(), "served.toml")}
	command.Args, command.Stderr = append(command.Args, "--profile", s.profile), os.Stderr
	start(t, command)
	NewWithT(t).Eventually(s.profile, longEnough).Should(BeARegularFile())
	text, err := os.ReadFile(s.profile)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	s.text, s.process = string(text), command.Process
	return s
}

// client is a plain SCPI client of the first instrument under that key.
func (s served) client(t *testing.T, key string) (ask func(query string) string) {
	port := regexp.MustCompile(`(?m)^` + key + ` = .*"TCPIP::127\.0\.0\.1::(\d+)::SOCKET"`).FindStringSubmatch(s.text)
	NewWithT(t).Expect(port).NotTo(BeNil())
	conn, err := net.Dial("tcp", "127.0.0.1:"+port[1])
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _ = conn.Close() })
	replies := bufio.NewReader(conn)
	return func(query string) string {
		fmt.Fprint(conn, query+"\r\n")
		reply, _ := replies.ReadString('\n')
		return strings.TrimSpace(reply)
	}
}

func (s served) edited(t *testing.T, pattern, replacement string) string {
	path, text := filepath.Join(t.TempDir(), "edited.toml"), regexp.MustCompile(pattern).ReplaceAllString(s.text, replacement)
	NewWithT(t).Expect(text).NotTo(Equal(s.text))
	NewWithT(t).Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
	return path
}

func TestEverySignalLeavesTheRackSafeAndTheRunOnRecord(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			g, s, folder := NewWithT(t), serve(t), t.TempDir()
			generator, attenuator := s.client(t, "generator"), s.client(t, "attenuator")
			run := exec.Command("bench", "run", "annexA", "--bench", s.profile, "--out", folder)
			wait := start(t, run)
			g.Eventually(func() string { return attenuator("ATT1:ATT?") + " " + generator("OUTP?") }, longEnough, 50*time.Millisecond).Should(Equal("65 1"))

			second, err := exec.CommandContext(t.Context(), "bench", "check", "--bench", s.profile).CombinedOutput()
			g.Expect(codeOf(err)).To(Equal(2))
			g.Expect(string(second)).To(ContainSubstring("the rack is in use"))
			g.Expect(generator("OUTP?")).To(Equal("1"), "the second user must not have touched it")

			// An impatient user presses it twice.
			g.Expect(run.Process.Signal(signal)).To(Succeed())
			g.Expect(run.Process.Signal(signal)).To(Succeed())
			g.Expect(wait()).To(Equal(3))
			g.Expect([]string{generator("OUTP?"), attenuator("ATT1:ATT?")}).To(Equal([]string{"0", "110"}))
			result := readResult(t, folder)
			g.Expect(result).To(And(HaveField("Complete", false), HaveField("Virtual", true)))
			g.Expect(clausesWith(result, reports.NotRun)).To(HaveLen(6))
		})
	}
}

func TestARackThatVanishesGivesNoVerdictAndAWarning(t *testing.T) {
	t.Parallel()
	g, s, folder := NewWithT(t), serve(t), t.TempDir()
	attenuator := s.client(t, "attenuator")
	wait := start(t, exec.Command("bench", "run", "annexA", "--bench", s.profile, "--out", folder))
	g.Eventually(attenuator, longEnough, 50*time.Millisecond).WithArguments("ATT1:ATT?").Should(Equal("65"))
	g.Expect(s.process.Kill()).To(Succeed())
	g.Expect(wait()).To(Equal(3))
	result := readResult(t, folder)
	g.Expect(clausesWith(result, reports.Inconclusive)).To(Equal([]string{"A.3.1"}))
	g.Expect(result.Faults).To(ConsistOf(ContainSubstring("switch RF off by hand")))
}

func TestAClosedPipeDoesNotEndARun(t *testing.T) {
	t.Parallel()
	g, folder := NewWithT(t), t.TempDir()
	reader, writer, err := os.Pipe()
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(reader.Close()).To(Succeed())
	run := exec.Command("bench", "run", "annexA", "--clause", "A.3.4", "--out", folder)
	run.Stdout, run.Stderr = writer, writer
	g.Expect(start(t, run)()).To(Equal(0))
	g.Expect(writer.Close()).To(Succeed())
	g.Expect(readResult(t, folder).Complete).To(BeTrue())
}

func TestCheckOverSocketsAndBothSerialBackends(t *testing.T) {
	t.Parallel()
	g, s := NewWithT(t), serve(t)
	g.Expect(s.text).To(ContainSubstring(`address = "ASRL/dev/pts/`))
	g.Expect(s.client(t, "generator")("FRQ 1;*IDN?\r\nSYST:ERR?")).To(Equal(`-113,"Undefined header"`))
	for _, profile := range []string{s.profile, s.edited(t, `\z`, "[links]\nserial_backend = 'tarm'\n")} {
		g.Expect(string(output(t, "check", "--bench", profile))).To(MatchRegexp(`^(ok .*\n){18}The rack is ready.\n$`))
	}
}

func TestARadioControlWithNobodyToWorkItIsNotRun(t *testing.T) {
	t.Parallel()
	g, s, declaration := NewWithT(t), serve(t), declarationWith(t, "power_cycle = false", "power_cycle = true")
	run := runAnnexA(t, "--bench", s.edited(t, `(?s)\[panel\].*`, ""), "--radio", declaration, "--clause", "A.3.1")
	g.Expect(run.code).To(Equal(3))
	g.Expect(run.Clauses[0].Trials).To(ConsistOf(And(HaveField("Verdict", reports.NotRun), HaveField("Remarks", ConsistOf(ContainSubstring("no terminal"))))))
	// The virtual bench works its own radio's switch.
	g.Expect(runAnnexA(t, "--radio", declaration, "--clause", "A.3.1").code).To(Equal(0))
}
