package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A crossing is where a curve falls below the limit, counted from the specified value towards
// harder conditions. It lies between the points passed and failed; one that the sweep did
// not reach is infinite, and then the estimate is the other.
type crossing struct{ passed, failed, estimate float64 }

// cross follows a curve from the specified value: to its first failure if it passes there,
// and else back to its first pass. So the margin's sign is always that of the test itself.
// Harder is -1 or +1, the direction along the axis.
func (s Sweep) cross(curve func(SweepPoint) float64, harder int) crossing {
	at := slices.IndexFunc(s.Points, func(p SweepPoint) bool { return p.Value == s.Specified })
	passes := func(i int) bool { return curve(s.Points[i]) >= s.LeastL }
	distance := func(i int) float64 { return float64(harder) * (s.Points[i].Value - s.Specified) }
	within := func(i int) bool { return i >= 0 && i < len(s.Points) }

	passed, failed := at, at+harder
	if passes(at) {
		for within(failed) && passes(failed) {
			passed, failed = failed, failed+harder
		}
	} else {
		for passed, failed = at-harder, at; within(passed) && !passes(passed); {
			passed, failed = passed-harder, passed
		}
	}
	switch {
	case s.BothWays && !passes(at):
		return crossing{math.Inf(-1), 0, 0}
	case !within(passed):
		return crossing{math.Inf(-1), distance(failed), distance(failed)}
	case !within(failed):
		return crossing{distance(passed), math.Inf(1), distance(passed)}
	}
	above, below := curve(s.Points[passed])-s.LeastL, s.LeastL-curve(s.Points[failed])
	return crossing{distance(passed), distance(failed), distance(passed) + (distance(failed)-distance(passed))*above/(above+below)}
}

// nearest is the crossing on the worse side.
func (s Sweep) nearest(curve func(SweepPoint) float64) crossing {
	c := s.cross(curve, -1)
	if !s.BothWays {
		return c
	}
	other := s.cross(curve, +1)
	if other.estimate < c.estimate {
		c, other = other, c
	}
	c.passed = min(c.passed, other.passed)
	return c
}

// dip finds a point whose band lies wholly below that of a harder neighbour. The bands
// take each call for independent of the others, and such a point shows that they were not.
func (s Sweep) dip() (value float64, found bool) {
	for i := 1; i < len(s.Points); i++ {
		harder, easier := s.Points[i-1], s.Points[i]
		if s.BothWays && easier.Value > s.Specified {
			harder, easier = easier, harder
		}
		if easier.band().High < harder.band().Low {
			return easier.Value, true
		}
	}
	return 0, false
}

// margin puts the crossing of L into words, and that of its band. The band's ends are
// measured points, since nothing is known of the curve between two.
func (s Sweep) margin() string {
	unit, places := strings.TrimSuffix(s.Axis.Unit, "m"), 10.0 // A distance between two levels in dBm is in dB.
	if unit == "Hz" {
		places = 1
	}
	// Rounding never flatters the radio. The allowance is for binary fractions.
	down := func(x float64) string { return s.signed(math.Floor(x*places+1e-6)/places) + " " + unit }
	up := func(x float64) string { return s.signed(math.Ceil(x*places-1e-6)/places) + " " + unit }

	c := s.nearest(SweepPoint.L)
	estimate := down(c.estimate)
	switch {
	case math.IsInf(c.passed, 0) && s.BothWays:
		return "none, since L is below the limit there"
	case math.IsInf(c.passed, 0):
		estimate = "less than " + up(c.estimate) + ", where the sweep ends"
	case math.IsInf(c.failed, 0):
		estimate = "at least " + estimate + ", where the sweep ends"
	}
	lower, upper := func(p SweepPoint) float64 { return p.band().Low }, func(p SweepPoint) float64 { return p.band().High }
	least, most := s.nearest(lower).passed, s.cross(upper, -1).failed
	if s.BothWays {
		most = min(most, s.cross(upper, +1).failed)
	}
	switch {
	case math.IsInf(least, 0) && math.IsInf(most, 0):
		return estimate + "; the 95 % band sets no bound"
	case math.IsInf(least, 0):
		return fmt.Sprintf("%s; by the 95 %% band at most %s", estimate, up(most))
	case math.IsInf(most, 0):
		return fmt.Sprintf("%s; by the 95 %% band at least %s", estimate, down(least))
	}
	return fmt.Sprintf("%s; by the 95 %% band from %s to %s", estimate, down(least), up(most))
}

func (s Sweep) signed(x float64) string {
	switch {
	case x == 0:
		return "0"
	case s.BothWays:
		return fmt.Sprintf("±%g", x)
	}
	return fmt.Sprintf("%+g", x)
}
