package dsp

import "radiobench/internal/vector"

// An Oscillator turns on the unit circle, with no jump from one block to the next.
type Oscillator struct {
	// Phase is where the next block starts from. A turn is 2^32.
	Phase  uint32
	phases []uint32
	points []complex64
}

// Turns converts a number of turns to a phase.
func Turns(turns float64) uint32 { return uint32(int64(turns * (1 << 32))) }

func (o *Oscillator) grow(n int) {
	if len(o.phases) < n {
		o.phases, o.points = make([]uint32, n), make([]complex64, n)
	}
}

// Steady returns the next n samples at a frequency in cycles per sample, until the next call.
func (o *Oscillator) Steady(n int, frequency float64) []complex64 {
	o.grow(n)
	phases, phase, step := o.phases[:n], o.Phase, Turns(frequency)
	for i := range phases {
		phases[i] = phase
		phase += step
	}
	o.Phase = phase
	vector.Circle(o.points[:n], phases)
	return o.points[:n]
}

// Sine fills samples with a sine of amplitude 1.
func (o *Oscillator) Sine(samples []float32, frequency float64) {
	for i, z := range o.Steady(len(samples), frequency) {
		samples[i] = imag(z)
	}
}

// Follow fills points at a frequency of so many cycles per sample for each unit of signal.
// Unlike [Oscillator.Steady] it turns before each point, so that the signal is not delayed.
func (o *Oscillator) Follow(points []complex64, signal []float32, perUnit float64) {
	o.grow(len(signal))
	phases, phase, scale := o.phases[:len(signal)], o.Phase, float32(perUnit*(1<<32))
	for i, x := range signal {
		phase += uint32(int64(x * scale))
		phases[i] = phase
	}
	o.Phase = phase
	vector.Circle(points[:len(signal)], phases)
}
