package netzc

import (
	"errors"
	"math"
	"time"

	"gonum.org/v1/gonum/stat"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// A burst is too short for the analyser. It is compared with a steady carrier on detector J.

var withDetector = with(fixtures.PartEnvelope)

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

// restFrom reads the detector while nothing sends. A bias that has moved within a test shows
// that the detector's path has changed.
func (c *call) restFrom(start time.Duration) envelope {
	rest := c.envelopeOf(live.Span{Start: start, End: start + 20*ms})
	if rest.volts < float64(c.rig.DetectorBias())/2 {
		c.giveUp("detector J's bias was missing; check its cable and supply, and detector.bias_v")
	}
	if c.firstRest == nil {
		c.firstRest = &rest
	}
	if math.Abs(rest.volts-c.firstRest.volts) > leastVolts {
		c.giveUp("detector J rested at %.3g V, and later at %.3g V; check [detector], which must be DC-coupled", c.firstRest.volts, rest.volts)
	}
	return rest
}

// A burst is the detector's voltage above that at rest.
type burst float64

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
	return burst(rise)
}

// burstAfterCheck measures what the telephone sends so long after the start of a presence check.
func (c *call) burstAfterCheck(sent live.Span, what string) burst {
	c.watchDetector()
	began := c.checkPresence().Start
	middle := live.Span{Start: began + sent.Start + sent.Length()/4, End: began + sent.End - sent.Length()/4}
	found := c.riseAbove(c.restFrom(began), middle, what)
	c.restFrom(began + (netzc.AnswerDelay + netzc.Slot).Time())
	c.listen(controlUplink)
	return found
}

// A yardstick is a carrier whose power and voltage at the detector are both known.
type yardstick struct {
	level units.DBm
	rise  burst
}

// yardstick calls an attached telephone, and leaves it in that call.
func (c *call) yardstick() yardstick {
	c.watchDetector()
	rest := c.restFrom(c.Now())
	c.callIn()
	c.wait(netzc.Frame.Time())
	level := c.carrierPower()
	c.watchDetector()
	rise := c.riseAbove(rest, live.Span{Start: c.Now(), End: c.Now() + 50*ms}, "the carrier of the call")
	c.leaveSending(level)
	return yardstick{level, rise}
}

// expectBurstPower allows for any law of the diode, from linear to square.
func (c *call) expectBurstPower(name string, b burst, y yardstick, limit reports.Limit) {
	ratio := units.DB(10 * math.Log10(float64(b/y.rise)))
	c.expectPower(name, y.level.Plus(2*ratio), y.level.Plus(ratio), limit)
}
