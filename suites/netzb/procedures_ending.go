package netzb

import (
	"time"

	"radiobench/fixtures"
	"radiobench/stimulus/netzb"
	"radiobench/suites/netzb/internal/base"
)

// losesCarrier takes the base station's carrier away and times the telephone's.
func (c *call) losesCarrier() {
	tone := c.Speech.Send(base.Tone("1000 Hz", 1000, 2800))
	c.WaitUntil(tone.Start + 100*ms)
	lost := c.mute(fixtures.Interferer, c.Speech)
	c.WaitUntil(lost.End + 20*ms)
	lost = c.whenToneLeftEarpiece(lost)
	end, _ := c.unkeys(lost.Start, lost.End+13*time.Second)
	c.elapsed("Loss of the carrier to carrier off", lost, around(end), carrierLossTime)
	c.expectCallable()
}

// whenToneLeftEarpiece narrows the span in which a carrier was lost, by when its tone
// left the earpiece. Without a handset the span stays as wide as the round trip.
func (c *call) whenToneLeftEarpiece(lost base.Span) base.Span {
	const window = 2 * ms
	at := func(t time.Duration) base.Span { return base.Span{Start: t, End: t + window} }
	before, share := c.Earpiece.Tone(base.Span{Start: lost.Start - 20*ms, End: lost.Start}, 1000)
	for t := lost.Start - window; share > 0.9 && t < lost.End; t += ms / 2 {
		if now, share := c.Earpiece.Tone(at(t), 1000); share < 0.8 || now < before/2 {
			return base.Span{Start: t, End: t + window}
		}
	}
	return lost
}

func carrierLossOutgoing(c *call) {
	c.talkOutgoing()
	c.losesCarrier()
}

func carrierLossIncoming(c *call) {
	c.talkIncoming()
	c.losesCarrier()
}

func hangUpOutgoing(c *call) {
	c.talkOutgoing()
	c.expectClearing()
}

func hangUpIncoming(c *call) {
	c.talkIncoming()
	c.expectClearing()
}

func releaseOutgoing(c *call) {
	c.talkOutgoing()
	c.expectRelease(0)
	c.expectCallable()
}

func releaseIncoming(c *call) {
	c.talkIncoming()
	c.expectRelease(0)
	c.expectCallable()
}

// The tones of the telephone network.
var (
	ringingTone = base.Tone("Freiton", 425, 2000).Gated(time.Second, 4*time.Second)
	busyTone    = base.Tone("Besetztton", 425, 2000).Gated(150*ms, 475*ms)
)

// hangsUpOn: the user hears a tone of the network and hangs up.
func hangsUpOn(tone base.Signal) func(*call) {
	return func(c *call) {
		c.talkOutgoing()
		c.expectCarrierStays("while the tone is heard", c.Speech.Send(tone).Start+3*time.Second)
		c.expectClearing()
	}
}

// waitsThrough: the user listens to a tone until the base station ends the call after 60 s.
func waitsThrough(tone base.Signal) func(*call) {
	return func(c *call) {
		c.talkOutgoing()
		c.expectCarrierStays("for 60 s", c.Speech.Send(tone).Start+time.Minute)
		c.expectRelease(0)
		c.expectCallable()
	}
}

func unansweredCall(c *call) {
	c.ring()
	c.expectCarrierStays("for 60 s of ringing", c.Now()+time.Minute)
	c.expectLamp(yellow, true, "after 60 s", c.Now())
	c.expectRelease(0)
	c.expectLamp(yellow, false, "after the Trennsignal", c.Now()+reaction)
	c.expectCallable()
}

// weakTransmitter: the base station hears no Rufbestätigung, calls again, and gives up.
func weakTransmitter(c *call) {
	first := c.page()
	c.expectSignalTime("First Rufbestätigung", c.confirms(first).Start)
	c.WaitUntil(first.End + confirmationWait + 160*ms)
	c.expectSignalTime("Second Rufbestätigung", c.confirms(c.page()).Start)
	c.WaitUntil(c.sendRelease(0).End)
	c.expectLamp(yellow, false, "without a Rufhaltung", c.Now())
	c.expectCallable()
}

// outOfReach: the calls do not arrive, and what follows on the speech channel is not for the telephone.
func outOfReach(c *call) {
	c.keyedBy(c.page())
	c.unkeys(c.Now(), c.Now()+longestSignal+reaction)
	lost := c.mute(fixtures.Wanted, c.Calling)
	c.Speech.SendAt(c.sendRelease(lost.End+5*time.Second).End, c.groupFree(1))
	c.expectSilence("while it is out of reach", lost.Start, lost.End+7*time.Second)
	c.callOn(netzb.CallingChannel)
	c.expectCallable()
}
