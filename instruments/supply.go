package instruments

import (
	"context"
	"fmt"
	"math"
	"time"

	"radiobench/units"
)

// An output is one channel of a power supply.
type output struct {
	*driver
	commands *supplyCommands
	channel  int
}

// choose is confirmed alone, so that no voltage can land on another channel.
func (o *output) choose(ctx context.Context) error {
	return o.assign(ctx, assignment{o.commands.Channel, "channel", float64(o.channel)})
}

func (o *output) switchOn(ctx context.Context, volts units.Volts, limit units.Amperes, verify func(context.Context) error) error {
	if err := o.choose(ctx); err != nil {
		return err
	}
	err := o.assign(ctx, assignment{o.commands.Voltage, "voltage", float64(volts)}, assignment{o.commands.CurrentLimit, "current limit", float64(limit)})
	if err != nil {
		return err
	}
	if err := o.do(ctx, o.commands.On...); err != nil {
		return err
	}
	// A supply takes a moment to come up, and another to measure that.
	for tries := 1; ; tries++ {
		if err := verify(ctx); err == nil || tries == 5 || ctx.Err() != nil {
			return err
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (o *output) measure(ctx context.Context) (units.Volts, units.Amperes, error) {
	if err := o.choose(ctx); err != nil {
		return 0, 0, err
	}
	volts, err := o.number(ctx, o.commands.MeasureVoltage, "")
	if err != nil {
		return 0, 0, err
	}
	amperes, err := o.reading(ctx, o.commands.MeasureCurrent)
	return units.Volts(volts), units.Amperes(amperes), err
}

func (o *output) Halt(ctx context.Context) error {
	return insist(ctx, func() error {
		if err := o.choose(ctx); err != nil {
			return err
		}
		return o.do(ctx, o.commands.Off...)
	})
}

// Supply opens the channel of a power supply that feeds a radio, and leaves it as it is.
func (b *Bus) Supply(ctx context.Context, c Connection, limit units.Amperes) (Supply, error) {
	if err := c.check(RoleSupply); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualSupply{b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	return &supply{output: output{driver: d, commands: c.Model.file.Supply, channel: max(1, c.Channel)}, limit: limit}, nil
}

type supply struct {
	output
	volts units.Volts
	limit units.Amperes
}

func (s *supply) Feed(ctx context.Context, volts units.Volts) error {
	s.volts = volts
	return s.switchOn(ctx, volts, s.limit, s.Verify)
}

func (s *supply) Verify(ctx context.Context) error {
	const tolerance = 0.01
	volts, amperes, err := s.measure(ctx)
	if err == nil && math.Abs(float64(volts/s.volts)-1) > tolerance {
		return s.errorf("it gives %v instead of %v, at %v with a limit of %v", volts, s.volts, amperes, s.limit)
	}
	return err
}

type manualSupply struct{ manual }

func (s *manualSupply) Feed(ctx context.Context, volts units.Volts) error {
	return s.instruct(ctx, fmt.Sprintf("set %v at the radio's terminals, and the output on", volts))
}

func (s *manualSupply) Halt(ctx context.Context) error {
	return s.instruct(ctx, "switch the output off")
}
