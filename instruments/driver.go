package instruments

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"radiobench/instruments/internal/link"
)

// A driver does what every role shares: it identifies an instrument, sends it
// commands, and confirms that they were carried out.
type driver struct {
	name     string
	dialogue dialogue
	bus      *Bus
	link     link.Link
	identity string

	mu sync.Mutex // held for one exchange
	// outOfStep is set by any fault: a reply may then still be on its way.
	outOfStep atomic.Bool
}

// maxQueued bounds the reading of an error queue that never empties.
const maxQueued = 32

func (d *driver) Identity() string { return d.identity }

func (d *driver) errorf(format string, arguments ...any) error {
	err := fmt.Errorf(format, arguments...)
	d.outOfStep.Store(true)
	d.bus.record(d.name, '!', err.Error())
	return fmt.Errorf("%s: %w", d.name, err)
}

func (d *driver) garbled(query, reply, why string) error {
	return d.errorf("the reply to %q is %.80q: %s", query, reply, why)
}

func (d *driver) query(ctx context.Context, query string) (string, error) {
	return d.exchange(ctx, query, true)
}

func (d *driver) identify(ctx context.Context, c Connection) (err error) {
	if d.dialogue.Identify == "" {
		d.identity = "this model cannot be asked"
		return nil
	}
	d.dialogue.Identify = withChannel(d.dialogue.Identify, c.Channel)
	if d.identity, err = d.query(ctx, d.dialogue.Identify); err != nil {
		return err
	}
	named := func(mark string) bool { return strings.Contains(strings.ToUpper(d.identity), strings.ToUpper(mark)) }
	if !slices.ContainsFunc(d.dialogue.Identity, named) {
		return d.errorf("it calls itself %.80q, which is no %s", d.identity, c.Model.Title())
	}
	return nil
}

// do sends commands, waits until they have taken effect, and checks for errors.
func (d *driver) do(ctx context.Context, commands ...string) error {
	for _, command := range commands {
		if _, err := d.exchange(ctx, command, false); err != nil {
			return err
		}
	}
	if query := d.dialogue.Complete; query != "" {
		if done, err := d.number(ctx, query, ""); err != nil {
			return err
		} else if done != 1 {
			return d.garbled(query, fmt.Sprint(done), "not 1")
		}
	}
	if d.dialogue.SettleMs > 0 && len(commands) > 0 {
		select {
		case <-time.After(time.Duration(d.dialogue.SettleMs) * time.Millisecond):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return d.checkErrors(ctx, commands)
}

// insist tries a step that makes an instrument safe once more, on a new connection
// if the old one has just been lost.
func insist(ctx context.Context, step func() error) error {
	if err := step(); err == nil || ctx.Err() != nil {
		return err
	}
	return step()
}

// queueEntry allows for a model that repeats the query's header.
var queueEntry = regexp.MustCompile(`^(?::?[A-Za-z][A-Za-z:]*\s+)?[+-]?(\d+)\s*,`)

func (d *driver) checkErrors(ctx context.Context, after []string) error {
	var queued []string
	for d.dialogue.Error != "" && len(queued) < maxQueued {
		reply, err := d.query(ctx, d.dialogue.Error)
		if err != nil {
			return err
		}
		entry := queueEntry.FindStringSubmatch(reply)
		if entry == nil {
			return d.garbled(d.dialogue.Error, reply, "no entry of an error queue")
		}
		if strings.Trim(entry[1], "0") == "" {
			break
		}
		queued = append(queued, reply)
	}
	if queued == nil {
		return nil
	}
	if len(after) == 0 {
		return d.errorf("it reports %.200s", strings.Join(queued, "; "))
	}
	return d.errorf("after %q it reports %.200s", strings.Join(after, "; "), strings.Join(queued, "; "))
}

// checkSetup reads back what the setup should have chosen.
func (d *driver) checkSetup(ctx context.Context) error {
	for _, check := range d.dialogue.Checks {
		reply, err := d.query(ctx, check.Query)
		if err != nil {
			return err
		}
		if !check.Reply.compiled().MatchString(reply) {
			return d.garbled(check.Query, reply, "not as it was set up")
		}
	}
	return nil
}
