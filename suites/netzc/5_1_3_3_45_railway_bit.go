package netzc

import (
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/spec"
)

func (s suite) railwayBit() {
	// A railway telephone always sends Y = 1.
	spec.Automated("5.1.3.3.45", "Mark of a railway telephone (Y)", func() {
		s.itInBoth("a call", func(c *call, kind cellKind) {
			c.attach(usual, kind.in(0, eager))
			c.callOut()
			c.provokeRequests()
			c.expectAlwaysSet('Y', 0)
			// A public cell's request may hang on a level criterion, which is not known.
			if kind == railway && c.Uplink.Since(0, netzc.USAE, netzc.USAI) == nil {
				c.giveUp("noise brought no handover request")
			}
		})
	})
}
