package ffsk

import (
	"math"
	"math/rand/v2"
	"sync"

	"radiobench/internal/vector"
)

// A highPass takes a discriminator's DC offset, hum and CTCSS out of a batch. From each
// step it subtracts a mean of those before it, whose weights fall as those of a filter
// with one pole at 300 Hz. Unlike that filter, it has no step wait for the last.
type highPass struct {
	steps, mean, spare [meanSteps + batchSteps]float32
}

const meanSteps = 16

// The search squares its sums in single precision, which sets these bounds on a step.
const faintest, loudest = 1e-12, 1e12

// dither keeps digital silence clear of zeros and of slow denormal numbers.
var dither = sync.OnceValue(func() []float32 {
	random, noise := rand.New(rand.NewPCG(1, 1)), make([]float32, batchSteps)
	for i := range noise {
		noise[i] = float32(faintest * random.NormFloat64())
	}
	return noise
})

func (h *highPass) batch() []float32 { return h.steps[meanSteps:] }

// hold fills the rest of a batch of so many steps with the last.
func (h *highPass) hold(filled int) {
	for i := meanSteps + filled; i < len(h.steps); i++ {
		h.steps[i] = h.steps[i-1]
	}
}

func (h *highPass) filter(to []float32) {
	batch := h.batch()
	// One NaN would poison all that follows.
	if !(vector.Dot(batch, batch) <= loudest*loudest) {
		for i, x := range batch {
			if !(math.Abs(float64(x)) <= loudest) {
				batch[i] = 0
			}
		}
	}
	// Each round doubles the number of steps in the mean.
	mean, next, spare := h.steps[:], h.mean[:], h.spare[:]
	weight, total := float32(0.82), float32(1) // exp(-2π 300 Hz / gridRate)
	for lag := 1; lag < meanSteps; lag *= 2 {
		next = next[:copy(next, mean[lag:])]
		vector.AddScaled(next, mean, weight)
		mean, next, spare = next, spare, next
		weight, total = weight*weight, total*(1+weight)
	}
	copy(to, batch)
	vector.AddScaled(to, mean, -1/total)
	vector.AddScaled(to, dither(), 1)
	copy(h.steps[:meanSteps], h.steps[batchSteps:])
}
