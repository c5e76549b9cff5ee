// Package ffsk is the 1200 bit/s modem of MPT 1327: a one is one cycle of
// 1200 Hz, a zero one and a half cycles of 1800 Hz. It knows only bits and samples.
package ffsk

import (
	"io"
	"math"
	"time"

	"radiobench/audio"
)

// BitRate is the number of bits per second.
const BitRate = 1200

// Cycles of the tone in one bit.
const (
	oneCycles  = 1
	zeroCycles = 1.5
)

// Duration is the time that so many bits take.
func Duration(bits int) time.Duration { return audio.Rate(BitRate).Duration(int64(bits)) }

// Modulate returns the signal for bits, with amplitude 1. Every sample is the
// ideal phase-continuous wave at its instant, also where a bit is no whole
// number of samples. The first bit starts at the first sample, rising from zero.
func Modulate(bits []bool, rate audio.Rate) (audio.Source, error) {
	if err := rate.Check(); err != nil {
		return nil, err
	}
	// Samples fall on a finite set of places within a bit; tabulate them all.
	common := gcd(int(rate), BitRate)
	places := int(rate) / common
	return &modulator{
		bits: bits, sign: 1, stride: BitRate / common,
		one: cycles(oneCycles, places), zero: cycles(zeroCycles, places),
	}, nil
}

type modulator struct {
	bits          []bool
	one, zero     []float32
	place, stride int
	sign          float32
}

func (m *modulator) Read(samples []float32) (int, error) {
	if len(m.bits) == 0 {
		return 0, io.EOF
	}
	n := 0
	for n < len(samples) && len(m.bits) > 0 {
		wave, signAfter := m.zero, -m.sign
		if m.bits[0] {
			wave, signAfter = m.one, m.sign
		}
		for ; n < len(samples) && m.place < len(wave); n++ {
			samples[n] = m.sign * wave[m.place]
			m.place += m.stride
		}
		if m.place >= len(wave) {
			m.place -= len(wave)
			m.bits, m.sign = m.bits[1:], signAfter
		}
	}
	return n, nil
}

func cycles(count float64, places int) []float32 {
	wave := make([]float32, places)
	for i := range wave {
		wave[i] = float32(math.Sin(2 * math.Pi * count * float64(i) / float64(places)))
	}
	return wave
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
