package base

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/dsp/fourier"

	"radiobench/audio"
)

// played returns four seconds of a signal, in Hz of deviation.
func played(t *testing.T, signal Signal, rate audio.Rate, block int) []float64 {
	source, samples := signal.open(rate), make([]float32, 4*rate)
	for piece := range slices.Chunk(samples, block) {
		NewWithT(t).Expect(source.Read(piece)).To(Equal(len(piece)))
	}
	hertz := make([]float64, len(samples))
	for n, x := range samples {
		hertz[n] = float64(x) * float64(FullDeviation)
	}
	return hertz
}

func TestSpeechNoiseHasThePowerOfAToneAndBoundedPeaks(t *testing.T) {
	for _, rate := range []audio.Rate{44100, 48000, 96000} {
		g, hertz := NewWithT(t), played(t, SpeechNoise(2000), rate, 480)
		var power float64
		for _, x := range hertz {
			power += x * x / float64(len(hertz))
		}
		g.Expect(math.Sqrt(power)).To(BeNumerically("~", 2000/math.Sqrt2, 10))
		// Gaussian noise is often beyond three times its RMS value.
		g.Expect([]float64{slices.Max(hertz), -slices.Min(hertz)}).To(HaveEach(And(
			BeNumerically(">", 3*2000/math.Sqrt2), BeNumerically("<=", NoiseCrest*2000))))
	}
}

// The reading of 7.10: from 100 to 5000 Hz, flat up to 800 Hz, then falling by 10 dB an octave.
func TestSpeechNoiseHasTheSpectrumThatTheReportStates(t *testing.T) {
	for _, rate := range []audio.Rate{44100, 48000} {
		g, hertz := NewWithT(t), played(t, SpeechNoise(2000), rate, 480)
		for n := range hertz {
			hertz[n] *= 1 - math.Cos(2*math.Pi*float64(n)/float64(len(hertz)))
		}
		lines := fourier.NewFFT(len(hertz)).Coefficients(nil, hertz)
		// The lines lie a quarter of a hertz apart.
		density := func(frequency int) float64 {
			var power float64
			for _, z := range lines[4*(frequency-40) : 4*(frequency+40)] {
				power += cmplx.Abs(z) * cmplx.Abs(z)
			}
			return 10 * math.Log10(power)
		}
		for frequency, dB := range map[int]float64{150: 0, 750: 0, 1131: -5, 1600: -10, 3200: -20, 4950: -26.3} {
			g.Expect(density(frequency)-density(400)).To(BeNumerically("~", dB, 0.3), "%d Hz", frequency)
		}
		for _, frequency := range []int{50, 5050, 10000} {
			g.Expect(density(frequency)-density(400)).To(BeNumerically("<", -50), "%d Hz", frequency)
		}
	}
}

func TestSpeechNoiseIsTheSameEachTime(t *testing.T) {
	noise := SpeechNoise(2000)
	NewWithT(t).Expect(slices.Equal(played(t, noise, 48000, 480), played(t, noise, 48000, 1001))).To(BeTrue())
}
