package netzc

import (
	"fmt"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// powerLevels are in W, and levelOfP gives the one that each P allows.
var (
	powerLevels = map[int]reports.Limit{1: reports.Between(7.5, 20), 2: reports.Between(4, 8), 4: reports.Between(0.5, 1), 6: reports.Between(0.05, 0.125)}
	levelOfP    = [...]int{6, 4, 2, 1}
)

func (s suite) power() {
	// Whatever x is, the telephone controls neither its own power nor the base station's.
	spec.Automated("5.2.4", "Power on the control and the speech channel", func() {
		reading := relyingOn(readingPower)
		s.itInBoth("P = 1, far from the base station and near it", func(c *call, kind cellKind) {
			limit := powerLevels[levelOfP[1]]
			c.attach(far, kind.in(0))
			fromAfar, nearby := c.answerBurst(far), c.answerBurst(near)
			c.tune(fixtures.Interferer, carrierOn(speechChannel, near))
			carrier := c.yardstick()
			c.expectBurstPower(fmt.Sprint("Control channel at ", far), fromAfar, carrier, limit)
			c.expectBurstPower(fmt.Sprint("Control channel at ", near), nearby, carrier, limit)
			c.expectPower(fmt.Sprint("Speech channel at ", near), carrier.level, carrier.level, limit)
			c.expectAlwaysSet('J', 0)
		}, withAnalyser, withDetector, reading)
		for _, p := range []int{0, 2, 3} {
			s.it(fmt.Sprint("P = ", p, ", on a railway cell's speech channel"), func(c *call) {
				inCell(railway)(c, netzc.Fields{'P': p})
				level, sent := max(levelOfP[p], c.radio.StrongestLevel), c.carrierPower()
				c.expectPower(fmt.Sprint("Power, at level ", level), sent, sent, powerLevels[level])
				c.leaveSending(sent)
			}, withAnalyser, reading)
		}
	})
	spec.Excluded("5.2.4-rules", "The power to be set, beyond the ranges of P", "It stands in 5.1.3.3.10, 5.1.3.3.11 and 5.2.4, which are not available.")
}

// answerBurst measures the answer to a presence check, once the cell has had a level for a while.
func (c *call) answerBurst(level units.DBm) burst {
	c.tune(fixtures.Wanted, carrierOn(netzc.StandardControl, level))
	c.wait(c.attachTime())
	check := c.checkPresence()
	start := c.needs("when its presence was checked", check, netzc.MFT).Start - check.Start
	return c.burstAfterCheck(live.Span{Start: start, End: start + netzc.MFT.Length().Time()}, "the answer to a presence check")
}
