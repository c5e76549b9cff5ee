package ffsk_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/internal/audiotest"
	"radiobench/internal/seeded"
)

func randomBits(n int) []bool {
	random, bits := rand.New(rand.NewPCG(1, 2)), make([]bool, n)
	for i := range bits {
		bits[i] = random.IntN(2) == 1
	}
	return bits
}

func modulate(g Gomega, bits []bool, rate audio.Rate) []float32 {
	source, err := ffsk.Modulate(bits, rate)
	g.Expect(err).NotTo(HaveOccurred())
	return audiotest.All(source)
}

func demodulate(g Gomega, samples []float32, rate audio.Rate, block int) []ffsk.Bit {
	demodulator, err := ffsk.NewDemodulator(rate)
	g.Expect(err).NotTo(HaveOccurred())
	var bits []ffsk.Bit
	for ; len(samples) > 0; samples = samples[min(block, len(samples)):] {
		bits = demodulator.Demodulate(bits, samples[:min(block, len(samples))])
	}
	return demodulator.Flush(bits)
}

func text[T bool | ffsk.Bit](bits []T, value func(T) bool) string {
	var b strings.Builder
	for _, bit := range bits {
		b.WriteByte(map[bool]byte{false: '0', true: '1'}[value(bit)])
	}
	return b.String()
}

func sent(bits []bool) string      { return text(bits, func(b bool) bool { return b }) }
func heard(bits []ffsk.Bit) string { return text(bits, func(b ffsk.Bit) bool { return b.Value }) }

func TestEverySampleIsTheIntegralOfTheFrequency(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		rate := rapid.IntRange(4000, 200000).Draw(t, "rate")
		bits := rapid.SliceOfN(rapid.Bool(), 1, 60).Draw(t, "bits")
		samples := modulate(g, bits, audio.Rate(rate))
		g.Expect(samples).To(HaveLen((len(bits)*rate + 1199) / 1200))
		worst := 0.0
		for n, sample := range samples {
			now, cycles := float64(n)/float64(rate), 0.0
			for k, one := range bits {
				frequency := map[bool]float64{true: 1200, false: 1800}[one]
				cycles += frequency * max(0, min(now-float64(k)/1200, 1.0/1200))
			}
			worst = max(worst, math.Abs(float64(sample)-math.Sin(2*math.Pi*cycles)))
		}
		g.Expect(worst).To(BeNumerically("<", 1e-6))
	})
}

func TestBitsAndTheirTimesSurviveAnyRateAndBlockSize(t *testing.T) {
	bits := randomBits(300)
	seeded.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		rate := audio.Rate(rapid.IntRange(6000, 192000).Draw(t, "rate"))
		got := demodulate(g, modulate(g, bits, rate), rate, rapid.IntRange(1, 5000).Draw(t, "block"))
		g.Expect(heard(got)).To(HaveSuffix(sent(bits[8:])))
		// 0.15 bit: the grid's step and a little of the high-pass filter's lead.
		g.Expect(got[len(got)-100].Start).To(BeNumerically("~", 200*time.Second/1200, 125*time.Microsecond))
	})
}

func TestTheDemodulatorCopesWithRealReceivers(t *testing.T) {
	const rate = 48000
	var memory, previous float64
	deemphasis := func(_ int, x float64) float64 { memory += (x - memory) / (750e-6 * rate); return memory }
	faults := map[string]func(n int, x float64) float64{
		"DC offset":     func(_ int, x float64) float64 { return 0.01*x + 0.9 },
		"inverted":      func(_ int, x float64) float64 { return -x },
		"very quiet":    func(_ int, x float64) float64 { return 1e-5 * x },
		"hard clipping": func(_ int, x float64) float64 { return max(-1, min(1, 100*x)) },
		"one side cut":  func(_ int, x float64) float64 { return min(0.1, x) },
		"de-emphasis":   deemphasis,
		"pre-emphasis":  func(_ int, x float64) (y float64) { y, previous = x-previous, x; return y },
		"mains hum":     func(n int, x float64) float64 { return 0.2*x + 0.8*math.Sin(2*math.Pi*50*float64(n)/rate) },
		"not a number":  func(n int, x float64) float64 { return map[bool]float64{false: x, true: math.NaN()}[n == 100] },
	}
	bits := randomBits(2000)
	for name, fault := range faults {
		t.Run(name, func(t *testing.T) {
			g := NewWithT(t)
			samples := modulate(g, bits, rate)
			for n, x := range samples {
				samples[n] = float32(fault(n, float64(x)))
			}
			g.Expect(heard(demodulate(g, samples, rate, 512))).To(ContainSubstring(sent(bits[16:])))
			g.Expect(heard(demodulateBatches(samples, rate, 512))).To(ContainSubstring(sent(bits[16:])))
		})
	}
}

func TestTheDemodulatorFollowsAWrongClock(t *testing.T) {
	bits := randomBits(5000)
	for _, sender := range []audio.Rate{47040, 47760, 47995, 48240, 48960} {
		g := NewWithT(t)
		g.Expect(heard(demodulate(g, modulate(g, bits, sender), 48000, 512))).To(ContainSubstring(sent(bits[24:])), "%d", sender)
		g.Expect(heard(demodulateBatches(modulate(g, bits, sender), 48000, 512))).To(ContainSubstring(sent(bits[24:])), "%d", sender)
	}
}
