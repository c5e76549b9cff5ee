package netzb

import (
	"context"
	"errors"
	"strings"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// The keys and lamps, under the names that a declaration's commands get.
const (
	searchKey = "search"
	startKey  = "start"
	clearKey  = "clear"

	green  = "green"
	red    = "red"
	yellow = "yellow"
)

func (c *call) act(what string, work func(ctx context.Context, controls *fixtures.Controls) error) {
	c.actUntil(what, func() bool { return false }, work)
}

func (c *call) actUntil(what string, noticed func() bool, work func(ctx context.Context, controls *fixtures.Controls) error) base.Span {
	done := c.DoUntil(noticed, func(ctx context.Context) error { return work(ctx, c.rig.Controls()) })
	c.acted = done.Start
	c.Note(done.Start, reports.User, reports.Radio, what)
	return done
}

// provoke is for an act that makes the telephone send. Its signal must be answered
// sooner than an operator can confirm the act, so the script goes on once it is heard.
func (c *call) provoke(what string, work func(ctx context.Context, controls *fixtures.Controls) error) base.Span {
	c.Settle()
	began := c.Now()
	return c.actUntil(what, func() bool { return c.toneBegun(began) }, work)
}

// toneBegun reports whether a tone or a pulse that began after a time is heard now.
func (c *call) toneBegun(after time.Duration) bool {
	tone, since := c.Uplink.Steady()
	return tone != 0 && c.Now()-since >= after
}

func (c *call) lift() base.Span    { return c.hook(true, "lifts the handset") }
func (c *call) putBack() base.Span { return c.hook(false, "puts the handset back") }

func (c *call) hook(lifted bool, what string) base.Span {
	c.offHook = lifted
	return c.provoke(what, func(ctx context.Context, controls *fixtures.Controls) error { return controls.Hook(ctx, lifted) })
}

func (c *call) press(key string) base.Span {
	return c.provoke("presses the "+key+" key", func(ctx context.Context, controls *fixtures.Controls) error { return controls.Press(ctx, key) })
}

// setNumber fills the number field after its fixed 0.
func (c *call) setNumber(number string) {
	c.act("sets the number 0"+number, func(ctx context.Context, controls *fixtures.Controls) error {
		return controls.Press(ctx, append([]string{clearKey}, strings.Split(number, "")...)...)
	})
}

func (c *call) adjust(what, position string) {
	c.act("sets "+what+" to "+position, func(ctx context.Context, controls *fixtures.Controls) error {
		return controls.Adjust(ctx, what, position)
	})
}

// lit reads a lamp, and returns the span within which it was so.
func (c *call) lit(lamp string) (on bool, when base.Span) {
	when = c.Do(func(ctx context.Context) (err error) {
		on, err = c.rig.Controls().Lamp(ctx, lamp)
		return err
	})
	return on, when
}

// searchTones stand for the green and the red lamp where a telephone has none (11.4, 11.5).
var searchTones = map[string]units.Hertz{green: 850, red: 425}

// shows is like lit, but listens to a telephone that has only tones.
func (c *call) shows(lamp string) (on bool, when base.Span) {
	nominal, mayBeATone := searchTones[lamp]
	if !mayBeATone || c.radio.SearchLamps {
		return c.lit(lamp)
	}
	c.Need(c.rig.Require(fixtures.PartHandset))
	// Long enough for a whole beep of the busy tone.
	when = base.Span{Start: c.Now(), End: c.Now() + 900*ms}
	c.WaitUntil(when.End)
	for at := when.Start; at+60*ms <= when.End && !on; at += 30 * ms {
		piece := base.Span{Start: at, End: at + 60*ms}
		heard := c.Earpiece.Frequency(piece)
		_, share := c.Earpiece.Tone(piece, heard)
		on = share > 0.5 && c.Earpiece.Swing(piece) > 0.5 && heard > 0.7*nominal && heard < 1.4*nominal
	}
	return on, when
}

// becomes looks at a lamp until it is as wanted or a deadline has passed. It returns
// the span within which the lamp changed, if that was after since.
func (c *call) becomes(lamp string, wanted bool, since, deadline time.Duration) (change base.Span, did bool) {
	lastSeen := since
	if wanted {
		lastSeen = min(since, c.acted)
	}
	for change.Start = since; ; c.wait(200 * ms) {
		on, when := c.shows(lamp)
		if !on && lamp != yellow {
			c.beforeLampTimesOut(lastSeen)
		}
		lastSeen = when.Start
		if change.End = when.End; on == wanted {
			c.Note(when.Start, reports.Radio, reports.User, lamp+" is "+onOrOff(on))
			return change, true
		}
		if change.Start = when.Start; when.Start >= deadline {
			return change, false
		}
	}
}

// beforeLampTimesOut ends the trial if a lamp that was lit at a time may have gone out by itself.
func (c *call) beforeLampTimesOut(lit time.Duration) {
	if c.Now()-lit > 8*time.Second {
		c.Need(errors.New("working a key or reading a lamp took so long that the lamp may have gone out by itself; repeat the clause"))
	}
}

func onOrOff(on bool) string { return map[bool]string{true: "on", false: "off"}[on] }

// expectLamp records whether a lamp is as wanted by a deadline.
func (c *call) expectLamp(lamp string, wanted bool, occasion string, deadline time.Duration) base.Span {
	change, did := c.becomes(lamp, wanted, c.Now(), deadline)
	c.Expect(lamp+" "+occasion, onOrOff(wanted), did, onOrOff(!wanted))
	return change
}

// requireLamp waits for a lamp that a further step depends on.
func (c *call) requireLamp(lamp, occasion string, since base.Span, patience time.Duration) base.Span {
	change, did := c.becomes(lamp, true, since.Start, since.End+patience)
	c.Require(lamp+" "+occasion, "on", did, "off")
	return change
}
