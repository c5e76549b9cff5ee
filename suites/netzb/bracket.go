package netzb

import (
	"fmt"
	"math"
	"time"

	"radiobench/reports"
	"radiobench/units"
)

// A bracket holds a true value. An end is infinite where a search ran out of range.
type bracket struct{ low, high float64 }

// bisect finds where a condition turns from false at low to true at high, in exactly so many steps.
func bisect(low, high float64, steps int, holds func(float64) bool) bracket {
	found := bracket{math.Inf(-1), math.Inf(1)}
	for range steps {
		if middle := (low + high) / 2; holds(middle) {
			high, found.high = middle, middle
		} else {
			low, found.low = middle, middle
		}
	}
	return found
}

func exactly[T ~float64](value T) bracket { return bracket{float64(value), float64(value)} }

func atLeast(value float64) bracket { return bracket{value, math.Inf(1)} }

func (b bracket) widened(doubt float64) bracket { return bracket{b.low - doubt, b.high + doubt} }

func (b bracket) doubt() float64 { return (b.high - b.low) / 2 }

// minus takes the two doubts for independent.
func (b bracket) minus(other bracket) bracket {
	if b.closed() && other.closed() {
		return exactly(b.value() - other.value()).widened(math.Hypot(b.doubt(), other.doubt()))
	}
	return bracket{b.low - other.high, b.high - other.low}
}

func (b bracket) closed() bool { return !math.IsInf(b.low, 0) && !math.IsInf(b.high, 0) }

// value is the middle, or the end that is known.
func (b bracket) value() float64 {
	switch lowOpen, highOpen := math.IsInf(b.low, 0), math.IsInf(b.high, 0); {
	case lowOpen && highOpen:
		return 0
	case lowOpen:
		return b.high
	case highOpen:
		return b.low
	}
	return (b.low + b.high) / 2
}

// searched records the result of a search.
func (l *lab) searched(quantity reports.Quantity, name string, b bracket, unit string, limit reports.Limit) {
	if b.closed() {
		l.MeasureAs(quantity, name, b.value(), b.doubt(), unit, limit)
		return
	}
	// JSON has no infinity.
	const far = 1e6
	value := math.Round(10*b.value()) / 10
	m := reports.Measurement{Name: name, Value: value, Unit: unit, Quantity: quantity, Limit: limit, Range: &reports.Interval{Low: -far, High: far}, Seen: "beyond the search's range"}
	if !math.IsInf(b.low, 0) {
		m.Range.Low, m.Seen = value, fmt.Sprintf("more than %g %s", value, unit)
	} else if !math.IsInf(b.high, 0) {
		m.Range.High, m.Seen = value, fmt.Sprintf("less than %g %s", value, unit)
	}
	l.Keep(m)
}

// mostSearches bounds [decided].
const mostSearches = 9

// decided repeats a search that noise scatters, and averages, while a limit lies within the doubt.
func decided(limit reports.Limit, search func() bracket) bracket {
	var sum, squares float64
	for n := 1.0; ; n++ {
		next := search()
		if !next.closed() {
			return next
		}
		sum, squares = sum+next.value(), squares+next.doubt()*next.doubt()
		mean := exactly(sum / n).widened(math.Sqrt(squares) / n)
		if math.Abs(limit.Margin(mean.value())) > mean.doubt() || n == mostSearches {
			return mean
		}
	}
}

// How long noise is listened to.
const glance, gaze = 110 * ms, 500 * ms

// exceeds compares a noisy reading with a target. It looks at length only if that is needed.
func exceeds(target units.DB, read func(time.Duration) units.DB) bool {
	// A single click can raise a glance by several dB.
	const obvious = 5
	if first := read(glance); math.Abs(float64(first-target)) > obvious {
		return first > target
	}
	return read(gaze) > target
}
