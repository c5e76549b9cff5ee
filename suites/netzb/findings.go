package netzb

import (
	"fmt"
	"math"
	"time"

	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

// findings are what a script has found. They go on the record only once the bench has held to its end.
type findings struct {
	found []reports.Measurement
	// prefix is put before each name.
	prefix string
	// mark, if set, gets each finding that is no pass.
	mark func(reports.Verdict, string)
}

func (f *findings) note(m reports.Measurement) {
	m.Name = f.prefix + m.Name
	f.found = append(f.found, m)
	if verdict := m.Judge(); verdict != reports.Pass && f.mark != nil {
		f.mark(verdict, m.String())
	}
}

func (f *findings) record(t *spec.Trial) (recorded []reports.Measurement) {
	for _, m := range f.found {
		recorded = append(recorded, t.Record(m))
	}
	return recorded
}

type abandoned struct{}

// attempt runs steps until one that the others depend on has failed.
func attempt(steps func()) (completed bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	steps()
	return true
}

// expect records whether the telephone did what the clause demands.
func (f *findings) expect(name, expected string, met bool, seen string) {
	m := reports.Measurement{Name: name, Expected: expected, Seen: seen, Limit: reports.AtLeast(1)}
	if met {
		m.Value, m.Seen = 1, expected
	}
	f.note(m)
}

// expectText records whether what was received is what the clause demands.
func (f *findings) expectText(name, expected, seen string) {
	f.expect(name, expected, seen == expected, seen)
}

// require is for a step on the way to what a clause is about. It is recorded only if
// the telephone fails it, and then nothing further can be tried.
func (f *findings) require(name, expected string, met bool, seen string) {
	if !met {
		f.expect(name, expected, false, seen)
		panic(abandoned{})
	}
}

// measure records a value that the bench knows to within a doubt.
func (f *findings) measure(name string, value, doubt float64, unit string, limit reports.Limit) {
	// Digits far below the doubt would only be noise.
	scale := math.Pow10(int(math.Ceil(-math.Log10(doubt))) + 1)
	round := func(x float64) float64 { return math.Round(x*scale) / scale }
	f.note(reports.Measurement{
		Name: name, Value: round(value), Unit: unit, Limit: limit, Range: &reports.Interval{Low: round(value - doubt), High: round(value + doubt)},
	})
}

// between records the time from one edge in the uplink to another.
func (c *call) between(name string, from, to time.Duration, limit reports.Limit) {
	c.measure(name, (to - from).Seconds(), 2*base.Precision.Seconds(), "s", limit)
}

// elapsed records the time between two instants that are each known only within a span.
func (c *call) elapsed(name string, from, to base.Span, limit reports.Limit) {
	shortest, longest := (to.Start - from.End).Seconds(), (to.End - from.Start).Seconds()
	c.measure(name, (shortest+longest)/2, (longest-shortest)/2, "s", limit)
}

// around is the span in which an edge of the uplink lies.
func around(edge time.Duration) base.Span {
	return base.Span{Start: edge - base.Precision, End: edge + base.Precision}
}

// within is a nominal value with a tolerance in per cent.
func within(nominal, percent float64) reports.Limit {
	round := func(x float64) float64 { return math.Round(x*1e9) / 1e9 }
	return reports.Between(round(nominal*(1-percent/100)), round(nominal*(1+percent/100)))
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
