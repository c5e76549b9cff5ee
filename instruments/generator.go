package instruments

import (
	"context"
	"errors"

	"radiobench/units"
)

// ErrReversePower means that a generator has shut itself off because power came
// in at its output. The wiring must be mended before it is switched on again.
var ErrReversePower = errors.New("its reverse-power protection has tripped; check the circulator and the load, then reset it by hand")

// Generator opens a signal generator and leaves it with RF off.
func (b *Bus) Generator(ctx context.Context, c Connection) (Generator, error) {
	if err := c.check(RoleGenerator); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualGenerator{b.manual(c)}, nil
	}
	// RF goes off first, so that a setup that fails leaves it off.
	d, err := b.open(ctx, c, c.Model.file.Generator.Off)
	if err != nil {
		return nil, err
	}
	g := &generator{driver: d, commands: c.Model.file.Generator}
	return g, g.Halt(ctx)
}

type generator struct {
	*driver
	commands *generatorCommands
	emitted  []assignment
}

func (g *generator) NominalInput() units.Volts { return g.commands.NominalInput }

func (g *generator) Emit(ctx context.Context, carrier Carrier, input units.Volts) error {
	// On some models RF on would re-arm the protection.
	if err := g.checkProtection(ctx); err != nil {
		return err
	}
	g.emitted = []assignment{
		{g.commands.Frequency, "frequency", float64(carrier.Frequency)},
		{g.commands.Level, "level", float64(carrier.Level)},
		{g.commands.Deviation, "deviation", float64(carrier.Deviation) * float64(g.commands.NominalInput/input)},
	}
	if err := g.assign(ctx, g.emitted...); err != nil {
		return err
	}
	if err := g.do(ctx, g.commands.On); err != nil {
		return err
	}
	return g.checkOutput(ctx, true)
}

func (g *generator) Verify(ctx context.Context) error {
	if err := g.checkProtection(ctx); err != nil {
		return err
	}
	if err := g.checkOutput(ctx, true); err != nil {
		return err
	}
	if err := g.readBack(ctx, g.emitted...); err != nil {
		return err
	}
	if err := g.checkSetup(ctx); err != nil {
		return err
	}
	return g.checkErrors(ctx, nil)
}

func (g *generator) Halt(ctx context.Context) error {
	return insist(ctx, func() error {
		if err := g.do(ctx, g.commands.Off); err != nil {
			return err
		}
		return g.checkOutput(ctx, false)
	})
}

func (g *generator) checkOutput(ctx context.Context, wanted bool) error {
	if g.commands.IsOn == nil {
		return nil
	}
	on, err := g.holds(ctx, g.commands.IsOn)
	if err == nil && on != wanted {
		return g.errorf("its RF output is %s", map[bool]string{true: "still on", false: "off"}[on])
	}
	return err
}

func (g *generator) checkProtection(ctx context.Context) error {
	if g.commands.Tripped == nil {
		return nil
	}
	tripped, err := g.holds(ctx, g.commands.Tripped)
	if err == nil && tripped {
		return g.errorf("%w", ErrReversePower)
	}
	return err
}
