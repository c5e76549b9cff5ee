package netzb

import (
	"context"
	"math"
	"slices"
	"time"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

var deviationAxis = reports.Axis{Name: "Deviation", Unit: "Hz"}

// deviationDoubt is the half per cent to which the drive is set, in Hz.
const deviationDoubt = 15

func (s suite) modulation() {
	level := relyingOn(readingMicrophone)
	// With a noise like speech, all but 0.5 % of the power on each side lies within 7 kHz of the carrier.
	spec.Automated("7.10", "Occupied bandwidth", func() {
		s.measured("", normal, func(l *lab) {
			l.warmUp()
			l.key(true)
			l.carrierAt()
			l.modulate(occupiedBandwidth)
		}, with(fixtures.PartReceiver, fixtures.PartHandset, fixtures.PartAnalyser), level, relyingOn(readingNoiseSource))
	})
	// Below the limiter the deviation rises by 6 dB an octave.
	spec.Automated("7.11", "Pre-emphasis", func() {
		s.measured("", normal, modulating(preemphasis), modulationParts, level, relyingOn(readingResponses))
	})
	// Tones and distortion above 6 kHz cause at most 1 kHz of deviation.
	spec.Automated("7.12", "Modulation above the speech band", func() {
		s.measured("", normal, modulating(splatter), modulationParts, level)
	})
	// Twice the drive for 2.8 kHz, from 300 to 3500 Hz, stays within 10 % above 4 kHz.
	spec.Automated("7.13", "Deviation limiter", func() { s.measured("", normal, modulating(deviationLimiter), modulationParts, level) })
	// At 1000 Hz and 2.8 kHz the distortion is at most 10 %, behind a de-emphasis.
	spec.Automated("7.14", "Distortion of the modulation", func() {
		s.measured("", normal, modulating(modulationDistortion), modulationParts, level)
		s.Inspect("With its own capsule, 1000 Hz at 1.1 Pa (95 phon, 4 cm away) gives about 2.8 kHz of deviation.")
	})
	// Behind a phase detector the noise is 40 dB down with the psophometric filter, and 35 dB without.
	spec.Automated("7.15", "Noise of the carrier", func() {
		s.measured("", normal, modulating(carrierNoise), modulationParts, level, relyingOn(readingNoiseBands))
	})
}

func occupiedBandwidth(l *lab, standard drive) {
	const limit, doubt = 7000, 100
	l.needHeadroom(standard * base.NoiseCrest)
	l.send(l.Microphone, base.Silence)
	bare := l.occupied(2 * time.Second)
	carrier := (bare.Low + bare.High) / 2
	l.send(l.Microphone, base.SpeechNoise(units.Hertz(standard)*base.FullDeviation))
	band := l.occupied(4 * time.Second)
	l.MeasureAs(reports.Bandwidth, "Band below the carrier", float64(carrier-band.Low), doubt, "Hz", reports.AtMost(limit))
	l.MeasureAs(reports.Bandwidth, "Band above the carrier", float64(band.High-carrier), doubt, "Hz", reports.AtMost(limit))
	if band.Trace == nil {
		return
	}
	var total float64
	for _, line := range band.Trace {
		total += line.Level.Milliwatts()
	}
	var points []point
	below := 0.0
	for i, line := range band.Trace {
		below += line.Level.Milliwatts() / total
		if offset := float64(line.Frequency - carrier); i%2 == 0 && math.Abs(offset) <= 2*limit {
			points = append(points, point{offset, 10 * math.Log10(max(1e-6, min(below, 1-below)))})
		}
	}
	halfPercent := reports.AtMost(-23.01)
	l.draw(reports.Curve{
		Title: "Share of the power that lies further from the carrier", X: reports.Axis{Name: "Offset", Unit: "Hz"}, Y: reports.Axis{Name: "Share", Unit: "dB"},
		Mask: []reports.Zone{zone(-2*limit, -limit, halfPercent), zone(limit, 2*limit, halfPercent)},
	}, points)
}

func (l *lab) occupied(length time.Duration) (band instruments.Occupancy) {
	const reach = 30 * units.KHz
	l.WaitUntil(l.steady)
	around := fixtures.Range{From: l.uplink() - reach, To: l.uplink() + reach, Carrier: strongestCarrier, Mixer: -10}
	l.WaitUntil(l.do(func(ctx context.Context) error { return l.rig.Average(ctx, around, length) }).End + length + settling)
	l.do(func(ctx context.Context) (err error) {
		band, err = l.rig.Occupied(ctx)
		return err
	})
	return band
}

func preemphasis(l *lab, standard drive) {
	// A quarter of the drive gives 1.9 kHz at the highest tone, well below any limiter.
	points := response(speechTones, +1, func(f units.Hertz) meter.Signal { return l.speak(f, standard/4) })
	l.hold(reports.AudioRatio, reports.Curve{
		Title: "Departure from a rise of 6 dB an octave", X: audioAxis, Y: reports.Axis{Name: "Departure", Unit: "dB"},
		Mask: []reports.Zone{zone(300, 400, reports.Between(-3, 1.5)), zone(400, 2400, reports.Between(-1, 1))},
	}, points, gainDoubt)
}

func splatter(l *lab, standard drive) {
	const edge = 6000
	limit := reports.AtMost(1000)
	var products []point
	points := sweep([]units.Hertz{1000, 1600, 2100, 2700, 3100, 3500, 4000, 5000, 6050, 7000, 8000, 10000}, func(f units.Hertz) float64 {
		sent := l.speak(f, standard)
		if f < edge {
			products = append(products, point{float64(f), math.Sqrt2 * sent.Level(meter.Band(edge, 15000)).RMS})
		}
		return sent.Peak(f)
	})
	l.hold(reports.Deviation, reports.Curve{Title: "Deviation at the drive for 2.8 kHz", X: audioAxis, Y: deviationAxis, Mask: []reports.Zone{zone(edge, 10000, limit)}}, points, deviationDoubt)
	l.MeasureAs(reports.Deviation, "Deviation by distortion above 6000 Hz", slices.MaxFunc(products, byY)[1], deviationDoubt, "Hz", limit)
}

func deviationLimiter(l *lab, standard drive) {
	points := sweep(append(slices.Clip(speechTones), 3000, 3500), func(f units.Hertz) float64 { return l.speak(f, 2*standard).Peak(f) })
	l.hold(reports.Deviation, reports.Curve{
		Title: "Peak deviation at twice the drive for 2.8 kHz", X: audioAxis, Y: deviationAxis, Mask: []reports.Zone{zone(300, 3500, reports.AtMost(4400))},
	}, points, deviationDoubt)
}

// distortionDoubt is in per cent.
const distortionDoubt = 0.1

func modulationDistortion(l *lab, standard drive) {
	l.MeasureAs(reports.Distortion, "Distortion of the modulation", l.speak(testTone, standard).Distortion(testTone, meter.Deemphasis), distortionDoubt, "%", reports.AtMost(10))
}

func carrierNoise(l *lab, standard drive) {
	tone := l.speak(testTone, standard)
	tone.Samples = slices.Clone(tone.Samples)
	l.send(l.Microphone, base.Silence)
	noise := l.take(&l.Uplink.Recording, time.Second)
	behind := func(filter meter.Weighting) bracket {
		filter = filter.And(meter.Deemphasis)
		ratio, doubt := tone.Level(filter).Above(noise.Level(filter))
		return exactly(ratio).widened(max(float64(doubt), 0.1))
	}
	l.searched(reports.AudioRatio, "Carrier's signal to noise, psophometric", behind(meter.Psophometric), "dB", reports.AtLeast(40))
	// Hum counts, but below the speech band it may be the measuring receiver's.
	wide, narrow := behind(unweighted), behind(speechBand)
	l.searched(reports.AudioRatio, "Carrier's signal to noise, unweighted", bracket{min(wide.low, narrow.low), narrow.high}, "dB", reports.AtLeast(35))
}
