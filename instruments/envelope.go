package instruments

import (
	"errors"
	"math"
	"time"

	"radiobench/audio"
	"radiobench/units"
)

// An EnvelopeDetector is a diode detector, of either polarity, on an input of the
// sound card. Its levels are fractions of full scale.
type EnvelopeDetector struct {
	// Input is the index of that input.
	Input int
	// Threshold starts a burst. Half of it ends one.
	Threshold float64
	// Bias is what a DC-coupled detector gives with no RF. If it is not zero, its
	// absence shows at once that the detector is disconnected.
	Bias float64
	// Coupling is the corner frequency of an AC-coupled input, within a factor of
	// two, or zero for DC.
	Coupling units.Hertz
	// Shortest tells a transmission from an ignition pulse.
	Shortest time.Duration
	// Uncertainty is the detector's own. The watch adds one sample, and the time
	// that the slowest edge spent below the threshold.
	Uncertainty time.Duration
}

// Watch implements [Detector].
func (d EnvelopeDetector) Watch(rate audio.Rate) Watch {
	if d.Coupling > 0 {
		return &coupledWatch{detector: d, rate: rate}
	}
	return &envelopeWatch{detector: d, rate: rate, edges: edges{shortest: d.Shortest}}
}

type envelopeWatch struct {
	detector EnvelopeDetector
	rate     audio.Rate
	samples  int64
	edges    edges

	// between counts the samples in a row from half the threshold up to it. A straight
	// ramp spends as long again on its way from zero.
	between, rising, slowest int64
	positive, negative       bool // polarities that have passed the threshold
	idleEnergy               float64
	idle, unbiased           int64
	seenBias                 bool
}

func (w *envelopeWatch) Observe(in [][]float32) {
	d := &w.detector
	for _, sample := range in[d.Input] {
		level := math.Abs(float64(sample)) - d.Bias
		switch {
		case level >= d.Threshold:
			if !w.edges.on {
				w.edges.toggle(w.rate.Duration(w.samples))
				w.rising = w.between
			}
			w.between = 0
			w.positive, w.negative = w.positive || sample > 0, w.negative || sample < 0
		case level >= d.Threshold/2:
			w.between++
		default:
			w.rest(level)
		}
		w.samples++
	}
}

func (w *envelopeWatch) rest(level float64) {
	if w.edges.on && w.edges.toggle(w.rate.Duration(w.samples)) {
		w.slowest = max(w.slowest, 2*w.rising, w.between)
	}
	w.between = 0
	// A card may start with silence of its own.
	if biased := level >= -w.detector.Bias/2; biased {
		w.idle, w.idleEnergy, w.seenBias = w.idle+1, w.idleEnergy+level*level, true
	} else if w.seenBias {
		w.unbiased++
	}
}

func (w *envelopeWatch) End() (Detection, error) {
	d := &w.detector
	detection, err := w.edges.end(w.rate.Duration(w.samples), d.Uncertainty+w.rate.Duration(1+w.slowest))
	switch {
	case err != nil:
	case w.positive && w.negative:
		err = errors.New("detector J swings both ways, which no envelope does: look for hum or noise, or set detector.coupling_hz if the input is AC-coupled")
	case !w.seenBias && w.edges.seen.Bursts == nil, w.rate.Duration(w.unbiased) > time.Millisecond:
		err = errors.New("detector J's bias was missing: check its cable and supply, and detector.bias_v")
	case w.idleEnergy > float64(w.idle)*d.Threshold*d.Threshold/16:
		err = errors.New("detector J rests above a quarter of its threshold: raise detector.threshold_v, or set detector.bias_v")
	}
	if err != nil {
		return Detection{}, err
	}
	return detection, nil
}
