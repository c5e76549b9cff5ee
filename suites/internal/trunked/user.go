package trunked

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/suites/internal/live"
)

type work = func(context.Context, *fixtures.Controls) error

// act has the user do something. The script goes on as soon as the radio transmits, so
// that a request does not wait for an operator's Enter.
func (x *Exchange) act(what string, do work) live.Span {
	before := len(x.Uplink.Carriers)
	x.Script.Settle()
	x.Note(x.Now(), reports.User, reports.Radio, what)
	return x.DoUntil(func() bool { return len(x.Uplink.Carriers) > before }, func(ctx context.Context) error { return do(ctx, x.trial.Rig.Controls()) })
}

// A bar is the time TB for which the radio may refuse to call an ident again.
type bar struct {
	ident int
	until time.Duration
}

const timerB = 2 * time.Second

var errNoKeypad = lacks("a way to make the radio call, the option keypad")

// Keys presses keys at once.
func (x *Exchange) Keys(keys string) live.Span {
	if !x.Radio.Has(personality.Keypad) {
		x.Need(errNoKeypad)
	}
	return x.act("keys "+keys, func(ctx context.Context, c *fixtures.Controls) error { return c.Press(ctx, strings.Split(keys, "")...) })
}

// Dial keys a string in once the radio may call again, after clearing any indication.
func (x *Exchange) Dial(keys string) live.Span {
	if x.WaitUntil(x.bar.until); x.bar.until != 0 {
		keys = "*#" + keys
	}
	x.bar = bar{}
	return x.Keys(keys)
}

// HangUp keys *# once the radio may signal again.
func (x *Exchange) HangUp() {
	x.WaitUntil(x.bar.until)
	x.bar = bar{}
	x.Keys("*#")
}

// DialPeer calls another unit of the fleet.
func (x *Exchange) DialPeer() live.Span { return x.Dial(fmt.Sprint(x.Peer(), "#")) }

// Hook lifts the handset or puts it back.
func (x *Exchange) Hook(lifted bool) live.Span {
	x.lifted = lifted
	what := map[bool]string{true: "lifts the handset", false: "puts the handset back"}[lifted]
	return x.act(what, func(ctx context.Context, c *fixtures.Controls) error { return c.Hook(ctx, lifted) })
}

// Pressel is pressed or released.
func (x *Exchange) Pressel(pressed bool) live.Span {
	x.pressed = pressed
	what := map[bool]string{true: "presses the pressel", false: "releases the pressel"}[pressed]
	return x.act(what, func(ctx context.Context, c *fixtures.Controls) error { return c.Pressel(ctx, pressed) })
}

// selectNetwork takes 1 for the declared one, and 2 for any other.
func (x *Exchange) selectNetwork(number int) {
	done := x.act(fmt.Sprint("selects network ", number), func(ctx context.Context, c *fixtures.Controls) error {
		return c.Adjust(ctx, "network", strconv.Itoa(number))
	})
	x.WaitUntil(done.End + Seconds(x.Radio.StartSeconds))
}

type look = func(*fixtures.Controls, context.Context, string) (bool, error)

func (x *Exchange) look(how look, indication, occasion string, wanted bool) {
	// An indication may take a moment, and no timer of the radio is shorter than this patience.
	const moment, patience = 500 * ms, 8 * time.Second
	x.Wait(moment)
	var given bool
	asked := x.Do(func(ctx context.Context) (err error) {
		given, err = how(x.trial.Rig.Controls(), ctx, indication)
		return err
	})
	words := map[bool]string{true: "it indicates " + indication, false: "it does not indicate " + indication}
	if x.Note(asked.Start, reports.Radio, reports.User, words[given]); given != wanted {
		x.InTime(asked.End, asked.Start+patience)
	}
	x.Step(occasion, words[wanted], given == wanted, words[given])
}

// Shows expects a lasting indication to stand, or not.
func (x *Exchange) Shows(indication, occasion string, wanted bool) {
	x.look((*fixtures.Controls).Shows, indication, occasion, wanted)
}

// Showed expects a passing indication to have been given since it was last looked for, or not.
func (x *Exchange) Showed(indication, occasion string, wanted bool) {
	x.look((*fixtures.Controls).Showed, indication, occasion, wanted)
}
