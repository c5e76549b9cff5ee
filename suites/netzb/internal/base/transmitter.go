package base

import (
	"time"

	"radiobench/audio"
	"radiobench/reports"
	"radiobench/suites/internal/live"
)

// A Transmitter is one output of the station. It sends one signal at a time.
type Transmitter struct {
	station *Station
	from    reports.Party
	// Name is put before each signal in the diagram.
	Name string

	idle     audio.Source // nil for silence
	current  *sending
	upcoming []*sending
}

type sending struct {
	source audio.Source
	start  int64
	event  int // index in the station's events, or -1
}

func newTransmitter(s *Station, from reports.Party) *Transmitter {
	return &Transmitter{station: s, from: from}
}

// Send sends a signal as soon as it can reach the radio.
func (t *Transmitter) Send(signal Signal) Span { return t.SendAt(0, signal) }

// SendAt sends a signal from a time on, or as soon after it as it can, in place of what
// is being sent then. Times must be given in their order. An endless signal has no End.
func (t *Transmitter) SendAt(at time.Duration, signal Signal) Span {
	s := t.station
	next := &sending{start: max(s.Sent(), s.Rate().Samples(max(0, at))), event: -1}
	span := Span{Start: s.Rate().Duration(next.start)}
	if signal.open != nil {
		next.source, next.event = signal.open(s.Rate()), len(s.Events)
		s.Note(span.Start, t.from, reports.Radio, t.Name+signal.name)
	}
	if signal.length > 0 {
		span.End = span.Start + signal.length
	}
	t.upcoming = append(t.upcoming, next)
	return span
}

// Stop ends what is being sent as soon as it can, and returns that time.
func (t *Transmitter) Stop() time.Duration {
	t.upcoming = nil
	return t.Send(Silence).Start
}

func (t *Transmitter) fill(block []float32) {
	for at := t.station.Sent(); len(block) > 0; {
		if len(t.upcoming) > 0 && t.upcoming[0].start <= at {
			t.finish(at)
			t.current, t.upcoming = t.upcoming[0], t.upcoming[1:]
			continue
		}
		n := int64(len(block))
		if len(t.upcoming) > 0 {
			n = min(n, t.upcoming[0].start-at)
		}
		if t.current != nil && t.current.source != nil {
			// These sources fail only by ending.
			if read, _ := t.current.source.Read(block[:n]); int64(read) < n {
				n = int64(read)
				t.finish(at + n)
			}
		} else if t.idle != nil {
			_, _ = t.idle.Read(block[:n]) // It is endless.
		}
		block, at = block[n:], at+n
	}
}

func (t *Transmitter) finish(at int64) {
	if c := t.current; c != nil && c.event >= 0 {
		t.station.Events[c.event].Duration = live.Seconds(t.station.Rate().Duration(at - c.start))
	}
	t.current = nil
}
