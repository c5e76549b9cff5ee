package instruments

import (
	"context"

	"radiobench/units"
)

// Counter opens a frequency counter.
func (b *Bus) Counter(ctx context.Context, c Connection) (Counter, error) {
	if err := c.check(RoleCounter); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualCounter{manual: b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	return &counter{driver: d, measure: c.Model.file.Counter.Measure}, nil
}

type counter struct {
	*driver
	listener
	measure string
}

func (c *counter) Count(ctx context.Context) (units.Hertz, error) {
	frequency, err := c.reading(ctx, c.measure)
	return units.Hertz(frequency), err
}

type manualCounter struct {
	manual
	listener
}

func (c *manualCounter) Count(ctx context.Context) (units.Hertz, error) {
	megahertz, err := c.typed(ctx, "type the reading, in MHz to five places.", "MHz", 0.001, 1e4)
	return units.Hertz(megahertz) * units.MHz, err
}
