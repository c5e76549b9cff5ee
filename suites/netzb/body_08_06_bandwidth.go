package netzb

import (
	"errors"
	"fmt"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

func (s suite) receiverBandwidth() {
	// Both 6 dB points lie at least 4.5 kHz from the channel, and at most 11 kHz during the warm-up.
	spec.Automated("8.6", "Bandwidth and tuning", func() {
		const least, most = 4500, 11000

		s.measured("", allClimates, func(l *lab) {
			l.arrange(oneSignal)
			l.switchOn(longestWarmUp)
			l.play(func() {
				l.proveEarpiece(l.Calling, fixtures.Wanted)
				q := l.quietingMeter()
				l.onThreeChannels(func(int) {
					below, above, points := l.passband(q)
					l.searched(reports.Bandwidth, "6 dB point below the channel", below, "Hz", reports.AtLeast(least))
					l.searched(reports.Bandwidth, "6 dB point above the channel", above, "Hz", reports.AtLeast(least))
					l.draw(passbandCurve(zone(-least, least, reports.AtLeast(float64(standardQuieting)))), points)
				})
			})
		}, withHandset, relyingOn(readingPassband))
		s.measured("while it warms up", allTemperatures, func(l *lab) {
			l.arrange(oneSignal)
			l.pause(coolingTime, "the telephone cools down, switched off")
			l.switchOn(0)
			repeated := l.play(func() {
				l.proveEarpiece(l.Calling, fixtures.Wanted)
				below, above, points := l.passband(l.quietingMeter())
				l.searched(reports.Bandwidth, "6 dB point below channel 20", below, "Hz", reports.AtMost(most))
				l.searched(reports.Bandwidth, "6 dB point above channel 20", above, "Hz", reports.AtMost(most))
				outside := reports.AtMost(float64(standardQuieting))
				l.draw(passbandCurve(zone(-widestPassband, -most, outside), zone(most, widestPassband, outside)), points)
				age := (l.startTime() + l.Now()).Round(time.Second)
				if age > longestWarmUp && l.startTime() < longestWarmUp/2 {
					l.need(fmt.Errorf("the search ended %v after switching on, when the telephone was warm; it needs a generator that takes commands", age))
				}
				l.trial.Describe(reports.Fact{Name: "Measured within", Value: age.String() + " of switching on"})
			})
			if repeated {
				l.need(errors.New("the sound card dropped out, and the telephone was warm by the next try; repeat the clause"))
			}
		}, withHandset, relyingOn(readingPassband))
		s.It("time to start, as declared", func(t *spec.Trial) {
			declared := reports.Measurement{Name: "Time until it is ready", Value: t.Rig.Radio().NetzB().StartSeconds, Unit: "s", Quantity: reports.Declared, Limit: atMost(longestWarmUp)}
			Expect([]reports.Measurement{t.Record(declared)}).To(spec.MeetLimits())
		})
		s.InspectOption("If the receiver has automatic frequency control, that never pulls it to another channel.")
	})
}

const widestPassband = 16000

func passbandCurve(mask ...reports.Zone) reports.Curve {
	return reports.Curve{
		Title: "Quieting by a carrier 6 dB stronger than gives 10 dB on the channel",
		X:     reports.Axis{Name: "Offset", Unit: "Hz"}, Y: reports.Axis{Name: "Quieting", Unit: "dB"}, Mask: mask,
	}
}

// passband finds how far below and above the channel a carrier may lie and still give the
// standard quieting, with 6 dB more than it needs on the channel.
func (l *lab) passband(q quieting) (below, above bracket, points []point) {
	const steps, doubt = 7, 80
	level := l.reference("level for 10 dB of quieting", l.quietingLevel(q, l.nominal(), weakest, strongest)).Plus(6)
	quiet := func(offset float64) bool {
		l.radiate(fixtures.Wanted, l.nominal()+units.Hertz(offset), level)
		points = append(points, point{offset})
		return exceeds(standardQuieting, func(length time.Duration) units.DB {
			read := q(length)
			points[len(points)-1][1] = float64(read)
			return read
		})
	}
	quiet(0)
	below = bisect(0, widestPassband, steps, func(offset float64) bool { return !quiet(-offset) }).widened(doubt)
	above = bisect(0, widestPassband, steps, func(offset float64) bool { return !quiet(offset) }).widened(doubt)
	return below, above, points
}
