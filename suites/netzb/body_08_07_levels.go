package netzb

import (
	"math"
	"slices"
	"time"

	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// sensitivityLimit is 2 µV EMF.
var sensitivityLimit = reports.AtMost(math.Round(100*float64(twoMicrovolts)) / 100)

func (s suite) receiverLevels() {
	// The sensitivity is the level at which the test modulation raises the audio by 20 dB.
	spec.Automated("8.7", "Sensitivity", func() {
		s.measured("", allClimates, eachChannel(oneSignal, func(l *lab) { l.expectSensitivity("Sensitivity") }), withHandset, relyingOn(readingNoiseBands))
	})
	// 2 µV give 20 dB, and 20 µV give 40 dB.
	spec.Automated("8.7.1", "Signal to noise", func() {
		s.measured("", normal, eachChannel(oneSignal, receiverNoise), withHandset, relyingOn(readingNoiseBands))
	})
	// From 2 µV to 20 mV the audio changes by at most 3 dB.
	spec.Automated("8.8", "Limiter", func() { s.measured("", normal, eachChannel(oneSignal, receiverLimiter), withHandset) })
	s.inspection("8.8.1", "Voltage for the quality indicator", "The receiver gives a voltage that follows the level at the antenna. That it does so evenly is only recommended.")
}

func (l *lab) expectSensitivity(name string) {
	level := decided(sensitivityLimit, l.sensitivity)
	if l.searched(reports.SignalLevel, name, level, "dBm", sensitivityLimit); level.closed() {
		l.Found[len(l.Found)-1].Meaning = inEMF(units.DBm(level.value()))
	}
}

func receiverNoise(l *lab) {
	l.offer(twoMicrovolts)
	l.searched(reports.SignalToNoise, "Signal to noise at 2 µV", l.signalToNoise(time.Second), "dB", reports.AtLeast(20))
	l.offer(units.FromEMF(20))
	l.searched(reports.SignalToNoise, "Signal to noise at 20 µV", l.signalToNoise(time.Second), "dB", reports.AtLeast(40))
}

func receiverLimiter(l *lab) {
	const most = 3
	var points []point
	for _, microvolts := range []float64{2, 5, 20, 200, 2000, 20000} {
		l.offer(units.FromEMF(microvolts))
		points = append(points, point{microvolts, 20 * math.Log10(max(1e-9, l.toneLevel(toneTime).RMS))})
	}
	loudest := slices.MaxFunc(points, byY)[1]
	for i := range points {
		points[i][1] -= loudest
	}
	l.MeasureAs(reports.AudioRatio, "Change of the audio from 2 µV to 20 mV", -slices.MinFunc(points, byY)[1], 0.1, "dB", reports.AtMost(most))
	l.draw(reports.Curve{
		Title: "Audio against the loudest", X: reports.Axis{Name: "EMF", Unit: "µV", Logarithmic: true}, Y: reports.Axis{Name: "Level", Unit: "dB"},
		Mask: []reports.Zone{zone(2, 20000, reports.AtLeast(-most))},
	}, points)
}
