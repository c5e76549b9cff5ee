package netzb

import (
	"time"

	"radiobench/audio/fsk"
	"radiobench/stimulus/netzb"
	"radiobench/suites/netzb/internal/base"
)

// The steps by which a call or an attempt ends.

// releaseWithin is what "at once" allows: two telegrams, and the 130 ms of 10.1.
const releaseWithin = 450 * ms

// sendRelease sends the Trennsignal for its least time of 350 ms (4.2.2.7.3).
func (c *call) sendRelease(at time.Duration) base.Span {
	return c.Speech.SendAt(at, c.disturbed(c.keying.Once("Trennsignal", netzb.Release, netzb.Release, netzb.Release)))
}

// unkeys waits for the end of the carrier that is on at a time. If that does not come
// by the deadline, the result is the deadline: the carrier lasted at least so long.
func (c *call) unkeys(onAt, deadline time.Duration) (end time.Duration, did bool) {
	did = c.Await(deadline, func() bool {
		carrier, _ := c.Uplink.CarrierFrom(onAt)
		end = carrier.End
		return end != 0
	})
	if !did {
		return deadline, false
	}
	return end, true
}

// release ends a call on the way to something else.
func (c *call) release() {
	sent := c.sendRelease(0)
	_, did := c.unkeys(c.Now(), sent.Start+reaction)
	c.Require("Effect of the Trennsignal", "the carrier goes off", did, "it stays on")
	c.WaitUntil(sent.End)
}

// expectRelease records whether the Trennsignal, sent at a time, takes the carrier off at once.
func (c *call) expectRelease(at time.Duration) {
	onAt, sent := c.Now(), c.sendRelease(at)
	end, did := c.unkeys(onAt, sent.Start+reaction)
	c.Require("Effect of the Trennsignal", "the carrier goes off", did, "it stays on")
	c.Require("Carrier until the Trennsignal", "it stays on", end > sent.Start, "it went off before")
	c.between("Trennsignal to carrier off", sent.Start, end, atMost(releaseWithin))
	closing := c.closingSignal(sent.Start)
	c.Expect("Schlußsignal after a Trennsignal", "none", closing == nil, base.Describe(closing))
	c.WaitUntil(sent.End)
}

func (c *call) closingSignal(from time.Duration) (telegrams []netzb.Signal) {
	for _, signal := range c.Uplink.Telegrams(from) {
		if signal.Telegram == netzb.Release {
			telegrams = append(telegrams, signal)
		}
	}
	return telegrams
}

// hangsUp puts the handset back, and returns the start of the Schlußsignal.
func (c *call) hangsUp() time.Duration { return c.closes(c.putBack()) }

func (c *call) closes(down base.Span) time.Duration {
	sent := c.Await(down.End+reaction, func() bool { return c.closingSignal(down.Start-fsk.Pulse) != nil })
	c.Require("On hanging up", "a Schlußsignal", sent, c.heardSince(down.Start))
	return c.closingSignal(down.Start - fsk.Pulse)[0].Start
}

// expectClearing records whether hanging up clears the call as 4.2.1.6.1 describes.
func (c *call) expectClearing() {
	closing := c.hangsUp()
	c.sendRelease(0)
	end, _ := c.unkeys(closing, closing+reaction+longestSignal)
	c.between("Schlußsignal to carrier off", closing, end, atMost(longestSignal))
	c.expectCallable()
}

// expectCallable records whether the telephone is back on the calling channel.
func (c *call) expectCallable() {
	if c.offHook {
		c.WaitUntil(c.putBack().End)
	}
	c.WaitUntil(c.Speech.Stop() + 150*ms)
	selective := c.page()
	carrier, keyed := c.keyedAfter(selective.Start, selective.End+confirmationWait)
	c.Expect("Back on the calling channel", "it answers a selective call", keyed, "it does not")
	if keyed {
		c.unkeys(carrier.Start, carrier.Start+longestSignal+reaction)
	}
}

// expectSilence records whether the transmitter stays off on the channel listened to.
func (c *call) expectSilence(occasion string, from, until time.Duration) {
	_, keyed := c.keyedAfter(from, until)
	if keyed {
		c.wait(100 * ms)
	}
	c.Expect("Transmitter "+occasion, "off", !keyed, c.heardSince(from))
}

// expectCarrierStays records whether a call is kept up until a time.
func (c *call) expectCarrierStays(occasion string, until time.Duration) {
	_, ended := c.unkeys(c.Now(), until)
	c.Expect("Carrier "+occasion, "it stays on", !ended && c.Uplink.Keyed(), "it goes off")
}
