package netzc

import "radiobench/suites/internal/spec"

const taken, fixed = true, false

func (s suite) thresholds() {
	// u counts in a railway cell, from LR and from USF, and is fixed in a public one. a is always fixed.
	spec.Automated("5.1.3.3.18", "Thresholds for handover (u) and release (a)", func() {
		reading := relyingOn(readingJitter)
		s.it("u, in a public cell", func(c *call) { c.expectThreshold(fixed, inCell(public), handover) }, withMeasurementTime, reading)
		s.it("u, from a railway cell's LR", func(c *call) { c.expectThreshold(taken, inCell(railway), handover) }, withMeasurementTime, reading)
		s.it("u, from a railway cell's USF", func(c *call) { c.expectThreshold(taken, byUSF, handover) }, withMeasurementTime, reading, relyingOn(readingUSF))
		s.itInBoth("a", func(c *call, kind cellKind) { c.expectThreshold(fixed, inCell(kind), release) }, withMeasurementTime, reading)
	})
	spec.Excluded("5.1.3.3.18-values", "That the fixed thresholds are u = 0110 and a = 1111",
		"How jitter gives an S/N, and the level criterion of u = 0110, stand in 5.1.3.3.18, which is not available.")
}
