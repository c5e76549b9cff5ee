// Package dsp holds the filters that modems, meters and the virtual bench share.
package dsp

import "math"

// highPassHz takes out a discriminator's DC offset, hum and CTCSS.
const highPassHz = 300

// A Regridder brings audio to a modem's own rate, and takes out what lies below the
// speech band. Its first step lies half a step before the first sample.
type Regridder struct {
	from, to    int
	smoothing   float64
	offset      float64
	position    int        // of the next sample between two steps, in 1/from
	accumulated [2]float64 // those two steps, so far
}

// NewRegridder converts between two sample rates.
func NewRegridder(from, to int) *Regridder {
	return &Regridder{from: from, to: to, position: from / 2, smoothing: 1 - math.Exp(-2*math.Pi*highPassHz/float64(from))}
}

// Append appends the steps that the samples complete.
func (r *Regridder) Append(steps []float64, samples []float32) []float64 {
	perPosition, gain := 1/float64(r.from), float64(r.to)/float64(r.from)
	offset, position, this, next := r.offset, r.position, r.accumulated[0], r.accumulated[1]
	for _, sample := range samples {
		x := float64(sample)
		if !(math.Abs(x) <= math.MaxFloat32) {
			x = 0 // One NaN would poison all that follows.
		}
		// The tiny constant keeps digital silence clear of slow denormal numbers.
		x += 1e-60 - offset
		offset += x * r.smoothing
		// Sharing a sample between its two neighbours is a triangular anti-alias filter.
		later := x * float64(position) * perPosition
		this += x - later
		next += later
		for position += r.to; position >= r.from; position -= r.from {
			steps = append(steps, this*gain)
			this, next = next, 0
		}
	}
	r.offset, r.position, r.accumulated = offset, position, [2]float64{this, next}
	return steps
}

// Rest returns samples that continue the input's offset, to end a stream with.
func (r *Regridder) Rest(count int64) []float32 {
	rest := make([]float32, count)
	for i := range rest {
		rest[i] = float32(r.offset)
	}
	return rest
}
