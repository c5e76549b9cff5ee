package live

import (
	"cmp"
	"slices"
	"time"

	"radiobench/reports"
)

// Seconds is a time as a diagram shows it.
func Seconds(d time.Duration) float64 { return float64(d.Round(time.Millisecond).Milliseconds()) / 1e3 }

// Note puts an arrow into the diagram.
func (s *Script) Note(at time.Duration, from, to reports.Party, text string) {
	s.Events = append(s.Events, reports.Event{Time: Seconds(at), From: from, To: to, Text: text})
}

// Find puts a finding into the diagram, at the present time.
func (s *Script) Find(verdict reports.Verdict, text string) {
	s.Events = append(s.Events, reports.Event{Time: Seconds(s.Now()), Text: text, Verdict: verdict})
}

// Between returns the script's events and some more, in order, from one time to another.
func (s *Script) Between(from, to time.Duration, more []reports.Event) []reports.Event {
	events := slices.DeleteFunc(slices.Concat(s.Events, more), func(e reports.Event) bool { return e.Time < Seconds(from) || e.Time > Seconds(to) })
	slices.SortStableFunc(events, func(a, b reports.Event) int { return cmp.Compare(a.Time, b.Time) })
	return events
}
