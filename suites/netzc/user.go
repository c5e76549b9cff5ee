package netzc

import (
	"context"
	"strings"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/live"
)

// The names that a declaration's commands get.
const callKey, congestionSign = "call", "gassenbesetzt"

// act goes on as soon as the telephone starts to send, since an operator may confirm it late.
func (c *call) act(what string, work func(ctx context.Context, controls *fixtures.Controls) error) live.Span {
	c.Settle()
	carriers := len(c.Uplink.Carriers)
	done := c.DoUntil(func() bool { return len(c.Uplink.Carriers) > carriers }, func(ctx context.Context) error { return work(ctx, c.rig.Controls()) })
	c.Note(done.Start, reports.User, reports.Radio, what)
	return done
}

// switchOn returns the span within which the telephone must ask to attach.
func (c *call) switchOn() live.Span {
	on := c.act("switches it on", func(ctx context.Context, controls *fixtures.Controls) error {
		return controls.Power(ctx, fixtures.Railway, true)
	})
	return live.Span{Start: on.Start, End: on.End + c.attachTime()}
}

func (c *call) attachTime() time.Duration {
	return time.Duration(c.radio.AttachSeconds * float64(time.Second))
}

// switchOff also shows that the measuring receiver works: with no carrier it must hiss.
func (c *call) switchOff() {
	off := c.Do(func(ctx context.Context) error { return c.rig.Controls().Power(ctx, fixtures.Railway, false) })
	if c.offHook {
		c.offHook = false
		c.Do(func(ctx context.Context) error { return c.rig.Controls().Hook(ctx, false) })
	}
	if c.listen(controlUplink); !c.Await(max(off.End, c.Now())+time.Second, func() bool { return !c.Uplink.Keyed() }) {
		c.Need(live.ErrNoHiss)
	}
}

func (c *call) hook(lifted bool) live.Span {
	c.offHook = lifted
	return c.act(map[bool]string{true: "lifts the handset", false: "puts the handset back"}[lifted],
		func(ctx context.Context, controls *fixtures.Controls) error { return controls.Hook(ctx, lifted) })
}

func (c *call) dial(number string) live.Span {
	c.hook(true)
	return c.act("dials "+number, func(ctx context.Context, controls *fixtures.Controls) error {
		return controls.Press(ctx, append(strings.Split(number, ""), callKey)...)
	})
}

// showedCongestion reports whether it has since it was last asked.
func (c *call) showedCongestion() (showed bool) {
	when := c.Do(func(ctx context.Context) (err error) {
		showed, err = c.rig.Controls().Showed(ctx, congestionSign)
		return err
	})
	if showed {
		c.Note(when.Start, reports.Radio, reports.User, "Gassenbesetzt has been shown")
	}
	return showed
}
