package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// The test is the operator here, and works attenuator D through its socket.
func TestAnOperatorAtATerminalStandsInForAnAttenuator(t *testing.T) {
	t.Parallel()
	g, s := NewWithT(t), serve(t)
	attenuator := s.client(t, "attenuator")
	check := exec.Command("bench", "check", "--bench", s.edited(t, `(?s)^(.*?attenuator = )\{.*?\}`, `$1{ model = "manual" }`))
	var settings []string
	g.Expect(operated(t, check, `>> attenuator D: set (?:(\d+) dB|the maximum), then press Enter\.$`, func(decibels string) string {
		settings = append(settings, attenuator("ATT1:ATT "+cmp.Or(decibels, "139")+";*WAI;ATT?"))
		return ""
	})).To(Equal(0))
	g.Expect(strings.Join(settings, " ")).To(Equal("139 0 10 139 0 10 0 139"))
}

// withSlowOperator runs a clause. The test is the operator: it works the telephone
// through the control box, and is slow to confirm one instruction.
func withSlowOperator(t *testing.T, clause, slowAt string, delay time.Duration) reports.Trial {
	s, folder := serve(t), t.TempDir()
	box := s.client(t, `\[panel\]\n.*\naddress`)
	run := exec.Command("bench", "run", "netzb", "--clause", clause, "--out", folder,
		"--radio", declarationWith(t, "test_facility = true", ""), "--bench", s.edited(t, `(?s)\[panel\].*`, ""))
	commands := strings.NewReplacer("switch it on", "power_on netzb", "switch it off", "power_off netzb", "lift the handset", "off_hook",
		"put the handset back", "on_hook", "set its group to ", "adjust group=", "press the keys clear 1 2 3", "key clear;key 1;key 2;key 3",
		"press the keys", "key", ", then press Enter", ";*OPC?", `is the lamp "`, "LAMP:", `" lit? Type y or n`, "?")
	operated(t, run, `>> the radio: (.*)\.$`, func(instruction string) string {
		answer := box(commands.Replace(instruction))
		if strings.HasPrefix(instruction, slowAt) {
			time.Sleep(delay)
		}
		return answer
	})
	return readResult(t, folder).Clauses[0].Trials[0]
}

func TestAnOutgoingCallDoesNotWaitForTheOperatorsEnter(t *testing.T) {
	t.Parallel()
	NewWithT(t).Expect(withSlowOperator(t, "Anh1-5.3.4.1", "lift the handset", 3*time.Second).Verdict).To(Equal(reports.Pass))
}

func TestALampThatTheOperatorMissesIsNoFailure(t *testing.T) {
	t.Parallel()
	NewWithT(t).Expect(withSlowOperator(t, "11.4", "press the keys search", 11*time.Second)).To(And(
		HaveField("Verdict", reports.Inconclusive), HaveField("Remarks", ConsistOf(ContainSubstring("gone out by itself")))))
}

// operated runs a program at a terminal. Each prompt that fits the pattern is obeyed,
// with the pattern's group, and then answered. The result is the exit code.
func operated(t *testing.T, command *exec.Cmd, pattern string, obey func(string) (answer string)) int {
	near, far, err := pty.Open()
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _, _ = near.Close(), far.Close() })
	prompts, stderr := io.Pipe()
	command.Stdin, command.Stderr = far, stderr
	done := make(chan struct{})
	go func() {
		defer close(done)
		instruction := regexp.MustCompile(pattern)
		for text := bufio.NewReader(prompts); ; {
			prompt, err := text.ReadString('.')
			if err != nil {
				return
			}
			if parts := instruction.FindStringSubmatch(prompt); parts != nil {
				fmt.Fprintln(near, obey(parts[1]))
			}
		}
	}()
	code := start(t, command)()
	NewWithT(t).Expect(stderr.Close()).To(Succeed())
	<-done
	return code
}
