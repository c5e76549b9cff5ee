package netzb

import (
	"time"

	"radiobench/audio/fsk"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzb/internal/base"
)

// The text demands many things in several places. Each such procedure stands here
// once, with its limits, and runs under every clause that demands it.

// The times of 5.3.4.4 and 5.3.4.5.
var (
	signalTime      = live.Within(0.640, 10)
	carrierLossTime = live.Within(9.6, 10)
	lampTime        = reports.AtMost(10.56)
)

func atMost(d time.Duration) reports.Limit { return reports.AtMost(d.Seconds()) }

func (c *call) expectSignalTime(name string, start time.Duration) time.Duration {
	end, _ := c.unkeys(start, start+3*time.Second)
	c.between(name, start, end, signalTime)
	return end
}

// expectEndsByAnswer records whether a signal was ended by its answer rather than by its
// timer. The answer had taken effect by a time at the latest.
func (c *call) expectEndsByAnswer(name string, signal base.Span, effective time.Duration) {
	if signal.Length() > shortestSignal-2*live.Precision {
		c.inTime(effective, signal.Start+shortestSignal)
	}
	c.between(name, signal.Start, signal.End, atMost(shortestSignal))
}

func unansweredConfirmation(c *call) {
	c.expectSignalTime("Unanswered Rufbestätigung", c.confirms(c.page()).Start)
	c.expectCallable()
}

func unansweredClosing(c *call) {
	c.talkIncoming()
	c.expectSignalTime("Unanswered Schlußsignal", c.hangsUp())
	c.expectCallable()
}

// unansweredSeizure: the telephone gives up, and its search goes on to the next free channel.
func unansweredSeizure(c *call) {
	c.callOn(c.radio.SearchPair[1])
	carrier := c.seize()
	c.Calling.Send(c.groupFree(1))
	c.expectSearchGoesOn(c.expectSignalTime("Unanswered Kanalbelegung", carrier.Start))
}

// seizesNext listens on the next channel of the search, after the telephone has left the first.
func (c *call) seizesNext(left, patience time.Duration) (seized bool, seen string) {
	// It needs a telegram to find the channel, and then sends for at least 576 ms.
	listening := c.listenTo(c.radio.SearchPair[1])
	c.inTime(listening.End, left+netzb.Length(1)+shortestSignal-50*ms)
	seized = c.sends(fsk.Zero, left, left+patience)
	return seized, c.heardSince(left + live.Precision)
}

func (c *call) expectSearchGoesOn(left time.Duration) {
	// The search may begin anew (9.3.2.4).
	seized, seen := c.seizesNext(left, longestSearch)
	c.Expect("Search goes on", "a Kanalbelegung on the next free channel", seized, seen)
}

// wrongEcho: the transmitter goes off no later than the longer reading of the wait allows.
func wrongEcho(c *call) {
	c.callOn(c.radio.SearchPair[1])
	d := c.invite(c.seize())
	c.Calling.Send(c.groupFree(1))
	c.echo(d, otherThan(c.radio.Number, 2), 6)
	passesEnd := d.start + netzb.Length(2*(passLength+len(someNumber)))
	end, did := c.unkeys(d.start, passesEnd+2*time.Second)
	c.Require("After a wrong Rückkennung", "the carrier goes off", did, "it stays on")
	if telegrams := c.Uplink.Telegrams(d.start); end > passesEnd {
		passesEnd = telegrams[len(telegrams)-1].End
	}
	c.between("End of the Funkwahl to carrier off", passesEnd, max(end, passesEnd), atMost(1056*ms))
	c.expectSearchGoesOn(end)
}

// noEcho: the wait of 960 ms counts from the second Kennung (5.4.1.2.3) or from the
// end of the second pass (5.6.3.3).
func noEcho(c *call) {
	c.callOn(c.radio.SearchPair[1])
	d := c.invite(c.seize())
	c.Calling.Send(c.groupFree(1))
	funkwahl := c.dialled(d)
	c.Require("Funkwahl", "two passes", len(funkwahl) == 2*(passLength+len(someNumber)), base.Describe(funkwahl))
	identityEnd, passEnd := funkwahl[len(funkwahl)/2+5].End, funkwahl[len(funkwahl)-1].End
	end, did := c.unkeys(d.start, passEnd+3*time.Second)
	if end < passEnd+640*ms {
		c.between("Second Kennung to carrier off", identityEnd, end, reports.Between(0.94848, 1.056))
	} else {
		c.between("End of the Funkwahl to carrier off", passEnd, end, reports.Between(0.960, 1.056))
	}
	if did {
		c.expectSearchGoesOn(end)
	}
}

func wholeFunkwahl(c *call) {
	funkwahl := c.dial(c.seize())
	c.expectFunkwahl(funkwahl, someNumber)
	c.Expect("After the right Rückkennung", "the carrier stays", c.connected(funkwahl), "the carrier is off")
}
