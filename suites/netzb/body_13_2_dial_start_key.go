package netzb

import (
	"time"

	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

func (s suite) dialStartKey() {
	// The optional key searches and dials with the handset on its rest.
	spec.Automated("13.2", "Dial-start key", func() {
		start := func(c *call) []netzb.Signal {
			c.setNumber(someNumber)
			c.offer(1)
			return c.dial(c.seizes(c.keyedAfterSearch(c.press(startKey))))
		}
		s.it("the handset is not lifted", func(c *call) {
			funkwahl := start(c)
			c.expectFunkwahl(funkwahl, someNumber)
			dialled := funkwahl[len(funkwahl)-1].End
			end, _ := c.unkeys(funkwahl[0].Start, dialled+33*time.Second)
			// A Schlußsignal is already the clearing.
			if closing := c.closingSignal(dialled - 5*ms); closing != nil {
				end = closing[0].Start
			}
			c.between("End of the Funkwahl to clearing", dialled, end, reports.Between(25, 31))
			c.expectCallable()
		}, withStartKey)
		s.it("the line is heard meanwhile", func(c *call) {
			c.Require("After the right Rückkennung", "the carrier stays", c.connected(start(c)), "the carrier is off")
			sent := c.Speech.Send(base.Tone("Freiton", 425, 2800)).Start
			c.WaitUntil(sent + 200*ms)
			c.expectUserTone(425, 0, 0)
		}, withStartKey, withHandset)
		s.it("the handset is lifted", func(c *call) {
			start(c)
			c.expectCarrierStays("beyond the key's time", c.lift().End+32*time.Second)
		}, withStartKey)
		s.it("the key is pressed again", func(c *call) {
			start(c)
			pressed := c.press(startKey)
			_, did := c.unkeys(pressed.Start, pressed.End+reaction+longestSignal)
			c.Expect("On the second press", "the carrier goes off", did, "it stays on")
			c.expectCallable()
		}, withStartKey)
		s.it("a number that begins with 00", func(c *call) {
			c.setNumber("0331")
			c.offer(1)
			pressed := c.press(startKey)
			c.expectSilence("for a number abroad", pressed.Start, pressed.End+longestSearch)
			c.expectCallable()
		}, withStartKey)
		s.it("the Kanalbelegung is not answered", func(c *call) {
			c.offer(1)
			c.expectSignalTime("Kanalbelegung", c.seizes(c.keyedAfterSearch(c.press(startKey))).Start)
		}, withStartKey)
		s.it("the carrier is lost", func(c *call) {
			c.Require("After the right Rückkennung", "the carrier stays", c.connected(start(c)), "the carrier is off")
			c.losesCarrier()
		}, withStartKey)
		s.it("the key is pressed during a call by the handset", func(c *call) {
			c.talkOutgoing()
			c.expectCarrierStays("after the key", c.press(startKey).End+reaction+longestSignal)
		}, withStartKey)
		s.InspectOption("A dial-start key is on the control panel, and has no other function.")
	}, "13.2.1", "13.2.2", "13.2.3")
}
