// Package meter holds the audio meters of a type test. They read in the unit of the
// samples: volts at an earpiece, or Hz of deviation behind a measuring receiver.
package meter

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/stat"

	"radiobench/audio"
	"radiobench/units"
)

// A Signal is a stretch of samples.
type Signal struct {
	Samples []float32
	Rate    audio.Rate
}

// A Level is an RMS value, and how far it may be off by the chance in noise: about
// two standard errors.
type Level struct {
	RMS   float64
	Doubt units.DB
}

// silence stands for a level of zero, which has no logarithm.
const silence = 1e-12

// Above is the ratio to another level, such as signal to noise, and its doubt.
func (l Level) Above(other Level) (ratio, doubt units.DB) {
	return Ratio(l.RMS, other.RMS), units.DB(math.Hypot(float64(l.Doubt), float64(other.Doubt)))
}

// Ratio compares two amplitudes.
func Ratio(amplitude, reference float64) units.DB {
	return units.DB(20 * math.Log10(max(amplitude, silence)/max(reference, silence)))
}

// Level measures the alternating part of a signal through a filter. It resolves about
// 25 Hz, and needs at least 100 ms; with less its doubt is infinite.
func (s Signal) Level(w Weighting) Level {
	size := 1 << bits.Len(uint(s.Rate/32))
	if len(s.Samples) < size*3/2 {
		return Level{Doubt: units.DB(math.Inf(1))}
	}
	// Both halves of the spectrum count, and the window's mean square is 1.5.
	weights := make([]float64, size/2)
	for i := 1; i < len(weights); i++ {
		weights[i] = w(units.Hertz(i)*units.Hertz(s.Rate)/units.Hertz(size)) * 2 / 1.5 / float64(size*size)
	}
	powers := s.segmentPowers(weights)
	power, scatter := stat.MeanStdDev(powers, nil)
	// Segments that overlap by half are not quite independent.
	relative := 2.3 * stat.StdErr(scatter, float64(len(powers))) / max(power, silence*silence)
	return Level{RMS: math.Sqrt(power), Doubt: units.DB(10 * relative / math.Ln10)}
}

// segmentPowers weights the spectra of segments that overlap by half. One complex
// transform takes two of them.
func (s Signal) segmentPowers(weights []float64) (powers []float64) {
	size, offset := 2*len(weights), mean(s.Samples)
	lines, turn := make([]complex128, size), cmplx.Rect(1, 2*math.Pi/float64(size))
	for rest := s.Samples; len(rest) >= size; rest = rest[size:] {
		pair, second, phasor := len(rest) >= size*3/2, rest, complex(1, 0)
		if pair {
			second = rest[size/2:]
		}
		for i := range lines {
			hann := 1 - real(phasor)
			lines[i], phasor = complex((float64(rest[i])-offset)*hann, (float64(second[i])-offset)*hann), phasor*turn
		}
		fourier.CoefficientsRadix2(lines)
		var ofFirst, ofSecond float64
		for i := 1; i < len(weights); i++ {
			mirrored := cmplx.Conj(lines[size-i])
			ofFirst, ofSecond = ofFirst+weights[i]*squared(lines[i]+mirrored)/4, ofSecond+weights[i]*squared(lines[i]-mirrored)/4
		}
		if powers = append(powers, ofFirst); pair {
			powers = append(powers, ofSecond)
		}
	}
	return powers
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func mean(samples []float32) float64 {
	var sum float64
	for _, x := range samples {
		sum += float64(x)
	}
	return sum / float64(max(1, len(samples)))
}
