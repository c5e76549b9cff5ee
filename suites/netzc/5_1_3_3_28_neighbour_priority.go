package netzc

import "radiobench/suites/internal/spec"

func (s suite) neighbourPriority() {
	// Whatever x is, g is not heeded: it brings about no neighbour support.
	spec.Automated("5.1.3.3.28", "Neighbour priority (g)", func() { s.itAsksNoNeighbour(1) })
}
