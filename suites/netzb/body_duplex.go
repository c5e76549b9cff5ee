package netzb

import (
	"errors"
	"math"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

// Sending and receiving at once: 8.4, 9 and 12.

var listening = fixtures.Scene{Listening: true}

func (s suite) duplex() {
	// Both parts work at the same time.
	spec.Automated("8.4", "Duplex operation", func() {
		s.measured("", normal, receiving(listening, func(l *lab) {
			l.proveMicrophone()
			l.onThreeChannels(func(channel int) {
				heard, sent := l.bothWays(channel)
				l.Expect("Earpiece while it sends", "it hears the base station", heard, "it does not")
				l.Expect("Transmitter while it receives", "it carries the microphone", sent, "it does not")
			})
		}), modulationParts)
	})
	// Neither part changes anything in the other, but for 9.2 and 9.3.
	spec.Automated("8.4.1", "Mutual influence", func() {
		s.measured("", normal, eachChannel(listening, mutualInfluence), modulationParts, relyingOn(readingInfluence))
	})
	// What is received, weighted psophometrically, is not sent again; 12.1 gives the figure.
	spec.Automated("8.4.2", "Re-radiation", func() {
		s.measured("", normal, withHandsetFree(func(l *lab) {
			weighted := meter.Weighting(meter.Deemphasis).And(meter.Psophometric)
			received := float64(testDeviation) * math.Sqrt(weighted(testTone)/2)
			l.send(l.Calling, unmodulated)
			if room := l.take(&l.Uplink.Recording, gaze).Level(weighted); float64(meter.Ratio(received, room.RMS)) < *decoupling.Min+10 {
				l.need(errors.New("the transmitter is modulated while nothing is received; the room must be quiet while the handset hangs free"))
			}
			l.send(l.Calling, standardModulation)
			sent := l.take(&l.Uplink.Recording, gaze).Level(weighted)
			l.MeasureAs(reports.AudioRatio, "Received against sent, psophometric", float64(meter.Ratio(received, sent.RMS)), max(0.1, float64(sent.Doubt)), "dB", decoupling)
		}), with(fixtures.PartReceiver, fixtures.PartSignalling), relyingOn(readingInfluence))
	})
}

// proveMicrophone shows that the bench can modulate the transmitter while nothing is received.
func (l *lab) proveMicrophone() drive {
	l.mute(fixtures.Wanted)
	l.listen(l.facility.Channel)
	l.key(true)
	return l.standardDrive()
}

// bothWays reports whether a tone passes in each direction at once.
func (l *lab) bothWays(channel int) (heard, sent bool) {
	l.listen(channel)
	l.offer(level)
	l.send(l.Microphone, spoken)
	heard = isTone(l.hear(&l.Earpiece, earTone, testDeviation), earTone, 1e-3)
	return heard, isTone(l.Uplink.Signal(base.Span{Start: l.Now() - toneTime, End: l.Now()}), mouthTone, 100)
}

func mutualInfluence(l *lab) {
	unchanged := reports.Between(-0.5, 0.5)
	standard := l.proveMicrophone()
	alone := l.speak(mouthTone, standard).Tone(mouthTone)
	l.offer(strongSignal)
	heard := l.hear(&l.Earpiece, earTone, testDeviation).Tone(earTone)
	l.MeasureAs(reports.AudioRatio, "Change of the deviation by a received signal", float64(meter.Ratio(l.speak(mouthTone, standard).Tone(mouthTone), alone)), gainDoubt, "dB", unchanged)
	l.send(l.Microphone, base.Silence)
	l.key(false)
	unkeyed := l.hear(&l.Earpiece, earTone, testDeviation).Tone(earTone)
	l.MeasureAs(reports.AudioRatio, "Change of the earpiece's level by sending", max(-100, float64(meter.Ratio(heard, unkeyed))), gainDoubt, "dB", unchanged)
}

func (s suite) duplexer() {
	// Its loss leaves the edge channels within 7.5 and 8.7.
	spec.Automated("9.1", "Loss of the duplexer", func() {
		edges := func(l *lab) []int { return []int{1, l.radio.Channels} }

		s.measured("sending", normal, func(l *lab) {
			l.warmUp()
			l.hold(reports.Power, l.acrossChannels(powerAxis, reports.AtLeast(*powerLimit.Min)), l.powers([]int{1, middleChannel, l.radio.Channels}), wattDoubt)
		}, with(fixtures.PartTransmitMeter))
		s.measured("receiving", normal, receiving(oneSignal, func(l *lab) {
			l.onChannels(edges(l), func(int) { l.expectSensitivity("Sensitivity") })
		}), withHandset)
	})
	// The keyed carrier switches nothing in the receiver.
	spec.Automated("9.2", "Switching by the own carrier", func() {
		s.measured("", normal, func(l *lab) {
			l.arrange(listening)
			l.warmUp()
			l.play(func() {
				c := l.learnCriterion()
				l.onThreeChannels(func(int) {
					l.mute(fixtures.Wanted)
					c.expectUnmoved("with no signal")
					l.offer(units.FromEMF(4))
					c.expectUnmoved("at 4 µV")
				})
			})
		}, with(fixtures.PartCriterion, fixtures.PartReceiver))
	})
	// Keying costs at most 2 dB of sensitivity, which stays within 2 µV.
	spec.Automated("9.3", "Sensitivity while sending", func() {
		s.measured("", normal, eachChannel(listening, func(l *lab) {
			limit := reports.AtMost(2)
			l.searched(reports.LevelRatio, "Loss of sensitivity", decided(limit, func() bracket {
				l.key(false)
				unkeyed := l.sensitivity()
				l.keyProved()
				return l.sensitivity().minus(unkeyed)
			}), "dB", limit)
			l.expectSensitivity("Sensitivity, sending")
		}), modulationParts)
	})
}

// keyProved keys the transmitter, and has the measuring receiver show that it sends.
func (l *lab) keyProved() {
	l.listen(l.facility.Channel)
	// A carrier is told by the end of the hiss, which a loose cable would end as well.
	if l.facility.Keyed {
		l.key(false)
	}
	if l.WaitUntil(l.steady); l.Uplink.Keyed() {
		l.need(live.ErrNoHiss)
	}
	l.key(true)
	if l.WaitUntil(l.steady); !l.Uplink.Keyed() {
		l.need(errors.New("the measuring receiver hears no carrier although the transmitter is keyed; check [receiver] and the telephone's test facility"))
	}
}

func (c criterion) expectUnmoved(occasion string) {
	c.settlesTo()
	since := c.Now()
	c.keyProved()
	c.WaitUntil(c.Now() + gaze)
	c.key(false)
	c.WaitUntil(c.steady)
	c.Expect("Carrier criterion "+occasion, "keying does not change it", len(c.Criterion.Edges(since)) == 0, "keying changes it")
}

var decoupling = reports.AtLeast(22)

func (s suite) selfExcitation() {
	// From 300 to 3000 Hz the received deviation is 22 dB above the one that it causes in the
	// transmitter, at full volume and with the handset held free.
	spec.Automated("12.1", "Self-excitation", func() {
		s.measured("", normal, withHandsetFree(func(l *lab) {
			// A low deviation keeps the limiter from hiding a strong coupling.
			const deviation = 2000
			points := sweep(append(speechTones[:len(speechTones):len(speechTones)], 3000), func(f units.Hertz) float64 {
				return min(80, float64(meter.Ratio(deviation, l.hear(&l.Uplink.Recording, f, deviation).Tone(f))))
			})
			l.hold(reports.AudioRatio, reports.Curve{
				Title: "Received against sent deviation", X: audioAxis, Y: reports.Axis{Name: "Decoupling", Unit: "dB"}, Mask: []reports.Zone{zone(300, 3000, decoupling)},
			}, points, 0.1)
		}), with(fixtures.PartReceiver, fixtures.PartSignalling), relyingOn(readingInfluence))
	}, "12.1.1", "12.1.2")
}

// withHandsetFree repeats steps on three channels, with a strong signal and the transmitter keyed.
func withHandsetFree(steps func(*lab)) func(*lab) {
	return func(l *lab) {
		l.arrange(listening)
		l.facility.HandsetFree = true
		l.warmUp()
		l.play(func() {
			l.onThreeChannels(func(int) {
				l.offer(strongSignal)
				l.keyProved()
				// Silence proves nothing unless the telephone receives the tone.
				if !isTone(l.hear(&l.Signalling, testTone, testDeviation), testTone, 1e-3) {
					l.need(errNoSignalling)
				}
				steps(l)
			})
		})
	}
}
