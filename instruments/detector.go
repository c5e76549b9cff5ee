package instruments

import (
	"errors"
	"time"

	"radiobench/audio"
)

// A Burst is a time during which the radio transmitted.
type Burst struct {
	Start, End time.Duration
	// Tail is how much longer it may have lasted, beyond the uncertainty of every edge.
	Tail time.Duration
}

// A Detection is what a detector saw during one run of the sound card. Times
// count from that run's first input sample.
type Detection struct {
	Bursts []Burst
	// Pulses counts what was too short to be a transmission.
	Pulses int
	// Uncertainty bounds the error of every edge.
	Uncertainty time.Duration
}

// A Detector tells when the radio transmits.
type Detector interface {
	// Watch begins with the next run of a sound card.
	Watch(rate audio.Rate) Watch
}

// A Watch follows one run of the sound card.
type Watch interface {
	// Observe takes each block of the card's inputs as it arrives.
	Observe(in [][]float32)
	// End ends the watch. It fails if the detector cannot have been working.
	End() (Detection, error)
}

// edges turns the changes of a comparator into bursts.
type edges struct {
	shortest time.Duration
	on       bool
	since    time.Duration
	seen     Detection
}

// toggle reports whether it has ended a burst.
func (e *edges) toggle(at time.Duration) (ended bool) {
	if ended = e.on && at-e.since >= e.shortest; ended {
		e.seen.Bursts = append(e.seen.Bursts, Burst{Start: e.since, End: at})
	} else if e.on {
		e.seen.Pulses++
	}
	e.on, e.since = !e.on, at
	return ended
}

// stuck is longer than any message. A detector that never falls again is no better
// evidence of a keyed radio than of its own failure.
const stuck = time.Second

func (e *edges) end(at, uncertainty time.Duration) (Detection, error) {
	if e.on && (e.since <= uncertainty || at-e.since > stuck) {
		return Detection{}, errors.New("detector J shows power without end: it is stuck, its threshold is too low, or the radio is keyed")
	}
	if e.on {
		e.toggle(at)
	}
	e.seen.Uncertainty = uncertainty
	return e.seen, nil
}
