package instruments

import (
	"context"
	"fmt"
	"time"

	"radiobench/units"
)

type manualAnalyser struct {
	manual
	listener
	averaged Sweep
}

func (a *manualAnalyser) Search(ctx context.Context, sweep Sweep, limit units.DBm) (found Emission, err error) {
	level, err := a.typed(ctx, fmt.Sprintf(
		"with %v of input attenuation, sweep from %v to %v, finely enough that the noise is below %.0f dBm. Type the highest level, in dBm.",
		sweep.Attenuation, sweep.From, sweep.To, float64(limit)), "dBm", -200, 50)
	if err != nil {
		return Emission{}, err
	}
	found.Line = Line{Frequency: (sweep.From + sweep.To) / 2, Level: units.DBm(level)}
	if found.Level <= limit {
		return found, nil
	}
	if found.Frequency, err = a.frequency(ctx, "its frequency", sweep); err != nil {
		return Emission{}, err
	}
	found.Certain, err = a.bus.confirm(ctx, a.name, fmt.Sprintf(
		"is it a line %v above the noise, that keeps its level with %v more attenuation?", clearOfNoise, provingStep))
	if err != nil {
		return Emission{}, err
	}
	return found, nil
}

func (a *manualAnalyser) frequency(ctx context.Context, what string, within Sweep) (units.Hertz, error) {
	megahertz, err := a.typed(ctx, "type "+what+", in MHz.", "MHz", float64(within.From/units.MHz), float64(within.To/units.MHz))
	return units.Hertz(megahertz) * units.MHz, err
}

func (a *manualAnalyser) Average(ctx context.Context, sweep Sweep, length time.Duration) error {
	a.averaged, a.state = sweep, ""
	return a.instruct(ctx, fmt.Sprintf("with %v of input attenuation, a resolution of %v and the RMS detector, start one sweep of %v from %v to %v",
		sweep.Attenuation, occupiedResolution, length, sweep.From, sweep.To))
}

func (a *manualAnalyser) Occupied(ctx context.Context) (band Occupancy, err error) {
	if band.Low, err = a.frequency(ctx, "the lower edge of the band that holds 99 % of the power", a.averaged); err != nil {
		return band, err
	}
	if band.High, err = a.frequency(ctx, "its upper edge", Sweep{From: band.Low, To: a.averaged.To}); err != nil {
		return Occupancy{}, err
	}
	return band, nil
}
