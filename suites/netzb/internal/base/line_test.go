package base

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
)

const ms = time.Millisecond

// A wire brings a logic signal to a sound input.
type wire struct {
	rate              audio.Rate
	rest, step        float64 // of full scale
	couplingHz, noise float64
}

// carry returns a second of a signal that toggles at the given times.
func (w wire) carry(toggles ...time.Duration) []float32 {
	random, samples := rand.New(rand.NewPCG(1, 2)), make([]float32, w.rate)
	var charge float64
	for n := range samples {
		passed, _ := slices.BinarySearch(toggles, time.Duration(n)*time.Second/time.Duration(w.rate)+1)
		level := w.rest + w.step*float64(passed%2)
		if n == 0 && w.couplingHz > 0 {
			charge = level
		}
		samples[n] = float32(level - charge + w.noise*random.NormFloat64())
		charge += (level - charge) * (1 - math.Exp(-2*math.Pi*w.couplingHz/float64(w.rate)))
	}
	return samples
}

func lineOf(rate audio.Rate, samples []float32, block int) *Line {
	line := newLine(rate)
	for piece := range slices.Chunk(samples, block) {
		line.take(piece)
	}
	return line
}

func TestALineIsReadWhateverItsLevelsPolarityAndCoupling(t *testing.T) {
	// The second step comes during the droop after the first.
	toggles := []time.Duration{100 * ms, 104 * ms, 300 * ms, 320 * ms, 700 * ms}
	for name, w := range map[string]wire{
		"direct":              {rate: 48000, step: 0.5},
		"inverted and offset": {rate: 48000, rest: 0.9, step: -0.6},
		"small":               {rate: 44100, rest: -0.2, step: 0.05},
		"coupled at 2 Hz":     {rate: 48000, step: 0.5, couplingHz: 2},
		"coupled at 30 Hz":    {rate: 96000, rest: 0.5, step: -0.5, couplingHz: 30},
		"noisy":               {rate: 48000, step: 0.5, couplingHz: 10, noise: 0.01},
	} {
		var wanted []any
		for i, at := range toggles {
			wanted = append(wanted, And(HaveField("At", BeNumerically("~", at, 25*time.Microsecond)), HaveField("Up", (i%2 == 0) == (w.step > 0))))
		}
		for _, block := range []int{1, 97, 480} {
			NewWithT(t).Expect(lineOf(w.rate, w.carry(toggles...), block).Edges(0)).To(HaveExactElements(wanted...), name)
		}
	}
}

func TestALineAtRestHasNoEdges(t *testing.T) {
	g := NewWithT(t)
	g.Expect(newLine(48000).Edges(0)).To(BeEmpty())
	g.Expect(lineOf(48000, wire{rate: 48000, rest: 0.8, noise: 0.001}.carry(), 480).Edges(0)).To(BeEmpty())
}

func TestEdgesBeginAtTheGivenTimeAndLeaveCrosstalkOut(t *testing.T) {
	g, samples := NewWithT(t), wire{rate: 48000, step: 0.5}.carry(100*ms, 200*ms)
	for n, x := range (wire{rate: 48000, step: 0.1}).carry(50*ms, 600*ms) {
		samples[n] += x
	}
	line := lineOf(48000, samples, 480)
	g.Expect(line.Edges(0)).To(Equal([]Edge{{100 * ms, true}, {200 * ms, false}}))
	g.Expect(line.Edges(200 * ms)).To(Equal([]Edge{{200 * ms, false}}))
	g.Expect(line.Edges(201 * ms)).To(BeEmpty())
}
