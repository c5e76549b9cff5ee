package base

import (
	"math"
	"time"

	"radiobench/audio"
)

// A Line is a logic signal on a sound input. It is read by its steps, so the input may
// be AC-coupled and the levels and polarity may be any.
type Line struct {
	rate   audio.Rate
	recent []float32 // a ring
	taken  int64
	steps  []step
	// stepping is set while the last step goes on.
	stepping bool
}

type step struct {
	at              time.Duration
	height, atStart float64
}

// An Edge is a step of a line.
type Edge struct {
	At time.Duration
	Up bool
}

// In this time a coupling of 30 Hz loses less than half of a step.
const stepTime, smallestStep = 2 * time.Millisecond, 0.02

func newLine(rate audio.Rate) *Line {
	return &Line{rate: rate, recent: make([]float32, rate.Samples(stepTime))}
}

func (l *Line) take(block []float32) {
	at := int(l.taken % int64(len(l.recent)))
	for _, x := range block {
		if change := x - l.recent[at]; change*change < smallestStep*smallestStep || l.taken < int64(len(l.recent)) {
			l.stepping = false
		} else {
			l.follow(float64(change))
		}
		l.recent[at] = x
		if l.taken, at = l.taken+1, at+1; at == len(l.recent) {
			at = 0
		}
	}
}

func (l *Line) follow(change float64) {
	if !l.stepping || l.steps[len(l.steps)-1].height*change < 0 {
		l.steps, l.stepping = append(l.steps, step{}), true
	}
	last := &l.steps[len(l.steps)-1]
	if math.Abs(change) > math.Abs(last.height) {
		last.height = change
	}
	// A true step may come during the droop after the one before.
	if math.Abs(change) > 2*math.Abs(last.atStart) {
		last.at, last.atStart = l.rate.Duration(l.taken), change
	}
}

// Edges returns the steps from a time on that are at least half as high as the highest ever.
func (l *Line) Edges(from time.Duration) (edges []Edge) {
	var highest float64
	for _, s := range l.steps {
		highest = max(highest, math.Abs(s.height))
	}
	for _, s := range l.steps {
		if s.at >= from && math.Abs(s.height) >= highest/2 {
			edges = append(edges, Edge{At: s.at, Up: s.height > 0})
		}
	}
	return edges
}
