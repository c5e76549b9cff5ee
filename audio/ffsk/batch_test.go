package ffsk_test

import (
	"math"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/internal/must"
	"radiobench/internal/seeded"
)

func demodulateBatches(samples []float32, rate audio.Rate, block int) (bits []ffsk.Bit) {
	demodulator := must.Get(ffsk.NewBatchDemodulator(rate))
	for part := range slices.Chunk(samples, block) {
		bits = demodulator.Demodulate(bits, part)
	}
	return demodulator.Flush(bits)
}

func TestBatchesKeepBitsAndTimesAtAnyRateLengthAndBlockSize(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		g, bits := NewWithT(t), randomBits(rapid.IntRange(120, 400).Draw(t, "bits"))
		rate := audio.Rate(rapid.OneOf(rapid.IntRange(6000, 192000), rapid.SampledFrom([]int{8000, 9600, 44100, 768000})).Draw(t, "rate"))
		samples := modulate(g, bits, rate)
		got := demodulateBatches(samples, rate, rapid.IntRange(1, 5000).Draw(t, "block"))
		g.Expect(heard(got)).To(HaveSuffix(sent(bits[8:])))
		g.Expect(got[len(got)-100].Start).To(BeNumerically("~", ffsk.Duration(len(bits)-100), 125*time.Microsecond))
		g.Expect(slices.Equal(got, demodulateBatches(samples, rate, len(samples)))).To(BeTrue())
	})
}

func TestBatchesRecoverFromWhatIsNoSignal(t *testing.T) {
	g, bits := NewWithT(t), randomBits(300)
	for _, before := range []float32{0, 1, 1e9, math.MaxFloat32, float32(math.Inf(-1)), float32(math.NaN())} {
		for _, level := range []float32{1e-6, 1 << 31} {
			samples := modulate(g, bits, 48000)
			for i := range samples {
				samples[i] *= level
			}
			samples = slices.Concat(slices.Repeat([]float32{before}, 5000), make([]float32, 9000), samples)
			g.Expect(heard(demodulateBatches(samples, 48000, 512))).To(HaveSuffix(sent(bits[16:])), "%g before %g", before, level)
		}
	}
	g.Expect(demodulateBatches(nil, 48000, 1)).To(BeEmpty())
	g.Expect(ffsk.NewBatchDemodulator(100)).Error().To(MatchError(ContainSubstring("100 Hz")))
}

func TestABatchIsSettledWithin60MillisecondsAndAllocatesNothing(t *testing.T) {
	g := NewWithT(t)
	samples, demodulator := modulate(g, randomBits(1200), 44100), must.Get(ffsk.NewBatchDemodulator(44100))
	var bits []ffsk.Bit
	for now := 1; now <= len(samples); now++ {
		if bits = demodulator.Demodulate(bits[:0], samples[now-1:now]); len(bits) > 0 {
			g.Expect(audio.Rate(44100).Duration(int64(now)) - bits[0].Start - ffsk.Duration(1)).To(BeNumerically("<", 60*time.Millisecond))
		}
	}
	g.Expect(testing.AllocsPerRun(1, func() {
		for range 60 {
			for part := range slices.Chunk(samples, 900) {
				bits = demodulator.Demodulate(bits[:0], part)
			}
		}
	})).To(BeZero())
	g.Expect(bits).NotTo(BeNil())
}
