package instruments

import (
	"context"
	"math"

	"radiobench/units"
)

// Attenuator opens a step attenuator and leaves it at its maximum.
func (b *Bus) Attenuator(ctx context.Context, c Connection) (Attenuator, error) {
	d, err := b.open(ctx, c, RoleAttenuator)
	if err != nil {
		return nil, err
	}
	a := &attenuator{driver: d, commands: c.Model.file.Attenuator}
	return a, a.Halt(ctx)
}

type attenuator struct {
	*driver
	commands *attenuatorCommands
}

func (a *attenuator) Attenuate(ctx context.Context, wanted units.DB) (units.DB, error) {
	setting, step := a.commands.Attenuation, float64(a.commands.Step)
	nearest := max(setting.Min, min(setting.Max, step*math.Round(float64(wanted)/step)))
	return units.DB(nearest), a.assign(ctx, assignment{setting, "attenuation", nearest})
}

func (a *attenuator) Halt(ctx context.Context) error {
	_, err := a.Attenuate(ctx, units.DB(math.Inf(1)))
	return err
}
