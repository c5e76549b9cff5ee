package netzb

import (
	"context"
	"errors"
	"fmt"
	"math"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/stimulus/netzb"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// Measurements of what the microphone does to the carrier.

// The standard test modulation.
const testTone, testDeviation units.Hertz = 1000, 2800

// toneTime holds thirty cycles of the lowest tone.
const toneTime = 100 * ms

// speechBand is that of 3.1.9.
var speechBand = meter.Band(300, 3000)

var modulationParts = with(fixtures.PartReceiver, fixtures.PartHandset)

// A drive is an amplitude at the microphone. One is the profile's level.
type drive float64

func modulating(steps func(l *lab, standard drive)) func(*lab) {
	return func(l *lab) {
		l.warmUp()
		l.modulate(steps)
	}
}

// modulate repeats steps on three channels, each time with the drive for the standard test modulation.
func (l *lab) modulate(steps func(l *lab, standard drive)) {
	l.listen(l.facility.Channel)
	l.play(func() {
		l.key(true)
		l.onThreeChannels(func(channel int) {
			l.listen(channel)
			steps(l, l.standardDrive())
		})
	})
}

func (l *lab) listen(channel int) {
	l.do(func(ctx context.Context) error { return l.rig.ListenWide(ctx, netzb.Uplink(channel)) })
}

func (l *lab) needHeadroom(peak drive) {
	if float64(peak) > l.rig.MicrophoneHeadroom() {
		l.need(fmt.Errorf("%w: it needs %.1f times handset.microphone_v from the sound card; use a smaller pad", fixtures.ErrNotEquipped, peak))
	}
}

// speak returns the deviation that a tone at the microphone causes.
func (l *lab) speak(frequency units.Hertz, level drive) meter.Signal {
	l.needHeadroom(level)
	l.send(l.Microphone, base.Tone("tone", frequency, units.Hertz(level)*base.FullDeviation))
	return l.take(&l.Uplink.Recording, toneTime)
}

// standardDrive finds the level for 2.8 kHz of deviation, since the level plan is lost.
func (l *lab) standardDrive() drive {
	const gentlest, hardest, steps, nearEnough = 0.02, 8, 14, 0.005
	top := min(hardest, drive(l.rig.MicrophoneHeadroom()))
	low, high, level, peak := drive(gentlest), top, min(0.7, top), 0.0
	for step := range steps {
		sent := l.speak(testTone, level)
		if !isTone(sent, testTone, 20) {
			l.need(errors.New("the measuring receiver does not hear the tone at the microphone; check [handset], [receiver] and the telephone's test facility"))
		}
		if peak = sent.Peak(testTone); math.Abs(peak/float64(testDeviation)-1) <= nearEnough {
			return level
		} else if peak < float64(testDeviation) {
			low = level
		} else {
			high = level
		}
		// Below the limiter one step in proportion is enough.
		if level *= drive(float64(testDeviation) / peak); step > 2 || level <= low || level >= high {
			level = drive(math.Sqrt(float64(low * high)))
		}
	}
	if limited := l.speak(testTone, level/2).Peak(testTone) > 0.8*peak; !limited || peak > float64(testDeviation) {
		l.need(errors.New("no level at the microphone gives a steady 2.8 kHz of deviation; check handset.microphone_v"))
	}
	l.Require("Deviation at 1000 Hz", "it reaches 2800 Hz", false, fmt.Sprintf("it is limited at %.0f Hz", peak))
	return 0
}

// isTone reports whether a signal is mostly one tone, of at least some amplitude.
func isTone(s meter.Signal, frequency units.Hertz, least float64) bool {
	amplitude := s.Tone(frequency)
	return amplitude > least && amplitude > s.Level(meter.Band(200, 6000)).RMS
}

// sweep takes a reading at each frequency.
func sweep(frequencies []units.Hertz, read func(units.Hertz) float64) (points []point) {
	for _, f := range frequencies {
		points = append(points, point{float64(f), read(f)})
	}
	return points
}

// gainDoubt is that of the selective meter in a response, in dB.
const gainDoubt = 0.03

// response is a path's gain against that at 1000 Hz, less a slope of so many times 6 dB an octave.
func response(frequencies []units.Hertz, slope float64, through func(units.Hertz) meter.Signal) (points []point) {
	for i, gain := range meter.Response(frequencies, testTone, through) {
		f := frequencies[i]
		points = append(points, point{float64(f), float64(gain) - slope*20*math.Log10(float64(f/testTone))})
	}
	return points
}

// speechTones hold both ends of every zone of the masks.
var speechTones = []units.Hertz{300, 350, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2200, 2400, 2550, 2700}
