package netzb

import (
	"fmt"
	"slices"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// gentleDeviation keeps the lowest tone within the earpiece amplifier's range.
const gentleDeviation = 800

func (s suite) audioOutput() {
	// The earpiece's level falls by 6 dB an octave. The signalling path is flat, and its
	// evaluators work with 2 kHz of deviation on a weak signal.
	spec.Automated("8.14", "Audio output", func() {
		s.measured("the earpiece", normal, eachChannel(oneSignal, func(l *lab) { l.expectDeemphasis(-6) }), withHandset, relyingOn(readingResponses))
		s.measured("the signalling path", normal, func(l *lab) {
			l.arrange(oneSignal)
			l.warmUp()
			l.play(func() { l.onThreeChannels(func(int) { signallingPath(l) }) })
		}, with(fixtures.PartSignalling), relyingOn(readingResponses))
		s.itWarm("the evaluators at 2 µV and 2 kHz", normal, func(c *call) {
			c.level, c.keying.Deviation = twoMicrovolts, 2000
			c.moveTo(c.channel)
			c.callOn(netzb.CallingChannel)
			c.fiveTries()
		}, relyingOn(readingWeakSignal))
		s.Inspect("Audio wiring keeps stray fields low, and speech can be reached or overheard only at the permitted equipment. " +
			"The earpiece and the tone evaluators have paths of their own.")
	}, "8.14.1", "8.14.2", "8.14.3")
	// At 1000 Hz the distortion is at most 7 % for 2.8 kHz of deviation, and 15 % for 3.6 kHz.
	spec.Automated("8.15", "Distortion of the audio", func() { s.measured("", normal, eachChannel(oneSignal, audioDistortion), withHandset) })
}

// expectDeemphasis holds the earpiece to 8.14.2, with the given lower limit from 2400 to 2700 Hz.
func (l *lab) expectDeemphasis(lowest float64) {
	l.offer(strongSignal)
	l.hold(reports.AudioRatio, reports.Curve{
		Title: "Departure from a fall of 6 dB an octave", X: audioAxis, Y: reports.Axis{Name: "Departure", Unit: "dB"},
		Mask: []reports.Zone{zone(300, 400, reports.Between(-3, 1.5)), zone(400, 2400, reports.Between(-1, 1)), zone(2400, 2700, reports.Between(lowest, 1))},
	}, response(speechTones, -1, l.atEarpiece), gainDoubt)
	l.hold(reports.AudioRatio, reports.Curve{
		Title: "Level against that at 1000 Hz", X: audioAxis, Y: reports.Axis{Name: "Level", Unit: "dB"}, Mask: []reports.Zone{zone(6000, 10000, reports.AtMost(-20))},
	}, floored(response([]units.Hertz{1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 10000}, 0, l.atEarpiece)), 0.1)
}

// floored cuts off what lies in the noise of any sound card.
func floored(points []point) []point {
	for i := range points {
		points[i][1] = max(points[i][1], -70)
	}
	return points
}

func (l *lab) atEarpiece(f units.Hertz) meter.Signal { return l.hear(&l.Earpiece, f, gentleDeviation) }

// loudAtEarpiece is for a level that lies far down.
func (l *lab) loudAtEarpiece(f units.Hertz) meter.Signal {
	return l.hear(&l.Earpiece, f, testDeviation)
}

func signallingPath(l *lab) {
	l.offer(strongSignal)
	points := response([]units.Hertz{1000, 1250, 1600, 1950, 2070, 2500, 2900, 3000}, 0, func(f units.Hertz) meter.Signal {
		heard := l.hear(&l.Signalling, f, 2000)
		if f == testTone && !isTone(heard, f, 1e-3) {
			l.need(errNoSignalling)
		}
		return heard
	})
	middle := (slices.MinFunc(points, byY)[1] + slices.MaxFunc(points, byY)[1]) / 2
	for i := range points {
		points[i][1] -= middle
	}
	l.hold(reports.AudioRatio, reports.Curve{
		Title: "Departure from a flat line", X: audioAxis, Y: reports.Axis{Name: "Departure", Unit: "dB"}, Mask: []reports.Zone{zone(1000, 3000, reports.Between(-1, 1))},
	}, points, gainDoubt)
}

func audioDistortion(l *lab) {
	l.offer(strongSignal)
	for _, c := range []struct{ deviation, most float64 }{{2800, 7}, {3600, 15}} {
		distortion := l.hear(&l.Earpiece, testTone, units.Hertz(c.deviation)).Distortion(testTone, unweighted)
		l.MeasureAs(reports.Distortion, fmt.Sprintf("Distortion of the audio at %g Hz of deviation", c.deviation), distortion, distortionDoubt, "%", reports.AtMost(c.most))
	}
}
