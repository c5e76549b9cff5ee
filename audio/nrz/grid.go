package nrz

import (
	"math"
	"time"

	"radiobench/audio"
)

const (
	stepsPerBit = 4
	stepRate    = stepsPerBit * BitRate
)

// A grid holds the recent input at the modem's own rate. Each step is the mean over three
// quarters of a bit, which takes out most of the noise and little of the signal.
type grid struct {
	rate           audio.Rate
	steps, squares []float32
	forgotten      int64

	// A sample is stepRate units long, and a step as many as the sample rate.
	room     int
	sum      float32
	previous [2]float32
}

// loudest keeps a damaged sample from overflowing the sums.
const loudest = 1e12

func (g *grid) take(samples []float32) {
	room, sum, scale := g.room, g.sum, 1/(3*float32(g.rate))
	for _, x := range samples {
		if !(x < loudest && x > -loudest) {
			x = 0
		}
		left := stepRate
		for ; left >= room; left, room, sum = left-room, int(g.rate), 0 {
			sum += x * float32(room)
			step := (sum + g.previous[0] + g.previous[1]) * scale
			g.steps, g.squares, g.previous = append(g.steps, step), append(g.squares, step*step), [2]float32{sum, g.previous[0]}
		}
		room, sum = room-left, sum+x*float32(left)
	}
	g.room, g.sum = room, sum
}

func (g *grid) end() int64 { return g.forgotten + int64(len(g.steps)) }

// forget lets go of the steps before one, once that is worth the copying.
func (g *grid) forget(before int64) {
	if n := int(before - g.forgotten); n > len(g.steps)/2 && n > stepRate/4 {
		g.steps, g.squares = g.steps[:copy(g.steps, g.steps[n:])], g.squares[:copy(g.squares, g.squares[n:])]
		g.forgotten = before
	}
}

// at is the value between two steps.
func (g *grid) at(step float64) float64 {
	whole, part := math.Modf(max(0, min(float64(len(g.steps)-2), step-float64(g.forgotten))))
	return (1-part)*float64(g.steps[int(whole)]) + part*float64(g.steps[int(whole)+1])
}

// time is that of the middle of what a step has averaged.
func (g *grid) time(step float64) time.Duration {
	return time.Duration(((step-0.5)/stepRate - 0.5/float64(g.rate)) * float64(time.Second))
}
