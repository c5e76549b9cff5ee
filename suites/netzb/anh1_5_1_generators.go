package netzb

import (
	"time"

	"radiobench/audio/fsk"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

// clockDoubt is the error of a sound card's crystal, as a fraction. The meters' own is smaller.
const clockDoubt = 100e-6

func (s suite) toneGenerators() {
	spec.Automated("Anh1-5.1.1", "Frequencies of the tones", func() {
		s.it("Rufbestätigung", func(c *call) { c.expectTone("f1", f1, c.keyedBy(c.page())) })
		s.it("Kanalbelegung", func(c *call) { c.expectTone("f0", f0, c.keyedToSeize()) })
	})
	s.inspection("Anh1-5.1.2", "Level of the tones",
		"Where the tones pass to the radio part they have 25 mV ± 10 % across 600 ohms, or another level that the repair manual gives and the description points out.")
	// Each single tone ends with its answer, or after 640 ms.
	spec.Automated("Anh1-5.1.3", "Single tones", func() {
		// Twice the time in which the unit must be effective (10.1).
		const toneTakesEffect = 260 * ms

		s.it("Rufbestätigung and Beginnsignal, answered", func(c *call) {
			carrier, hold := c.ringWith(c.hold())
			c.liftToAnswer()
			c.connect()
			c.Expect("Beginnsignal", "f0 until the Rufhaltung ends", true, "")
			c.expectEndsByAnswer("Rufbestätigung", base.Span{Start: carrier.Start, End: c.Uplink.LastEnd(fsk.One)}, hold.Start+toneTakesEffect)
		})
		s.it("Beginnsignal, ended by a Trennsignal", func(c *call) {
			c.ring()
			c.liftToAnswer()
			c.expectRelease(0)
		})
		s.it("Rufbestätigung, unanswered", unansweredConfirmation)
		s.it("Kanalbelegung, answered", func(c *call) {
			d := c.invite(c.seize())
			c.Expect("Funkwahl", "it waits for the Wahlabruf", d.start > d.invited, "it begins before")
			c.expectEndsByAnswer("Kanalbelegung", base.Span{Start: d.carrier.Start, End: d.start}, d.invited+toneTakesEffect)
		})
		s.it("Kanalbelegung, unanswered", unansweredSeizure)
	}, "Anh1-5.1.3.1", "Anh1-5.1.3.2")
	// The Funkwahl ends with its last pulse; the Schlußsignal with the Trennsignal, or after 640 ms.
	spec.Automated("Anh1-5.1.4", "Telegrams", func() {
		s.it("Funkwahl", func(c *call) {
			funkwahl := c.dial(c.seize())
			c.expectFunkwahl(funkwahl, someNumber)
			c.wait(300 * ms)
			c.ExpectText("After the Funkwahl", "a carrier with no tone or telegram", c.heardSince(funkwahl[len(funkwahl)-1].End+fsk.Pulse))
		})
		s.it("Schlußsignal, answered", func(c *call) {
			c.talkIncoming()
			// A whole telegram would come too late to answer it in time: go by its first pulse.
			down := c.putBack()
			c.Await(down.End+reaction, func() bool { return c.toneBegun(down.Start) })
			sent := c.sendRelease(c.Now() + 80*ms)
			closing := c.closes(down)
			end, _ := c.unkeys(closing, closing+reaction+longestSignal)
			c.expectEndsByAnswer("Schlußsignal", base.Span{Start: closing, End: end}, sent.Start+releaseWithin)
		})
		s.it("Schlußsignal, unanswered", unansweredClosing)
	}, "Anh1-5.1.4.1", "Anh1-5.1.4.2")
	// Pulses keep the level of the steady tones. They reach 90 % of it within 2 ms, and are
	// never 10 % above it for more than 1 ms.
	spec.Automated("Anh1-5.1.5", "Level and shape of the pulses", func() {
		s.it("Funkwahl", func(c *call) {
			steady := func(carrier base.Span) float64 {
				trace, length := c.steadyTone(carrier)
				c.unkeys(carrier.Start, carrier.Start+longestSignal+reaction)
				return trace.Level(5*ms, length-5*ms)
			}
			one, zero := steady(c.confirms(c.page())), steady(c.seize())
			c.WaitUntil(c.putBack().End + 100*ms)
			trace, train := c.pulses(c.dial(c.seize()))
			rise, excess := trace.Shape(train, zero, one)
			c.Measure("Rise to 90 %", rise.Seconds(), fsk.Resolution.Seconds(), "s", atMost(2*ms))
			c.Measure("Time above 110 %", excess.Seconds(), fsk.Resolution.Seconds(), "s", atMost(ms))
		})
	})
	s.inspection("Anh1-5.1.6", "Screening",
		"Oscillators and their wires are screened from the tone evaluators, and a vehicle's ignition and switching surges upset no stage.")
}

// The tones of 5.1.1.
const f1, f0 = 1950, 2070

func (c *call) expectTone(name string, nominal float64, carrier base.Span) {
	trace, length := c.steadyTone(carrier)
	c.MeasureAs(reports.ToneFrequency, name, float64(trace.Frequency(5*ms, length-5*ms)), nominal*clockDoubt, "Hz", live.Within(nominal, 0.5))
}

// steadyTone returns the middle of an unanswered tone on a carrier, and its length.
func (c *call) steadyTone(carrier base.Span) (fsk.Trace, time.Duration) {
	middle := base.Span{Start: carrier.Start + 100*ms, End: carrier.Start + 400*ms}
	_, ended := c.unkeys(carrier.Start, middle.End+10*ms)
	c.Require("Unanswered tone", "it lasts 0.4 s", !ended, "the carrier goes off")
	trace := c.Uplink.Trace(middle)
	_, share := c.Uplink.Tone(middle, trace.Frequency(5*ms, middle.Length()-5*ms))
	c.Require("Modulation", "a single steady tone", share > 0.5, c.heardSince(carrier.Start))
	return trace, middle.Length()
}

// pulses fits the first pass of a Funkwahl.
func (c *call) pulses(funkwahl []netzb.Signal) (fsk.Trace, fsk.Train) {
	const margin = 20 * ms
	pass := funkwahl[:min(len(funkwahl), passLength+len(someNumber))]
	whole := base.Span{Start: pass[0].Start, End: pass[len(pass)-1].End}
	unbroken := len(pass) >= passLength && (whole.Length()-netzb.Length(len(pass))).Abs() < netzb.Length(1)*3/4
	c.Require("Funkwahl", "telegrams without a pause", unbroken, base.Describe(funkwahl))
	var telegrams []netzb.Telegram
	for _, signal := range pass {
		telegrams = append(telegrams, signal.Telegram)
	}
	trace := c.Uplink.Trace(base.Span{Start: whole.Start - margin, End: whole.End + margin})
	// A telegram is timed by its middle, so with a wrong clock its start is not where it seems.
	perTelegram := (pass[len(pass)-1].Start - pass[0].Start) / time.Duration(len(pass)-1)
	return trace, trace.Fit(netzb.Bits(telegrams...), margin-(perTelegram-netzb.Length(1))/2)
}
