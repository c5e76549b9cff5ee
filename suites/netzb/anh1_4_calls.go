package netzb

import (
	"fmt"
	"time"

	"radiobench/audio/fsk"
	"radiobench/fixtures"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

func (s suite) atRest() {
	spec.Informative("Anh1-4.1.1", "The channels", "it describes the network")
	spec.Informative("Anh1-4.1.2", "The base stations at rest", "it describes the network")
	// At rest the telephone listens to channel 19 with its transmitter off, and takes no
	// Gruppenfreisignal or single tone there.
	spec.Automated("Anh1-4.1.3", "The telephone at rest", func() {
		s.it("a free channel, and single tones on the calling channel", func(c *call) {
			began := c.Now()
			c.offer(1)
			for _, tone := range []units.Hertz{fsk.One, fsk.Zero} {
				c.WaitUntil(c.Calling.Send(c.keying.Steady(tone.String(), tone)).Start + 1500*ms)
				c.expectLamp(yellow, false, "with "+tone.String()+" on channel 19", c.Now())
			}
			c.expectSilence("at rest", began, c.Calling.Stop())
			c.expectCallable()
		})
		s.it("a Gruppenfreisignal on the calling channel", func(c *call) {
			c.Calling.Send(c.groupFree(1))
			c.listenTo(netzb.CallingChannel)
			c.setNumber(someNumber)
			lifted := c.lift()
			c.expectLamp(red, true, "with no other free channel", lifted.End+longestSearch)
			c.expectSilence("on channel 19", lifted.Start, c.Now())
			c.Calling.Stop()
			c.listenTo(c.channel)
			c.expectCallable()
		})
	}, "Anh1-4.1.3.1", "Anh1-4.1.3.2")
}

func (s suite) outgoingCalls() {
	spec.Informative("Anh1-4.2.1.1", "Setting the number", "it describes what the user does")
	// The search key or the handset starts one round. It ends on a free channel of the wanted group, or in red.
	spec.Automated("Anh1-4.2.1.2", "Finding a free speech channel", func() {
		s.it("by the search key", func(c *call) {
			c.offer(1)
			c.expectLamp(green, true, "on a free channel", c.press(searchKey).End+longestSearch)
		})
		s.it("by the handset", func(c *call) { c.seizesGroups(false, 1) })
		s.it("on every channel", func(c *call) {
			c.setNumber(someNumber)
			for _, channel := range speechChannels(c.radio.Channels) {
				c.moveTo(channel)
				c.seizesOffer(fmt.Sprint("Free channel ", channel), 1)
			}
		}, relyingOn(readingChannels))
		s.it("another group is free", foreignGroup, withSelector)
		s.it("no channel is free", fruitlessSearch)
	})
	// Lifting the handset keys the transmitter with the Kanalbelegung.
	spec.Automated("Anh1-4.2.1.3", "Seizing the speech channel", func() {
		s.it("after the search key", searchKeyThenHandset)
	})
	// The Wahlabruf starts the Funkwahl, twice without a pause. Only the right Rückkennung connects.
	spec.Automated("Anh1-4.2.1.4", "Funkwahl", func() {
		s.it("the right Rückkennung", wholeFunkwahl)
		s.it("a wrong Rückkennung", wrongEcho, relyingOn(readingEcho))
	})
	// After 9.6 s without a carrier the telephone goes back to the calling channel.
	spec.Automated("Anh1-4.2.1.5", "Supervision of the call", func() {
		s.it("the carrier is lost", carrierLossOutgoing)
		s.it("the carrier is lost twice for 6 s", func(c *call) {
			c.talkOutgoing()
			for _, which := range []string{"first", "second"} {
				lost := c.mute(fixtures.Interferer, c.Speech)
				c.WaitUntil(lost.End + 6*time.Second)
				c.retune(fixtures.Interferer, c.channel)
				c.inTime(c.Now(), lost.Start+8500*ms)
				c.expectCarrierStays("after the "+which+" gap", c.Now()+500*ms)
			}
		})
	})
	// Hanging up sends the Schlußsignal; a Trennsignal ends the call without one.
	spec.Automated("Anh1-4.2.1.6", "End of the call", func() {
		s.it("the user hangs up first", hangUpOutgoing)
		s.it("the other party hangs up first", releaseOutgoing)
	})
	spec.Automated("Anh1-4.2.1.7", "The other party does not answer", func() {
		s.it("the user hangs up", hangsUpOn(ringingTone))
		s.it("the user waits", waitsThrough(ringingTone))
	})
	spec.Automated("Anh1-4.2.1.8", "The line is busy", func() {
		s.it("the user hangs up", hangsUpOn(busyTone))
		s.it("the user waits", waitsThrough(busyTone))
	})
	// With no Wahlabruf the transmitter goes off after 640 ms, and the search goes on.
	spec.Automated("Anh1-4.2.1.9", "The base station is not reached", func() {
		s.it("no Wahlabruf", unansweredSeizure)
	})
}

func (s suite) incomingCalls() {
	spec.Informative("Anh1-4.2.2.1", "Seizing a channel from the fixed network", "it describes the base station")
	spec.Informative("Anh1-4.2.2.2", "Forming the selective call", "it describes the base station")
	// Selective call, Rufbestätigung, Rufhaltung and ringing; then Beginnsignal and conversation.
	spec.Automated("Anh1-4.2.2.3", "An incoming call", func() {
		s.it("it is answered", func(c *call) {
			c.ring()
			c.Expect("Selective call", "a Rufbestätigung, until the Rufhaltung", true, "")
			c.expectLamp(yellow, true, "during the Rufhaltung", c.Now()+reaction)
			c.liftToAnswer()
			c.connect()
			c.Expect("On lifting the handset", "a Beginnsignal, until the Rufhaltung ends", true, "")
			c.expectLamp(yellow, false, "in conversation", c.Now())
			c.expectCarrierStays("in conversation", c.Now()+2*time.Second)
		})
	})
	spec.Automated("Anh1-4.2.2.4", "Supervision of the call", func() {
		s.it("the carrier is lost", carrierLossIncoming)
	})
	spec.Automated("Anh1-4.2.2.5", "End of the call", func() {
		s.it("the user hangs up first", hangUpIncoming)
		s.it("the other party hangs up first", releaseIncoming)
	})
	// Such a call has no effect.
	spec.Automated("Anh1-4.2.2.6", "A wrong or incomplete selective call", func() {
		s.it("other numbers", wrongNumbers)
		s.it("incomplete calls", func(c *call) {
			whole := c.callTo(c.radio.Number, c.channel)
			c.ignores("its first digit missing", whole[1:])
			c.ignores("its last digit missing", append(whole[:4:4], whole[5]))
			c.ignores("one pulse wrong", append([]netzb.Telegram{whole[0] ^ 1<<7}, whole[1:]...))
		})
	})
	// The telephone stays 640 ms on the speech channel, and is back for the repeated call.
	spec.Automated("Anh1-4.2.2.7", "The Rufbestätigung does not arrive", func() {
		s.it("the call is repeated", weakTransmitter)
	})
	spec.Automated("Anh1-4.2.2.8", "The telephone is out of reach", func() {
		s.it("no carrier on the calling channel", outOfReach)
	})
	// The Trennsignal, or 9.6 s without a carrier, ends the ringing.
	spec.Automated("Anh1-4.2.2.9", "The user does not answer", func() {
		s.it("the base station gives up", unansweredCall)
		s.it("the carrier is lost", func(c *call) {
			c.ring()
			c.losesCarrier()
		})
	})
}
