package netzb

import (
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
)

func (s suite) failureSequences() {
	spec.Informative("Anh1-9.1", "Key to the diagrams", "it explains their signs")
	spec.Informative("Anh1-9.2", "Diagram of the search", "it draws what 4.2.1 demands")
	spec.Informative("Anh1-9.3.1", "Diagram of an outgoing call", "it draws what 4.2.1 demands")
	spec.Automated("Anh1-9.3.2.1", "No fitting Gruppenfreisignal", func() {
		s.it("one round", fruitlessSearch)
	})
	spec.Automated("Anh1-9.3.2.2", "The Kanalbelegung has no effect", func() {
		s.it("no Wahlabruf", unansweredSeizure)
	})
	// The base station sends the Rückkennung, misses a digit in both passes, and releases.
	spec.Automated("Anh1-9.3.2.3", "The Funkwahl arrives incomplete", func() {
		s.it("a Trennsignal after the Funkwahl", func(c *call) {
			c.dial(c.seize())
			c.expectRelease(0)
			c.expectCallable()
		})
	})
	spec.Automated("Anh1-9.3.2.4", "The Rückkennung is wrong", func() {
		s.it("one digit", wrongEcho, relyingOn(readingEcho))
	})
	// The base station reads no Funkwahlanfang, sends no Rückkennung, and releases during the repetition.
	spec.Automated("Anh1-9.3.2.5", "The Funkwahlanfang arrives damaged", func() {
		s.it("a Trennsignal during the second pass", func(c *call) {
			d := c.invite(c.seize())
			c.expectRelease(d.start + netzb.Length(passLength+len(someNumber)+1))
			c.expectCallable()
		})
	})
	spec.Automated("Anh1-9.3.2.6", "The other party does not answer", func() {
		s.it("the user hangs up", hangsUpOn(ringingTone))
		s.it("the user waits", waitsThrough(ringingTone))
	})
	spec.Automated("Anh1-9.3.3", "The telephone leaves the area", func() {
		s.it("the base station no longer hears it", func(c *call) {
			c.talkOutgoing()
			c.expectRelease(c.Soonest() + 12500*ms)
			c.expectCallable()
		})
		s.it("it no longer hears the base station", carrierLossOutgoing)
	})
	spec.Informative("Anh1-9.4", "Diagram of an incoming call", "it draws what 4.2.2 demands")
	spec.Automated("Anh1-9.5.1", "The user does not answer", func() {
		s.it("60 s of ringing", unansweredCall)
	})
	spec.Automated("Anh1-9.5.2", "The telephone's transmitter is too weak", func() {
		s.it("the call is repeated", weakTransmitter)
	})
	spec.Automated("Anh1-9.5.3", "The telephone is out of reach", func() {
		s.it("no carrier on the calling channel", outOfReach)
	})
	spec.Informative("Anh1-10", "Table of the codes", "it repeats 3.5")
	spec.Informative("Anh1-11", "Abbreviations", "it is a list")
}
