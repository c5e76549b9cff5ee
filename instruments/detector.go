package instruments

import (
	"errors"
	"math"
	"time"

	"radiobench/audio"
)

// A Burst is a time during which the radio transmitted.
type Burst struct{ Start, End time.Duration }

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

// An EnvelopeDetector is a diode detector on a DC-coupled input of the sound card.
type EnvelopeDetector struct {
	// Input is the index of that input.
	Input int
	// Threshold, as a fraction of full scale and of either sign, starts a burst.
	// Half of it ends one.
	Threshold float64
	// Shortest tells a transmission from an ignition pulse.
	Shortest time.Duration
	// Uncertainty is the detector's own; the watch adds one sample.
	Uncertainty time.Duration
}

// Watch implements [Detector].
func (d EnvelopeDetector) Watch(rate audio.Rate) Watch {
	return &envelopeWatch{detector: d, rate: rate, edges: edges{shortest: d.Shortest}}
}

type envelopeWatch struct {
	detector EnvelopeDetector
	rate     audio.Rate
	samples  int64
	edges    edges
}

func (w *envelopeWatch) Observe(in [][]float32) {
	for _, sample := range in[w.detector.Input] {
		level := math.Abs(float64(sample))
		if w.edges.on && level < w.detector.Threshold/2 || !w.edges.on && level >= w.detector.Threshold {
			w.edges.toggle(w.rate.Duration(w.samples))
		}
		w.samples++
	}
}

func (w *envelopeWatch) End() (Detection, error) {
	return w.edges.end(w.rate.Duration(w.samples), w.detector.Uncertainty+w.rate.Duration(1))
}

// edges turns the changes of a comparator into bursts.
type edges struct {
	shortest time.Duration
	on       bool
	since    time.Duration
	seen     Detection
}

func (e *edges) toggle(at time.Duration) {
	switch {
	case !e.on:
	case at-e.since < e.shortest:
		e.seen.Pulses++
	default:
		e.seen.Bursts = append(e.seen.Bursts, Burst{Start: e.since, End: at})
	}
	e.on, e.since = !e.on, at
}

func (e *edges) end(at, uncertainty time.Duration) (Detection, error) {
	if e.on && e.since <= uncertainty {
		return Detection{}, errors.New("detector J showed power all the time: its threshold is too low, or the radio is keyed")
	}
	if e.on {
		e.toggle(at)
	}
	e.seen.Uncertainty = uncertainty
	return e.seen, nil
}
