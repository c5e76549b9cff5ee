package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"radiobench/annexA"
	"radiobench/internal/suggest"
	"radiobench/suites/annexa"
	"radiobench/units"
)

func sweepCommand() *cobra.Command {
	level := sweepOf("level", "the wanted signal's level, in dBm", span{-120, -110, 0.5}, span{-150, -40, 0.01},
		func() (annexA.Sweep, error) { return annexa.LevelSweep(), nil })
	offset := sweepOf("offset", "the wanted signal's frequency offset, in Hz", span{-4000, 4000, 500}, span{-25000, 25000, 1},
		func() (annexA.Sweep, error) { return annexa.OffsetSweep(), nil })

	var modulation string
	var interfererOffset float64
	coChannel := sweepOf("co-channel", "the ratio of the wanted signal to the interferer, in dB", span{0, 12, 0.5}, span{-30, 50, 0.01},
		func() (annexA.Sweep, error) {
			chosen, err := suggest.Find("interferer", modulation, []string{"tone", "data"}, func(name string) string { return name })
			if err == nil && !slices.Contains([]float64{0, 1200, -1200}, interfererOffset) {
				err = fmt.Errorf("--interferer-offset is %g; Annex A sets a limit at 0, 1200 and -1200 Hz", interfererOffset)
			}
			return annexa.CoChannelSweep(chosen == "data", units.Hertz(interfererOffset)), err
		})
	coChannel.Flags().StringVar(&modulation, "interferer", "tone", "`KIND` of interferer: tone (A.3.4) or data (A.3.5)")
	coChannel.Flags().Float64Var(&interfererOffset, "interferer-offset", 0, "the interferer's offset in `HZ`: 0, 1200 or -1200")

	command := group("sweep QUANTITY", "Plot Annex A's L against one condition, and find the margin", "quantity", level, coChannel, offset)
	command.Long = command.Short + ".\n\nA sweep gives no verdict: its exit code is 0 whatever the margin, and 3 if it is incomplete."
	command.Example = "  bench sweep level\n  bench sweep co-channel --interferer data --streams 3 --bench lab.toml --radio radio.toml"
	return command
}

// sweepOf is the command for one quantity. Its flags start as usual, and must stay within widest.
func sweepOf(name, quantity string, usual, widest span, choose func() (annexA.Sweep, error)) *cobra.Command {
	var choice rackFlags
	var j sweepJob
	command := &cobra.Command{Use: name, Short: "Sweep " + quantity, Args: arguments(0, 0)}
	flags := command.Flags()
	flags.Float64Var(&usual.from, "from", usual.from, "one end of the sweep, as a `NUMBER`")
	flags.Float64Var(&usual.to, "to", usual.to, "the other end, as a `NUMBER`")
	flags.Float64Var(&usual.step, "step", usual.step, "`DISTANCE` between two points")
	flags.IntVar(&j.streams, "streams", 1, "play `N` streams of 100 calls at each point, for a narrower band")
	out := flags.String("out", "", "`DIR` for this sweep's files (default: a new folder in runs/)")
	choice.register(flags)
	command.RunE = func(command *cobra.Command, _ []string) (err error) {
		ctx, stop := interruptible(command.Context())
		defer stop()
		if j.sweep, err = choose(); err != nil {
			return err
		}
		j.values, err = usual.values(widest, j.sweep)
		if err == nil && (j.streams < 1 || j.streams > mostStreams) {
			err = fmt.Errorf("--streams is %d; give from 1 to %d", j.streams, mostStreams)
		}
		if err := cmp.Or(err, refuseEmpty(flags, "out")); err != nil {
			return err
		}
		if j.rack, err = choice.reserve(ctx, command); err != nil {
			return err
		}
		if err = cmp.Or(j.soundFault, j.setup.Radio.Covers("annexA")); err == nil {
			j.folder, j.traffic, err = claimSweepFolder(*out)
		}
		if err != nil {
			return errors.Join(err, j.release())
		}
		return j.run(ctx, command.OutOrStdout(), command.ErrOrStderr())
	}
	return command
}

const mostPoints, mostStreams = 500, 1000

// A span is a stretch of a quantity, in steps.
type span struct{ from, to, step float64 }

// values rise in steps, and hold both ends and the value at which the clause tests.
func (s span) values(widest span, sweep annexA.Sweep) ([]float64, error) {
	low, high, unit := min(s.from, s.to), max(s.from, s.to), sweep.Axis.Unit
	switch {
	case !(low >= widest.from && high <= widest.to):
		return nil, fmt.Errorf("--from and --to must lie from %g to %g %s", widest.from, widest.to, unit)
	case low > sweep.Specified || high < sweep.Specified:
		return nil, fmt.Errorf("--from and --to must take in %g %s, from which the margin counts", sweep.Specified, unit)
	case !(s.step >= widest.step) || math.IsInf(s.step, 0):
		return nil, fmt.Errorf("--step is %g; give a number from %g up", s.step, widest.step)
	case (high-low)/s.step >= mostPoints:
		return nil, fmt.Errorf("--step %g makes more than %d points", s.step, mostPoints)
	}
	// Rounding undoes the error of binary fractions, and adding zero a negative zero.
	tidy := func(x float64) float64 { return math.Round(x*1e6)/1e6 + 0 }
	values := []float64{sweep.Specified, tidy(high)}
	for i := 0.0; low+i*s.step < high; i++ {
		values = append(values, tidy(low+i*s.step))
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}
