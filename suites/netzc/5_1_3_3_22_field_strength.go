package netzc

import (
	"fmt"

	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// fieldStrengths holds the threshold for each f from 001 on.
var fieldStrengths = []units.DBm{-100, -95, -90, -85, -80, -75, -70}

const fieldTolerance units.DB = 3

func (s suite) fieldStrength() {
	// In a railway cell, f is a field strength. In a public one it stays an S/N.
	spec.Automated("5.1.3.3.22", "Threshold for attaching (f)", func() {
		reading := relyingOn(readingFieldStrength)
		at := func(c *call, wanted bool, level units.DBm, kind cellKind, f int) {
			c.expectAttach(fmt.Sprint("At ", level), wanted, level, kind.in(0, netzc.Fields{'f': f}))
		}
		s.it("f = 000, no threshold", func(c *call) { at(c, true, fieldStrengths[0].Plus(fieldTolerance), railway, 0) }, reading)
		for i, threshold := range fieldStrengths {
			s.it(fmt.Sprintf("f = %03b, %v", i+1, threshold), func(c *call) {
				at(c, true, threshold.Plus(fieldTolerance), railway, i+1)
				at(c, false, threshold.Plus(-fieldTolerance), railway, i+1)
			}, reading)
		}
		s.it("f = 100 in a public cell, 21 dB of S/N", func(c *call) { at(c, true, -90, public, 0b100) }, reading)
	})
	spec.Excluded("5.1.3.3.22-hysteresis", "Hysteresis of that threshold", "How it enters a change of cell stands in the lost flow chart of 5.2.3.1.")
}
