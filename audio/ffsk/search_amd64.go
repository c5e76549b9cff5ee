//go:build !purego

package ffsk

import (
	"math"

	"golang.org/x/sys/cpu"
)

func (s *search) extend() {
	if cpu.X86.HasAVX2 {
		extendAVX(s, &searchFactors)
	} else {
		s.extendPortably()
	}
}

//go:noescape
func extendAVX(s *search, f *factors)

// lanes holds a number once for each lane of the vector unit.
type lanes [8]float32

func spread(x float32) lanes { return lanes{x, x, x, x, x, x, x, x} }

type factors struct {
	tones   [stepsPerBit][4]lanes
	choices [choiceMask + 1]lanes

	turnRe, turnIm, slipShare, slipPerDrift, shortWeight, longWeight, ceilingShare lanes
	phaseMemory, driftGain, maxDrift, minDrift, leastScale, hopeless, one, half    lanes
}

var searchFactors = func() factors {
	turn := narrowed(stepTurn)
	f := factors{
		turnRe: spread(turn.re), turnIm: spread(turn.im), slipShare: spread(slipShare), slipPerDrift: spread(slipPerDrift),
		shortWeight: spread(shortWeight), longWeight: spread(longWeight), ceilingShare: spread(ceilingShare),
		phaseMemory: spread(phaseMemory), driftGain: spread(driftGain), maxDrift: spread(maxDrift), minDrift: spread(-maxDrift),
		leastScale: spread(leastScale), hopeless: spread(hopeless), one: spread(1), half: spread(0.5),
	}
	for i, t := range tones {
		f.tones[i] = [4]lanes{spread(t[0].re), spread(t[0].im), spread(t[1].re), spread(t[1].im)}
	}
	for c := range f.choices {
		f.choices[c] = spread(math.Float32frombits(uint32(c)))
	}
	return f
}()
