package netzc

import (
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/spec"
)

// sameLevel is the width of power level 4, in dB.
var sameLevel = reports.Between(-3, 3)

func (s suite) powerAdjustment() {
	// Whatever x is, the telephone sends J = 1 and does not heed the J that it receives.
	spec.Automated("5.1.3.3.8", "Power adjustment (J)", func() {
		s.itInBoth("J that it sends", func(c *call, kind cellKind) {
			c.attach(near, kind.in(0, eager))
			if c.callIn(); c.provokeRequests() {
				c.hangUp()
			}
			c.attach(far, kind.in(0))
			c.callOut()
			c.hangUp()
			c.attach(near, kind.in(0))
			c.seizeOut()
			c.hangUp()
			c.expectAlwaysSet('J', 0)
		})
		s.itInBoth("J that it receives", func(c *call, kind cellKind) {
			inCell(kind)(c, nil)
			raised := c.carrierPower()
			c.Speech.Fields['J'] = 0
			c.wait((2 * netzc.Frame).Time())
			lowered := c.carrierPower()
			c.MeasureAs(reports.Power, "Change of power from J = 1 to J = 0", float64(lowered.Above(raised)), float64(2*powerDoubt), "dB", sameLevel)
			c.leaveSending(lowered)
		}, withAnalyser, relyingOn(readingPower))
	})
}
