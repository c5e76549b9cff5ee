package instruments

import (
	"context"
	"math"
	"strconv"

	"radiobench/units"
)

// Attenuator opens a step attenuator and leaves it at its maximum.
func (b *Bus) Attenuator(ctx context.Context, c Connection) (Attenuator, error) {
	if err := c.check(RoleAttenuator); err != nil {
		return nil, err
	}
	switch c.Model.name {
	case manualModel:
		return &manualAttenuator{manual: b.manual(c)}, nil
	case noneModel:
		return noAttenuator{}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	commands := c.Model.file.Attenuator
	var a Attenuator = &sectionAttenuator{driver: d, commands: commands}
	if commands.Attenuation != nil {
		stepped := &steppedAttenuator{driver: d, setting: commands.Attenuation.forChannel(c.Channel), step: float64(commands.Step)}
		if within := commands.MaxFromIdentity; within != "" {
			if stepped.setting.Max, err = parseNumber(d.identity, within); err != nil {
				return nil, d.garbled(d.dialogue.Identify, d.identity, "it does not give the largest attenuation")
			}
		}
		a = stepped
	}
	return a, a.Halt(ctx)
}

// farTooMuch asks any attenuator for its maximum.
const farTooMuch units.DB = 1000

func haltAttenuator(ctx context.Context, a Attenuator) error {
	return insist(ctx, func() error {
		_, err := a.Attenuate(ctx, farTooMuch)
		return err
	})
}

type steppedAttenuator struct {
	*driver
	setting setting
	step    float64
	last    float64
}

func (a *steppedAttenuator) Attenuate(ctx context.Context, wanted units.DB) (units.DB, error) {
	nearest := max(a.setting.Min, min(a.setting.Max, a.step*math.Round(float64(wanted)/a.step)))
	a.last = nearest
	return units.DB(nearest), a.assign(ctx, assignment{a.setting, "attenuation", nearest})
}

func (a *steppedAttenuator) Verify(ctx context.Context) error {
	if err := a.readBack(ctx, assignment{a.setting, "attenuation", a.last}); err != nil {
		return err
	}
	return a.checkErrors(ctx, nil)
}

func (a *steppedAttenuator) Halt(ctx context.Context) error { return haltAttenuator(ctx, a) }

// A sectionAttenuator is a set of fixed pads, numbered from 1, behind a switch driver.
type sectionAttenuator struct {
	*driver
	commands *attenuatorCommands
}

func (a *sectionAttenuator) Attenuate(ctx context.Context, wanted units.DB) (units.DB, error) {
	sections, chosen, nearest := a.commands.Sections, 0, units.DB(0)
	for combination := range 1 << len(sections) {
		var sum units.DB
		for i, section := range sections {
			sum += section * units.DB(combination>>i&1)
		}
		if math.Abs(float64(sum-wanted)) < math.Abs(float64(nearest-wanted)) {
			chosen, nearest = combination, sum
		}
	}
	var digits [2]string
	for i := range sections {
		digits[chosen>>i&1] += strconv.Itoa(i + 1)
	}
	// Sections go in before others come out, so the level never overshoots.
	var command string
	if digits[1] != "" {
		command = a.commands.SwitchIn + digits[1]
	}
	if digits[0] != "" {
		command += a.commands.SwitchOut + digits[0]
	}
	return nearest, a.do(ctx, command)
}

func (a *sectionAttenuator) Verify(ctx context.Context) error { return a.checkErrors(ctx, nil) }

func (a *sectionAttenuator) Halt(ctx context.Context) error { return haltAttenuator(ctx, a) }

// noAttenuator leaves the level to the generator.
type noAttenuator struct{}

func (noAttenuator) Identity() string                                      { return "none: the generator sets the level" }
func (noAttenuator) Verify(context.Context) error                          { return nil }
func (noAttenuator) Halt(context.Context) error                            { return nil }
func (noAttenuator) Attenuate(context.Context, units.DB) (units.DB, error) { return 0, nil }
