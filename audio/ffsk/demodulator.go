package ffsk

import (
	"math"
	"time"

	"radiobench/audio"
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

// highPassHz takes out a discriminator's DC offset, hum and CTCSS.
const highPassHz = 300

// A Demodulator turns a stream of samples into bits. It needs no setting for
// level or polarity and follows a clock error of up to 2 %. Noise yields random
// bits: telling a message from noise is the framer's job.
type Demodulator struct {
	rate        int
	smoothing   float64
	offset      float64
	position    int        // of the next sample between two grid steps, in 1/rate
	accumulated [2]float64 // those two steps, so far
	samples     int64
	trellis     trellis
}

// NewDemodulator returns a demodulator for samples at the given rate.
func NewDemodulator(rate audio.Rate) (*Demodulator, error) {
	if err := rate.Check(); err != nil {
		return nil, err
	}
	return &Demodulator{
		rate:      int(rate),
		smoothing: 1 - math.Exp(-2*math.Pi*highPassHz/float64(rate)),
		position:  int(rate) / 2,
	}, nil
}

// Demodulate appends to bits those that the samples settle. A bit is settled
// within eight bit periods of its end.
func (d *Demodulator) Demodulate(bits []Bit, samples []float32) []Bit {
	d.samples += int64(len(samples))
	perPosition := 1 / float64(d.rate)
	offset, position, this, next := d.offset, d.position, d.accumulated[0], d.accumulated[1]
	for _, sample := range samples {
		x := float64(sample)
		if !(math.Abs(x) <= math.MaxFloat32) {
			x = 0 // One NaN would poison every later bit.
		}
		// The tiny constant keeps digital silence clear of slow denormal numbers.
		x += 1e-60 - offset
		offset += x * d.smoothing
		// Sharing a sample between its two neighbours is a triangular anti-alias filter.
		later := x * float64(position) * perPosition
		this += x - later
		next += later
		for position += gridRate; position >= d.rate; position -= d.rate {
			bits = d.trellis.step(bits, this)
			this, next = next, 0
		}
	}
	d.offset, d.position, d.accumulated = offset, position, [2]float64{this, next}
	return bits
}

// Flush ends the stream and appends the bits that were not yet settled.
func (d *Demodulator) Flush(bits []Bit) []Bit {
	rate, before := audio.Rate(d.rate), len(bits)
	lastStart := rate.Duration(d.samples) - Duration(1)/2
	rest := make([]float32, rate.Samples(Duration(decisionDelay+3)))
	for i := range rest {
		rest[i] = float32(d.offset)
	}
	bits = d.Demodulate(bits, rest)
	for len(bits) > before && bits[len(bits)-1].Start > lastStart {
		bits = bits[:len(bits)-1]
	}
	return bits
}
