// Package fsk is the 100 bit/s modem of Netz B, with the meters for its signal. A
// one is 1950 Hz and a zero 2070 Hz. It knows only bits and samples.
package fsk

import (
	"io"
	"math"
	"math/cmplx"
	"time"

	"radiobench/audio"
	"radiobench/units"
)

// The nominal tones (FTZ 171 R 4, Anhang 1, 2.1).
const (
	One  units.Hertz = 1950
	Zero units.Hertz = 2070
)

// Pulse is the nominal length of a bit.
const Pulse = 10 * time.Millisecond

// A Keyer is an [audio.Source] of amplitude 1 whose phase never jumps, also from one
// call of Send to the next.
type Keyer struct {
	Rate audio.Rate
	// ToneError and PulseError are fractions of the nominal values.
	ToneError, PulseError float64

	bits   []bool
	repeat bool
	played int64
	phasor complex128
}

// Send replaces what is being sent. A single bit, repeated, is a steady tone.
func (k *Keyer) Send(bits []bool, repeat bool) { k.bits, k.repeat, k.played = bits, repeat, 0 }

// Read implements [audio.Source].
func (k *Keyer) Read(samples []float32) (int, error) {
	perPulse := Pulse.Seconds() * (1 + k.PulseError) * float64(k.Rate)
	n := 0
	for n < len(samples) && len(k.bits) > 0 {
		pulse := int(float64(k.played) / perPulse)
		if pulse >= len(k.bits) && !k.repeat {
			break
		}
		tone := Zero
		if k.bits[pulse%len(k.bits)] {
			tone = One
		}
		// Rebuilding the phasor keeps rounding from changing its size.
		k.phasor = cmplx.Rect(1, cmplx.Phase(k.phasor))
		turn := cmplx.Rect(1, 2*math.Pi*float64(tone)*(1+k.ToneError)/float64(k.Rate))
		left := max(1, int64(math.Ceil(float64(pulse+1)*perPulse))-k.played)
		for ; left > 0 && n < len(samples); left-- {
			samples[n] = float32(imag(k.phasor))
			k.phasor *= turn
			n++
			k.played++
		}
	}
	if n == 0 && len(samples) > 0 {
		return 0, io.EOF
	}
	return n, nil
}
