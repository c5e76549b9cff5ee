package netzc

import "radiobench/suites/internal/spec"

func (s suite) neighbourSupport() {
	// Whatever x is, a call that finds no room is not tried in a neighbouring cell.
	spec.Automated("5.2.3.2", "No neighbour support", func() { s.itAsksNoNeighbour(0) })
}

func (s suite) itAsksNoNeighbour(g int) {
	for _, how := range []blockage{refusal, fullQueue} {
		s.itInBoth(how.name, func(c *call, kind cellKind) { c.expectNoSupport(kind, how, g) }, relyingOn(readingBlocked))
	}
}
