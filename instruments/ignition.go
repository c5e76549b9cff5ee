package instruments

import (
	"context"
	"fmt"
	"math"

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
	s := &suppliedIgnition{output: output{driver: d, commands: supply.Model.file.Supply, channel: feed.Channel}, feed: feed}
	return s, s.Halt(ctx)
}

type suppliedIgnition struct {
	output
	feed IgnitionFeed
}

func (s *suppliedIgnition) Start(ctx context.Context) error {
	return s.switchOn(ctx, s.feed.Voltage, s.feed.CurrentLimit, s.Verify)
}

func (s *suppliedIgnition) Verify(ctx context.Context) error {
	volts, amperes, err := s.measure(ctx)
	if err == nil && (math.Abs(float64(volts/s.feed.Voltage)-1) > 0.1 || amperes < s.feed.MinCurrent) {
		return s.errorf("it draws %v at %v, but would draw at least %v at %v if it ran", amperes, volts, s.feed.MinCurrent, s.feed.Voltage)
	}
	return err
}
