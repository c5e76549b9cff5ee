package netzb

import (
	"time"

	"radiobench/audio/fsk"
	"radiobench/internal/must"
	"radiobench/stimulus/netzb"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// The steps of a call to the telephone (4.2.2.3).

const (
	// confirmationWait is how long the base station waits for a Rufbestätigung (9.4.7).
	confirmationWait = 700 * ms
	// reaction is allowed wherever the text gives no time.
	reaction = time.Second
	// A telephone gives up on an unanswered signal after 640 ms ± 10 % (5.3.4.4), so an
	// answer that needs 130 ms to take effect (10.1) must start within this.
	answerWithin   = shortestSignal - 130*ms
	shortestSignal = 576 * ms
	longestSignal  = 704 * ms
)

func (c *call) disturbed(signal base.Signal) base.Signal {
	if c.disturbance != nil {
		return signal.With(*c.disturbance)
	}
	return signal
}

// page calls the telephone to the speech channel.
func (c *call) page() base.Span { return c.send(c.callTo(c.radio.Number, c.channel)) }

func (c *call) callTo(number string, channel int) []netzb.Telegram {
	return must.Get(netzb.SelectiveCall(number, channel))
}

// send sends telegrams on the calling channel.
func (c *call) send(telegrams []netzb.Telegram) base.Span {
	return c.Calling.Send(c.disturbed(c.keying.Once("Selektivruf "+inWords(telegrams), telegrams...)))
}

func inWords(telegrams []netzb.Telegram) string {
	signals := make([]netzb.Signal, len(telegrams))
	for i, telegram := range telegrams {
		signals[i].Telegram = telegram
	}
	return base.Describe(signals)
}

// keyedAfter waits for a carrier that starts after a time.
func (c *call) keyedAfter(t, deadline time.Duration) (carrier base.Span, keyed bool) {
	keyed = c.Await(deadline, func() bool {
		for _, carrier = range c.Uplink.Carriers {
			if carrier.Start >= t {
				return true
			}
		}
		return false
	})
	return carrier, keyed
}

// keyedBy waits for the carrier with which the telephone answers a selective call.
func (c *call) keyedBy(selective base.Span) base.Span {
	carrier, keyed := c.keyedAfter(selective.Start, selective.End+confirmationWait)
	c.Require("Answer to the selective call", "a carrier on the speech channel within 0.7 s", keyed, "no carrier")
	return carrier
}

// sends waits for a steady tone to begin after a time.
func (c *call) sends(tone units.Hertz, after, deadline time.Duration) bool {
	return c.Await(deadline, func() bool {
		heard, since := c.Uplink.Steady()
		return heard == tone && since >= 40*ms && c.Now()-since >= after-fsk.Pulse
	})
}

// stopsSending waits until a steady tone has ended.
func (c *call) stopsSending(tone units.Hertz, deadline time.Duration) bool {
	return c.Await(deadline, func() bool {
		heard, _ := c.Uplink.Steady()
		return heard != tone
	})
}

func (c *call) requireTone(name string, tone units.Hertz, after, deadline time.Duration) {
	sent := c.sends(tone, after, deadline)
	c.Require(name, "a steady "+tone.String(), sent, c.heardSince(after))
}

// confirms waits for the Rufbestätigung.
func (c *call) confirms(selective base.Span) base.Span {
	carrier := c.keyedBy(selective)
	c.requireTone("Rufbestätigung", fsk.One, carrier.Start, carrier.Start+300*ms)
	return carrier
}

func (c *call) hold() base.Signal { return c.disturbed(c.keying.Steady("Rufhaltung", fsk.One)) }

// ring pages the telephone and holds it until it rings.
func (c *call) ring() { c.ringWith(c.hold()) }

func (c *call) ringWith(holding base.Signal) (carrier, hold base.Span) {
	selective := c.page()
	if c.Soonest()-c.Now() < 300*ms {
		carrier = c.confirms(selective)
		hold = c.Speech.SendAt(carrier.Start+200*ms, holding)
	} else {
		// Too slow to wait for the Rufbestätigung: send the Rufhaltung where it will belong.
		hold = c.Speech.SendAt(selective.End+300*ms, holding)
		carrier = c.keyedBy(selective)
		c.inTime(carrier.Start+100*ms, hold.Start)
		c.requireTone("Rufbestätigung", fsk.One, carrier.Start, carrier.Start+300*ms)
	}
	c.inTime(hold.Start, carrier.Start+answerWithin)
	stopped := c.stopsSending(fsk.One, hold.Start+reaction)
	c.wait(50 * ms)
	c.Require("Effect of the Rufhaltung", "the Rufbestätigung ends and the carrier stays", stopped && c.Uplink.Keyed(), c.state())
	return carrier, hold
}

func (c *call) state() string {
	if tone, since := c.Uplink.Steady(); c.Uplink.Keyed() && since > 80*ms {
		return "a steady " + tone.String()
	}
	return "the carrier is " + onOrOff(c.Uplink.Keyed())
}

// liftToAnswer lifts the handset of a ringing telephone and waits for the Beginnsignal.
func (c *call) liftToAnswer() {
	lifted := c.lift()
	c.requireTone("Beginnsignal", fsk.Zero, lifted.Start, lifted.End+reaction)
}

// connect ends the Rufhaltung, which must end the Beginnsignal.
func (c *call) connect() {
	c.wait(100 * ms)
	c.Require("Beginnsignal during the Rufhaltung", "it lasts", c.sends(fsk.Zero, 0, c.Now()), c.state())
	stopped := c.stopsSending(fsk.Zero, c.Speech.Stop()+reaction)
	c.wait(50 * ms)
	c.Require("End of the Rufhaltung", "the Beginnsignal ends and the carrier stays", stopped && c.Uplink.Keyed(), c.state())
}

// talkIncoming leads an incoming call into conversation.
func (c *call) talkIncoming() {
	c.ring()
	c.liftToAnswer()
	c.connect()
}
