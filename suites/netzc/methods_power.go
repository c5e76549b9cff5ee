package netzc

import (
	"context"
	"fmt"
	"math"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/units"
)

// A steady carrier is measured by the analyser, which needs no pause in the signalling.

var withAnalyser = with(fixtures.PartAnalyser, fixtures.PartTransmitMeter)

// powerDoubt is the scatter of a trace's sum. The instruments' calibration is taken on trust.
const powerDoubt units.DB = 0.1

// carrierPower measures the telephone's power during a call.
func (c *call) carrierPower() units.DBm {
	const sweep, reach = 1200 * ms, 12 * units.KHz
	centre := speechChannel.Uplink()
	started := c.Do(func(ctx context.Context) error {
		return c.rig.Average(ctx, fixtures.Range{From: centre - reach, To: centre + reach, Carrier: units.FromWatts(20), Mixer: -10}, sweep)
	})
	c.WaitUntil(started.End + sweep)
	var band instruments.Occupancy
	c.Do(func(ctx context.Context) (err error) {
		band, err = c.rig.Occupied(ctx)
		return err
	})
	level, known := band.Power()
	if !known {
		c.Need(fmt.Errorf("%w: it needs an analyser whose trace can be read", fixtures.ErrNotEquipped))
	}
	if carrier, _ := c.Uplink.CarrierFrom(started.Start); !c.Uplink.Keyed() || carrier.Start > started.Start || carrier.End != 0 {
		c.giveUp("the telephone's carrier did not last while its power was measured")
	}
	c.Find("", fmt.Sprintf("the carrier has %.3g W", level.Watts()))
	return level
}

// leaveSending ends a script in its call, for [confirmPower].
func (c *call) leaveSending(analysed units.DBm) { c.sending = &analysed }

// confirmPower keeps a wrong loss to the analyser from becoming a verdict.
func confirmPower(ctx context.Context, rig *fixtures.Rig, analysed units.DBm) error {
	const agreement = 1
	metered, err := rig.Power(ctx, speechChannel.Uplink())
	if err == nil && math.Abs(float64(metered.Above(analysed))) > agreement {
		err = fmt.Errorf("analyser W puts the carrier at %v, and power meter P at %v; check their cables, analyser.loss_db and transmit_meter.loss_db", analysed, metered)
	}
	return err
}

// expectPower records a power that lies between two levels.
func (c *call) expectPower(name string, a, b units.DBm, limit reports.Limit) {
	round := func(level units.DBm) float64 {
		scale := math.Pow10(2 - int(math.Floor(math.Log10(level.Watts()))))
		return math.Round(level.Watts()*scale) / scale
	}
	c.Keep(reports.Measurement{
		Name: name, Value: round(a), Unit: "W", Quantity: reports.Power, Limit: limit, Range: &reports.Interval{Low: round(min(a, b).Plus(-powerDoubt)), High: round(max(a, b).Plus(powerDoubt))},
	})
}
