package netzb

import (
	"fmt"
	"math"
	"slices"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

const (
	leastRejection = 70
	// nearest is just beyond 0.8 channel spacings.
	nearest = 16.1 * units.KHz
)

func (s suite) spuriousResponses() {
	// A bare carrier more than 16 kHz from the channel is 70 dB down, also on the image and the intermediate frequency.
	spec.Automated("8.11", "Spurious responses", func() {
		const reach, step = units.MHz, 10 * units.KHz

		s.measured("within 1 MHz", normal, receiving(oneSignal, func(l *lab) {
			q := l.quietingMeter()
			l.onThreeChannels(func(channel int) {
				frequencies := []units.Hertz{l.nominal() - nearest, l.nominal() + nearest}
				for offset := spacing; offset <= reach && channel == middleChannel; offset += step {
					frequencies = append(frequencies, l.nominal()-offset, l.nominal()+offset)
				}
				points := l.expectRejection(q, frequencies)
				for i := range points {
					points[i][0] = (points[i][0] - float64(l.nominal())) / 1e3
				}
				limit := reports.AtLeast(leastRejection)
				l.draw(rejectionCurve(reports.Axis{Name: "Offset", Unit: "kHz"}, zone(-1000, -16, limit), zone(16, 1000, limit)), points)
			})
		}), withHandset, relyingOn(readingResponseSearch))
		s.measured("images and intermediate frequencies", normal, receiving(oneSignal, func(l *lab) {
			q := l.quietingMeter()
			l.onThreeChannels(func(int) {
				frequencies := mixerResponses(l.nominal(), l.radio.IntermediateMHz)
				for _, f := range frequencies {
					l.need(l.rig.RequireBand(fixtures.Wanted, f))
				}
				points := l.expectRejection(q, frequencies)
				for i := range points {
					points[i][0] /= 1e6
				}
				l.draw(rejectionCurve(reports.Axis{Name: "Frequency", Unit: "MHz", Logarithmic: true}, zone(0.1, 1000, reports.AtLeast(leastRejection))), points)
			})
		}), withHandset, relyingOn(readingResponseSearch), func(t *spec.Trial) {
			needKey(t, len(t.Rig.Radio().NetzB().IntermediateMHz) > 0, "intermediate_mhz")
		})
	})
}

func rejectionCurve(x reports.Axis, mask ...reports.Zone) reports.Curve {
	return reports.Curve{Title: "Rejection, which is at least as drawn where the line is flat", X: x, Y: reports.Axis{Name: "Rejection", Unit: "dB"}, Mask: mask}
}

// mixerResponses lists where a superhet may respond, whichever side its oscillators are on.
func mixerResponses(tuned units.Hertz, intermediateMHz []float64) (frequencies []units.Hertz) {
	for i, megahertz := range intermediateMHz {
		intermediate := units.Hertz(megahertz) * units.MHz
		frequencies = append(frequencies, intermediate)
		for _, side := range []units.Hertz{-1, 1} {
			oscillator := tuned + side*intermediate
			frequencies = append(frequencies, oscillator+side*intermediate, tuned+side*intermediate/2)
			for harmonic := units.Hertz(2); i == 0 && harmonic <= 3; harmonic++ {
				frequencies = append(frequencies, harmonic*oscillator-intermediate, harmonic*oscillator+intermediate)
			}
		}
	}
	return slices.DeleteFunc(frequencies, func(f units.Hertz) bool { return f < 100*units.KHz })
}

// expectRejection records the worst rejection among some frequencies, and returns each.
func (l *lab) expectRejection(q quieting, frequencies []units.Hertz) (points []point) {
	// The probe has 10 dB in hand, for a response that lies between two steps.
	const inHand, beside, mostResponses = 10, 5 * units.KHz, 12
	onChannel := l.quietingLevel(q, l.nominal(), weakest, strongest)
	reference := l.reference("level for 10 dB of quieting", onChannel)
	probe := min(reference.Plus(leastRejection+inHand), l.rig.Strongest())
	worst, worstAt, searches := atLeast(float64(probe)).minus(onChannel), units.Hertz(0), 0
	clean := worst.low
	for _, f := range frequencies {
		if l.radiate(fixtures.Wanted, f, probe); !exceeds(standardQuieting, q) {
			points = append(points, point{float64(f), clean})
			continue
		}
		// One failure is enough, so a receiver that responds everywhere does not take for ever.
		if searches++; searches > mostResponses && worst.high < leastRejection {
			break
		}
		for _, near := range []units.Hertz{f, f - beside, f + beside} {
			if math.Abs(float64(near-l.nominal())) < float64(nearest)-1 {
				continue
			}
			rejection := l.quietingLevel(q, near, probe.Plus(-80), probe).minus(onChannel)
			if points = append(points, point{float64(near), rejection.value()}); rejection.value() < worst.value() {
				worst, worstAt = rejection, near
			}
		}
	}
	name := fmt.Sprintf("Rejection of %d frequencies", len(frequencies))
	if worstAt != 0 {
		name += fmt.Sprintf(" (worst at %v)", worstAt)
	}
	l.searched(reports.LevelRatio, name, worst, "dB", reports.AtLeast(leastRejection))
	return points
}
