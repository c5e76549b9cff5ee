package netzb

import (
	"math"

	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

// Two tones that tell the directions apart.
const earTone, mouthTone = 1000, 700

var spoken = base.Tone("700 Hz into the microphone", mouthTone, base.FullDeviation)

// A passage is how strongly those tones come through the speech switch.
type passage struct {
	ear, mouth           float64
	earClear, mouthClear bool
}

// passes speaks into the microphone, while the base station is sending earTone.
func (c *call) passes() passage {
	sent := c.Microphone.Send(spoken).Start
	span := base.Span{Start: sent + 50*ms, End: sent + 350*ms}
	c.WaitUntil(span.End)
	c.Microphone.Stop()
	ear, earShare := c.Earpiece.Tone(span, earTone)
	mouth, mouthShare := c.Uplink.Tone(span, mouthTone)
	// A leak is clear too, but far weaker than any speech.
	return passage{ear: ear, mouth: mouth, earClear: earShare > 0.5 && ear > 0.01, mouthClear: mouthShare > 0.5 && mouth > 300}
}

func (s suite) speechSwitch() {
	// The speech wires are through only in conversation, and otherwise apart by 60 dB.
	spec.Automated("Anh1-5.7", "The speech switch", func() {
		isolation := reports.AtLeast(60)
		// It is 12 dB below the Rufhaltung, so that it does not upset the evaluator.
		tone := base.Tone("1000 Hz", earTone, 1000)

		through := func(c *call) passage {
			c.Speech.Send(tone)
			p := c.passes()
			c.Expect("Earpiece in conversation", "it hears the base station", p.earClear, "it does not")
			c.Expect("Microphone in conversation", "it modulates the transmitter", p.mouthClear, "it does not")
			return p
		}
		// Noise or a converter's last bit hides whatever lies further down.
		apart := func(c *call, name string, through, cut float64) {
			c.MeasureAs(reports.AudioRatio, name, min(100, 20*math.Log10(max(through, 1e-9)/max(cut, 1e-12))), 0.5, "dB", isolation)
		}
		s.it("before and after the Rufhaltung ends", func(c *call) {
			c.ringWith(c.hold().With(tone))
			c.liftToAnswer()
			cut := c.passes()
			c.connect()
			open := through(c)
			apart(c, "Earpiece before", open.ear, cut.ear)
			apart(c, "Microphone before", open.mouth, cut.mouth)
		}, withHandset)
		// The telephone's own telegrams hide a faint leak, so this tells only open from through.
		notThrough := func(c *call, name string, through, cut float64) {
			c.Expect(name, "it is cut off", cut < through/10, "it is through")
		}
		s.it("during the Funkwahl, after it, and after hanging up", func(c *call) {
			d := c.invite(c.seize())
			c.echo(d, c.radio.Number, 6)
			c.WaitUntil(c.Speech.SendAt(d.start+netzb.Length(12), tone).Start)
			early := c.passes()
			c.inTime(c.Now(), d.start+netzb.Length(2*(passLength+len(someNumber))))
			c.Require("After the right Rückkennung", "the carrier stays", c.connected(c.dialled(d)), "the carrier is off")
			open := through(c)
			apart(c, "Earpiece before", open.ear, early.ear)
			notThrough(c, "Microphone before", open.mouth, early.mouth)

			c.Microphone.Send(spoken)
			closing := c.hangsUp()
			after := base.Span{Start: closing + 50*ms, End: closing + 400*ms}
			c.WaitUntil(after.End)
			ear, _ := c.Earpiece.Tone(after, earTone)
			mouth, _ := c.Uplink.Tone(after, mouthTone)
			apart(c, "Earpiece after", open.ear, ear)
			notThrough(c, "Microphone after", open.mouth, mouth)
		}, withHandset)
		s.it("after a Trennsignal", func(c *call) {
			c.talkIncoming()
			open := through(c)
			c.release()
			c.Calling.Send(tone)
			apart(c, "Earpiece after", open.ear, c.passes().ear)
		}, withHandset)
	}, "Anh1-5.7.1", "Anh1-5.7.2", "Anh1-5.7.3", "Anh1-5.7.4")
}
