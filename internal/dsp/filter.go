package dsp

import (
	"math"

	"radiobench/internal/vector"
)

// A Filter is a Butterworth filter or a notch, made by the bilinear transform. It takes complex
// samples; a real signal is one with no imaginary part.
type Filter []section

type section struct {
	gain, middle, a1, a2 float64
	s1, s2               complex128
}

// LowPass has twice as many poles as sections. The corner is in cycles per sample.
func LowPass(sections int, corner float64) Filter { return design(sections, corner, false) }

// HighPass is the counterpart of [LowPass].
func HighPass(sections int, corner float64) Filter { return design(sections, corner, true) }

func design(sections int, corner float64, high bool) Filter {
	f, k := make(Filter, sections), math.Tan(math.Pi*corner)
	for i := range f {
		damping := 2 * math.Sin(math.Pi*float64(2*i+1)/float64(4*sections))
		scale := 1 / (1 + damping*k + k*k)
		f[i] = section{gain: k * k * scale, middle: 2, a1: 2 * (k*k - 1) * scale, a2: (1 - damping*k + k*k) * scale}
		if high {
			f[i].gain, f[i].middle = scale, -2
		}
	}
	return f
}

// Notch takes out one frequency. Width lies between its 3 dB points.
func Notch(centre, width float64) Filter {
	gain, middle := 1/(1+math.Tan(math.Pi*width)), -2*math.Cos(2*math.Pi*centre)
	return Filter{{gain: gain, middle: middle, a1: gain * middle, a2: 2*gain - 1}}
}

// Sections is the filter for a [vector.Cascade], which is faster on blocks.
func (f Filter) Sections() (sections []vector.Section) {
	for _, s := range f {
		sections = append(sections, vector.Section{B0: s.gain, B1: s.gain * s.middle, B2: s.gain, A1: s.a1, A2: s.a2})
	}
	return sections
}

// Next filters one sample.
func (f Filter) Next(z complex128) complex128 {
	for i := range f {
		s := &f[i]
		x := scaled(z, s.gain)
		z = x + s.s1
		s.s1, s.s2 = scaled(x, s.middle)+s.s2-scaled(z, s.a1), x-scaled(z, s.a2)
	}
	return z
}

func scaled(z complex128, factor float64) complex128 { return complex(real(z)*factor, imag(z)*factor) }
