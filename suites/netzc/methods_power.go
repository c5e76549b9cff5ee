package netzc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"gonum.org/v1/gonum/stat"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// A steady carrier is measured by the analyser, which needs no pause in the signalling.
// A burst is compared with such a carrier on detector J.

var (
	withAnalyser = with(fixtures.PartAnalyser, fixtures.PartTransmitMeter)
	withDetector = with(fixtures.PartEnvelope)
)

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
		Name: name, Value: round(a), Unit: "W", Limit: limit, Range: &reports.Interval{Low: round(min(a, b).Plus(-powerDoubt)), High: round(max(a, b).Plus(powerDoubt))},
	})
}

// An envelope is the size of a voltage of detector J. RF adds to any bias, and a loose cable takes both away.
type envelope struct{ volts, noise float64 }

// leastVolts is the smallest change of it that counts.
const leastVolts = 1e-3

func (c *call) envelopeOf(span live.Span) envelope {
	if c.WaitUntil(span.End); c.Detector.Clips(span) {
		c.Need(errors.New("detector J overdrives its sound input"))
	}
	var samples []float64
	for _, x := range c.Detector.Cut(span) {
		samples = append(samples, float64(x))
	}
	volts, noise := stat.MeanStdDev(samples, nil)
	return envelope{math.Abs(volts), noise}
}

// watchDetector gives the detector the input that it may share with the receiver.
func (c *call) watchDetector() {
	c.WaitUntil(c.Do(c.rig.StopListening).End + 50*ms)
}

// A burst is the detector's voltage above that at rest.
type burst struct {
	rest  envelope
	volts float64
}

func (c *call) riseAbove(rest envelope, span live.Span, what string) burst {
	const ripple = 0.05
	during := c.envelopeOf(span)
	rise := during.volts - rest.volts
	if rise <= max(10*rest.noise, leastVolts) {
		c.giveUp("detector J did not see %s; check [detector]", what)
	}
	// The mean of an envelope with a gap would pass for a lower power.
	if during.noise > ripple*rise+2*rest.noise {
		c.giveUp("detector J was not steady during %s; check [detector]", what)
	}
	return burst{rest, rise}
}

// burstAfterCheck measures what the telephone sends so long after the start of a presence check.
func (c *call) burstAfterCheck(sent live.Span, what string) burst {
	c.watchDetector()
	began := c.checkPresence().Start
	atRest := func(from time.Duration) envelope { return c.envelopeOf(live.Span{Start: from, End: from + 20*ms}) }
	rest := atRest(began)
	found := c.riseAbove(rest, live.Span{Start: began + sent.Start + sent.Length()/4, End: began + sent.End - sent.Length()/4}, what)
	if again := atRest(began + (netzc.AnswerDelay + netzc.Slot).Time()); math.Abs(again.volts-rest.volts) > leastVolts {
		c.giveUp("detector J rested at %.3g V before %s and at %.3g V after it; check [detector], which must be DC-coupled", rest.volts, what, again.volts)
	}
	c.listen(netzc.StandardControl.Uplink())
	return found
}

// A yardstick is a carrier whose power and voltage at the detector are both known.
type yardstick struct {
	level units.DBm
	volts float64
}

// yardstick is for a call, and leaves the telephone in it.
func (c *call) yardstick(rest envelope) yardstick {
	level := c.carrierPower()
	c.watchDetector()
	carrier := c.riseAbove(rest, live.Span{Start: c.Now(), End: c.Now() + 50*ms}, "the carrier of the call")
	c.leaveSending(level)
	return yardstick{level, carrier.volts}
}

// expectBurstPower allows for any law of the diode, from linear to square.
func (c *call) expectBurstPower(name string, b burst, y yardstick, limit reports.Limit) {
	ratio := units.DB(10 * math.Log10(b.volts/y.volts))
	c.expectPower(name, y.level.Plus(2*ratio), y.level.Plus(ratio), limit)
}
