package netzb

import (
	"fmt"
	"time"

	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzb/internal/base"
)

// between records the time from one edge in the uplink to another.
func (c *call) between(name string, from, to time.Duration, limit reports.Limit) {
	c.Measure(name, (to - from).Seconds(), 2*live.Precision.Seconds(), "s", limit)
}

// elapsed records the time between two instants that are each known only within a span.
func (c *call) elapsed(name string, from, to base.Span, limit reports.Limit) {
	shortest, longest := (to.Start - from.End).Seconds(), (to.End - from.Start).Seconds()
	c.Measure(name, (shortest+longest)/2, (longest-shortest)/2, "s", limit)
}

// around is the span in which an edge of the uplink lies.
func around(edge time.Duration) base.Span {
	return base.Span{Start: edge - live.Precision, End: edge + live.Precision}
}

// heardSince puts into words what the telephone has sent since a time.
func (c *call) heardSince(t time.Duration) string {
	carrier, keyed := c.Uplink.CarrierFrom(t)
	if !keyed {
		return "no carrier"
	}
	signals := c.Uplink.Signals
	for len(signals) > 0 && signals[0].End <= t {
		signals = signals[1:]
	}
	if tone, since := c.Uplink.Steady(); since > 80*ms {
		return fmt.Sprintf("a steady %v", tone)
	}
	if len(signals) == 0 && carrier.End != 0 {
		return "a carrier that ends with no tone or telegram"
	}
	if len(signals) == 0 {
		return "a carrier with no tone or telegram"
	}
	return base.Describe(signals)
}
