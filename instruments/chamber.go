package instruments

import (
	"context"
	"fmt"

	"radiobench/units"
)

// RoomTemperature is where a halted chamber goes.
const RoomTemperature units.Celsius = 20

// Chamber opens a climate chamber, and leaves it as it is.
func (b *Bus) Chamber(ctx context.Context, c Connection) (Chamber, error) {
	if err := c.check(RoleChamber); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualChamber{b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	return &chamber{driver: d, commands: c.Model.file.Chamber}, nil
}

type chamber struct {
	*driver
	commands *chamberCommands
}

func (c *chamber) Aim(ctx context.Context, temperature units.Celsius) error {
	return c.assign(ctx, assignment{c.commands.Temperature, "temperature", float64(temperature)})
}

func (c *chamber) Temperature(ctx context.Context) (units.Celsius, error) {
	temperature, err := c.reading(ctx, c.commands.Measure)
	return units.Celsius(temperature), err
}

func (c *chamber) Halt(ctx context.Context) error {
	return insist(ctx, func() error { return c.Aim(ctx, RoomTemperature) })
}

type manualChamber struct{ manual }

func (c *manualChamber) Aim(ctx context.Context, temperature units.Celsius) error {
	return c.instruct(ctx, fmt.Sprintf("set %v and wait until it shows that", temperature))
}

func (c *manualChamber) Temperature(ctx context.Context) (units.Celsius, error) {
	temperature, err := c.typed(ctx, "type the temperature that it shows, in °C.", "°C", -100, 200)
	return units.Celsius(temperature), err
}

func (c *manualChamber) Halt(ctx context.Context) error {
	return c.instruct(ctx, "let it return to room temperature")
}
