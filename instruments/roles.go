// Package instruments reaches the instruments of a rack, each by its role. What
// a model's commands are stands in a TOML file, so one driver serves each role.
package instruments

import (
	"context"
	"time"

	"radiobench/units"
)

// An Instrument is anything in the rack that takes commands.
type Instrument interface {
	// Identity is what the instrument calls itself.
	Identity() string
	// Halt makes the instrument harmless: RF off, attenuation at its maximum.
	Halt(ctx context.Context) error
}

// A listener has nothing to halt.
type listener struct{}

func (listener) Halt(context.Context) error { return nil }

// A Carrier is an RF signal that audio modulates in frequency.
type Carrier struct {
	Frequency units.Hertz
	Level     units.DBm
	Deviation units.Hertz
}

// A Generator is an RF signal generator with an external FM input.
type Generator interface {
	Instrument
	// Emit switches RF on, such that audio with the given peak voltage at the
	// input causes the carrier's deviation. It returns once the output has settled.
	Emit(ctx context.Context, carrier Carrier, input units.Volts) error
	// Verify reports anything that has disturbed the output since Emit.
	Verify(ctx context.Context) error
	// NominalInput is the peak voltage that the FM input is built for.
	NominalInput() units.Volts
}

// An Attenuator is a step attenuator.
type Attenuator interface {
	Instrument
	// Attenuate sets the step nearest to the wanted attenuation and returns it.
	Attenuate(ctx context.Context, wanted units.DB) (units.DB, error)
	// Verify reports if that step no longer holds, as far as the model can tell.
	Verify(ctx context.Context) error
}

// A PowerMeter measures all the RF power at its sensor.
type PowerMeter interface {
	Instrument
	// Measure takes a reading, corrected for the sensor's response at frequency.
	Measure(ctx context.Context, frequency units.Hertz) (units.DBm, error)
}

// An IgnitionSource makes the pulses of a car's ignition. Halt stops them.
type IgnitionSource interface {
	Instrument
	// Start starts the pulses.
	Start(ctx context.Context) error
	// Verify reports if there is no sign that the source is running.
	Verify(ctx context.Context) error
}

// A Receiver is a measuring receiver whose demodulated audio goes to the sound card.
type Receiver interface {
	Instrument
	// Tune has it demodulate FM at a frequency, flat and with the squelch open.
	Tune(ctx context.Context, frequency units.Hertz) error
	// Verify reports anything that has disturbed it since Tune.
	Verify(ctx context.Context) error
}

// A ModulationMeter is a receiver that can give its selectivity up for a true deviation.
type ModulationMeter interface {
	Receiver
	// TuneWide is like Tune, and opens its IF filter until Halt.
	TuneWide(ctx context.Context, frequency units.Hertz) error
}

// A Counter measures the frequency of a carrier.
type Counter interface {
	Instrument
	// Count takes a reading.
	Count(ctx context.Context) (units.Hertz, error)
}

// An Analyser is a spectrum analyser. Levels are those at its input.
type Analyser interface {
	Instrument
	// Search finds the strongest emission in a range, and tries to bring the noise below a limit.
	Search(ctx context.Context, sweep Sweep, limit units.DBm) (Emission, error)
	// Average starts a sweep that averages power for a time, and does not wait for it.
	Average(ctx context.Context, sweep Sweep, length time.Duration) error
	// Occupied waits for that sweep and evaluates it.
	Occupied(ctx context.Context) (Occupancy, error)
}

// A Supply feeds the radio. Halt switches it off.
type Supply interface {
	Instrument
	// Feed sets a voltage and switches it on.
	Feed(ctx context.Context, volts units.Volts) error
	// Verify reports if that voltage does not hold under the present load.
	Verify(ctx context.Context) error
}

// A Chamber is a climate chamber. Halt sends it to [RoomTemperature].
type Chamber interface {
	Instrument
	// Aim sets the temperature that it is to reach.
	Aim(ctx context.Context, temperature units.Celsius) error
	// Temperature is that of its air now.
	Temperature(ctx context.Context) (units.Celsius, error)
}

// A Panel is a box of relays and photocells on a radio's controls and lamps.
type Panel interface {
	Instrument
	// Work works a control, as a declaration names it. Name says which key, where there are several.
	Work(ctx context.Context, control, name string) error
	// Lamp reports whether the named lamp is lit.
	Lamp(ctx context.Context, name string) (bool, error)
}
