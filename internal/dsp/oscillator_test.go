package dsp_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/dsp"
)

// unevenBlocks grow, shrink, and leave the vector unit a rest.
var unevenBlocks = []int{5, 0, 480, 1, 64, 1001, 7}

func offCircle(z complex64, turns float64) float64 {
	return cmplx.Abs(complex128(z) - cmplx.Rect(1, 2*math.Pi*turns))
}

func TestTurnsWrapAroundTheCircle(t *testing.T) {
	for turns, phase := range map[float64]uint32{0: 0, 0.25: 1 << 30, 1: 0, 1000.5: 1 << 31, -0.25: 3 << 30} {
		NewWithT(t).Expect(dsp.Turns(turns)).To(Equal(phase), "%g turns", turns)
	}
}

func TestASteadyOscillatorRunsOnFromBlockToBlock(t *testing.T) {
	for _, frequency := range []float64{0, 1950.0 / 48000, -0.3, 0.5, 1.1} {
		g, oscillator := NewWithT(t), dsp.Oscillator{Phase: 1 << 30}
		var points []complex64
		for _, n := range unevenBlocks {
			points = append(points, oscillator.Steady(n, frequency)...)
		}
		g.Expect(len(points)).To(Equal(1558))
		for n, z := range points {
			g.Expect(offCircle(z, 0.25+frequency*float64(n))).To(BeNumerically("<", 5e-6), "sample %d at %g", n, frequency)
		}
	}
}

func TestASineChangesItsFrequencyWithoutAJump(t *testing.T) {
	g, samples := NewWithT(t), make([]float32, 200)
	var oscillator dsp.Oscillator
	oscillator.Sine(samples[:33], 0.04)
	oscillator.Sine(samples[33:], 0.11)
	for n, x := range samples {
		turns := 0.04*float64(min(n, 33)) + 0.11*float64(max(0, n-33))
		g.Expect(x).To(BeNumerically("~", math.Sin(2*math.Pi*turns), 2e-6), "sample %d", n)
	}
}

func TestAFollowingOscillatorsPhaseIsTheSumOfItsSignal(t *testing.T) {
	g, random := NewWithT(t), rand.New(rand.NewPCG(5, 6))
	var oscillator dsp.Oscillator
	var turns float64
	for _, n := range slices.Concat(unevenBlocks, unevenBlocks) {
		signal, points := make([]float32, n), make([]complex64, n)
		for i := range signal {
			signal[i] = float32(8000 * random.NormFloat64())
		}
		oscillator.Follow(points, signal, 1.0/48000)
		for i, z := range points {
			turns += float64(signal[i]) / 48000
			g.Expect(offCircle(z, turns)).To(BeNumerically("<", 2e-5))
		}
	}
}
