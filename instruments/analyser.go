package instruments

import (
	"context"
	"fmt"
	"strings"
	"time"

	"radiobench/units"
)

// A Line is a level at a frequency.
type Line struct {
	Frequency units.Hertz
	Level     units.DBm
}

// A Sweep is a range for a spectrum analyser, and the attenuation at its input.
type Sweep struct {
	From, To    units.Hertz
	Attenuation units.DB
}

// Analyser opens a spectrum analyser and leaves it with its full attenuation.
func (b *Bus) Analyser(ctx context.Context, c Connection) (Analyser, error) {
	if err := c.check(RoleAnalyser); err != nil {
		return nil, err
	}
	if c.Model.Manual() {
		return &manualAnalyser{manual: b.manual(c)}, nil
	}
	d, err := b.open(ctx, c)
	if err != nil {
		return nil, err
	}
	a := &analyser{driver: d, commands: c.Model.file.Analyser, exposed: true}
	return a, a.Halt(ctx)
}

type analyser struct {
	*driver
	commands *analyserCommands
	swept    Sweep
	// exposed is set while the input has less than its full attenuation.
	exposed bool
}

// mixerLevel is what the top of the screen puts on the mixer.
const mixerLevel units.DBm = -10

// begin starts a sweep and does not wait for it.
func (a *analyser) begin(ctx context.Context, sweep Sweep, resolution units.Hertz, detector []string, more ...assignment) error {
	c := a.commands
	a.swept, a.exposed = sweep, true
	if err := a.do(ctx, detector...); err != nil {
		return err
	}
	// Centre and span can be set in any order; a start beyond the old stop cannot.
	err := a.assign(ctx, append([]assignment{
		{c.Reference, "reference level", float64(mixerLevel.Plus(sweep.Attenuation))}, {c.Attenuation, "attenuation", float64(sweep.Attenuation)},
		{c.Centre, "centre", float64(sweep.From+sweep.To) / 2}, {c.Span, "span", float64(sweep.To - sweep.From)},
		{c.Resolution, "resolution", float64(resolution)},
	}, more...)...)
	if err != nil {
		return err
	}
	if _, err := a.exchange(ctx, c.Start, false); err != nil {
		return err
	}
	return a.checkErrors(ctx, []string{c.Start})
}

// trace waits for the sweep's end.
func (a *analyser) trace(ctx context.Context) ([]Line, error) {
	if err := a.do(ctx); err != nil {
		return nil, err
	}
	reply, err := a.query(ctx, a.commands.Trace)
	if err != nil {
		return nil, err
	}
	fields := strings.Split(reply, ",")
	if len(fields) != a.commands.Points {
		return nil, a.garbled(a.commands.Trace, reply, fmt.Sprintf("%d points instead of %d", len(fields), a.commands.Points))
	}
	lines := make([]Line, len(fields))
	for i, field := range fields {
		level, err := parseNumber(strings.TrimSpace(field), "")
		if err != nil {
			return nil, a.garbled(a.commands.Trace, field, err.Error())
		}
		lines[i] = Line{a.swept.From + (a.swept.To-a.swept.From)*units.Hertz(i)/units.Hertz(len(fields)-1), units.DBm(level)}
	}
	return lines, a.checkErrors(ctx, []string{a.commands.Trace})
}

// Halt protects the mixer from a transmitter that is keyed next.
func (a *analyser) Halt(ctx context.Context) error {
	if !a.exposed {
		return nil
	}
	err := insist(ctx, func() error {
		return a.assign(ctx, assignment{a.commands.Attenuation, "attenuation", a.commands.Attenuation.Max})
	})
	a.exposed = err != nil
	return err
}

// Occupied bandwidth leaves this share of the power on each side, and is read with this resolution.
const (
	outsideShare                   = 0.005
	occupiedResolution units.Hertz = 300
)

// An Occupancy is the band that holds 99 % of a signal's power.
type Occupancy struct {
	Low, High units.Hertz
	// Trace is empty if the operator read the analyser.
	Trace []Line
}

func (a *analyser) Average(ctx context.Context, sweep Sweep, length time.Duration) error {
	return a.begin(ctx, sweep, occupiedResolution, a.commands.RMS, assignment{a.commands.Time, "sweep time", length.Seconds()})
}

func (a *analyser) Occupied(ctx context.Context) (Occupancy, error) {
	trace, err := a.trace(ctx)
	if err != nil {
		return Occupancy{}, err
	}
	var total float64
	for _, line := range trace {
		total += line.Level.Milliwatts()
	}
	// Each point stands for the power from half a step below it to half a step above.
	below := func(share float64) units.Hertz {
		step, left := trace[1].Frequency-trace[0].Frequency, share*total
		for _, line := range trace {
			power := line.Level.Milliwatts()
			if left <= power {
				return line.Frequency + step*units.Hertz(left/power-0.5)
			}
			left -= power
		}
		return trace[len(trace)-1].Frequency
	}
	return Occupancy{Low: below(outsideShare), High: below(1 - outsideShare), Trace: trace}, nil
}
