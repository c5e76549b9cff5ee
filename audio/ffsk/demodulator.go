package ffsk

import (
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
)

// A Bit is one demodulated bit.
type Bit struct {
	Value bool
	// Start is the time from the first sample, to an eighth of a bit.
	Start time.Duration
}

// The input is brought to a grid of eight steps a bit, whatever its rate.
const (
	stepsPerBit = 8
	gridRate    = stepsPerBit * BitRate
)

// A Demodulator turns a stream of samples into bits. It needs no setting for
// level or polarity and follows a clock error of up to 2 %. Noise yields random
// bits: telling a message from noise is the framer's job.
type Demodulator struct {
	rate    audio.Rate
	grid    *dsp.Regridder
	steps   []float64
	samples int64
	trellis trellis
}

// NewDemodulator returns a demodulator for samples at the given rate.
func NewDemodulator(rate audio.Rate) (*Demodulator, error) {
	if err := rate.Check(); err != nil {
		return nil, err
	}
	return &Demodulator{rate: rate, grid: dsp.NewRegridder(int(rate), gridRate)}, nil
}

// Demodulate appends to bits those that the samples settle. A bit is settled
// within eight bit periods of its end.
func (d *Demodulator) Demodulate(bits []Bit, samples []float32) []Bit {
	d.samples += int64(len(samples))
	d.steps = d.grid.Append(d.steps[:0], samples)
	for _, step := range d.steps {
		bits = d.trellis.step(bits, step)
	}
	return bits
}

// Flush ends the stream and appends the bits that were not yet settled.
func (d *Demodulator) Flush(bits []Bit) []Bit {
	before, lastStart := len(bits), d.rate.Duration(d.samples)-Duration(1)/2
	bits = d.Demodulate(bits, d.grid.Rest(d.rate.Samples(Duration(decisionDelay+3))))
	for len(bits) > before && bits[len(bits)-1].Start > lastStart {
		bits = bits[:len(bits)-1]
	}
	return bits
}
