package netzb

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// level is 20 µV EMF, at which 8.7.1 demands a clean signal.
const level units.DBm = -87

const ms = time.Millisecond

// A call is one exchange with the telephone, from switching it on to switching it off.
type call struct {
	live.Findings
	*base.Station
	rig   *fixtures.Rig
	radio fixtures.NetzB

	// channel is where generator S and the measuring receiver are.
	channel int
	level   units.DBm
	keying  base.Keying
	// start is waited for after switching on, and warm is set if that has been done already.
	start time.Duration
	warm  bool
	// disturbance, if set, is added to selective calls, the Rufhaltung and the Trennsignal.
	disturbance *base.Signal
	offHook     bool
	// acted is when the user was last asked to act.
	acted time.Duration

	began, ended time.Duration
	unseen       bool
}

// exchange runs a script with the telephone, and records what it found. A warm-up
// takes the place of the declared start, and passes before anything is played.
func exchange(t *spec.Trial, warmUp time.Duration, script func(*call)) []reports.Measurement {
	radio := t.Rig.Radio().NetzB()
	home := radio.SearchPair[0]
	t.RelyOn(readingsOfTheMethod...)
	speech := carrierOn(home)
	facts, err := t.Rig.Arrange(t, fixtures.Scene{Wanted: carrierOn(netzb.CallingChannel), Interferer: &speech, Listening: true})
	t.Need(err)

	start := cmp.Or(warmUp, inSeconds(radio.StartSeconds))
	if warmUp > 0 {
		t.Need(switchOn(t, t.Rig.Controls(), radio))
		t.Need(t.Rig.Wait(t, start, "the telephone warms up"))
	}

	var c *call
	capture, err := t.Rig.Converse(t, func() fixtures.Dialogue {
		c = &call{rig: t.Rig, radio: radio, level: level, keying: base.Nominal, start: start, warm: warmUp > 0 && c == nil}
		c.Station = base.New(t, t.Rig, func(*base.Station) { c.run(script) })
		c.Mark = c.Find
		return c.Station
	})
	t.Need(err)
	t.Describe(reports.Fact{Name: "Signals", Value: fmt.Sprintf("%v at the antenna socket; level checks %s", c.level, checked(facts))})
	t.Describe(capture.Facts()...)
	t.Trace(c.Diagram(c.began, c.ended))
	c.voidIfUnseen(t)
	return c.RecordOn(t)
}

func checked(facts []reports.Fact) string {
	return fmt.Sprintf("passed (C: %s; S: %s)", facts[0].Value, facts[1].Value)
}

// voidIfUnseen takes the verdicts back if the bench may be deaf.
func (c *call) voidIfUnseen(t *spec.Trial) {
	const unseen = "the telephone was never seen to transmit, neither when called nor when calling"
	if !c.unseen {
		return
	}
	t.Remark("No verdict: %s. Check its supply, its number, the cables and the measuring receiver.", unseen)
	for i := range c.Found {
		c.Found[i].Void = unseen
	}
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

func (c *call) attempt(steps func(*call)) (completed bool) { return live.Attempt(func() { steps(c) }) }

// everTransmits tells a telephone that is silent by its own fault from a bench that
// cannot hear it. What it finds stays off the record.
func (c *call) everTransmits() bool {
	defer func(found []reports.Measurement) { c.Found = found }(c.Found)
	c.level, c.keying, c.disturbance = level, base.Nominal, nil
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
	if c.warm {
		c.warm = false
		c.wait(100 * ms)
		return
	}
	c.switchOff()
	c.offHook = false
	on := c.Do(func(ctx context.Context) error { return switchOn(ctx, c.rig.Controls(), c.radio) })
	c.WaitUntil(on.End + c.start)
}

func switchOn(ctx context.Context, controls *fixtures.Controls, radio fixtures.NetzB) error {
	err := controls.Hook(ctx, false)
	if err == nil && radio.GroupSelector {
		err = controls.Adjust(ctx, "group", "any")
	}
	if err == nil {
		err = controls.Power(ctx, fixtures.Telephone, true)
	}
	return err
}

// switchOff also shows that the measuring receiver works: with no carrier it must hiss.
func (c *call) switchOff() {
	off := c.Do(func(ctx context.Context) error { return c.rig.Controls().Power(ctx, fixtures.Telephone, false) })
	if c.WaitUntil(off.End + 20*ms); !c.Await(off.End+time.Second, c.unkeyed) {
		c.Need(live.ErrNoHiss)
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
	carrier := carrierOn(channel)
	carrier.Level = c.level
	done := c.Do(func(ctx context.Context) error { return c.rig.Retune(ctx, path, carrier) })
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
