package netzb

import (
	"context"
	"errors"
	"fmt"
	"time"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// Measurements at the earpiece. Generator C is the wanted signal.

var (
	twoMicrovolts = units.FromEMF(2)
	// strongSignal leaves no noise in the audio.
	strongSignal = units.FromEMF(1000)
	// unweighted is the band of a Fremdspannung: hum counts.
	unweighted = meter.Band(30, 15000)

	standardModulation = base.Tone("1000 Hz", testTone, testDeviation)
	// unmodulated also keeps the pilot off generator C.
	unmodulated = base.Tone("no modulation", testTone, 0)
)

// arrange checks the levels of generator C, and of S if asked to. That switches the telephone off.
func (l *lab) arrange(scene fixtures.Scene) {
	scene.Wanted, scene.Probing = carrierOn(middleChannel), true
	facts, err := l.rig.Arrange(l.trial, scene)
	l.need(err)
	l.trial.Describe(facts...)
	if l.facility = (fixtures.Facility{}); scene.Interferer != nil {
		l.mute(fixtures.Interferer)
	}
	if l.rig.Has(fixtures.PartHandset) {
		l.play(func() { l.floor = l.noise(toneTime).RMS })
	}
}

func withSecondGenerator() fixtures.Scene {
	spare := carrierOn(1)
	return fixtures.Scene{Interferer: &spare}
}

// receiving runs steps with a warm telephone whose earpiece is known to be heard.
func receiving(scene fixtures.Scene, steps func(*lab)) func(*lab) {
	return func(l *lab) {
		l.arrange(scene)
		l.warmUp()
		l.play(func() {
			l.proveEarpiece(l.Calling, fixtures.Wanted)
			steps(l)
		})
	}
}

// eachChannel is [receiving] on the lowest, the middle and the highest channel.
func eachChannel(scene fixtures.Scene, steps func(*lab)) func(*lab) {
	return receiving(scene, func(l *lab) { l.onThreeChannels(func(int) { steps(l) }) })
}

func (l *lab) proveEarpiece(generator *base.Transmitter, path fixtures.Path) {
	l.radiate(path, l.nominal(), strongSignal)
	l.send(generator, standardModulation)
	heard := l.take(&l.Earpiece, toneTime)
	if !isTone(heard, testTone, 1e-3) {
		l.need(errors.New("a strong signal is not heard in the earpiece; check the generators' audio cables, [handset] and the telephone's test facility"))
	}
	// That is 10 dB more than 8.7.1 demands of the telephone.
	const leastRange = 50
	if span := meter.Ratio(heard.Level(unweighted).RMS, l.floor); span < leastRange {
		l.need(fmt.Errorf("with the telephone off, noise and hum at the earpiece's input are only %.0f dB below a tone; look for a ground loop", float64(span)))
	}
	l.send(generator, unmodulated)
}

func (l *lab) nominal() units.Hertz { return netzb.Downlink(l.facility.Channel) }

func (l *lab) radiate(path fixtures.Path, frequency units.Hertz, level units.DBm) base.Span {
	if level > l.rig.Strongest() {
		l.need(fmt.Errorf("%w: it needs %v at the antenna socket, which the profile's ceiling_dbm does not allow", fixtures.ErrNotEquipped, level))
	}
	return l.do(func(ctx context.Context) error {
		return l.rig.Retune(ctx, path, instruments.Carrier{Frequency: frequency, Level: level, Deviation: base.FullDeviation})
	})
}

// offer puts the wanted signal on the channel.
func (l *lab) offer(level units.DBm) base.Span { return l.radiate(fixtures.Wanted, l.nominal(), level) }

func (l *lab) mute(path fixtures.Path) base.Span {
	return l.do(func(ctx context.Context) error { return l.rig.Mute(ctx, path) })
}

// hear returns what an output makes of a tone on the wanted signal.
func (l *lab) hear(output *base.Recording, frequency, deviation units.Hertz) meter.Signal {
	l.send(l.Calling, base.Tone("tone", frequency, deviation))
	return l.take(output, toneTime)
}

// noise is the earpiece's level as things stand.
func (l *lab) noise(length time.Duration) meter.Level {
	return l.take(&l.Earpiece, length).Level(unweighted)
}

// toneLevel is the earpiece's level with the standard test modulation, which it then takes off again.
func (l *lab) toneLevel(length time.Duration) meter.Level {
	l.send(l.Calling, standardModulation)
	level := l.noise(length)
	l.send(l.Calling, unmodulated)
	return level
}

// signalToNoise is that of 8.7: the earpiece's level with modulation against that without.
func (l *lab) signalToNoise(length time.Duration) bracket {
	ratio, doubt := l.toneLevel(max(toneTime, length/2)).Above(l.noise(length))
	return exactly(ratio).widened(max(float64(doubt), 0.1))
}

// Levels are searched for between these, to a quarter of a dB.
const weakest, strongest, levelSteps = -134, -70, 8

// The scatter that noise leaves in a level that was searched for, in dB: two and a half
// standard deviations. At the sensitivity the noise is rare clicks, which scatter more.
const levelDoubt, sensitivityDoubt = 0.25, 0.5

// sensitivity is the level, in dBm, for the 20 dB of 8.7.
func (l *lab) sensitivity() bracket {
	const target = 20
	var tone meter.Level
	ratio := func(length time.Duration) units.DB { return meter.Ratio(tone.RMS, l.noise(length).RMS) }
	rough := bisect(weakest, strongest, levelSteps-1, func(level float64) bool {
		l.offer(units.DBm(level))
		tone = l.toneLevel(toneTime)
		return exceeds(target, ratio)
	})
	if !rough.closed() {
		return rough.widened(sensitivityDoubt)
	}
	// Ever smaller corrections average the clicks out. Near an FM receiver's threshold
	// the ratio moves by one to three dB for each dB of level.
	const corrections, slope = 6, 1.7
	level := units.DBm(rough.value())
	for i := range corrections {
		l.offer(level)
		level = level.Plus(max(-2, min(2, target-ratio(gaze))) / slope / units.DB(i+2))
	}
	return exactly(level).widened(sensitivityDoubt)
}

// reference takes a level that further steps are built on.
func (l *lab) reference(name string, level bracket) units.DBm {
	if !level.closed() {
		l.need(fmt.Errorf("the %s lies outside the %d to %d dBm that are searched, so nothing can be referred to it", name, weakest, strongest))
	}
	l.trial.Describe(reports.Fact{Name: l.Prefix + name, Value: fmt.Sprintf("%.1f dBm, or %s", level.value(), inEMF(units.DBm(level.value())))})
	return units.DBm(level.value())
}

func inEMF(level units.DBm) string { return fmt.Sprintf("%.3g µV EMF", level.EMF()) }

// A quieting meter reads how far the earpiece's noise lies below that with no carrier.
type quieting func(time.Duration) units.DB

func (l *lab) quietingMeter() quieting {
	l.offer(strongSignal)
	tone := l.toneLevel(toneTime)
	l.mute(fixtures.Wanted)
	hiss := l.noise(time.Second)
	if meter.Ratio(hiss.RMS, tone.RMS) < -20 {
		l.need(errors.New("the earpiece does not hiss without a carrier; the test facility must keep the audio open"))
	}
	return func(length time.Duration) units.DB { return meter.Ratio(hiss.RMS, l.noise(length).RMS) }
}

// standardQuieting is that of 8.6.
const standardQuieting units.DB = 10

// quietingLevel is the level, in dBm, at which a bare carrier on a frequency gives the standard quieting.
func (l *lab) quietingLevel(q quieting, frequency units.Hertz, low, high units.DBm) bracket {
	return bisect(float64(low), float64(high), levelSteps, func(level float64) bool {
		l.radiate(fixtures.Wanted, frequency, units.DBm(level))
		return exceeds(standardQuieting, q)
	}).widened(levelDoubt)
}
