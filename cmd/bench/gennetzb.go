package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"radiobench/audio/fsk"
	"radiobench/internal/suggest"
	"radiobench/stimulus/netzb"
)

// A netzBSignal is one thing that `bench gen netzb` makes.
type netzBSignal struct {
	name, arguments, meaning string
	defaults                 []string
	// endless signals last for --seconds; the others are sent once.
	endless bool
	bits    func(arguments []string) ([]bool, error)
}

func netzBSignals(charged *bool) []netzBSignal {
	fixed := func(bits ...bool) func([]string) ([]bool, error) {
		return func([]string) ([]bool, error) { return bits, nil }
	}
	return []netzBSignal{
		{"free", "[GROUP]", "Gruppenfreisignal of a group from 1 to 9", []string{"1"}, true, func(given []string) ([]bool, error) {
			group, err := wholeNumber(given[0])
			if err != nil {
				return nil, err
			}
			telegram, err := netzb.GroupFree(group)
			return netzb.Bits(telegram), err
		}},
		{"call", "[NUMBER [CHANNEL]]", "selective call to a telephone", []string{"50993", "1"}, false, func(given []string) ([]bool, error) {
			channel, err := wholeNumber(given[1])
			if err != nil {
				return nil, err
			}
			telegrams, err := netzb.SelectiveCall(given[0], channel)
			return netzb.Bits(telegrams...), err
		}},
		{"dial", "[NUMBER [CALLED]]", "Funkwahl, both passes; CALLED begins with 0", []string{"50993", "0123"}, false, func(given []string) ([]bool, error) {
			called, hasZero := strings.CutPrefix(given[1], "0")
			if !hasZero || len(called) > 13 {
				return nil, fmt.Errorf("the called number %q must begin with 0, which is not sent, and have at most 14 digits", given[1])
			}
			first := netzb.DialStart
			if *charged {
				first = netzb.DialStartCharged
			}
			pass, err := netzb.Dialling(first, given[0], called)
			return netzb.Bits(append(pass, pass...)...), err
		}},
		{"release", "", "Trennsignal or Schlußsignal", nil, true, fixed(netzb.Bits(netzb.Release)...)},
		{"f1", "", "1950 Hz: Rufbestätigung, Wahlabruf, Rufhaltung", nil, true, fixed(true)},
		{"f0", "", "2070 Hz: Kanalbelegung, Beginnsignal", nil, true, fixed(false)},
	}
}

func wholeNumber(text string) (int, error) {
	number, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number", text)
	}
	return number, nil
}

func genNetzB(out *wavOutput) *cobra.Command {
	length := seconds(4800 * time.Millisecond)
	command := &cobra.Command{Use: "netzb [WHAT]", Short: "A signal of Netz B; the Gruppenfreisignal unless named", Long: "WHAT is one of:\n"}
	command.Flags().Var(&length, "seconds", "length of a signal that repeats, made up to whole telegrams")
	signals := netzBSignals(command.Flags().Bool("charge-pulses", false, "let a Funkwahl ask for charge pulses"))
	for _, s := range signals {
		command.Long += fmt.Sprintf("\n  %-24s %s", s.name+" "+s.arguments, s.meaning)
	}
	command.RunE = func(command *cobra.Command, given []string) error {
		if len(given) == 0 {
			given = []string{signals[0].name}
		}
		s, err := suggest.Find("signal", given[0], signals, func(s netzBSignal) string { return s.name })
		if err != nil {
			return err
		}
		if given = given[1:]; len(given) > len(s.defaults) {
			return fmt.Errorf("unexpected argument %q; usage: bench gen netzb %s %s", given[len(s.defaults)], s.name, s.arguments)
		}
		bits, err := s.bits(append(given, s.defaults[len(given):]...))
		if err != nil {
			return err
		}
		if err := out.rate.Check(); err != nil || out.rate < 8000 {
			return fmt.Errorf("--rate is %d; these tones need from 8000 to 768000 Hz", out.rate)
		}
		whole := time.Duration(len(bits)) * fsk.Pulse
		if s.endless {
			whole = (time.Duration(length) + whole - 1).Truncate(whole)
		}
		keyer := &fsk.Keyer{Rate: out.rate}
		keyer.Send(bits, true)
		return out.write(command, keyer, out.rate.Samples(whole))
	}
	return command
}
