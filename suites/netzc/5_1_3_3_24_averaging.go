package netzc

import "radiobench/suites/internal/spec"

func (s suite) averaging() {
	// n counts in a railway cell, from LR and from USF, and is fixed in a public one. m is always fixed.
	spec.Automated("5.1.3.3.24", "Averaging for handover (n) and release (m)", func() {
		reading := relyingOn(readingJitter)
		s.it("n, in a public cell", func(c *call) { c.expectAveragingFixed(inCell(public), handover) }, withMeasurementTime, reading)
		s.it("n, from a railway cell's LR", func(c *call) { c.expectAveragingTaken(inCell(railway), handover) }, withMeasurementTime, reading)
		s.it("n, from a railway cell's USF", func(c *call) { c.expectAveragingTaken(byUSF, handover) }, withMeasurementTime, reading, relyingOn(readingUSF))
		s.itInBoth("m", func(c *call, kind cellKind) { c.expectAveragingFixed(inCell(kind), release) }, withMeasurementTime, reading)
	})
	spec.Excluded("5.1.3.3.24-values", "That the fixed averaging is n = 0011 and m = 0100",
		"How long a measurement takes, and how they are averaged, stand in 5.1.3.3.24, which is not available.")
}
