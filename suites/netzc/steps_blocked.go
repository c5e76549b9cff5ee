package netzc

import (
	"fmt"

	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzc/internal/base"
)

// A blockage is how a cell shows that it has no room. It refuses every number either way.
type blockage struct {
	name string
	w    int
}

var refusal, fullQueue = blockage{"the call is refused", 0b00}, blockage{"the queue is blocked", 0b10}

// besideANeighbour attaches the telephone to a cell with no room, and lets it find one that has.
func (c *call) besideANeighbour(kind cellKind, how blockage, g int) {
	neighbour := kind.in(4, netzc.Fields{'g': g})
	neighbour.Name = "neighbouring " + neighbour.Name
	c.attach(usual, kind.in(0, netzc.Fields{'g': g}))
	c.cell.Fields['W'], c.Control.Refusing = how.w, true
	c.Control.Open(c.cell, neighbour)
	c.wait(c.attachTime())
}

// dialsInVain returns the span from dialling until well after the refusal.
func (c *call) dialsInVain(number string) live.Span {
	span := after(c.dial(number))
	if _, sent := c.hears(span, netzc.WUE); sent {
		span.End = c.Control.Answered.Time() + c.attachTime()
	}
	c.WaitUntil(span.End)
	return span
}

// proveDialling gives up unless the telephone did try the call, or does once there is room.
func (c *call) proveDialling(tried live.Span, number string) {
	if c.trustSilence(tried); c.Uplink.Since(tried.Start, netzc.WUE, netzc.NUG) != nil {
		return
	}
	if c.cell.Fields['W'] != fullQueue.w {
		c.giveUp("the telephone sent no number after it was dialled")
	}
	c.hook(false)
	c.cell.Fields['W'] = refusal.w
	c.Control.Open(c.cell)
	c.wait(netzc.Frame.Time())
	c.needs("even in a cell with room", after(c.dial(number)), netzc.VWG, netzc.SRG)
}

func (c *call) expectNoSupport(kind cellKind, how blockage, g int) {
	const name, expected = "Call in a cell with no room", "no request to the neighbour"
	c.besideANeighbour(kind, how, g)
	tried := c.dialsInVain(calledNumber)
	for _, request := range c.Uplink.Since(tried.Start, netzc.NUG, netzc.VWG) {
		if request.Kind == netzc.NUG || request.Away {
			c.trustAnswers()
			c.ExpectText(name, expected, addressed(request))
			return
		}
	}
	c.proveDialling(tried, calledNumber)
	// It has not been silent only because it was lost.
	if c.cell = c.Control.Attached; c.Control.Answered.Time() > c.Now() {
		c.wait(netzc.Frame.Time())
	}
	c.needs("when its presence was checked afterwards", c.checkPresence(), netzc.MFT)
	c.ExpectText(name, expected, expected)
}

func addressed(h base.Heard) string {
	if h.Cell == nil {
		return h.Kind.String()
	}
	return fmt.Sprintf("%v to the %s", h.Kind, h.Cell.Name)
}
