package instruments

import (
	"context"
	"fmt"
	"math"
	"time"

	"radiobench/units"
)

// An IgnitionFeed is the output of a power supply that an ignition source runs
// from. Such sources are built in the laboratory and take no commands.
type IgnitionFeed struct {
	Channel      int
	Voltage      units.Volts
	CurrentLimit units.Amperes
	// MinCurrent is the least that the source draws while it runs.
	MinCurrent units.Amperes
}

// Check reports whether a supply of that model can give the feed.
func (f IgnitionFeed) Check(model *Model) error {
	if s := model.file.Supply; s != nil && (float64(f.Channel) > s.Channel.Max || float64(f.Voltage) > s.Voltage.Max || float64(f.CurrentLimit) > s.CurrentLimit.Max) {
		return fmt.Errorf("the %s has %g channels of at most %g V and %g A", model.Title(), s.Channel.Max, s.Voltage.Max, s.CurrentLimit.Max)
	}
	return nil
}

// IgnitionSource opens the supply of an ignition source and leaves it off.
func (b *Bus) IgnitionSource(ctx context.Context, supply Connection, feed IgnitionFeed) (IgnitionSource, error) {
	if err := supply.check(RoleSupply); err != nil {
		return nil, err
	}
	if supply.Model.Manual() {
		return &manualIgnition{b.manual(supply)}, nil
	}
	d, err := b.open(ctx, supply)
	if err != nil {
		return nil, err
	}
	s := &suppliedIgnition{driver: d, commands: supply.Model.file.Supply, feed: feed}
	return s, s.Halt(ctx)
}

type suppliedIgnition struct {
	*driver
	commands *supplyCommands
	feed     IgnitionFeed
}

func (s *suppliedIgnition) channel() assignment {
	return assignment{s.commands.Channel, "channel", float64(s.feed.Channel)}
}

func (s *suppliedIgnition) Start(ctx context.Context) error {
	// Confirmed alone, so that the voltage cannot land on another channel.
	if err := s.assign(ctx, s.channel()); err != nil {
		return err
	}
	err := s.assign(ctx,
		assignment{s.commands.Voltage, "voltage", float64(s.feed.Voltage)},
		assignment{s.commands.CurrentLimit, "current limit", float64(s.feed.CurrentLimit)})
	if err != nil {
		return err
	}
	if err := s.do(ctx, s.commands.On...); err != nil {
		return err
	}
	// A supply takes a moment to come up, and another to measure that.
	for tries := 1; ; tries++ {
		if err := s.Verify(ctx); err == nil || tries == 5 || ctx.Err() != nil {
			return err
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (s *suppliedIgnition) Verify(ctx context.Context) error {
	if err := s.assign(ctx, s.channel()); err != nil {
		return err
	}
	volts, err := s.number(ctx, s.commands.MeasureVoltage, "")
	if err != nil {
		return err
	}
	amperes, err := s.number(ctx, s.commands.MeasureCurrent, "")
	if err != nil {
		return err
	}
	if math.Abs(volts/float64(s.feed.Voltage)-1) > 0.1 || units.Amperes(amperes) < s.feed.MinCurrent {
		return s.errorf("it draws %v at %v, but would draw at least %v at %v if it ran",
			units.Amperes(amperes), units.Volts(volts), s.feed.MinCurrent, s.feed.Voltage)
	}
	return nil
}

func (s *suppliedIgnition) Halt(ctx context.Context) error {
	return insist(ctx, func() error {
		if err := s.assign(ctx, s.channel()); err != nil {
			return err
		}
		return s.do(ctx, s.commands.Off...)
	})
}
