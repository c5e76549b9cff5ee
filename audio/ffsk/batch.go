package ffsk

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"radiobench/audio"
)

// A BatchDemodulator reads what a [Demodulator] reads at a fraction of the cost, but
// settles bits in batches, up to 60 ms after their end. So it suits a recording, and
// not a station that must answer in time.
type BatchDemodulator struct {
	rate      audio.Rate
	samples   int64
	resampler *resampler
	offset    float32 // what lies below the speech band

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
		copy(d.search.batch()[d.filled:], dither()[d.filled:])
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
		steps := d.search.batch()[d.filled:]
		n := d.resampler.read(steps)
		if n == 0 {
			return false
		}
		d.highPass(steps[:n], dither()[d.filled:])
		d.filled += n
	}
	return true
}

// The search squares its sums in single precision, which sets these bounds on a sample.
const faintest, loudest = 1e-12, 1e12

// dither keeps digital silence clear of zeros and of slow denormal numbers.
var dither = sync.OnceValue(func() []float32 {
	random, noise := rand.New(rand.NewPCG(1, 1)), make([]float32, batchSteps)
	for i := range noise {
		noise[i] = float32(faintest * random.NormFloat64())
	}
	return noise
})

// highPass takes out a discriminator's DC offset, hum and CTCSS, below 300 Hz.
func (d *BatchDemodulator) highPass(steps, dither []float32) {
	const kept = 0.82 // of the offset in a step: exp(-2π 300 / gridRate)
	offset, dither := d.offset, dither[:len(steps)]
	for i, x := range steps {
		if math.Float32bits(x)<<1 > math.Float32bits(loudest)<<1 {
			x = 0 // One NaN would poison all that follows.
		}
		steps[i] = x - offset + dither[i]
		offset = kept*offset + ((1-kept)*x + faintest)
	}
	d.offset = offset
}

// settle searches the batch, and gives out the older bits of the path that leads at its end.
func (d *BatchDemodulator) settle(bits []Bit) []Bit {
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
			bits = append(bits, Bit{Value: last.one(), Start: audio.Rate(gridRate).Duration(start)})
		}
		end, rank = end-last.steps(), last.rankBefore()
	}
	slices.Reverse(bits[before:])
	d.search.rewind(leader)
	d.first, d.filled = d.first+batchSteps, 0
	return bits
}
