package netzb

import (
	"errors"
	"time"

	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

func (s suite) controlUnit() {
	s.controlUnitParts()
	// A free channel is shown by a green lamp, or a steady 850 Hz ± 10 %, or both.
	spec.Automated("11.4", "Indication of a free channel", func() {
		s.it("the lamp", func(c *call) {
			c.expectLamp(green, false, "at rest", c.Now())
			c.offer(1)
			c.expectLamp(green, true, "on a free channel", c.press(searchKey).End+longestSearch)
		}, withLamps)
		s.it("the tone", func(c *call) {
			c.findsFreeChannel()
			c.expectUserTone(850, 0, 0)
		}, withTones, withHandset, relyingOn(readingUserTones))
	})
	// That there is none is shown by a red lamp, or by 425 Hz for 150 ms in every 625, or both.
	spec.Automated("11.5", "Indication that no channel is free", func() {
		s.it("the lamp", func(c *call) {
			c.expectLamp(red, false, "at rest", c.Now())
			c.expectLamp(red, true, "with no free channel", c.press(searchKey).End+longestSearch)
		}, withLamps)
		s.it("the tone", func(c *call) {
			c.findsNoChannel()
			c.expectUserTone(425, 150*ms, 475*ms)
		}, withTones, withHandset, relyingOn(readingUserTones))
	})
	// A call is shown by a yellow lamp and by 850 Hz for 475 ms in every 625.
	spec.Automated("11.6", "Indication of a call", func() {
		s.it("the lamp", yellowFollowsHold)
		s.it("the tone", func(c *call) {
			c.ring()
			c.expectUserTone(850, 475*ms, 150*ms)
		}, withHandset)
	}, "11.6.1")
	s.handsetParts()
	// The field holds a fixed 0, which is not sent, and 13 more digits. Changing it switches nothing.
	spec.Automated("11.11", "Number field", func() {
		s.it("13 digits, changed on a free channel", func(c *call) {
			const number = "9876543210987"
			began := c.Now()
			c.findsFreeChannel()
			c.setNumber(number)
			c.expectSilence("while the number is changed", began, c.Soonest()+reaction)
			c.expectFunkwahl(c.dial(c.seizes(c.keyedAfterSearch(c.lift()))), number)
		}, relyingOn(readingNumberField))
		s.Inspect("The field fills from the left, begins with a fixed 0, shows only the digits that are set, and stays legible and unchanged in a moving vehicle.")
	}, "11.11.1", "11.11.2", "11.11.3")
}

// expectUserTone measures the earpiece: all within 10 %, and at least 6 V from peak to peak.
// A pause of zero means a steady tone.
func (c *call) expectUserTone(frequency units.Hertz, sound, pause time.Duration) {
	listened := base.Span{Start: c.Now(), End: c.Now() + 2200*ms}
	c.WaitUntil(listened.End)
	swing := c.Earpiece.Swing(listened)
	if c.Earpiece.Clips(listened) {
		c.Need(errOverdriven)
	}
	if swing < 0.5 {
		defer c.proveEarpiece()
	}
	c.Measure("Peak to peak", swing, max(0.02*swing, 0.01), "V", reports.AtLeast(6))
	sounds := c.Earpiece.Sounds(listened, swing/3)
	if pause == 0 {
		c.Expect("Tone", "steady", len(sounds) == 1 && sounds[0].End == 0, "broken or absent")
	} else {
		// The first sound may have begun before the listening did.
		c.Require("Tone", "keyed on and off", len(sounds) >= 3, "steady or absent")
		listened = sounds[1]
		c.Measure("Sound", listened.Length().Seconds(), live.SoundWindow.Seconds(), "s", live.Within(sound.Seconds(), 10))
		c.Measure("Pause", (sounds[2].Start - listened.End).Seconds(), live.SoundWindow.Seconds(), "s", live.Within(pause.Seconds(), 10))
	}
	inner := base.Span{Start: listened.Start + 5*ms, End: listened.End - 5*ms}
	c.MeasureAs(reports.ToneFrequency, "Frequency", float64(c.Earpiece.Frequency(inner)), 1, "Hz", live.Within(float64(frequency), 10))
}

// proveEarpiece tells a silent telephone from a loose cable, by a call.
func (c *call) proveEarpiece() {
	defer func(found []reports.Measurement) { c.Found = found }(c.Found)
	c.restart()
	heard := false
	c.attempt(func(c *call) {
		c.talkIncoming()
		sent := c.Speech.Send(standardModulation).Start
		c.WaitUntil(sent + 3*toneTime)
		heard = isTone(c.Earpiece.Signal(base.Span{Start: sent + 2*toneTime, End: sent + 3*toneTime}), testTone, 1e-3)
	})
	if !heard {
		c.Need(errors.New("neither the tone nor a call is heard in the earpiece; check [handset] and its cable"))
	}
}
