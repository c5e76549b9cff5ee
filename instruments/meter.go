package instruments

import (
	"context"

	"radiobench/units"
)

// PowerMeter opens a power meter.
func (b *Bus) PowerMeter(ctx context.Context, c Connection) (PowerMeter, error) {
	if err := c.check(RolePowerMeter); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualMeter{manual: b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	return &meter{driver: d, commands: c.Model.file.Meter}, nil
}

type meter struct {
	*driver
	listener
	commands *meterCommands
}

func (m *meter) Measure(ctx context.Context, frequency units.Hertz) (units.DBm, error) {
	if err := m.assign(ctx, assignment{m.commands.Frequency, "frequency", float64(frequency)}); err != nil {
		return 0, err
	}
	level, err := m.reading(ctx, m.commands.Measure)
	return units.DBm(level), err
}
