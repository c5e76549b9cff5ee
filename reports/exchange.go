package reports

import (
	"fmt"

	"radiobench/reports/internal/document"
)

// A Party takes part in an exchange.
type Party string

// The parties. The radio talks to each of the other two.
const (
	BaseStation Party = "base station"
	Radio       Party = "radio"
	User        Party = "user"
)

// An Event is one line of a sequence diagram. Times count from the exchange's start.
type Event struct {
	Time float64 `json:"time_s"`
	// Duration is zero for an instant.
	Duration float64 `json:"duration_s,omitempty"`
	// From and To are empty where the event is a finding of the bench.
	From Party  `json:"from,omitempty"`
	To   Party  `json:"to,omitempty"`
	Text string `json:"text"`
	// Verdict is set on a finding.
	Verdict Verdict `json:"verdict,omitempty"`
}

func (e Event) describe() string {
	if e.Duration > 0 {
		return fmt.Sprintf("%s, for %.3f s", e.Text, e.Duration)
	}
	return e.Text
}

func sequence(events []Event) document.Sequence {
	place := map[Party]int{BaseStation: 0, Radio: 1, User: 2}
	s := document.Sequence{Parties: [3]string{"Base station", "Radio", "User"}}
	for _, e := range events {
		s.Arrows = append(s.Arrows, document.Arrow{Time: fmt.Sprintf("%.3f", e.Time), Text: e.describe(), From: place[e.From], To: place[e.To], Tone: tones[e.Verdict]})
	}
	return s
}
