package netzc

import "radiobench/suites/internal/spec"

func (s suite) railwayCell() {
	// x = 1, which comes only with k = 00, marks a railway cell, and x = 0 a public one.
	spec.Automated("5.1.3.3.44", "Mark of a railway cell (x)", func() {
		s.it("x makes a test cell a railway cell", func(c *call) {
			c.expectAttach("With k = 00 and x = 1", true, usual, railway.in(0))
			c.expectAttach("With k = 00 and x = 0", false, usual, testOnly.in(0))
		})
		s.it("a public cell", func(c *call) { c.expectAttach("With k = 01 and x = 0", true, usual, public.in(0)) })
	})
}
