package link

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
)

// An Adapter is a Prologix or AR488 controller, shared by the instruments on its bus.
type Adapter struct {
	stream Link
	record func(event rune, text string)
	turn   chan struct{} // held from choosing an instrument to the end of its line
	// outOfStep is set when a line may still come that belongs to an earlier read.
	outOfStep bool
	// unset is true until the options are sent, and again once the link was lost.
	unset bool
	ar488 bool
}

const (
	// readTimeout is the longest that a Prologix waits for an instrument.
	readTimeout = 3 * time.Second
	// An AR488 may reboot when its port opens, and is deaf meanwhile.
	retryVersion = 500 * time.Millisecond
)

// OpenAdapter sets every option that matters, whatever the adapter was left with.
// Record gets the adapter's own traffic.
func OpenAdapter(ctx context.Context, stream Link, ar488 bool, record func(event rune, text string)) (*Adapter, error) {
	a := &Adapter{stream: stream, record: record, turn: make(chan struct{}, 1), ar488: ar488}
	if err := a.setUp(ctx); err != nil {
		return nil, err
	}
	return a, nil
}

func (a *Adapter) setUp(ctx context.Context) error {
	if err := a.regainStep(ctx); err != nil {
		return err
	}
	// The line feed at EOI ends a reply that has none of its own.
	options := []string{
		"++mode 1", "++auto 0", "++eoi 1", "++eos 2", "++eot_enable 1", "++eot_char 10",
		fmt.Sprint("++read_tmo_ms ", readTimeout.Milliseconds()), "++ifc",
	}
	// This spares a Prologix's EEPROM, but would make an AR488 write its own.
	if !a.ar488 {
		options = append([]string{"++savecfg 0"}, options...)
	}
	if err := a.command(ctx, options...); err != nil {
		return err
	}
	a.unset = false
	return a.stream.Discard(ctx)
}

func (a *Adapter) command(ctx context.Context, commands ...string) error {
	for _, command := range commands {
		a.record('>', command)
		if err := a.stream.Send(ctx, command); err != nil {
			return err
		}
	}
	return nil
}

var errSilent = errors.New("silent")

// receiveWithin fails with errSilent if patience ends before ctx does.
func (a *Adapter) receiveWithin(ctx context.Context, patience time.Duration) (string, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	return a.stream.Receive(ctx)
}

// regainStep drops all up to the adapter's version line, which names GPIB.
func (a *Adapter) regainStep(ctx context.Context) error {
	for err := errSilent; ; {
		if errors.Is(err, errSilent) {
			err = a.command(ctx, "++ver")
		}
		if err != nil {
			return fmt.Errorf("the GPIB adapter: %w", err)
		}
		var line string
		if line, err = a.receiveWithin(ctx, retryVersion); err == nil {
			a.record('<', line)
		}
		if isVersion(line) {
			a.outOfStep = false
			return a.stream.Discard(ctx)
		}
	}
}

func isVersion(line string) bool {
	line = strings.ToUpper(line)
	return strings.Contains(line, "GPIB") || strings.Contains(line, "AR488")
}

// Instrument returns the link to the instrument at a GPIB address.
func (a *Adapter) Instrument(address Address) Link { return gpibLink{a, "++addr " + address.Target} }

type gpibLink struct {
	*Adapter
	choose string
}

func (l gpibLink) inTurn(ctx context.Context, do func() error) error {
	select {
	case l.turn <- struct{}{}:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	defer func() { <-l.turn }()
	var err error
	if l.unset {
		err = l.setUp(ctx)
	}
	if err == nil {
		err = do()
	}
	l.unset = l.unset || errors.Is(err, ErrLost)
	return err
}

// escape keeps the adapter from taking data for its own commands.
var escape = strings.NewReplacer("\x1b", "\x1b\x1b", "+", "\x1b+", "\r", "\x1b\r", "\n", "\x1b\n")

func (l gpibLink) Send(ctx context.Context, command string) error {
	return l.inTurn(ctx, func() error {
		if err := l.command(ctx, l.choose); err != nil {
			return err
		}
		return l.stream.Send(ctx, escape.Replace(command))
	})
}

// Receive asks again and again for a slow instrument, and between tries lets the
// others have the bus.
func (l gpibLink) Receive(ctx context.Context) (reply string, err error) {
	for err = errSilent; errors.Is(err, errSilent); {
		err = l.inTurn(ctx, func() (err error) {
			if l.outOfStep {
				err = l.regainStep(ctx)
			}
			if err == nil {
				err = l.command(ctx, l.choose, "++read eoi")
			}
			if err == nil {
				reply, err = l.receiveWithin(ctx, readTimeout+retryVersion)
			}
			// A version line here is a late answer to a repeated ++ver.
			for err == nil && isVersion(reply) {
				reply, err = l.receiveWithin(ctx, readTimeout+retryVersion)
			}
			l.outOfStep = err != nil
			return err
		})
	}
	return reply, err
}

// Discard has nothing to do: on GPIB a new query replaces an unread reply.
func (gpibLink) Discard(context.Context) error { return nil }
