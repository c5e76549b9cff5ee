package instruments

import (
	"context"
	"fmt"

	"radiobench/units"
)

// Receiver opens a measuring receiver and leaves it silent.
func (b *Bus) Receiver(ctx context.Context, c Connection) (ModulationMeter, error) {
	if err := c.check(RoleReceiver); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualReceiver{manual: b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	r := &receiver{driver: d, commands: c.Model.file.Receiver, started: true}
	return r, r.Halt(ctx)
}

type receiver struct {
	*driver
	commands *receiverCommands
	// started means that it may be making a sound, and ready that its setup is known to hold.
	started, ready bool
	tuned          assignment
}

func (r *receiver) Tune(ctx context.Context, frequency units.Hertz) error {
	if !r.ready {
		r.started = true
		if err := r.do(ctx, r.commands.Start...); err != nil {
			return err
		}
		r.ready = true
	}
	r.tuned = assignment{r.commands.Frequency, "frequency", float64(frequency)}
	return r.assign(ctx, r.tuned)
}

func (r *receiver) TuneWide(ctx context.Context, frequency units.Hertz) error {
	if err := r.Tune(ctx, frequency); err != nil {
		return err
	}
	return r.do(ctx, r.commands.Wide...)
}

func (r *receiver) Verify(ctx context.Context) error {
	if err := r.readBack(ctx, r.tuned); err != nil {
		return err
	}
	return r.checkErrors(ctx, nil)
}

func (r *receiver) Halt(ctx context.Context) error {
	if !r.started {
		return nil
	}
	err := insist(ctx, func() error { return r.do(ctx, r.commands.Stop...) })
	r.started, r.ready = err != nil, false
	return err
}

type manualReceiver struct {
	manual
	listener
}

func (r *manualReceiver) Tune(ctx context.Context, frequency units.Hertz) error {
	return r.instruct(ctx, fmt.Sprintf("tune to %v, FM with no de-emphasis, a channel's IF filter and the squelch open", frequency))
}

func (r *manualReceiver) TuneWide(ctx context.Context, frequency units.Hertz) error {
	return r.instruct(ctx, fmt.Sprintf("tune to %v, FM with no de-emphasis and an IF filter of 100 kHz or more", frequency))
}
