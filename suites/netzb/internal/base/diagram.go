package base

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"radiobench/audio/fsk"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
)

// Diagram returns all that was sent, heard and done between two times, in order.
func (s *Station) Diagram(from, to time.Duration) []reports.Event {
	var events []reports.Event
	heard := func(start, end time.Duration, text string) {
		events = append(events, reports.Event{Time: live.Seconds(start), Duration: live.Seconds(end - start), From: reports.Radio, To: reports.BaseStation, Text: text})
	}
	for _, carrier := range s.Uplink.Carriers {
		heard(carrier.Start, carrier.Start, "carrier on")
		if carrier.End != 0 {
			heard(carrier.End, carrier.End, "carrier off")
		}
	}
	for _, chain := range chains(s.Uplink.Signals) {
		heard(chain[0].Start, chain[len(chain)-1].End, Describe(chain))
	}
	return s.Between(from, to, events)
}

// chains joins telegrams that follow without a pause, up to the end of a Funkwahl.
func chains(signals []netzb.Signal) (joined [][]netzb.Signal) {
	for i, signal := range signals {
		if before := signals[max(0, i-1)]; i > 0 && signal.Tone+before.Tone == 0 && signal.Start-before.End < fsk.Pulse && before.Telegram != netzb.DialEnd {
			joined[len(joined)-1] = append(joined[len(joined)-1], signal)
		} else {
			joined = append(joined, []netzb.Signal{signal})
		}
	}
	return joined
}

// Describe puts signals from a telephone into words.
func Describe(signals []netzb.Signal) string {
	var parts []string
	wasDigit, repeats := false, 1
	for i, signal := range signals {
		kind, meaning := signal.Telegram.Describe()
		switch {
		case signal.Tone == fsk.One:
			meaning = "tone f1"
		case signal.Tone == fsk.Zero:
			meaning = "tone f0"
		case signal.Telegram == netzb.Release:
			meaning = "Schlußsignal"
		}
		switch isDigit := kind == "digit"; {
		case isDigit && wasDigit:
			parts[len(parts)-1] += meaning
		case i > 0 && signal.Tone == 0 && signal.Telegram == signals[i-1].Telegram:
			repeats++
			parts[len(parts)-1] = fmt.Sprintf("%s ×%d", meaning, repeats)
		default:
			parts, wasDigit, repeats = append(parts, meaning), isDigit, 1
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "nothing")
}
