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
)

// The test is the operator here, and works attenuator D through its socket.
func TestAnOperatorAtATerminalStandsInForAnAttenuator(t *testing.T) {
	t.Parallel()
	g, s := NewWithT(t), serve(t)
	attenuator := s.client(t, "attenuator")
	check := exec.Command("bench", "check", "--bench", s.edited(t, `(?s)^(.*?attenuator = )\{.*?\}`, `$1{ model = "manual" }`))
	var settings []string
	g.Expect(operated(t, check, `>> attenuator D: set (?:(\d+) dB|the maximum), then press Enter\.$`, func(decibels string) {
		settings = append(settings, attenuator("ATT1:ATT "+cmp.Or(decibels, "139")+";*WAI;ATT?"))
	})).To(Equal(0))
	g.Expect(strings.Join(settings, " ")).To(Equal("139 0 10 139 0 10 0 139"))
}

// The test is the operator here. It works the telephone through the control box, and
// confirms the handset too late for a Wahlabruf that would wait for that.
func TestAnOutgoingCallDoesNotWaitForTheOperatorsEnter(t *testing.T) {
	t.Parallel()
	g, s, folder := NewWithT(t), serve(t), t.TempDir()
	box := s.client(t, `\[panel\]\n.*\naddress`)
	run := exec.Command("bench", "run", "netzb", "--clause", "Anh1-5.3.4.1", "--out", folder, "--bench", s.edited(t, `(?s)\[panel\].*`, ""))
	commands := strings.NewReplacer("switch it on", "power_on netzb", "switch it off", "power_off netzb", "lift the handset", "off_hook",
		"put the handset back", "on_hook", "set its group to ", "adjust group=", "press the keys clear 1 2 3", "key clear;key 1;key 2;key 3")
	g.Expect(operated(t, run, `>> the radio: (.*), then press Enter\.$`, func(instruction string) {
		box(commands.Replace(instruction) + ";*OPC?")
		if instruction == "lift the handset" {
			time.Sleep(3 * time.Second)
		}
	})).To(Equal(0))
}

// operated runs a program at a terminal. Each prompt that fits the pattern is obeyed,
// with the pattern's group, and then confirmed. The result is the exit code.
func operated(t *testing.T, command *exec.Cmd, pattern string, obey func(string)) int {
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
				obey(parts[1])
				fmt.Fprintln(near)
			}
		}
	}()
	code := start(t, command)()
	NewWithT(t).Expect(stderr.Close()).To(Succeed())
	<-done
	return code
}
