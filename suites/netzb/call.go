package netzb

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// level is 20 µV EMF, at which 8.7.1 demands a clean signal.
const level units.DBm = -87

const ms = time.Millisecond

// A call is one exchange with the telephone, from switching it on to switching it off.
type call struct {
	*base.Station
	rig   *fixtures.Rig
	radio fixtures.NetzB

	// channel is where generator S and the measuring receiver are.
	channel int
	keying  base.Keying
	// disturbance, if set, is added to selective calls, the Rufhaltung and the Trennsignal.
	disturbance *base.Signal
	offHook     bool
	// acted is when the user was last asked to act.
	acted time.Duration

	began, ended time.Duration
	found        []reports.Measurement
	unseen       bool
}

// exchange runs a script with the telephone, and records what it found.
func exchange(t *spec.Trial, script func(*call)) []reports.Measurement {
	radio := t.Rig.Radio().NetzB()
	home := radio.SearchPair[0]
	t.RelyOn(readingsOfTheMethod...)
	speech := carrierOn(home)
	facts, err := t.Rig.Arrange(t, fixtures.Scene{Wanted: carrierOn(netzb.CallingChannel), Interferer: &speech, Listening: true})
	t.Need(err)

	var c *call
	capture, err := t.Rig.Converse(t, func() fixtures.Dialogue {
		c = &call{rig: t.Rig, radio: radio, keying: base.Nominal}
		c.Station = base.New(t, t.Rig, func(*base.Station) { c.run(script) })
		return c.Station
	})
	t.Need(err)
	t.Describe(reports.Fact{Name: "Signals", Value: fmt.Sprintf("%v at the antenna socket; level checks %s", level, checked(facts))})
	t.Describe(capture.Facts()...)
	t.Trace(c.Diagram(c.began, c.ended))
	return c.record(t)
}

func checked(facts []reports.Fact) string {
	return fmt.Sprintf("passed (C: %s; S: %s)", facts[0].Value, facts[1].Value)
}

func (c *call) record(t *spec.Trial) (recorded []reports.Measurement) {
	const unseen = "the telephone was never seen to transmit, neither when called nor when calling"
	if c.unseen {
		t.Remark("No verdict: %s. Check its supply, its number, the cables and the measuring receiver.", unseen)
	}
	for _, m := range c.found {
		if c.unseen {
			m.Void = unseen
		}
		recorded = append(recorded, t.Record(m))
	}
	return recorded
}

func carrierOn(channel int) instruments.Carrier {
	return instruments.Carrier{Frequency: netzb.Downlink(channel), Level: level, Deviation: base.FullDeviation}
}

func (c *call) run(script func(*call)) {
	c.restart()
	c.began = c.Now()
	c.attempt(script)
	// A tone is listed a little after its end.
	c.wait(200 * ms)
	c.ended = c.Now()
	keyed := func(carrier base.Span) bool { return carrier.Start > c.began }
	if !slices.ContainsFunc(c.Uplink.Carriers, keyed) {
		c.unseen = !c.everTransmits()
	}
	c.switchOff()
}

// attempt runs steps until one that the others depend on has failed.
func (c *call) attempt(steps func(*call)) (completed bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	steps(c)
	return true
}

type abandoned struct{}

// everTransmits tells a telephone that is silent by its own fault from a bench that
// cannot hear it. What it finds stays off the record.
func (c *call) everTransmits() bool {
	defer func(found []reports.Measurement) { c.found = found }(c.found)
	c.keying, c.disturbance = base.Nominal, nil
	for _, provoke := range []func(*call){func(c *call) { c.keyedBy(c.page()) }, func(c *call) { c.keyedToSeize() }} {
		if c.restart(); c.attempt(provoke) {
			return true
		}
	}
	return false
}

// restart brings the base station and the telephone into their known state.
func (c *call) restart() {
	c.Calling.Stop()
	c.Speech.Stop()
	c.Microphone.Stop()
	c.moveTo(c.radio.SearchPair[0])
	c.callOn(netzb.CallingChannel)
	c.switchOff()
	c.offHook = false
	controls := c.rig.Controls()
	on := c.Do(func(ctx context.Context) error {
		err := controls.Hook(ctx, false)
		if err == nil && c.radio.GroupSelector {
			err = controls.Adjust(ctx, "group", "any")
		}
		if err == nil {
			err = controls.Power(ctx, fixtures.Telephone, true)
		}
		return err
	})
	c.WaitUntil(on.End + time.Duration(c.radio.StartSeconds*float64(time.Second)))
}

// switchOff also shows that the measuring receiver works: with no carrier it must hiss.
func (c *call) switchOff() {
	off := c.Do(func(ctx context.Context) error { return c.rig.Controls().Power(ctx, fixtures.Telephone, false) })
	if c.WaitUntil(off.End + 20*ms); !c.Await(off.End+time.Second, c.unkeyed) {
		c.Need(errors.New("the measuring receiver is quiet although the telephone is off: open its squelch, and check its audio cable and receiver.volts_per_khz"))
	}
}

func (c *call) unkeyed() bool { return !c.Uplink.Keyed() }

func (c *call) wait(d time.Duration) { c.WaitUntil(c.Now() + d) }

// moveTo puts generator S and the measuring receiver on a speech channel.
func (c *call) moveTo(channel int) {
	c.channel, c.Speech.Name = channel, fmt.Sprintf("channel %d: ", channel)
	c.retune(fixtures.Interferer, channel)
	c.listenTo(channel)
}

// callOn puts generator C on a channel.
func (c *call) callOn(channel int) {
	c.Calling.Name = fmt.Sprintf("channel %d: ", channel)
	c.retune(fixtures.Wanted, channel)
}

func (c *call) retune(path fixtures.Path, channel int) {
	// A generator that has answered may still need a moment.
	done := c.Do(func(ctx context.Context) error { return c.rig.Retune(ctx, path, carrierOn(channel)) })
	c.WaitUntil(done.End + 30*ms)
}

func (c *call) listenTo(channel int) base.Span {
	return c.Do(func(ctx context.Context) error { return c.rig.Listen(ctx, netzb.Uplink(channel)) })
}

// mute takes a carrier away.
func (c *call) mute(path fixtures.Path, transmitter *base.Transmitter) base.Span {
	gone := c.Do(func(ctx context.Context) error { return c.rig.Mute(ctx, path) })
	c.Note(gone.Start, reports.BaseStation, reports.Radio, transmitter.Name+"carrier off")
	return gone
}

// inTime ends the trial if the base station could not act as soon as the procedure needs.
func (c *call) inTime(acted, latest time.Duration) {
	if acted > latest {
		c.Need(fmt.Errorf("the base station was %v too late for this procedure: the sound card's round trip of %v is too long; lower sound.buffer_ms",
			(acted - latest).Round(ms), (c.Soonest() - c.Now()).Round(ms)))
	}
}
