package netzc

import (
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzc/internal/base"
)

func (s suite) cellKinds() {
	// A railway cell ranks above one of the highest priority. A test cell without x is barred.
	spec.Automated("5.1.3.3.23", "Kind of cell (k)", func() {
		s.it("a test cell", func(c *call) { c.expectAttach("With k = 00 and x = 0", false, usual, testOnly.in(0)) })
		reading := relyingOn(readingPriority)
		s.it("a railway cell in a later slot than the others", func(c *call) { c.expectChoice(railway.in(5), highest.in(0), testOnly.in(2)) }, reading)
		s.it("a railway cell in an earlier slot", func(c *call) { c.expectChoice(railway.in(0), highest.in(5), testOnly.in(2)) }, reading)
	})
}

func (c *call) expectChoice(best *base.Cell, others ...*base.Cell) {
	c.prepare(usual, append(others, best)...)
	span := c.switchOn()
	// It may take another cell first, and then change.
	span.End += c.attachTime()
	c.WaitUntil(span.End)
	chosen := c.Control.Attached
	if chosen != best {
		c.trustSilence(span)
		c.trustAnswers()
	}
	if chosen == nil {
		c.proveAlive()
		c.giveUp("the telephone attached to none of the cells within twice the declared time")
	}
	c.ExpectText("It ends up attached to", "the "+best.Name, "the "+chosen.Name)
}
