package netzb

import (
	"fmt"
	"time"

	"radiobench/audio/fsk"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

func (s suite) toneEvaluators() {
	// The evaluators respond surely, which is five good tries in a row, within ± 0.5 % and
	// from 75 to 225 mV. Charge pulses, the other tone and speech have no effect on them.
	spec.Automated("Anh1-5.2", "Tone evaluators", func() {
		const perMillivolt units.Hertz = 4000.0 / 150
		const loudest = 225 * perMillivolt
		levels := relyingOn(readingEvaluator)

		s.Inspect("Connecting the evaluators takes at most 1 dB off any part of the audio band.")
		for _, millivolts := range []units.Hertz{75, 225} {
			for _, percent := range []float64{-0.5, +0.5} {
				s.it(fmt.Sprintf("%.0f mV, %+.1f %%", float64(millivolts), percent), func(c *call) {
					c.keying = base.Keying{Deviation: millivolts * perMillivolt, ToneError: percent / 100}
					c.fiveTries()
				}, levels)
			}
		}
		s.it("2900 Hz at 110 mV", func(c *call) {
			chargeTone := base.Tone("2900 Hz", 2900, 110*perMillivolt)
			c.disturbance = &chargeTone
			c.fiveTries()
		}, levels)
		for _, wrong := range []struct {
			name   string
			signal base.Signal
		}{
			{"its own tone", base.Silence},
			{"f0", base.Keying{Deviation: loudest}.Steady("f0", fsk.Zero)},
			{"speech", base.Speech(loudest)},
		} {
			s.it(wrong.name+" in place of the Rufhaltung", func(c *call) {
				c.Speech.Send(wrong.signal)
				for try := 1; try <= 5; try++ {
					carrier := c.confirms(c.page())
					_, gaveUp := c.unkeys(carrier.Start, carrier.Start+longestSignal+reaction)
					c.Require(fmt.Sprint("Try ", try), "it gives up", gaveUp, "it takes that for the Rufhaltung")
					c.wait(150 * ms)
				}
				c.Expect("Five tries in a row", "it gives up", true, "")
			}, levels)
		}
		s.it("speech during a search", func(c *call) {
			c.Speech.Send(base.Speech(loudest))
			c.setNumber(someNumber)
			lifted := c.lift()
			c.expectLamp(red, true, "with only a busy channel", lifted.End+longestSearch)
			c.expectSilence("on the busy channel", lifted.Start, c.Now())
			c.expectCallable()
		}, levels)
		s.it("speech during a call", func(c *call) {
			c.talkIncoming()
			c.expectCarrierStays("through 30 s of speech", c.Speech.Send(base.Speech(loudest)).Start+30*time.Second)
		}, levels)
	}, "Anh1-5.2.1", "Anh1-5.2.2", "Anh1-5.2.3", "Anh1-5.2.4", "Anh1-5.2.5")
}

// fiveTries has the telephone evaluate telegrams, a steady tone and a Trennsignal, five times.
func (c *call) fiveTries() {
	for range 5 {
		c.ring()
		c.release()
	}
	c.Expect("Five tries in a row", "selective call, Rufhaltung and Trennsignal are obeyed", true, "")
}
