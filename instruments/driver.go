package instruments

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"radiobench/instruments/internal/link"
)

// A driver holds the dialogue that every role shares: commands under a deadline,
// confirmed by the error queue, with replies kept in step with their queries.
type driver struct {
	name     string
	dialogue dialogue
	timeout  time.Duration
	bus      *Bus
	link     link.Link
	identity string

	mu sync.Mutex
	// outOfStep is set when a reply may still be on its way.
	outOfStep bool
}

// maxQueued bounds the reading of an error queue that never empties.
const maxQueued = 32

func (d *driver) Identity() string { return d.identity }

func (d *driver) errorf(format string, arguments ...any) error {
	err := fmt.Errorf(format, arguments...)
	return errors.Join(fmt.Errorf("%s: %w", d.name, err), d.bus.record(d.name, '!', err.Error()))
}

func (d *driver) deadline(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, d.timeout, fmt.Errorf("no answer within %v", d.timeout))
}

func (d *driver) identify(ctx context.Context, title string) (err error) {
	if d.identity, err = d.query(ctx, d.dialogue.Identify); err != nil {
		return err
	}
	named := func(mark string) bool { return strings.Contains(strings.ToUpper(d.identity), strings.ToUpper(mark)) }
	if !slices.ContainsFunc(d.dialogue.Identity, named) {
		return d.errorf("it calls itself %.80q, which is no %s", d.identity, title)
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
		if done, err := d.number(ctx, query); err != nil {
			return err
		} else if done != 1 {
			return d.garbled(query, fmt.Sprint(done), "not 1")
		}
	}
	return d.checkErrors(ctx, commands)
}

func (d *driver) checkErrors(ctx context.Context, after []string) error {
	var queued []string
	for d.dialogue.Error != "" && len(queued) < maxQueued {
		reply, err := d.query(ctx, d.dialogue.Error)
		if err != nil {
			return err
		}
		number, _, _ := strings.Cut(reply, ",")
		code, err := strconv.Atoi(strings.TrimSpace(number))
		if err != nil {
			return d.garbled(d.dialogue.Error, reply, "no entry of an error queue")
		}
		if code == 0 {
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

func (d *driver) query(ctx context.Context, query string) (string, error) {
	return d.exchange(ctx, query, true)
}

// garbled reports a reply that makes no sense. The true one may yet follow it.
func (d *driver) garbled(query, reply, why string) error {
	d.mu.Lock()
	d.outOfStep = true
	d.mu.Unlock()
	return d.errorf("the reply to %q is %.80q: %s", query, reply, why)
}

func (d *driver) exchange(ctx context.Context, command string, replyDue bool) (reply string, err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	ctx, cancel := d.deadline(ctx)
	defer cancel()
	// A plain command goes out regardless, so that RF off never waits for a reply.
	if replyDue && d.outOfStep {
		err = d.regainStep(ctx)
	}
	if err == nil {
		err = d.send(ctx, command)
	}
	if err == nil && replyDue {
		reply, err = d.receive(ctx)
		// An earlier attempt to regain step may have left an identity behind.
		for err == nil && reply == d.identity {
			reply, err = d.receive(ctx)
		}
	}
	if err != nil {
		d.outOfStep = true
		return "", d.errorf("%q: %w", command, err)
	}
	return reply, nil
}

// regainStep discards late replies, up to one that cannot be mistaken.
func (d *driver) regainStep(ctx context.Context) error {
	if err := d.send(ctx, d.dialogue.Identify); err != nil {
		return err
	}
	for {
		// Half a late reply may stand before the identity.
		if reply, err := d.receive(ctx); err != nil || strings.HasSuffix(reply, d.identity) {
			d.outOfStep = err != nil
			return err
		}
	}
}

func (d *driver) send(ctx context.Context, command string) error {
	// The command goes first: a full disk must not keep RF on.
	err := d.link.Send(ctx, command)
	return errors.Join(err, d.bus.record(d.name, '>', command))
}

func (d *driver) receive(ctx context.Context) (string, error) {
	reply, err := d.link.Receive(ctx)
	if err != nil {
		return "", err
	}
	return reply, d.bus.record(d.name, '<', reply)
}
