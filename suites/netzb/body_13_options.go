package netzb

import (
	"context"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

func (s suite) options() {
	s.option("13.1", "Lasting call indicator", "It is in the control unit, cannot be taken for a prescribed lamp, and is cleared by hand with no effect on the set.")
	s.dialStartKey()
	s.option("13.3", "Second control unit", "Using one locks the other, and both act alike on the set.")
	// In the earpiece 2900 Hz ± 0.5 % is 45 dB below 1000 Hz, the rest of the response holds,
	// and the pulses do not upset the selective-call unit.
	spec.Automated("13.4", "Charge meter", func() {
		const pulses, tolerance = 2900, 0.005
		declared := func(t *spec.Trial) { t.OnlyIfDeclared(t.Rig.Radio().NetzB().ChargeMeter, "netzb.charge_meter") }

		s.measured("the filter", normal, receiving(oneSignal, func(l *lab) {
			l.facility.ChargeMeter = true
			l.onThreeChannels(func(int) {
				l.expectDeemphasis(-10)
				points := floored(response([]units.Hertz{pulses * (1 - tolerance), pulses, pulses * (1 + tolerance)}, 0, l.loudAtEarpiece))
				l.MeasureAs(reports.AudioRatio, "Loss at 2900 Hz ± 0.5 % against 1000 Hz", -slices.MaxFunc(points, byY)[1], 0.3, "dB", reports.AtLeast(45))
			})
		}), declared, withHandset, relyingOn(readingResponses))
		s.it("charge pulses during a call", func(c *call) {
			c.Do(func(ctx context.Context) error {
				return c.rig.Controls().Service(ctx, fixtures.Facility{ChargeMeter: true})
			})
			c.talkOutgoing()
			sent := c.Speech.Send(base.Tone("2900 Hz", pulses, 2900).Gated(200*ms, 300*ms))
			c.expectCarrierStays("through ten charge pulses", sent.Start+5*time.Second)
			c.expectRelease(0)
		}, declared, withFacility)
	})
	s.option("13.5", "Key switch",
		"It does no more than cut the whole supply, cut the transmitter's, or restrict outgoing calls to numbers set before, which then cannot be changed or erased.")
	s.option("13.6", "Time switch", "It only cuts the whole supply, a set time after the ignition is switched off.")
	s.option("13.7", "Number memory", "It holds numbers of up to 14 digits, and a key brings each into the number field.")
}
