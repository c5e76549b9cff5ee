package netzb

import (
	"errors"
	"fmt"
	"slices"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/units"
)

// Measurements of the bare carrier. They need no sound.

// These doubts are only the readings' resolution. The instruments' calibration is taken on trust.
const wattDoubt, hertzDoubt = 0.005, 1

func (l *lab) uplink() units.Hertz { return netzb.Uplink(l.facility.Channel) }

func (l *lab) watts() float64 {
	level, err := l.rig.Power(l.trial, l.uplink())
	l.need(err)
	return level.Watts()
}

func (l *lab) frequencyError() float64 {
	frequency, err := l.rig.Frequency(l.trial)
	l.need(err)
	off := frequency - l.uplink()
	// A counter that is driven too hard or too weakly counts harmonics or noise.
	if off < -units.MHz || off > units.MHz {
		l.need(fmt.Errorf("the counter reads %v, far from any channel; check the level at its input", frequency))
	}
	return float64(off)
}

// survey takes a reading of the carrier on each of some channels.
func (l *lab) survey(channels []int, read func() float64) (points []point) {
	l.key(true)
	for _, channel := range channels {
		l.tune(channel)
		l.pause(50*ms, "the channel changes")
		points = append(points, point{float64(channel), read()})
	}
	return points
}

func (l *lab) powers(channels []int) []point {
	points := l.survey(channels, l.watts)
	if slices.MaxFunc(points, byY)[1] < 1e-3 {
		l.need(errors.New("power meter P sees no carrier on any channel; check its cable, transmit_meter.loss_db and the telephone's test facility"))
	}
	// Before a wrong loss can fail the telephone, the analyser gets a say.
	inside := func(p point) bool { return powerLimit.Margin(p[1]) >= 0 }
	if (!inside(slices.MinFunc(points, byY)) || !inside(slices.MaxFunc(points, byY))) && l.rig.Has(fixtures.PartAnalyser) {
		l.carrierAt()
	}
	return points
}

// The range in which emissions are looked for.
const lowestEmission, highestEmission = 100 * units.KHz, 2000 * units.MHz

// strongestCarrier is what the analyser is set up for: 20 W.
const strongestCarrier units.DBm = 43

// emissions searches ranges and records the strongest emission in them. It looks so much
// deeper than the limit, and returns their spectrum.
func (l *lab) emissions(name string, ranges []fixtures.Range, watts float64, deeper units.DB) (trace []instruments.Line) {
	l.need(l.rig.RequireAnalyserBand(lowestEmission, highestEmission))
	var worst instruments.Emission
	limit := units.FromWatts(watts)
	fails := func(e instruments.Emission) bool { return e.Certain && e.Level > limit }
	for i, r := range ranges {
		found, err := l.rig.Search(l.trial, r, limit.Plus(-deeper))
		l.need(err)
		if i == 0 || fails(found) && !fails(worst) || fails(found) == fails(worst) && found.Level > worst.Level {
			worst = found
		}
		trace = append(trace, found.Trace...)
	}
	m := reports.Measurement{Name: name, Value: significant(worst.Level.Watts()), Unit: "W", Quantity: reports.Emission, Limit: reports.AtMost(watts)}
	m.Expected = fmt.Sprintf("at most %s (%.1f dBm)", inWatts(watts), float64(limit))
	m.Seen = fmt.Sprintf("%s (%.1f dBm) at %.3f MHz", inWatts(m.Value), float64(worst.Level), float64(worst.Frequency/units.MHz))
	if !worst.Certain {
		// It may be the analyser's own.
		m.Range, m.Seen = &reports.Interval{High: m.Value}, "at most "+m.Seen
	}
	if l.Keep(m); m.Judge() == reports.Inconclusive {
		l.trial.Remark("%sthe analyser's own noise or distortion reaches the limit; it needs another loss before it, or a quieter analyser.", l.Prefix)
	}
	return trace
}

func (l *lab) drawSpectrum(trace []instruments.Line, mask ...reports.Zone) {
	if len(trace) == 0 {
		return
	}
	l.draw(reports.Curve{
		Title: "Emissions at the antenna socket, with the analyser's noise", X: reports.Axis{Name: "Frequency", Unit: "MHz"}, Y: reports.Axis{Name: "Power", Unit: "dBm"}, Mask: mask,
	}, thinned(trace, func(f units.Hertz) int { return int(f / (8 * units.MHz)) }))
}

// carrierAt proves that the analyser sees the transmitter at its true level, and returns where.
func (l *lab) carrierAt() units.Hertz {
	nominal := l.uplink()
	const tenMilliwatts, reach = 10, 200 * units.KHz
	found, err := l.rig.Search(l.trial, fixtures.Range{From: nominal - reach, To: nominal + reach, Carrier: strongestCarrier, Mixer: -10}, tenMilliwatts)
	l.need(err)
	if !found.Certain {
		l.need(errors.New("analyser W does not see the carrier; check its cable, analyser.loss_db and the telephone's test facility"))
	}
	// An undeclared loss would hide emissions. Without meter P, the power is taken to meet 7.5.
	const agreement = 3
	low, high := units.FromWatts(*powerLimit.Min), units.FromWatts(*powerLimit.Max)
	if l.rig.Has(fixtures.PartTransmitMeter) {
		low = units.FromWatts(l.watts())
		high = low
	}
	if found.Level < low.Plus(-agreement) || found.Level > high.Plus(agreement) {
		l.need(fmt.Errorf("analyser W puts the carrier at %.1f dBm, not near %.1f dBm; check analyser.loss_db and transmit_meter.loss_db", float64(found.Level), float64(low+high)/2))
	}
	return found.Frequency
}

func significant(value float64) (rounded float64) {
	_, _ = fmt.Sscan(fmt.Sprintf("%.3g", value), &rounded) // It reads what was just written.
	return rounded
}

func inWatts(watts float64) string {
	switch {
	case watts < 1e-6:
		return fmt.Sprintf("%.3g nW", watts*1e9)
	case watts < 1e-3:
		return fmt.Sprintf("%.3g µW", watts*1e6)
	}
	return fmt.Sprintf("%.3g mW", watts*1e3)
}
