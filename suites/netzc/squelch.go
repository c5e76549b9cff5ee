package netzc

import (
	"fmt"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzc/internal/base"
	"radiobench/units"
)

const selcallFrequency = 455.75 * units.MHz

var (
	selcallLength = reports.Between(0.025, 0.035) // s
	selcallLead   = reports.Between(0.040, 0.060) // s
	selcallPower  = powerLevels[4]
)

func (s suite) selectiveCall() {
	// A selective call opens the squelch before each signal to a railway cell. On a speech
	// channel, one more block with the same signalling may take its place.
	spec.Automated("squelch", "Selective call that opens the squelch", func() {
		reading := relyingOn(readingSelcall)
		before := func(signal string, o occasion) {
			s.it("before "+signal, func(c *call) { c.expectSelcall(o, c.signalOf(o)) }, reading)
		}
		before("attaching", attaching)
		before("answering a presence check", answering)
		before("a call request", requesting)
		before("the dialled number", sendingNumber)
		s.it("before a speech channel", func(c *call) {
			var due netzc.Block
			seizing := occasion{
				prepare: (*call).attachToRailway, uplink: speechChannel.Uplink(),
				trigger: func(c *call) live.Span {
					due = c.assign(netzc.VAK)
					return within(netzc.Subframe, due-netzc.AnswerDelay)
				},
			}
			signal := c.signalOf(seizing)
			if len(signal) < 2 || netzc.BlockNear(signal[0].Start) >= due || signal[0].Message != signal[1].Message {
				c.expectSelcall(seizing, signal)
				return
			}
			const replaced = "one more block with the same signalling, or a selective call"
			c.describe("Alternative", "%v came before its time, and again after that", signal[0].Kind)
			c.ExpectText("Before the first block that is due", replaced, replaced)
		}, reading)
		s.it("its power", func(c *call) {
			// The control channel's own power is then another than the call's.
			c.attach(usual, railway.in(0, netzc.Fields{'P': 0}))
			found, heard := c.selcallOf(answering, selcallFrequency)
			if !heard {
				c.giveUp("there was no selective call to measure")
			}
			sent := c.burstAfterCheck(live.Span{Start: found.Start - found.trigger, End: found.End - found.trigger}, "the selective call")
			c.attachToRailway()
			c.expectBurstPower("Power of the selective call", sent, c.yardstick(), selcallPower)
		}, withAnalyser, withDetector, reading, relyingOn(readingPower))
	})
	spec.Excluded("squelch-signal", "Modulation and exact frequency of the selective call", "The section gives neither a modulation nor a tolerance for the frequency.")
}

// expectSelcall listens for it three times, between two signals that show the telephone to be sending.
func (c *call) expectSelcall(o occasion, before []base.Heard) {
	const tries = 3
	var calls []selcall
	for range tries {
		if found, heard := c.selcallOf(o, selcallFrequency); heard {
			calls = append(calls, found)
		}
	}
	signals := []base.Heard{before[0], c.signalOf(o)[0]}
	if len(calls) != 0 && len(calls) != tries {
		c.giveUp("the selective call came %d times of %d, and the bench cannot tell whether the signal did", len(calls), tries)
	}
	if c.Expect(fmt.Sprint("At ", selcallFrequency), "a selective call", calls != nil, "no carrier"); calls == nil {
		return
	}
	// The signal begins with its block or with its first bit, seven bit periods later.
	const pause = 7 * time.Second / 5280
	var length, fromStart, fromEnd spread
	for _, found := range calls {
		length.add(found.Length()-2*found.doubt, found.Length()+2*found.doubt)
		for _, signal := range signals {
			fromStart.add(ahead(found.Start, signal)-found.doubt, ahead(found.Start, signal)+pause+found.doubt)
			fromEnd.add(ahead(found.End, signal)-found.doubt, ahead(found.End, signal)+pause+found.doubt)
		}
	}
	c.Keep(length.against("Length of the selective call", selcallLength))
	lead, other := fromStart.against("From its start to the signal", selcallLead), fromEnd.against("From its end to the signal", selcallLead)
	if lead.Judge() == reports.Fail && other.Judge() != reports.Fail {
		lead = other
	} else if lead.Judge() == reports.Fail {
		c.describe("From its end to the signal", "%g s, which is outside the limits too", other.Value)
	}
	c.Keep(lead)
}
