package ffsk

import (
	"math"
	"slices"

	"radiobench/audio"
	"radiobench/internal/vector"
)

// A resampler brings audio to the grid through a triangular filter. Steps fall on a
// finite set of places between the samples, so their weights are worked out once.
// The first step lies half a step before the first sample.
type resampler struct {
	// The tables cover a round, after which steps and samples meet as they began.
	starts       []int32
	weights      []float32
	width        int
	roundSamples int

	step    int       // the next one in the round
	samples []float32 // from the round's start, or earlier
	round   int       // where in samples the round starts
}

func newResampler(rate audio.Rate) *resampler {
	const shortestRound = 256 // steps; fewer would not pay for the call
	steps := gridRate / gcd(int(rate), gridRate)
	steps *= (shortestRound + steps - 1) / steps
	perStep := float64(rate) / gridRate
	reach := max(perStep, 1)
	lead := math.Ceil(reach + perStep/2)
	r := &resampler{
		width: (int(math.Ceil(2*reach)) + 7) &^ 7, roundSamples: steps * int(rate) / gridRate,
		starts: make([]int32, steps), samples: make([]float32, int(lead)),
	}
	r.weights = make([]float32, steps*r.width)
	for step := range steps {
		centre := lead + (float64(step)-0.5)*perStep
		first := math.Floor(centre-reach) + 1
		r.starts[step] = int32(first)
		row, sum := r.weights[step*r.width:][:r.width], float32(0)
		for i := range row {
			row[i] = float32(max(0, 1-math.Abs(first+float64(i)-centre)/reach))
			sum += row[i]
		}
		// Unequal sums would turn a DC offset into a tone.
		vector.Scale(row, row, 1/sum)
	}
	return r
}

func (r *resampler) write(samples []float32) {
	if r.round > 0 {
		r.samples, r.round = r.samples[:copy(r.samples, r.samples[r.round:])], 0
	}
	r.samples = append(r.samples, samples...)
}

// end holds the last sample for as long as the filter reaches.
func (r *resampler) end() {
	if len(r.samples) > 0 {
		r.write(slices.Repeat(r.samples[len(r.samples)-1:], r.width))
	}
}

// read fills steps as far as the samples and the round go, and says how far that is.
func (r *resampler) read(steps []float32) int {
	samples, starts := r.samples[r.round:], r.starts[r.step:]
	n, lastStart := min(len(steps), len(starts)), int32(len(samples)-r.width)
	if starts[n-1] > lastStart {
		n, _ = slices.BinarySearch(starts[:n], lastStart+1)
	}
	vector.Weigh(steps[:n], samples, starts, r.weights[r.step*r.width:], r.width)
	if r.step += n; r.step == len(r.starts) {
		r.step, r.round = 0, r.round+r.roundSamples
	}
	return n
}
