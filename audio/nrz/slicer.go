package nrz

import (
	"math"

	"radiobench/units"
)

const (
	// The grid's averaging takes this share of a bit from each neighbour.
	neighbourShare = 0.06
	// edgeSlope is that of an edge from Low to High, in amplitudes per bit period.
	edgeSlope = 2.4

	// How much of each error is mended at once.
	baselineGain, timingGain, clockGain = 0.2, 0.15, 0.01
)

// A slicer reads one frame. The sync gives it amplitude and polarity. From then on its own
// decisions keep it on the baseline, which AC coupling moves, and on the clock.
type slicer struct {
	grid *grid
	// origin is the step in the middle of the first bit, and clock is in steps per bit.
	origin, clock float64
	// amplitude is negative if the frame is inverted.
	amplitude, baseline float64
	noise, edges        float64
}

func blurred(before, level, after Level) float64 {
	return float64(level) + neighbourShare*float64(before+after-2*level)
}

func (s *slicer) at(offset float64) float64 { return s.grid.at(s.origin + offset*s.clock) }

// train fits amplitude and baseline to the sync.
func (s *slicer) train(sync []place) {
	var n, x, y, xx, xy float64
	for i := 1; i < len(sync)-1; i++ {
		if sync[i].level == Pause {
			continue
		}
		expected, seen := blurred(sync[i-1].level, sync[i].level, sync[i+1].level), s.at(float64(sync[i].offset))
		n, x, y, xx, xy = n+1, x+expected, y+seen, xx+expected*expected, xy+expected*seen
	}
	s.amplitude = (n*xy - x*y) / (n*xx - x*x)
	s.baseline = (y - s.amplitude*x) / n
}

// follow learns from an edge. Stride is the bit periods from one group to the next, or 0.
func (s *slicer) follow(offset float64, from, to Level, stride int) {
	residue := (s.at(offset)-s.baseline)/s.amplitude - float64(from+to)/2
	s.noise, s.edges = s.noise+residue*residue, s.edges+1
	late := max(-0.5, min(0.5, 2*residue/(edgeSlope*float64(to-from)))) * stepsPerBit
	if s.origin -= timingGain * late; stride != 0 {
		faster := clockGain * late / float64(stride)
		s.origin, s.clock = s.origin+faster*offset, s.clock-faster
	}
}

func slice(g *grid, h *hunter, f Framing) Frame {
	s := slicer{grid: g, origin: float64(h.best.step) - float64(h.places[0].offset)*h.best.clock, clock: h.best.clock}
	s.train(h.places[:h.known])
	frame := Frame{Bits: make([]float32, 0, f.Bits), Inverted: s.amplitude < 0}
	var earlier, last Level
	var lastValue float64
	for i, p := range h.places {
		if i == h.known { // The loops have settled.
			frame.Start, s.noise, s.edges = g.time(s.origin-s.clock/2), 0, 0
		}
		level, value := p.level, s.at(float64(p.offset))
		if p.data {
			bit := float32((value - s.baseline) / s.amplitude)
			level, frame.Bits = LevelOf(bit > 0), append(frame.Bits, bit)
		}
		if level != last && i > 0 {
			s.follow(float64(p.offset)-0.5, last, level, f.Period)
		}
		if last != Pause {
			s.baseline += baselineGain * (lastValue - s.amplitude*blurred(earlier, last, level) - s.baseline)
		}
		earlier, last, lastValue = last, level, value
	}
	frame.SNR = units.DB(-10 * math.Log10(max(1e-6, s.noise/max(1, s.edges))))
	return frame
}
