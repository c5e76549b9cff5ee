package netzb

import (
	"errors"
	"time"

	"radiobench/internal/must"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
)

func (s suite) times() {
	spec.Informative("Anh1-5.3.1", "Purpose of the clock", "it introduces 5.3.4")
	spec.Informative("Anh1-5.3.2", "Purpose of the timers", "5.3.4, 5.5 and 5.6 test it")
	spec.Informative("Anh1-5.3.3", "One clock for all timers", "it is a permission")
	spec.Automated("Anh1-5.3.4.1", "Length of a pulse", func() {
		s.it("Funkwahl", func(c *call) {
			_, train := c.pulses(c.dial(c.seize()))
			c.Measure("Pulse", train.Pulse, 0.010*2*clockDoubt, "s", live.Within(0.010, 1.2))
		})
	})
	spec.Automated("Anh1-5.3.4.2", "Length of a telegram", func() {
		s.it("Funkwahl", func(c *call) {
			_, train := c.pulses(c.dial(c.seize()))
			c.Measure("Telegram", 16*train.Pulse, 0.160*2*clockDoubt, "s", live.Within(0.160, 1.2))
		})
	})
	// On a channel with a carrier a search waits 320 ms, + 30 % and - 1.2 %. The end of an
	// unanswered Kanalbelegung shows when it arrives on the next channel.
	spec.Automated("Anh1-5.3.4.3", "Wait for a Gruppenfreisignal", func() {
		const shortest, longest = 316 * ms, 416 * ms
		// For the change of channel (8.2.2), and for a timer that counts whole pulses.
		const switching, jitter = 20 * ms, 12 * ms

		s.it("a telegram that ends just in time", func(c *call) {
			seized, seen := c.offersNextChannel(shortest-jitter, jitter)
			if !seized {
				// That telegram began before the 150 ms in which the unit may get ready (10.1).
				c.restart()
				seized, seen = c.offersNextChannel(shortest-3*ms, 3*ms)
			}
			c.Expect("Telegram that ends within 316 ms", "a Kanalbelegung", seized, seen)
		})
		s.it("a telegram that ends too late", func(c *call) {
			seized, _ := c.offersNextChannel(longest+switching+jitter, jitter)
			c.Expect("Telegram that ends after 448 ms", "the search has moved on", !seized, "a Kanalbelegung")
		})
	})
	spec.Automated("Anh1-5.3.4.4", "Times of unanswered signals", func() {
		s.it("Rufbestätigung", unansweredConfirmation)
		s.it("Kanalbelegung", unansweredSeizure)
		s.it("Schlußsignal", unansweredClosing)
	})
	spec.Automated("Anh1-5.3.4.5", "Time without a carrier, and of the lamps", func() {
		s.it("no carrier", carrierLossIncoming)
		s.it("green", lampTimesOut(green, (*call).findsFreeChannel), withLamps, relyingOn(readingLamps))
		s.it("red", lampTimesOut(red, (*call).findsNoChannel), withLamps, relyingOn(readingLamps))
		s.it("the tone for green", toneTimesOut((*call).findsFreeChannel, 10*ms), withTones, withHandset, relyingOn(readingLamps))
		s.it("the tone for red", toneTimesOut((*call).findsNoChannel, 600*ms), withTones, withHandset, relyingOn(readingLamps))
	})
}

// offersNextChannel lets one telegram of a Gruppenfreisignal end so long after the search
// has reached the next channel. A first attempt shows when that will be.
func (c *call) offersNextChannel(endsAfter, jitter time.Duration) (seized bool, seen string) {
	c.callOn(c.radio.SearchPair[1])
	first := c.seize()
	end, did := c.unkeys(first.Start, first.Start+3*time.Second)
	c.Require("Unanswered Kanalbelegung", "it ends", did, "it goes on")
	c.WaitUntil(c.putBack().End + 100*ms)

	second := c.seize()
	foreseen := second.Start + end - first.Start
	at := foreseen + endsAfter - netzb.Length(1)
	c.inTime(c.Calling.SendAt(at, c.keying.Once("one telegram of Gruppenfreisignal 1", must.Get(netzb.GroupFree(1)))).Start, at+ms)
	left, _ := c.unkeys(second.Start, foreseen+time.Second)
	if (left - foreseen).Abs() > jitter {
		c.Need(errUnsteady)
	}
	return c.seizesNext(left, 2*time.Second)
}

var errUnsteady = errors.New("the Kanalbelegung differs in length from one attempt to the next, so this method cannot time the search")
