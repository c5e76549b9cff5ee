package netzb

import (
	"fmt"
	"math"
	"time"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

const spacing = 20 * units.KHz

func (s suite) selectivity() {
	twoSignals := with(fixtures.PartHandset, fixtures.PartInterferer)
	// A modulated neighbour must be 70 dB above the sensitivity before it raises the noise by 6 dB.
	spec.Automated("8.10", "Adjacent-channel rejection", func() {
		s.measured("", normal, receiving(withSecondGenerator(), func(l *lab) {
			l.mute(fixtures.Wanted)
			l.proveEarpiece(l.Speech, fixtures.Interferer)
			l.onThreeChannels(func(int) { adjacentChannels(l) })
		}), twoSignals, relyingOn(readingNoiseBands))
	}, "8.10.1")
	s.spuriousResponses()
	// Two equal carriers must be 66 dB above 2 µV before their product quietens the receiver
	// as 2 µV do, and 80 dB if one of them is below 30 MHz.
	spec.Automated("8.12", "Intermodulation", func() {
		s.measured("carriers beside the channel", normal, receiving(withSecondGenerator(), func(l *lab) {
			l.onThreeChannels(func(int) {
				target := l.noiseAtTwoMicrovolts()
				for _, offset := range []units.Hertz{-spacing, spacing, -5 * spacing, 5 * spacing} {
					name := fmt.Sprintf("Rejection of %+g and %+g kHz", offset/units.KHz, 2*offset/units.KHz)
					l.searched(reports.LevelRatio, name, l.intermodulation(target, l.nominal()+offset, l.nominal()+2*offset), "dB", reports.AtLeast(66))
				}
			})
		}), twoSignals, relyingOn(readingIntermodulation))
		s.measured("one carrier below 30 MHz", normal, receiving(withSecondGenerator(), func(l *lab) {
			target := l.noiseAtTwoMicrovolts()
			for _, low := range []units.Hertz{units.MHz, 27 * units.MHz} {
				for _, high := range []units.Hertz{l.nominal() - low, l.nominal() + low} {
					l.need(l.rig.RequireBand(fixtures.Wanted, high))
					l.need(l.rig.RequireBand(fixtures.Interferer, low))
					l.searched(reports.LevelRatio, fmt.Sprintf("Channel 20: Rejection of %v and %v", low, high), l.intermodulation(target, high, low), "dB", reports.AtLeast(80))
				}
			}
		}), twoSignals, relyingOn(readingIntermodulation))
	}, "8.12.1", "8.12.2")
}

func adjacentChannels(l *lab) {
	// Both the sensitivity and the noise at it scatter.
	const rise, doubt = 6, 2
	limit := reports.AtLeast(70)
	l.send(l.Speech, standardModulation)
	for _, offset := range []units.Hertz{-spacing, spacing} {
		l.searched(reports.LevelRatio, fmt.Sprintf("Rejection of %+g kHz", offset/units.KHz), decided(limit, func() bracket {
			l.mute(fixtures.Interferer)
			sensitivity := l.reference("sensitivity", l.sensitivity())
			l.offer(sensitivity)
			quiet := l.noise(2 * time.Second)
			return l.interferingLevel(sensitivity, func(level units.DBm) bool {
				l.radiate(fixtures.Interferer, l.nominal()+offset, level)
				return exceeds(rise, func(length time.Duration) units.DB { return meter.Ratio(l.noise(length).RMS, quiet.RMS) })
			}).widened(doubt)
		}), "dB", limit)
	}
}

// interferingLevel is how far above a reference, in dB, a level must be to have an effect.
func (l *lab) interferingLevel(reference units.DBm, disturbs func(units.DBm) bool) bracket {
	const most, span, steps = 96, 64, 8
	top := math.Min(most, float64(l.rig.Strongest().Above(reference)))
	return bisect(top-span, top, steps, func(ratio float64) bool { return disturbs(reference.Plus(units.DB(ratio))) })
}

func (l *lab) noiseAtTwoMicrovolts() meter.Level {
	l.mute(fixtures.Interferer)
	q := l.quietingMeter()
	if l.offer(twoMicrovolts); q(gaze) < 6 {
		l.need(fmt.Errorf("2 µV hardly quieten the receiver on channel %d, so no product can be held against them; see 8.7", l.facility.Channel))
	}
	return l.noise(time.Second)
}

func (l *lab) intermodulation(target meter.Level, first, second units.Hertz) bracket {
	const doubt = 0.25
	return l.interferingLevel(twoMicrovolts, func(level units.DBm) bool {
		l.radiate(fixtures.Wanted, first, level)
		l.radiate(fixtures.Interferer, second, level)
		return exceeds(0, func(length time.Duration) units.DB { return meter.Ratio(target.RMS, l.noise(length).RMS) })
	}).widened(doubt)
}
