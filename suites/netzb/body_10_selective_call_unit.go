package netzb

import (
	"time"

	"radiobench/fixtures"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

func (s suite) selectiveCallUnit() {
	// The unit is fully effective 130 ms after it receives a carrier.
	spec.Automated("10.1", "Readiness of the selective-call unit", func() {
		const ready = (130 + 20) * ms

		s.it("the shortest Trennsignal, just after the change of channel", func(c *call) {
			// A telephone may wait for a second telegram.
			shortest := c.keying.Once("one telegram of the Trennsignal", netzb.Release)
			c.ring()
			if _, obeyed := c.unkeys(c.Now(), c.Speech.Send(shortest).Start+releaseWithin); !obeyed {
				shortest = c.keying.Once("two telegrams of the Trennsignal", netzb.Release, netzb.Release)
				c.release()
			}
			c.wait(200 * ms)
			first := c.page()
			delay := c.keyedBy(first).Start - first.End
			c.unkeys(c.Now(), c.Now()+longestSignal+reaction)
			c.wait(200 * ms)
			second := c.page()
			sent := c.Speech.SendAt(second.End+delay+ready+5*ms, shortest)
			carrier := c.keyedBy(second)
			c.inTime(carrier.Start+ready, sent.Start)
			// Otherwise the carrier would go off after 576 ms at the earliest.
			end, _ := c.unkeys(carrier.Start, carrier.Start+2*time.Second)
			c.between("Carrier", carrier.Start, end, atMost(560*ms))
		}, relyingOn(readingReadiness))
	})
	// The receiver's noise switches nothing.
	spec.Automated("10.2", "Immunity to noise", func() {
		s.it("30 s with no carrier", func(c *call) {
			c.unkeys(c.keyedBy(c.page()).Start, c.Now()+longestSignal+reaction)
			lost := c.mute(fixtures.Wanted, c.Calling)
			c.mute(fixtures.Interferer, c.Speech)
			c.expectSilence("in noise", lost.Start, lost.End+30*time.Second)
			c.expectLamp(yellow, false, "in noise", c.Now())
			c.callOn(netzb.CallingChannel)
			c.expectCallable()
		}, relyingOn(readingReadiness))
		s.Inspect("With the receiver's noise raised by 6 dB at the unit's input, nothing switches.")
	})
	s.inspection("10.3", "Testing with a logic analyser",
		"The unit's sequences can be followed with a logic analyser, and its commands to the other parts can be simulated without it.")
	spec.Informative("10.4", "Modules", "it is a recommendation")
	// The search takes any free channel, or only one of the selected group.
	spec.Automated("10.5", "Automatic choice of channel", func() {
		s.it("any group", func(c *call) { c.seizesGroups(false, 1, 9) })
		s.it("a selected group", func(c *call) {
			c.Require("Group selector", "there is one", c.radio.GroupSelector, "none is declared")
			foreignGroup(c)
		}, relyingOn(readingSelector))
	})
	s.inspection("10.6", "Socket of the identity module", "It has the plug contacts for an identity module.")
	// Selective call, Rückkennung and Kennung all go by the number in the identity module.
	spec.Automated("10.7", "Identity", func() {
		s.it("selective calls to other numbers", wrongNumbers)
		s.it("the Kennung", wholeFunkwahl)
		s.it("another number's Rückkennung", wrongEcho, relyingOn(readingEcho))
		s.Inspect("An identity module of 34 × 17 × 47 mm fits, and can be reached only by opening the housing. " +
			"With another module the number follows it, and with none no Kennung is sent.")
	})
	spec.Excluded("10.8", "Supplementary features", "its document went only to manufacturers, on request, and is not at hand")
	// A solder bridge makes the Funkwahlanfang ask for charge pulses.
	spec.Automated("10.9", "Asking for charge pulses", func() {
		for _, bridge := range [][2]string{{"on", "Funkwahlanfang with charge pulses"}, {"off", "Funkwahlanfang"}} {
			s.it("the bridge "+bridge[0], func(c *call) {
				c.switchOff()
				c.adjust("charge-pulses", bridge[0])
				c.restart()
				c.ExpectText("Funkwahl", twice(bridge[1], c.radio.Number, someNumber), base.Describe(c.dial(c.seize())))
			})
		}
	})
}
