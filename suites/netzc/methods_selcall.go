package netzc

import (
	"fmt"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzc/internal/base"
	"radiobench/units"
)

// The measuring receiver hears one frequency. But a signal has a fixed place in the subframe,
// so the same occasion is brought about several times: to time the signal, and the call before it.

// An occasion makes the telephone send to a railway cell.
type occasion struct {
	// prepare leaves the telephone silent, and trigger returns the span in which it will send.
	prepare func(*call)
	trigger func(*call) live.Span
	uplink  units.Hertz
}

var (
	attaching = occasion{func(c *call) { c.prepare(usual, railway.in(0)) }, (*call).switchOn, controlUplink}
	answering = occasion{func(c *call) {
		if c.cell == nil {
			c.attachToRailway()
		}
	}, (*call).checkPresence, controlUplink}
	requesting    = occasion{(*call).attachToRailway, func(c *call) live.Span { return after(c.dial(calledNumber)) }, controlUplink}
	sendingNumber = occasion{(*call).requestCall, (*call).askedForNumber, controlUplink}
)

func (c *call) attachToRailway() { c.attach(usual, railway.in(0)) }

func (c *call) requestCall() {
	c.attachToRailway()
	c.needs("after the number was dialled", after(c.dial(calledNumber)), netzc.VWG)
}

// askedForNumber returns the subframe that begins with the WAF, which the cell sends by itself.
func (c *call) askedForNumber() live.Span {
	span := within(netzc.Subframe, c.Control.Answered)
	if c.Now() > span.Start {
		c.giveUp("the measuring receiver was not retuned before the cell asked for the number")
	}
	return span
}

// signalOf returns the messages of an occasion's first three blocks.
func (c *call) signalOf(o occasion) []base.Heard {
	o.prepare(c)
	c.listen(o.uplink)
	span := o.trigger(c)
	first, did := c.hears(span)
	if !did {
		c.proveAlive()
		c.giveUp("the telephone did not send the signal that the selective call is to announce")
	}
	c.WaitUntil(first.Start + 3*netzc.Block(1).Time())
	// A first block that went unread would make the call seem early.
	c.trustSilence(live.Span{Start: span.Start, End: first.Start})
	return c.Uplink.Since(span.Start)
}

// A selcall is a carrier whose edges are each known to within a doubt.
type selcall struct {
	live.Span
	doubt time.Duration
	// trigger is the start of the span in which it was looked for.
	trigger time.Duration
}

func (c *call) selcallOf(o occasion, frequency units.Hertz) (found selcall, heard bool) {
	o.prepare(c)
	c.listen(frequency)
	span := o.trigger(c)
	c.Await(span.End, func() bool {
		found.Span, heard = c.Uplink.CarrierFrom(span.Start)
		return heard && found.End != 0
	})
	if !heard {
		c.Find("", fmt.Sprint("nothing at ", frequency))
		return found, false
	}
	if found.Start < span.Start || found.End == 0 {
		c.giveUp("the receiver was quiet at %v for far longer than any selective call; check it and its cables", frequency)
	}
	found.doubt, found.trigger = live.Precision, span.Start
	c.sharpen(&found)
	c.Events = append(c.Events, reports.Event{
		Time: live.Seconds(found.Start), Duration: live.Seconds(found.Length()), From: reports.Radio, To: reports.BaseStation, Text: fmt.Sprint("carrier at ", frequency),
	})
	return found, true
}

// sharpen finds the very samples at which the hiss ends and returns, if the carrier is long enough.
func (c *call) sharpen(s *selcall) {
	const reach, clearly, doubt = 13 * ms, 6, 400 * time.Microsecond
	c.WaitUntil(s.End + reach)
	start, fall := c.Uplink.Change(live.Span{Start: s.Start - reach, End: s.Start + reach})
	end, rise := c.Uplink.Change(live.Span{Start: s.End - reach, End: s.End + reach})
	if s.Length() > reach+2*live.Precision && fall < -clearly && rise > clearly {
		s.Span, s.doubt = live.Span{Start: start, End: end}, doubt
	}
}

// ahead is how long before a signal's place in the subframe an instant lies.
func ahead(instant time.Duration, signal base.Heard) time.Duration {
	subframe := netzc.Subframe.Time()
	return ((signal.Start-instant)%subframe+subframe+subframe/2)%subframe - subframe/2
}

// A spread gathers times, each with its doubt.
type spread struct {
	low, high time.Duration
	begun     bool
}

func (s *spread) add(low, high time.Duration) {
	if s.begun {
		low, high = min(low, s.low), max(high, s.high)
	}
	*s = spread{low, high, true}
}

// against passes or fails only if every one of the times does.
func (s *spread) against(name string, limit reports.Limit) reports.Measurement {
	seconds := func(d time.Duration) float64 { return float64(d.Round(100*time.Microsecond).Microseconds()) / 1e6 }
	return reports.Measurement{
		Name: name, Value: seconds((s.low + s.high) / 2), Unit: "s", Limit: limit, Range: &reports.Interval{Low: seconds(s.low), High: seconds(s.high)},
	}
}
