package dsp_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/dsp"
)

// sine takes its frequency in cycles per sample.
func sine(frequency, amplitude float64, count int) []float32 {
	samples := make([]float32, count)
	for n := range samples {
		samples[n] = float32(amplitude * math.Sin(2*math.Pi*frequency*float64(n)))
	}
	return samples
}

func gain(filter dsp.Filter, frequency float64) (settled float64) {
	for n := range 2000 {
		settled = cmplx.Abs(filter.Next(cmplx.Rect(1, 2*math.Pi*frequency*float64(n))))
	}
	return settled
}

func TestFiltersHaveButterworthsResponse(t *testing.T) {
	for sections := 1; sections <= 4; sections++ {
		for _, frequency := range []float64{0.01, 0.08, 0.1, -0.1, 0.13, 0.4} {
			g, ratio := NewWithT(t), math.Pow(math.Tan(math.Pi*frequency)/math.Tan(math.Pi*0.1), float64(4*sections))
			g.Expect(gain(dsp.LowPass(sections, 0.1), frequency)).To(BeNumerically("~", 1/math.Sqrt(1+ratio), 1e-9))
			g.Expect(gain(dsp.HighPass(sections, 0.1), frequency)).To(BeNumerically("~", 1/math.Sqrt(1+1/ratio), 1e-9))
		}
	}
}

func TestANotchTakesOutItsCentreAndIsAsWideAsAsked(t *testing.T) {
	for _, c := range []struct{ centre, width float64 }{{1000.0 / 48000, 0.005}, {0.1, 0.02}, {0.4, 0.1}} {
		g := NewWithT(t)
		// The bilinear transform puts the 3 dB points around this frequency, not around the centre.
		middle := math.Acos(math.Cos(2*math.Pi*c.centre)*math.Cos(math.Pi*c.width)) / (2 * math.Pi)
		for frequency, wanted := range map[float64]float64{
			c.centre: 0, -c.centre: 0, 0: 1, 0.5: 1, middle - c.width/2: math.Sqrt(0.5), middle + c.width/2: math.Sqrt(0.5),
		} {
			g.Expect(gain(dsp.Notch(c.centre, c.width), frequency)).To(BeNumerically("~", wanted, 1e-9), "%v at %g", c, frequency)
		}
	}
}

func TestSectionsHaveTheResponseOfTheirFilter(t *testing.T) {
	response := func(filter dsp.Filter, frequency float64) float64 {
		h, delay := complex(1, 0), cmplx.Rect(1, -2*math.Pi*frequency)
		series := func(a, b, c float64) complex128 { return complex(a, 0) + delay*(complex(b, 0)+delay*complex(c, 0)) }
		for _, s := range filter.Sections() {
			h *= series(s.B0, s.B1, s.B2) / series(1, s.A1, s.A2)
		}
		return cmplx.Abs(h)
	}
	g := NewWithT(t)
	for _, frequency := range []float64{0.01, 0.08, 0.1, 0.13, 0.4} {
		ratio := math.Pow(math.Tan(math.Pi*frequency)/math.Tan(math.Pi*0.1), 12)
		g.Expect(response(dsp.LowPass(3, 0.1), frequency)).To(BeNumerically("~", 1/math.Sqrt(1+ratio), 1e-9))
		g.Expect(response(dsp.HighPass(3, 0.1), frequency)).To(BeNumerically("~", 1/math.Sqrt(1+1/ratio), 1e-9))
		// The analogue notch (s² + c²) / (s² + bs + c²), through the bilinear transform.
		w := 2 * math.Pi * frequency
		depth := math.Tan(math.Pi*0.02) * math.Sin(w) / (math.Cos(w) - math.Cos(2*math.Pi*0.09))
		g.Expect(response(dsp.Notch(0.09, 0.02), frequency)).To(BeNumerically("~", 1/math.Hypot(1, depth), 1e-9))
	}
	g.Expect(dsp.LowPass(0, 0).Sections()).To(BeEmpty())
}

func TestAPhasorHasThePhaseOfACosineAtTheFirstSample(t *testing.T) {
	for _, phase := range []float64{0, 1, -math.Pi / 2, 3} {
		g, samples := NewWithT(t), sine(0.2, 0.4, 2001)
		for n := range samples {
			samples[n] += float32(0.25 + 0.3*math.Cos(2*math.Pi*0.1234*float64(n)+phase))
		}
		tone, share := dsp.Phasor(samples, 0.1234)
		g.Expect(cmplx.Abs(tone-cmplx.Rect(0.3, phase))).To(BeNumerically("<", 1e-5), "phase %g", phase)
		g.Expect(share).To(BeNumerically("~", 9.0/25, 1e-4))
	}
}

func TestAToneIsMeasuredBesideAnotherAndAnOffset(t *testing.T) {
	g, samples := NewWithT(t), sine(0.1234, 0.3, 2000)
	for n, other := range sine(0.2, 0.4, 2000) {
		samples[n] += other + 0.25
	}
	amplitude, share := dsp.Tone(samples, 0.1234)
	g.Expect(amplitude).To(BeNumerically("~", 0.3, 1e-4))
	g.Expect(share).To(BeNumerically("~", 9.0/25, 1e-4))
	for _, silence := range [][]float32{nil, make([]float32, 100)} {
		amplitude, share = dsp.Tone(silence, 0.1)
		g.Expect([]float64{amplitude, share}).To(HaveEach(BeZero()))
	}
}

func TestPhaseIsRightAllRoundTheCircle(t *testing.T) {
	g := NewWithT(t)
	for angle := -3.14; angle < math.Pi; angle += 0.004 {
		g.Expect(dsp.Phase(cmplx.Rect(7, angle))).To(BeNumerically("~", angle, 2e-5))
	}
	g.Expect(dsp.Phase(0)).To(BeZero())
}

func TestRegriddingKeepsAToneAndLosesAnOffsetAndANaN(t *testing.T) {
	for _, from := range []int{8000, 11025, 48000} {
		g, samples := NewWithT(t), sine(1000/float64(from), 0.5, from)
		for n := range samples {
			samples[n] += 0.3
		}
		samples[10], samples[20] = float32(math.NaN()), float32(math.Inf(1))
		regridder := dsp.NewRegridder(from, 8000)
		var steps []float64
		for block := range slices.Chunk(samples, 7) {
			steps = regridder.Append(steps, block)
		}
		g.Expect(len(steps)).To(Equal(8000))
		var mean float64
		var tone complex128
		for n, step := range steps[4000:] {
			mean, tone = mean+step/4000, tone+cmplx.Rect(step/2000, 2*math.Pi*float64(n)/8)
		}
		g.Expect(mean).To(BeNumerically("~", 0, 1e-3), "%d Hz", from)
		g.Expect(20*math.Log10(cmplx.Abs(tone)/0.5)).To(BeNumerically("~", 0, 1), "%d Hz", from)
	}
}

func TestTheRestEndsAStreamWithoutAStep(t *testing.T) {
	regridder := dsp.NewRegridder(48000, 8000)
	regridder.Append(nil, slices.Repeat([]float32{0.8}, 4800))
	NewWithT(t).Expect(regridder.Append(nil, regridder.Rest(60))).To(And(HaveLen(10), HaveEach(BeNumerically("~", 0, 1e-6))))
}
