package fsk

import (
	"fmt"
	"math"
	"math/cmplx"
	"sync"
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
	"radiobench/units"
)

// Tick is the time from one [Look] to the next.
const Tick = time.Millisecond

// A Look is what the last pulse length of audio held.
type Look struct {
	// IsOne says which tone was the stronger.
	IsOne bool
	// Share is that tone's part of all the power in the speech band.
	Share float64
	// Amplitude is that tone's, within 2 dB.
	Amplitude float64
}

const (
	gridRate      = 8000
	stepsPerTick  = gridRate / int(time.Second/Tick)
	ticksPerPulse = int(Pulse / Tick)
	// Both tones have whole cycles in so many steps.
	commonPeriod = 800
)

var templates = sync.OnceValue(func() (t *[commonPeriod][2]complex128) {
	t = new([commonPeriod][2]complex128)
	for i := range t {
		for j, tone := range []units.Hertz{Zero, One} {
			t[i][j] = cmplx.Rect(1, -2*math.Pi*float64(tone)*float64(i)/gridRate)
		}
	}
	return t
})

// A Demodulator matches a stream of samples against both tones, once every [Tick].
type Demodulator struct {
	grid  *dsp.Regridder
	steps []float64
	count int
	ticks [ticksPerPulse]sums
	now   sums
}

type sums struct {
	tones  [2]complex128
	energy float64
}

// NewDemodulator returns a demodulator for samples at the given rate.
func NewDemodulator(rate audio.Rate) (*Demodulator, error) {
	if rate < gridRate {
		return nil, fmt.Errorf("a sample rate of %d Hz is below the %d Hz that these tones need", rate, gridRate)
	}
	return &Demodulator{grid: dsp.NewRegridder(int(rate), gridRate)}, rate.Check()
}

// Demodulate appends a look for each tick that the samples complete.
func (d *Demodulator) Demodulate(looks []Look, samples []float32) []Look {
	d.steps = d.grid.Append(d.steps[:0], samples)
	table := templates()
	for _, x := range d.steps {
		for j, t := range table[d.count%commonPeriod] {
			d.now.tones[j] += complex(x*real(t), x*imag(t))
		}
		d.now.energy += x * x
		if d.count++; d.count%stepsPerTick == 0 {
			d.ticks[d.count/stepsPerTick%ticksPerPulse], d.now = d.now, sums{}
			looks = append(looks, d.look())
		}
	}
	return looks
}

func (d *Demodulator) look() Look {
	var all sums
	for _, tick := range d.ticks {
		all.tones[0], all.tones[1], all.energy = all.tones[0]+tick.tones[0], all.tones[1]+tick.tones[1], all.energy+tick.energy
	}
	power := func(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
	zero, one := power(all.tones[0]), power(all.tones[1])
	if all.energy < 1e-30 {
		return Look{}
	}
	const steps = float64(stepsPerTick * ticksPerPulse)
	stronger := max(zero, one)
	return Look{IsOne: one > zero, Share: 2 * stronger / steps / all.energy, Amplitude: 2 * math.Sqrt(stronger) / steps}
}
