package meter

import (
	"math"
	"math/cmplx"

	"radiobench/internal/dsp"
	"radiobench/units"
)

// These meters are selective, so noise and hum do not count. They need the tone's
// frequency to a tenth of a cycle over the signal's length, and at least ten cycles.

// highestHarmonic is where a modulation meter's band ends.
const highestHarmonic = 15 * units.KHz

// Tone is the amplitude at one frequency.
func (s Signal) Tone(frequency units.Hertz) float64 { return cmplx.Abs(s.phasor(frequency)) }

func (s Signal) phasor(frequency units.Hertz) complex128 {
	phasor, _ := dsp.Phasor(s.Samples, float64(frequency)/float64(s.Rate))
	return phasor
}

// harmonics begins with the fundamental.
func (s Signal) harmonics(fundamental units.Hertz) (phasors []complex128) {
	for f := fundamental; f > 0 && f <= min(highestHarmonic, 0.49*units.Hertz(s.Rate)); f += fundamental {
		phasors = append(phasors, s.phasor(f))
	}
	return phasors
}

// Peak is the larger of the two peaks of a periodic signal, from its mean. Behind a
// measuring receiver it is the peak deviation. It also finds a peak between samples.
func (s Signal) Peak(fundamental units.Hertz) (peak float64) {
	harmonics := s.harmonics(fundamental)
	steps := 64 * len(harmonics)
	for step := range steps {
		turn, sum := cmplx.Rect(1, 2*math.Pi*float64(step)/float64(steps)), complex(0, 0)
		for i := len(harmonics) - 1; i >= 0; i-- {
			sum = (sum + harmonics[i]) * turn
		}
		peak = max(peak, math.Abs(real(sum)))
	}
	return peak
}

// Distortion is the Klirrfaktor behind a filter, in per cent: the RMS value of the
// harmonics against that of the harmonics and the fundamental together.
func (s Signal) Distortion(fundamental units.Hertz, w Weighting) float64 {
	var harmonics, all float64
	for i, z := range s.harmonics(fundamental) {
		power := w(units.Hertz(i+1)*fundamental) * squared(z)
		if all += power; i > 0 {
			harmonics += power
		}
	}
	return 100 * math.Sqrt(harmonics/max(all, silence*silence))
}

// Response is a path's gain at each frequency, against that at a reference. Through
// sends a tone, always of the same amplitude, and returns what comes out.
func Response(frequencies []units.Hertz, reference units.Hertz, through func(units.Hertz) Signal) []units.DB {
	gains, atReference := make([]units.DB, len(frequencies)), through(reference).Tone(reference)
	for i, f := range frequencies {
		if f != reference {
			gains[i] = Ratio(through(f).Tone(f), atReference)
		}
	}
	return gains
}
