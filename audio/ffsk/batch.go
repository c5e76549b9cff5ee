package ffsk

import (
	"slices"
	"time"

	"radiobench/audio"
)

// A BatchDemodulator reads what a [Demodulator] reads at a fraction of the cost, but
// settles bits in batches, up to 60 ms after their end. So it suits a recording, and
// not a station that must answer in time.
type BatchDemodulator struct {
	rate      audio.Rate
	samples   int64
	resampler *resampler
	highPass  highPass

	search  search
	filled  int   // steps of the batch
	first   int64 // the step that begins the batch
	settled int64 // the step that ended the last bit given out
}

// NewBatchDemodulator returns a demodulator for samples at the given rate.
func NewBatchDemodulator(rate audio.Rate) (*BatchDemodulator, error) {
	if err := rate.Check(); err != nil {
		return nil, err
	}
	return &BatchDemodulator{rate: rate, resampler: newResampler(rate)}, nil
}

// Demodulate appends to bits those that the samples settle.
func (d *BatchDemodulator) Demodulate(bits []Bit, samples []float32) []Bit {
	d.samples += int64(len(samples))
	d.resampler.write(samples)
	for d.fill() {
		bits = d.settle(bits)
	}
	return bits
}

// Flush ends the stream and appends the bits that were not yet settled.
func (d *BatchDemodulator) Flush(bits []Bit) []Bit {
	before, lastStart := len(bits), d.rate.Duration(d.samples)-Duration(1)/2
	d.resampler.end()
	bits = d.Demodulate(bits, nil)
	for range 2 {
		d.highPass.hold(d.filled)
		bits = d.settle(bits)
	}
	for len(bits) > before && bits[len(bits)-1].Start > lastStart {
		bits = bits[:len(bits)-1]
	}
	return bits
}

// fill reports whether the samples so far complete the batch.
func (d *BatchDemodulator) fill() bool {
	for d.filled < batchSteps {
		n := d.resampler.read(d.highPass.batch()[d.filled:])
		if n == 0 {
			return false
		}
		d.filled += n
	}
	return true
}

// threeSteps is a whole number of nanoseconds, which one step is not.
const threeSteps = 3 * time.Second / gridRate

// settle searches the batch, and gives out the older bits of the path that leads at its end.
func (d *BatchDemodulator) settle(bits []Bit) []Bit {
	d.highPass.filter(d.search.batch())
	d.search.extend()
	origin, before := d.first-keptSteps, len(bits)
	leader := d.search.leader()
	for end, rank, oldest := leader, 0, int(d.settled-origin)+stepsPerBit/2; end > oldest; {
		last := d.search.ranks[rank].choice[end]
		if end < keptSteps+batchSteps-unsettledSteps {
			start := origin + int64(end) - stepsPerBit
			if len(bits) == before {
				d.settled = start + stepsPerBit
			}
			bits = append(bits, Bit{Value: last.one(), Start: time.Duration(start) * threeSteps / 3})
		}
		end, rank = end-last.steps(), last.rankBefore()
	}
	slices.Reverse(bits[before:])
	d.search.rewind(leader)
	d.first, d.filled = d.first+batchSteps, 0
	return bits
}
