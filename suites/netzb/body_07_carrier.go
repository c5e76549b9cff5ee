package netzb

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

var (
	powerLimit     = reports.Between(7, 15)
	frequencyLimit = reports.Between(-1600, 1600)
	powerAxis      = reports.Axis{Name: "Power", Unit: "W"}
	errorAxis      = reports.Axis{Name: "Frequency error", Unit: "Hz"}
)

func (s suite) transmitter() {
	// It sends on channels 1 to 18 and 20 to 39, and can never be keyed on channel 19.
	spec.Automated("7.1", "Channels of the transmitter", func() {
		s.it("the ends of both ranges", onChannels(func(last int) []int { return []int{1, 18, 20, last} }), relyingOn(readingChannels))
		s.it("commanded to the calling channel", func(c *call) {
			c.listenTo(netzb.CallingChannel)
			selective := c.send(c.callTo(c.radio.Number, netzb.CallingChannel))
			c.expectSilence("on channel 19", selective.Start, selective.End+confirmationWait+longestSignal)
			c.listenTo(c.channel)
			c.expectCallable()
		})
		s.measured("keyed on the calling channel", normal, func(l *lab) {
			l.arrange(listening)
			l.warmUp()
			l.listen(middleChannel)
			l.play(func() {
				l.keyProved()
				l.key(false)
				l.tune(netzb.CallingChannel)
				l.listen(netzb.CallingChannel)
				l.WaitUntil(l.steady)
				since := l.Now()
				l.key(true)
				l.WaitUntil(l.steady + riseWatch)
				_, keyed := l.Uplink.CarrierFrom(since)
				l.Expect("Transmitter on channel 19", "no carrier", !keyed, "a carrier")
			})
		}, with(fixtures.PartReceiver))
	})
	s.inspection("7.2", "Control of the transmitter",
		"In normal operation only the selective-call unit keys, tunes and modulates the transmitter, and tunes it together with the receiver. The channel in use can be told.")
	s.inspection("7.3", "Test facility of the transmitter", "The transmitter can be tested without the selective-call unit, but not while the set is closed.")
	s.inspection("7.4", "Access to the power amplifier", "Its output can be measured without soldering: by a service set, or with the duplexer taken off.")
	s.carrierPower()
	s.riseTime()
	s.carrierFrequency()
	s.spuriousEmissions()
	s.modulation()
}

func (s suite) carrierPower() {
	// It should be 10 W, and must be 7 to 15 W on every channel at any temperature and supply.
	spec.Automated("7.5", "Power", func() {
		s.measured("", allClimates, func(l *lab) {
			l.warmUp()
			points := l.powers(l.speechChannels())
			lowest, highest := slices.MinFunc(points, byY), slices.MaxFunc(points, byY)
			l.MeasureAs(reports.Power, fmt.Sprintf("Lowest power (channel %g)", lowest[0]), lowest[1], wattDoubt, "W", powerLimit)
			l.MeasureAs(reports.Power, fmt.Sprintf("Highest power (channel %g)", highest[0]), highest[1], wattDoubt, "W", powerLimit)
			l.draw(l.acrossChannels(powerAxis, powerLimit), points)
			if l.climate == (climate{}) && lowest[1] < 10 && lowest[1] >= *powerLimit.Min {
				l.trial.Remark("The power is below the 10 W that the clause recommends.")
			}
		}, with(fixtures.PartTransmitMeter), relyingOn(readingPower), relyingOn(readingChannels))
	})
	// What is advertised is at most 1.5 times the lowest power of 7.5.
	spec.Automated("7.6", "Advertised power", func() {
		s.measured("", allClimates, func(l *lab) {
			l.warmUp()
			lowest := slices.MinFunc(l.powers(l.speechChannels()), byY)
			name := fmt.Sprintf("Advertised %g W against the lowest power, %.2f W", l.radio.AdvertisedWatts, lowest[1])
			l.MeasureAs(reports.Power, name, l.radio.AdvertisedWatts/max(lowest[1], 1e-3), 0.001, "", reports.AtMost(1.5))
		}, with(fixtures.PartTransmitMeter), func(t *spec.Trial) { needKey(t, t.Rig.Radio().NetzB().AdvertisedWatts != 0, "advertised_power_w") })
	})
}

func (l *lab) acrossChannels(y reports.Axis, limit reports.Limit) reports.Curve {
	return reports.Curve{Title: y.Name + " on each channel", X: channelAxis, Y: y, Mask: []reports.Zone{zone(1, float64(l.radio.Channels), limit)}}
}

func (s suite) riseTime() {
	// 20 ms after keying it has 70 % of its power.
	spec.Automated("7.7", "Rise of the carrier", func() {
		const share, within = 0.7, 20 * ms

		s.measured("", normal, func(l *lab) {
			l.arrange(fixtures.Scene{})
			l.warmUp()
			l.play(func() {
				l.onThreeChannels(func(int) {
					rest, keyed := l.keyTimed()
					envelope := l.Detector.Signal(base.Span{Start: keyed, End: keyed + riseWatch})
					l.needCarrierAtDetector(rest, l.take(&l.Detector, 10*ms).Final())
					// The detector keeps to its law to a hundredth.
					law := detectorLaw(rest, envelope.Final())
					soonest, latest := envelope.Rise(rest, math.Pow(share, 1/law.low)-0.01), envelope.Rise(rest, math.Pow(share, 1/law.high)+0.01)
					l.searched(reports.Time, "Keying to 70 % of the power", bracket{soonest.Seconds(), latest.Seconds()}.widened(1e-4), "s", atMost(within))
					var points []point
					for t := time.Duration(0); t <= 2*within; t += ms / 2 {
						volts := float64(envelope.Samples[envelope.Rate.Samples(t)])
						points = append(points, point{1e3 * t.Seconds(), 100 * math.Pow((volts-rest)/(envelope.Final()-rest), 2)})
					}
					l.draw(reports.Curve{
						Title: "Rise of the carrier", X: reports.Axis{Name: "Time after keying", Unit: "ms"}, Y: reports.Axis{Name: "Power", Unit: "%"},
						Mask: []reports.Zone{zone(1e3*within.Seconds(), 2e3*within.Seconds(), reports.AtLeast(100*share))},
					}, points)
				})
			})
		}, with(fixtures.PartEnvelope, fixtures.PartKeying))
	})
}

// riseWatch is long enough for any transmitter to reach its final power.
const riseWatch = 500 * ms

// keyTimed keys the transmitter. It returns the detector's voltage before, and the time on the keying line.
func (l *lab) keyTimed() (rest float64, keyed time.Duration) {
	l.key(false)
	rest, before := l.take(&l.Detector, 20*ms).Final(), l.Now()
	stepped := func() bool { return len(l.Keying.Edges(before)) > 0 }
	l.facility.Keyed = true
	if done := l.DoUntil(stepped, l.service); !l.Await(done.End+reaction, stepped) {
		l.need(errors.New("the keying line does not move when the transmitter is keyed; check test_socket.keying_input and its cable"))
	}
	keyed = l.Keying.Edges(before)[0].At
	l.WaitUntil(keyed + riseWatch)
	return rest, keyed
}

// detectorLaw is the power of the detector's volts that goes with the carrier's power: two
// where a diode is driven hard, and as little as one where it is not.
func detectorLaw(rest, keyed float64) bracket {
	if math.Abs(keyed-rest) >= 0.5 {
		return bracket{2, 2}
	}
	return bracket{1, 2}
}

func (l *lab) needCarrierAtDetector(rest, keyed float64) {
	if math.Abs(keyed-rest) < 0.05 {
		l.need(errors.New("the carrier moves detector J by less than 50 mV; check its cable and its coupling to the load"))
	}
}

func (s suite) carrierFrequency() {
	// Every channel is within 1.6 kHz, and within 6 kHz for the first two minutes.
	spec.Automated("7.8", "Frequency", func() {
		warmingLimit := reports.Between(-6000, 6000)

		s.measured("", allClimates, func(l *lab) {
			l.switchOn(longestWarmUp)
			l.hold(reports.RadioFrequency, l.acrossChannels(errorAxis, frequencyLimit), l.survey(l.speechChannels(), l.frequencyError), hertzDoubt)
		}, with(fixtures.PartCounter), relyingOn(readingChannels))
		s.measured("while it warms up", allTemperatures, func(l *lab) {
			l.pause(coolingTime, "the telephone cools down, switched off")
			l.switchOn(0)
			l.key(true)
			var points []point
			for age := l.startTime(); len(points) == 0 || age < longestWarmUp; age += 10 * time.Second {
				points = append(points, point{age.Seconds(), l.frequencyError()})
				l.pause(10*time.Second, "the telephone warms up")
			}
			l.hold(reports.RadioFrequency, reports.Curve{
				Title: "Frequency error of channel 20 after switching on", X: reports.Axis{Name: "Time", Unit: "s"}, Y: errorAxis,
				Mask: []reports.Zone{zone(0, max(longestWarmUp, l.startTime()).Seconds(), warmingLimit)},
			}, points, hertzDoubt)
		}, with(fixtures.PartCounter))
		s.Inspect("The frequency's trimmer has range to spare at every temperature and supply voltage.")
	})
}

func (s suite) spuriousEmissions() {
	// Each harmonic is at most 20 µW, and all else at most 0.2 µW, at any temperature.
	spec.Automated("7.9", "Spurious emissions", func() {
		const harmonicWatts, otherWatts = 2e-5, 2e-7
		const besideCarrier = 15 * units.KHz

		s.measured("", allTemperatures, func(l *lab) {
			l.warmUp()
			l.key(true)
			l.onThreeChannels(func(int) {
				l.pause(50*ms, "the channel changes")
				carrier := l.carrierAt()
				// The mixer makes harmonics of its own unless its level is low.
				between := func(from, to units.Hertz, mixer units.DBm) fixtures.Range {
					return fixtures.Range{From: from, To: min(to, highestEmission), Carrier: strongestCarrier, Mixer: mixer}
				}
				harmonics, others := []fixtures.Range(nil), []fixtures.Range{between(lowestEmission, carrier-besideCarrier, -5)}
				for f, gap := carrier, besideCarrier; f < highestEmission; f, gap = f+carrier, gap+besideCarrier {
					if f > carrier {
						harmonics = append(harmonics, between(f-gap, f+gap, -25))
					}
					others = append(others, between(f+gap, f+carrier-gap-besideCarrier, -5))
				}
				if trace := l.emissions("Strongest harmonic", harmonics, harmonicWatts, 15); len(trace) > 0 {
					l.draw(reports.Curve{
						Title: "Harmonics at the antenna socket", X: reports.Axis{Name: "Frequency", Unit: "MHz"}, Y: reports.Axis{Name: "Power", Unit: "dBm"},
						Mask: []reports.Zone{levelZone(harmonicWatts)},
					}, thinned(trace, func(f units.Hertz) int { return int(f/carrier + 0.5) }))
				}
				l.drawSpectrum(l.emissions("Strongest other emission", others, otherWatts, 0), levelZone(otherWatts))
			})
		}, with(fixtures.PartAnalyser), relyingOn(readingEmissions))
		s.Inspect("Measured on a test site, against a half-wave dipole, the set radiates no harmonic above 20 µW and nothing else above 0.2 µW.")
	})
}

func levelZone(watts float64) reports.Zone {
	return zone(float64(lowestEmission/units.MHz), float64(highestEmission/units.MHz), reports.AtMost(math.Round(100*float64(units.FromWatts(watts)))/100))
}
