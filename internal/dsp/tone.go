package dsp

import (
	"math"
	"math/cmplx"
)

// Tone measures one frequency, in cycles per sample, through a Hann window. It returns
// the amplitude, and the share that this has of all the alternating power.
func Tone(samples []float32, frequency float64) (amplitude, share float64) {
	phasor, share := Phasor(samples, frequency)
	return cmplx.Abs(phasor), share
}

// Phasor is like [Tone], with the phase of a cosine at the first sample.
func Phasor(samples []float32, frequency float64) (tone complex128, share float64) {
	var sum complex128
	var mean, power, weights float64
	phasor, turn := complex(1, 0), cmplx.Rect(1, -2*math.Pi*frequency)
	window, windowTurn := complex(1, 0), cmplx.Rect(1, 2*math.Pi/float64(len(samples)))
	for _, sample := range samples {
		x, weight := float64(sample), 1-real(window)
		sum += scaled(phasor, weight*x)
		mean, power, weights = mean+weight*x, power+weight*x*x, weights+weight
		phasor, window = phasor*turn, window*windowTurn
	}
	if weights == 0 {
		return 0, 0
	}
	tone = scaled(sum, 2/weights)
	if alternating := power/weights - mean*mean/(weights*weights); alternating > 1e-18 {
		share = (real(tone)*real(tone) + imag(tone)*imag(tone)) / 2 / alternating
	}
	return tone, share
}

// Phase is the angle of z, to 2e-5 radians, several times faster than [cmplx.Phase].
func Phase(z complex128) float64 {
	x, y := math.Abs(real(z)), math.Abs(imag(z))
	steep := y > x
	if steep {
		x, y = y, x
	}
	if x == 0 {
		return 0
	}
	// Abramowitz and Stegun, 4.4.47.
	t := y / x
	s := t * t
	angle := t * (0.9998660 + s*(-0.3302995+s*(0.1801410+s*(-0.0851330+s*0.0208351))))
	if steep {
		angle = math.Pi/2 - angle
	}
	if real(z) < 0 {
		angle = math.Pi - angle
	}
	return math.Copysign(angle, imag(z))
}
