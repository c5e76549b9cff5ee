package instruments_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio"
	"radiobench/instruments"
	"radiobench/internal/audiotest"
	"radiobench/internal/seeded"
	"radiobench/units"
)

const ms = time.Millisecond

// At 10 kHz, so that a sample is 0.1 ms.
func detect(detector instruments.Detector, stretches ...[]float32) (instruments.Detection, error) {
	watch := detector.Watch(10000)
	for block := range slices.Chunk(slices.Concat(stretches...), 7) {
		watch.Observe([][]float32{make([]float32, len(block)), block})
	}
	return watch.End()
}

func level(value float32, samples int) []float32 { return slices.Repeat([]float32{value}, samples) }

var envelope = instruments.EnvelopeDetector{Input: 1, Threshold: 0.1, Shortest: 300 * time.Microsecond, Uncertainty: 50 * time.Microsecond}

func TestBurstsAreFoundAndIgnitionPulsesIgnored(t *testing.T) {
	for _, sign := range []float32{1, -1} {
		NewWithT(t).Expect(detect(envelope,
			level(0.09*sign, 50), level(sign, 2), level(0, 48), // below the threshold, then a pulse
			level(0.5*sign, 40), level(0.06*sign, 20), level(0.5*sign, 40), level(0, 100), // a dip does not split a burst
			level(0.5*sign, 100), // cut off by the end
		)).To(Equal(instruments.Detection{
			Bursts: []instruments.Burst{{Start: 10 * ms, End: 20 * ms}, {Start: 30 * ms, End: 40 * ms}},
			Pulses: 1, Uncertainty: 150 * time.Microsecond,
		}))
	}
}

// acCoupled passes samples through a capacitor.
func acCoupled(samples []float32, corner float64) []float32 {
	var charge float64
	coupled := make([]float32, len(samples))
	for i, x := range samples {
		coupled[i] = x - float32(charge)
		charge += float64(coupled[i]) * 2 * math.Pi * corner / 10000
	}
	return coupled
}

func TestEveryEdgeIsWithinTheStatedUncertainty(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		height := rapid.Float32Range(0.15, 0.9).Draw(t, "height") * rapid.SampledFrom([]float32{1, -1}).Draw(t, "sign")
		ramp := rapid.IntRange(1, 100).Draw(t, "ramp")
		// Three bursts of 90 ms from zero to zero, each with an ignition pulse after it.
		samples := make([]float32, 10000)
		for _, start := range []int{1000, 4200, 7400} {
			for i := range 900 {
				samples[start+i] = height * min(1, float32(min(i, 900-i))/float32(ramp))
			}
			samples[start+1500] = height
		}
		detector := instruments.EnvelopeDetector{Input: 1, Threshold: 0.02, Shortest: 300 * time.Microsecond, Uncertainty: 100 * time.Microsecond}
		if corner := rapid.SampledFrom([]float64{0, 1, 5, 20}).Draw(t, "corner"); corner > 0 {
			// The profile's figure is never quite right.
			detector.Coupling = units.Hertz(corner * rapid.Float64Range(0.5, 2).Draw(t, "error"))
			samples = acCoupled(samples, corner)
		}
		got, err := detect(detector, audiotest.AddNoise(samples, 0.0002, rand.New(rand.NewPCG(1, 2))))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(got.Bursts).To(HaveLen(3))
		g.Expect(got.Pulses).To(Equal(3))
		g.Expect(got.Uncertainty).To(BeNumerically("<", 3*ms))
		for i, burst := range got.Bursts {
			start := time.Duration(100+320*i) * ms
			g.Expect(burst.Start).To(BeNumerically("~", start, got.Uncertainty))
			g.Expect(burst.Tail).To(BeNumerically("<", ms))
			g.Expect(burst.End).To(BeNumerically("~", start+90*ms, got.Uncertainty))
		}
	})
}

func TestPowerThatLingersBehindACapacitorIsNotOverlooked(t *testing.T) {
	g := NewWithT(t)
	coupled := instruments.EnvelopeDetector{Input: 1, Threshold: 0.02, Coupling: 5, Shortest: 300 * time.Microsecond}
	got, err := detect(coupled, acCoupled(slices.Concat(level(0, 1000), level(0.5, 900), level(0.15, 300), level(0, 7800)), 5))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(got.Bursts).To(HaveLen(1))
	g.Expect(got.Bursts[0].End + got.Bursts[0].Tail).To(BeNumerically("~", 220*ms, ms/2))
}

func TestADetectorThatCannotBeWorkingSaysSo(t *testing.T) {
	hum := make([]float32, 10000)
	for i := range hum {
		hum[i] = float32(0.3 * math.Sin(2*math.Pi*50*float64(i)/10000))
	}
	burst := slices.Concat(level(0, 1000), level(0.5, 900), level(0, 8100))
	biased, coupled := envelope, envelope
	biased.Bias, coupled.Coupling = 0.05, 5
	for _, c := range []struct {
		detector instruments.Detector
		samples  []float32
		says     string
	}{
		{envelope, level(0.5, 1000), "without end"},
		{envelope, slices.Concat(burst, level(0.5, 11000)), "without end"},
		{envelope, hum, "swings both ways"},
		{envelope, acCoupled(burst, 5), "coupling_hz"},
		{envelope, level(0.04, 1000), "rests above a quarter"},
		{biased, level(0, 1000), "bias was missing"},
		{biased, slices.Concat(level(0.05, 500), level(0, 20), level(0.05, 500)), "bias was missing"},
		{coupled, hum, "hum"},
	} {
		NewWithT(t).Expect(detect(c.detector, c.samples)).Error().To(MatchError(ContainSubstring(c.says)))
	}
}

// watchLine runs a comparator for a second of simulated time. The card's blocks come
// 12 ms after their last sample, and two in three come later still.
func watchLine(line func(since time.Duration) (bool, error)) (instruments.Detection, error) {
	began := time.Now()
	watch := instruments.ComparatorDetector{
		Line: func() (bool, error) { return line(time.Since(began)) }, ActiveLow: true, Delay: 12 * ms, Shortest: 300 * time.Microsecond, Uncertainty: ms / 2,
	}.Watch(10000)
	for block := range 100 {
		time.Sleep(time.Until(began.Add(time.Duration((block+1)*10+12+block%3*4) * ms)))
		watch.Observe([][]float32{make([]float32, 100)})
	}
	return watch.End()
}

func TestAComparatorsEdgesArePlacedOnTheSampleCount(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := NewWithT(t)
		got, err := watchLine(func(since time.Duration) (bool, error) {
			burst, pulse := since > 300*ms && since < 390*ms, since > 600*ms && since < 600*ms+250*time.Microsecond
			return !burst && !pulse, nil
		})
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(got.Pulses).To(Equal(1))
		g.Expect(got.Uncertainty).To(Equal(600 * time.Microsecond))
		g.Expect(got.Bursts).To(ConsistOf(And(
			HaveField("Start", BeNumerically("~", 300*ms, ms/10)), HaveField("End", BeNumerically("~", 390*ms, ms/10)))))
	})
}

func TestAComparatorThatStallsFailsOrSticksGivesNoBursts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := NewWithT(t)
		g.Expect(watchLine(func(time.Duration) (bool, error) { time.Sleep(50 * ms); return true, nil })).Error().To(MatchError(audio.ErrDropout))
		g.Expect(watchLine(func(time.Duration) (bool, error) { return true, errors.New("unplugged") })).Error().To(MatchError(ContainSubstring("unplugged")))
		g.Expect(watchLine(func(time.Duration) (bool, error) { return false, nil })).Error().To(MatchError(ContainSubstring("without end")))
	})
}
