package netzc

import (
	"radiobench/fixtures"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzc/internal/base"
	"radiobench/units"
)

// prepare puts cells on the air, and nothing else, with the telephone switched off.
func (c *call) prepare(level units.DBm, cells ...*base.Cell) {
	c.Control.Reset()
	c.Speech.Reset()
	c.switchOff()
	c.tune(fixtures.Wanted, carrierOn(netzc.StandardControl, level))
	c.tune(fixtures.Interferer, carrierOn(speechChannel, level))
	c.Control.Open(cells...)
}

// asksToAttach waits for a request, and then for the cell's answer to have gone out.
func (c *call) asksToAttach(span live.Span) (request base.Heard, did bool) {
	if request, did = c.hears(span, netzc.EM, netzc.UM); did {
		c.WaitUntil((c.Control.Answered + netzc.Slot).Time())
	}
	return request, did
}

// attach is a step on the way.
func (c *call) attach(level units.DBm, cell *base.Cell) base.Heard {
	c.prepare(level, cell)
	request, did := c.asksToAttach(c.switchOn())
	if !did {
		c.proveAlive()
		c.giveUp("the telephone did not attach to the %s within the declared time", cell.Name)
	}
	if c.cell = cell; request.Cell != cell {
		c.giveUp("the telephone's %v came outside the slot in which the cell listens", request.Kind)
	}
	return request
}

// proveAlive gives up unless the telephone hears the bench, and is heard by it.
func (c *call) proveAlive() {
	for _, kind := range []cellKind{public, railway} {
		c.prepare(usual, kind.in(0))
		if _, did := c.hears(c.switchOn(), netzc.EM, netzc.UM); did {
			return
		}
	}
	c.giveUp("the telephone was not heard to attach to any cell; check its supply and card, netzc.attach_s, netzc.invert_downlink, the cables and the measuring receiver")
}

// expectAttach records whether the telephone, once switched on, asks a lone cell to attach.
func (c *call) expectAttach(name string, wanted bool, level units.DBm, cell *base.Cell) {
	c.prepare(level, cell)
	span := c.switchOn()
	// To be slower than declared is neither a refusal nor a fault of this clause.
	span.End += c.attachTime()
	_, did := c.hears(span, netzc.EM, netzc.UM)
	if !did {
		c.trustSilence(span)
		c.proveAlive()
	}
	words := map[bool]string{true: "it asks to attach", false: "it does not ask to attach"}
	c.ExpectText(name, words[wanted], words[did])
}

// checkPresence sends an MA, and returns the subframe that begins with it.
func (c *call) checkPresence() live.Span {
	return within(netzc.Subframe, c.Control.Order(c.cell, netzc.MA, nil))
}
