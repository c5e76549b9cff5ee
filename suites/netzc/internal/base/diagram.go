package base

import (
	"fmt"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
)

// arrows are the messages of one direction. Equal ones that follow each other make one arrow.
type arrows struct {
	from, to reports.Party
	events   []reports.Event
	last     live.Span
}

func (a *arrows) add(start time.Duration, kind netzc.Kind, text string) {
	if n := len(a.events); n == 0 || a.events[n-1].Text != text || start > a.last.End+netzc.Slot.Time()/4 {
		a.events, a.last.Start = append(a.events, reports.Event{Time: live.Seconds(start), From: a.from, To: a.to, Text: text}), start
	}
	if a.last.End = start + kind.Length().Time(); a.last.Start != start || kind.Distributed() {
		a.events[len(a.events)-1].Duration = live.Seconds(a.last.Length())
	}
}

// brief is a message's name, with those of some fields that it has.
func brief(m netzc.Message, symbols string) string {
	if digits, ok := m.Digits(); ok {
		return fmt.Sprint(m.Kind, " ", digits)
	}
	return m.Kind.String() + Describe(m.Fields(), symbols)
}

// Describe lists those of some fields that are there, each after a space.
func Describe(fields netzc.Fields, symbols string) (text string) {
	for _, symbol := range []netzc.Symbol(symbols) {
		if value, there := fields[symbol]; there {
			text += fmt.Sprintf(" %v=%d", symbol, value)
		}
	}
	return text
}
