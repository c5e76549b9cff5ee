package netzc

import (
	"radiobench/fixtures"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/spec"
)

func (s suite) congestion() {
	// Where another telephone would turn to a neighbour, this one shows its user Gassenbesetzt.
	reading := relyingOn(readingBlocked)
	spec.Automated("5.3.4.1", "Gassenbesetzt for an outgoing call", func() {
		s.itInBoth("no room", func(c *call, kind cellKind) { c.expectCongestion(kind, calledNumber, netzc.VWG) }, reading)
	}, "5.4.4.1")
	spec.Automated("5.3.5.2", "Gassenbesetzt for an emergency call", func() {
		s.itInBoth("no room", func(c *call, kind cellKind) { c.expectCongestion(kind, c.radio.EmergencyNumber, netzc.SRG) },
			withKey("emergency_number", func(radio *fixtures.NetzC) bool { return radio.EmergencyNumber != "" }), reading)
	}, "5.4.5.1")
	spec.Excluded("5.4-states", "The state EB 04 in place of VN 01", "Both are defined in 5.3 and 5.4, which are not available.")
}

func (c *call) expectCongestion(kind cellKind, number string, request netzc.Kind) {
	c.besideANeighbour(kind, fullQueue, 1)
	c.showedCongestion() // Asking forgets what it has shown so far.
	if c.showedCongestion() {
		c.giveUp("Gassenbesetzt is indicated before any call; check how it is read")
	}
	tried := c.dialsInVain(number)
	showed := c.showedCongestion()
	if !showed {
		c.trustAnswers()
		c.proveDialling(tried, number)
	}
	for _, sent := range c.Uplink.Since(tried.Start, netzc.VWG, netzc.SRG) {
		if sent.Kind != request {
			c.giveUp("the number %s brought %v, not %v; check netzc.emergency_number", number, sent.Kind, request)
		}
	}
	c.Expect("Indication to the user", "Gassenbesetzt", showed, "none")
}
