package instruments

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"radiobench/audio"
)

// Behind a coupling capacitor an envelope's level is lost, but its steps are not.
// A coupledWatch measures the capacitor's droop from the signal itself, takes it
// out, and looks at how much the envelope has changed within stepWindow.
type coupledWatch struct {
	detector EnvelopeDetector
	rate     audio.Rate
	samples  []float32
}

// A transmitter takes at most 13 ms to rise (MPT 1327, 6.2.1.3), so it passes any
// sensible threshold within this time.
const stepWindow = 2 * time.Millisecond

// A step is a time during which the envelope kept moving one way.
type step struct {
	start, end time.Duration
	height     float64       // signed
	ramp       time.Duration // spent below the threshold before start
}

func (w *coupledWatch) Observe(in [][]float32) {
	w.samples = append(w.samples, in[w.detector.Input]...)
}

// End tries both polarities, and takes the one in which the radio is mostly silent.
func (w *coupledWatch) End() (Detection, error) {
	corner, err := w.corner()
	if err != nil {
		return Detection{}, err
	}
	steps, pulses := w.steps(corner)
	end := w.rate.Duration(int64(len(w.samples)))
	var best *edges
	for _, polarity := range []float64{1, -1} {
		if e, ok := w.pair(steps, polarity); ok && (best == nil || e.timeOn(end) < best.timeOn(end)) {
			best = e
		}
	}
	if best == nil || best.timeOn(end) > end*2/5 {
		return Detection{}, errors.New("detector J's rises and falls are not those of bursts: look for hum, noise or a loose cable")
	}
	best.seen.Pulses += pulses
	w.findTails(best.seen.Bursts, corner)
	return best.end(end, w.detector.Uncertainty+w.rate.Duration(1)+best.seen.Uncertainty)
}

// corner is the frequency by which the signal decays wherever it is large. Edges
// take a small part of that time, so the median is not moved by them.
func (w *coupledWatch) corner() (float64, error) {
	span, stated := int(w.rate.Samples(stepWindow)), float64(w.detector.Coupling)
	var corners []float64
	for i := span; i < len(w.samples); i += span / 2 {
		before, after := float64(w.samples[i-span]), float64(w.samples[i])
		if min(math.Abs(before), math.Abs(after)) >= w.detector.Threshold && before*after > 0 {
			corners = append(corners, math.Log(before/after)*float64(w.rate)/float64(span)/(2*math.Pi))
		}
	}
	if len(corners) < 20 {
		return stated, nil
	}
	corner := median(corners)
	if corner < stated/3 || corner > stated*3 {
		return 0, fmt.Errorf("detector J's input droops as if coupled at %.1f Hz, not %g Hz: mend detector.coupling_hz, or look for hum", corner, stated)
	}
	return corner, nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// retained is the share of the input that outlasts one sample.
func (w *coupledWatch) retained(corner float64) float64 {
	return math.Exp(-2 * math.Pi * corner / float64(w.rate))
}

// changeAt is by how much the envelope moved with one sample.
func (w *coupledWatch) changeAt(i int, retained float64) float64 {
	if i < 1 {
		return 0
	}
	return float64(w.samples[i]) - retained*float64(w.samples[i-1])
}

func (w *coupledWatch) steps(corner float64) (steps []step, pulses int) {
	retained, threshold := w.retained(corner), w.detector.Threshold
	window := int(w.rate.Samples(stepWindow))
	var change float64
	var current *step
	var nearing int64 // samples since the change passed half the threshold
	for i := range w.samples {
		now := w.rate.Duration(int64(i))
		change += w.changeAt(i, retained) - w.changeAt(i-window, retained)
		if current != nil && (change*math.Copysign(1, current.height) < threshold/2 || i == len(w.samples)-1) {
			if current.end = now; now-current.start >= min(w.detector.Shortest, stepWindow/2) {
				steps = append(steps, *current)
			} else {
				pulses++
			}
			current = nil
		}
		switch size := math.Abs(change); {
		case current != nil:
			current.height += change / float64(window)
		case size >= threshold:
			current, nearing = &step{start: now, height: change / float64(window), ramp: w.rate.Duration(2 * nearing)}, 0
		case size >= threshold/2:
			nearing++
		default:
			nearing = 0
		}
	}
	// A pulse shows twice: entering the window and leaving it.
	return steps, pulses / 2
}

// pair turns steps into bursts. A step of less than half a burst's height is ripple
// on it, or what is left of the droop behind it.
func (w *coupledWatch) pair(steps []step, polarity float64) (e *edges, ok bool) {
	e = &edges{shortest: w.detector.Shortest}
	var height float64
	var lastFall time.Duration
	for i, s := range steps {
		rise := s.height * polarity
		minor := math.Abs(rise) < height/2
		switch {
		case rise > 0 && e.on:
			height += rise
		case rise > 0 && (!minor || s.start-lastFall >= stepWindow):
			e.toggle(s.start)
			height, e.seen.Uncertainty = rise, max(e.seen.Uncertainty, s.ramp)
		case minor:
		case !e.on && i > 0:
			return nil, false
		default:
			if !e.on { // The run began during a burst.
				e.toggle(0)
				height = -rise
			}
			e.toggle(max(e.since, s.end-stepWindow))
			lastFall, e.seen.Uncertainty = s.end, max(e.seen.Uncertainty, s.ramp)
		}
	}
	return e, true
}

// findTails looks for power that lingers after a burst's main fall. It rebuilds the
// envelope backwards from the rest that follows. That is less sure than a step, so
// a tail can only make a verdict doubtful.
func (w *coupledWatch) findTails(bursts []Burst, corner float64) {
	const longest = 150 * time.Millisecond
	retained, shortest := w.retained(corner), w.rate.Samples(w.detector.Shortest)
	// The converter's own offset looks like a steady change. Most stretches hold nothing else.
	drifts, stretch := []float64{0}, int(w.rate.Samples(longest/5))
	for from := 0; from+stretch <= len(w.samples); from += stretch {
		var sum float64
		for n := from; n < from+stretch; n++ {
			sum += w.changeAt(n, retained)
		}
		drifts = append(drifts, sum/float64(stretch))
	}
	drift := median(drifts)
	for i := range bursts {
		rest := bursts[i].End + longest
		if i+1 < len(bursts) {
			rest = min(rest, bursts[i+1].Start-stepWindow)
		}
		var level float64
		var above int64
		for n, end := min(w.rate.Samples(max(0, rest)), int64(len(w.samples)-1)), w.rate.Samples(bursts[i].End); n > end; n-- {
			level -= w.changeAt(int(n), retained) - drift
			if above++; math.Abs(level) < w.detector.Threshold {
				above = 0
			}
			if above > shortest {
				bursts[i].Tail = w.rate.Duration(n + above - end)
				break
			}
		}
	}
}

func (e *edges) timeOn(end time.Duration) (total time.Duration) {
	for _, burst := range e.seen.Bursts {
		total += burst.End - burst.Start
	}
	if e.on {
		total += end - e.since
	}
	return total
}
