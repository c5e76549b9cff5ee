package netzc

import (
	"fmt"

	"radiobench/fixtures"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
)

func (s suite) layouts() {
	spec.Informative("5.1.3.1", "Which message holds which field", "Its tables list the fields whose places 5.1.3.2 gives, and are judged there.")
	// The bits of LR and USF, which the telephone reads, and of VH, USAI and USAE, which it sends.
	spec.Automated("5.1.3.2", "Layout of the messages", func() {
		reading := relyingOn(readingLayouts)
		s.it("one pattern of bits", func(c *call) {
			c.expectLayouts(2, netzc.Fields{'A': 0b01010, 'F': 0b10101010, 'd': 1, 'y': 2, 'r': 5}, netzc.Fields{'d': 1, 'C': 0, 'e': 0b01010101})
		}, reading)
		s.it("the opposite pattern", func(c *call) {
			c.expectLayouts(5, netzc.Fields{'A': 0b10101, 'F': 0b01010101, 'd': 0, 'y': 1, 'r': 10}, netzc.Fields{'d': 0, 'C': 1, 'e': 0b10101010})
		}, reading)
		s.it("USF", (*call).expectUSFRead, reading, relyingOn(readingUSF))
	}, "5.1.3.2.1", "5.1.3.2.2")
}

func (c *call) expectLayouts(slot int, broadcast, echoed netzc.Fields) {
	c.expectFields("Cell", c.attach(usual, railway.in(slot, eager, broadcast)), "IAF", c.cell.Fields)
	c.Speech.Fields['e'] = echoed['e']
	c.callIn()
	c.Speech.Fields['C'] = echoed['C']
	c.wait(2 * lag)
	settled := c.Now() - netzc.Subframe.Time()
	c.needs("while the call was held", live.Span{Start: settled, End: c.Now() + lag}, netzc.VHV)
	c.provokeRequests()
	band := netzc.Fields{'w': map[bool]int{true: 1}[c.radio.ExtendedBand]}
	for _, group := range c.byKind(settled, netzc.VHV, netzc.USAI, netzc.USAE) {
		// Later ones may echo what the noise has garbled.
		first := group[0]
		c.expectFields("Cell", first, "IAF", c.cell.Fields)
		c.expectFields("Subscriber", first, "NUT", c.subscriber)
		c.expectFields("Echoes", first, "dCe", echoed)
		c.expectFields("Band", first, "w", band)
		c.Expect(fmt.Sprint("Reserve bits in ", first.Kind), "all 0", first.Spare() == 0, fmt.Sprintf("%016X", first.Spare()))
	}
}

// expectUSFRead looks for the new cell's identity in the call, and for its H afterwards.
func (c *call) expectUSFRead() {
	inCell(railway)(c, nil)
	next := railway.in(3, netzc.Fields{'A': 0b11011, 'F': 0b10111101, 'H': int(otherControlChannel)})
	next.Name = "new railway cell"
	c.handOver(next)
	c.wait(lag)
	c.expectFields("New cell", c.Uplink.Messages[len(c.Uplink.Messages)-1], "IAF", next.Fields)

	c.Control.Reset()
	c.tune(fixtures.Wanted, carrierOn(otherControlChannel, usual))
	c.Control.Open(next)
	c.listen(otherControlChannel.Uplink())
	span := live.Span{Start: c.Now()}
	c.release(netzc.AFV, 4)
	// It may attach anew, or count itself attached already.
	for span.End = c.Now() + 2*c.attachTime(); c.Now() < span.End && c.Uplink.Since(span.Start) == nil; {
		c.wait(netzc.Subframe.Time())
		c.hears(c.checkPresence())
	}
	there := c.Uplink.Since(span.Start) != nil
	if !there {
		c.trustSilence(span)
		c.proveAlive()
	}
	c.Expect("After the release", fmt.Sprint("it is on control channel H = ", otherControlChannel), there, "it is not heard there")
}
