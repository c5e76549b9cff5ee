package live

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

const ms = time.Millisecond

// recorded takes samples at 48 kHz.
func recorded(samples []float32, fullScale float32) *Recording {
	r := &Recording{rate: 48000}
	for block := range slices.Chunk(samples, 480) {
		r.Take(block, fullScale)
	}
	return r
}

func TestAnInputClipsAtEitherEndOfItsFullScale(t *testing.T) {
	// A converter's highest code is one short of its full scale.
	for peak, clips := range map[float32]bool{2 * 32767.0 / 32768: true, -2: true, 1.95: false, -1.95: false} {
		g, samples := NewWithT(t), make([]float32, 4800)
		samples[2400] = peak
		r := recorded(samples, 2)
		g.Expect(r.Clips(Span{50 * ms, 51 * ms})).To(Equal(clips), "a peak of %g", peak)
		for _, elsewhere := range []Span{{0, 50 * ms}, {51 * ms, time.Second}, {time.Second, 2 * time.Second}} {
			g.Expect(r.Clips(elsewhere)).To(BeFalse(), "%v", elsewhere)
		}
	}
}

// hiss is noise around an offset, whose RMS value changes at a sample.
func hiss(seed uint64, length, change int, before, after, offset float64) []float32 {
	random, samples := rand.New(rand.NewPCG(seed, 2)), make([]float32, length)
	for n := range samples {
		rms := before
		if n >= change {
			rms = after
		}
		samples[n] = float32(offset + rms*random.NormFloat64())
	}
	return samples
}

func TestAChangeOfTheNoiseIsTimedAndMeasuredDespiteAnOffset(t *testing.T) {
	for seed := range uint64(20) {
		for _, dB := range []float64{-40, -10, 10, 40} {
			g, when := NewWithT(t), 150+10*int(seed)
			at, by := recorded(hiss(seed, 24000, 48*when, 0.01, 0.01*math.Pow(10, dB/20), 2), 5).Change(Span{50 * ms, 450 * ms})
			g.Expect(at).To(BeNumerically("~", time.Duration(when)*ms, ms/2), "seed %d", seed)
			g.Expect(by).To(BeNumerically("~", dB, 0.5), "seed %d", seed)
		}
	}
}

func TestAChangeToOrFromDigitalSilenceIsFound(t *testing.T) {
	for _, c := range []struct{ before, after, sign float64 }{{0.1, 0, -1}, {0, 0.1, 1}, {3000, 0, -1}} {
		g := NewWithT(t)
		at, by := recorded(hiss(1, 24000, 9600, c.before, c.after, 0), 2e4).Change(Span{0, 500 * ms})
		g.Expect(at).To(BeNumerically("~", 200*ms, ms/10))
		g.Expect(c.sign * float64(by)).To(BeNumerically(">", 60))
	}
}

func TestSteadyNoiseOrTooShortASpanShowsNoChange(t *testing.T) {
	g, r := NewWithT(t), recorded(hiss(1, 24000, 19200, 0.1, 1, 0), 5)
	for _, span := range []Span{{0, 390 * ms}, {395 * ms, 405 * ms}, {time.Second, 2 * time.Second}} {
		_, by := r.Change(span)
		g.Expect(by).To(BeNumerically("~", 0, 1.5), "%v", span)
	}
}

func TestTimesHoldOnceTheStartIsForgotten(t *testing.T) {
	g, r := NewWithT(t), recorded(hiss(1, 40*48000, 39*48000, 0.01, 1, 0), 2)
	g.Expect(r.Signal(Span{0, time.Second}).Samples).To(BeEmpty())
	at, _ := r.Change(Span{38800 * ms, 39300 * ms})
	g.Expect(at).To(BeNumerically("~", 39*time.Second, ms/10))
	g.Expect(r.Clips(Span{38 * time.Second, 39 * time.Second})).To(BeFalse())
	g.Expect(r.Clips(Span{39 * time.Second, 40 * time.Second})).To(BeTrue())
}
