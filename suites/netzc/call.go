package netzc

import (
	"context"
	"fmt"
	"time"

	"radiobench/audio/nrz"
	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/internal/must"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzc/internal/base"
	"radiobench/units"
)

const ms = time.Millisecond

// The levels of a base station at an ordinary distance, far away and close by.
const usual, far, near units.DBm = -80, -95, -50

// Every telephone has these channels. The second of each pair is a new cell's.
const speechChannel, otherSpeechChannel, otherControlChannel netzc.Channel = 201, 302, 685

var controlUplink = netzc.StandardControl.Uplink()

// A call is one exchange with the telephone, from switching it on to switching it off.
type call struct {
	live.Findings
	*base.Station
	rig        *fixtures.Rig
	radio      *fixtures.NetzC
	subscriber netzc.Fields

	// carriers holds what each generator sends.
	carriers [2]instruments.Carrier
	// cell is where the call is, once there is one.
	cell    *base.Cell
	offHook bool
	// firstRest is what detector J gave when it was first read with no RF.
	firstRest *envelope

	ended time.Duration
	facts []reports.Fact
	// obstacle is why the test could not be finished.
	obstacle string
	// sending, if set, is the power with which the telephone is left in its call.
	sending *units.DBm
}

// exchange runs a script with the telephone, and records what it found.
func exchange(t *spec.Trial, script func(*call)) []reports.Measurement {
	t.RelyOn(readingsOfTheMethod...)
	t.Need(t.Rig.Radio().Covers("netzc"))
	t.Need(nrz.CheckRate(t.Rig.Rate()))
	carriers := [2]instruments.Carrier{carrierOn(netzc.StandardControl, usual), carrierOn(speechChannel, usual)}
	checks, err := t.Rig.Arrange(t, fixtures.Scene{Wanted: carriers[0], Interferer: &carriers[1], Listening: true, Probing: t.Rig.Has(fixtures.PartEnvelope)})
	t.Need(err)

	var c *call
	capture, err := t.Rig.Converse(t, func() fixtures.Dialogue {
		if c != nil { // After a dropout, the generators may stand anywhere.
			carriers = [2]instruments.Carrier{}
		}
		c = &call{rig: t.Rig, radio: t.Rig.Radio().NetzC(), carriers: carriers, offHook: true}
		c.subscriber = must.Get(netzc.Subscriber(c.radio.Number))
		c.Station = base.New(t, t.Rig, c.subscriber, c.radio.InvertDownlink, func() { c.run(script) })
		c.Mark = c.Find
		return c.Station
	})
	t.Need(err)
	if c.sending != nil {
		t.Need(confirmPower(t, t.Rig, *c.sending))
	}
	t.Describe(reports.Fact{
		Name: "Signals", Value: fmt.Sprintf("%v at the antenna socket, unless the diagram says otherwise; level checks passed (C: %s; S: %s)", usual, checks[0].Value, checks[1].Value),
	}, reports.Fact{Name: "Uplink", Value: fmt.Sprintf("%d messages read, %d blocks dropped", len(c.Uplink.Messages), len(c.Uplink.Dropped))})
	t.Describe(append(capture.Facts(), c.facts...)...)
	t.Trace(c.Diagram(c.ended))
	if c.obstacle != "" {
		t.Remark("No verdict: %s.", c.obstacle)
	}
	return c.RecordOn(t)
}

func carrierOn(channel netzc.Channel, level units.DBm) instruments.Carrier {
	return instruments.Carrier{Frequency: channel.Downlink(), Level: level, Deviation: base.FullDeviation}
}

func (c *call) run(script func(*call)) {
	live.Attempt(func() { script(c) })
	if c.ended = c.Soonest(); c.sending == nil {
		c.switchOff()
	}
}

// giveUp ends a test that has not reached what its clause is about. The steps on the way are
// not those of section 12, so a telephone that takes others does not fail.
func (c *call) giveUp(format string, arguments ...any) {
	if c.obstacle = fmt.Sprintf(format, arguments...); c.Control.Late {
		c.obstacle += "; the sound card's round trip made the cells answer late, so lower sound.buffer_ms"
	}
	c.Keep(reports.Measurement{Name: "Procedure", Expected: "it can be followed", Seen: c.obstacle, Limit: reports.AtLeast(1), Void: c.obstacle})
	live.Abandon()
}

// trustSilence gives up unless all that the telephone sent within a span has been read.
func (c *call) trustSilence(span live.Span) {
	c.WaitUntil(span.End + netzc.Slot.Time())
	if missed := c.Uplink.Missed(span); missed != "" {
		c.giveUp("%s; check the measuring receiver and its cables", missed)
	}
}

// trustAnswers gives up if what the telephone did may have been its way with a cell that does not answer.
func (c *call) trustAnswers() {
	if c.Control.Late {
		c.giveUp("the telephone had to wait for an answer")
	}
}

func (c *call) describe(name, format string, arguments ...any) {
	c.facts = append(c.facts, reports.Fact{Name: name, Value: fmt.Sprintf(format, arguments...)})
}

// wait lets the telephone hear for so long what has just been changed.
func (c *call) wait(d time.Duration) { c.WaitUntil(c.Soonest() + d) }

// hears waits for the first message of some kinds that begins within a span.
func (c *call) hears(span live.Span, kinds ...netzc.Kind) (first base.Heard, did bool) {
	looked := -1
	did = c.Await(span.End+netzc.Slot.Time(), func() bool {
		if looked == len(c.Uplink.Messages) {
			return false
		}
		looked = len(c.Uplink.Messages)
		heard := c.Uplink.Since(span.Start, kinds...)
		if heard != nil {
			first = heard[0]
		}
		return heard != nil
	})
	return first, did
}

// needs is like hears, for a step that the test cannot do without.
func (c *call) needs(occasion string, span live.Span, kinds ...netzc.Kind) base.Heard {
	first, did := c.hears(span, kinds...)
	if !did {
		c.giveUp("the telephone sent no %v %s", kinds[0], occasion)
	}
	return first
}

// within is the span of so many blocks from one on.
func within(length, from netzc.Block) live.Span {
	return live.Span{Start: from.Time() - ms, End: (from + length).Time()}
}

func (c *call) tune(path fixtures.Path, carrier instruments.Carrier) {
	if c.carriers[path] == carrier {
		return
	}
	c.carriers[path] = carrier
	done := c.Do(func(ctx context.Context) error { return c.rig.Retune(ctx, path, carrier) })
	c.Note(done.Start, reports.BaseStation, reports.Radio, fmt.Sprintf("%s channel at %v, %v", [...]string{"control", "speech"}[path], carrier.Frequency, carrier.Level))
	// A generator that has answered may still need a moment.
	c.WaitUntil(done.End + 30*ms)
}

func (c *call) listen(frequency units.Hertz) {
	done := c.Do(func(ctx context.Context) error { return c.rig.Listen(ctx, frequency) })
	c.WaitUntil(done.End + 30*ms)
}
