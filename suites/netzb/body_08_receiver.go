package netzb

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

var (
	withHandset = with(fixtures.PartHandset)
	oneSignal   = fixtures.Scene{}
)

func (s suite) receiver() {
	// After switching on, the receiver works only once the transmitter can give 70 % of its power.
	spec.Automated("8.1", "Order of starting", func() {
		s.measured("", normal, orderOfStarting, with(fixtures.PartEnvelope, fixtures.PartCriterion))
	})
	// It works on channels 1 to 39.
	spec.Automated("8.2", "Channels of the receiver", func() {
		s.measured("", normal, receiving(oneSignal, func(l *lab) {
			var points []point
			for _, channel := range l.allChannels() {
				l.tune(channel)
				l.offer(level)
				points = append(points, point{float64(channel), l.signalToNoise(glance).value()})
			}
			l.hold(reports.SignalToNoise, l.acrossChannels(reports.Axis{Name: "Signal to noise at 20 µV", Unit: "dB"}, reports.AtLeast(20)), points, 2)
		}), withHandset, relyingOn(readingChannels), relyingOn(readingWorks))
	})
	s.inspection("8.2.1", "Control of the receiver", "Apart from the calling channel, only the selective-call unit tunes the receiver, and together with the transmitter.")
	// It receives on a new channel within 20 ms.
	spec.Automated("8.2.2", "Switching time", func() {
		s.measured("", normal, func(l *lab) {
			l.arrange(withSecondGenerator())
			l.warmUp()
			l.play(func() {
				for _, change := range [][2]int{{netzb.CallingChannel, 1}, {1, l.radio.Channels}, {l.radio.Channels, 1}, {l.radio.Channels, netzb.CallingChannel}} {
					l.Measure(fmt.Sprintf("Channel %d to %d", change[0], change[1]), l.switchingTime(change[0], change[1]).Seconds(), 0.001, "s", atMost(20*ms))
				}
			})
		}, with(fixtures.PartInterferer, fixtures.PartSignalling), relyingOn(readingSwitching))
	})
	s.inspection("8.3", "Test facility of the receiver",
		"Tuning, the carrier criterion and the audio can be tested without the selective-call unit, but not while the set is closed.")
	s.duplex()
	s.inspection("8.5", "Access to the receiver's input", "The receiver can be measured with the duplexer taken off, without soldering.")
	s.receiverBandwidth()
	s.receiverLevels()
	s.squelch()
	s.selectivity()
	// Nothing at the antenna socket exceeds 2 nW.
	spec.Automated("8.13", "Emissions of the receiver", func() {
		const watts = 2e-9

		s.measured("", normal, func(l *lab) {
			l.warmUp()
			l.key(true)
			l.carrierAt()
			l.key(false)
			l.onThreeChannels(func(int) {
				l.pause(50*ms, "the channel changes")
				everywhere := []fixtures.Range{{From: lowestEmission, To: highestEmission, Carrier: -20, Mixer: -10}}
				l.drawSpectrum(l.emissions("Strongest emission", everywhere, watts, 0), levelZone(watts))
			})
		}, with(fixtures.PartAnalyser), relyingOn(readingEmissions))
	})
	s.audioOutput()
}

func orderOfStarting(l *lab) {
	l.arrange(oneSignal)
	l.switchOn(0)
	l.play(func() {
		c := l.learnCriterion()
		l.key(true)
		full := l.take(&l.Detector, 20*ms).Final()
		l.steady = l.power(false).End + 2*time.Second
		rest := l.take(&l.Detector, 20*ms).Final()
		l.needCarrierAtDetector(rest, full)
		// A line may rest at yes while the telephone is off, so it is a step to yes that counts.
		off, ready := l.Now(), time.Duration(0)
		stepped := func() bool {
			// A blip while the supply rises is no yes.
			const lasting = 100 * ms
			edges := l.Criterion.Edges(off)
			if len(edges) == 0 {
				return false
			}
			last := edges[len(edges)-1]
			ready = last.At
			return last.Up == c.yesIsUp && l.Now()-ready >= lasting
		}
		on := l.DoUntil(stepped, func(ctx context.Context) error { return l.rig.Controls().Power(ctx, fixtures.Telephone, true) })
		if !l.Await(on.End+l.startTime()+3*time.Second, stepped) {
			l.need(errors.New("the carrier criterion does not come after switching on; check netzb.start_s"))
		}
		share := (l.Detector.Signal(base.Span{Start: ready - ms, End: ready}).Final() - rest) / (full - rest)
		law, share := detectorLaw(rest, full), max(0, min(1, share))
		power := bracket{100 * math.Pow(share, law.high), 100 * math.Pow(share, law.low)}.widened(2)
		l.searched(reports.AudioRatio, "Power when the receiver first finds a carrier", power, "%", reports.AtLeast(70))
	})
}

// switchingTime is the gap at the signalling output between a tone on one channel and a tone on another.
func (l *lab) switchingTime(from, to int) time.Duration {
	const oldTone, newTone units.Hertz = 1500, 2500
	// A tone has this share once it fills all but about half a millisecond of the window.
	const window, share, unfilled = 4 * ms, 0.9, ms
	l.tune(from)
	l.offer(level)
	l.radiate(fixtures.Interferer, netzb.Downlink(to), level)
	l.send(l.Speech, base.Tone("tone", newTone, testDeviation))
	if !isTone(l.hear(&l.Signalling, oldTone, testDeviation), oldTone, 1e-3) {
		l.need(errNoSignalling)
	}
	holds := func(tone units.Hertz, start, length time.Duration) bool {
		_, part := l.Signalling.Tone(base.Span{Start: start, End: start + length}, tone)
		return part > share
	}
	arrived := func() bool { return holds(newTone, l.Now()-50*ms, 50*ms) }
	l.facility.Channel = to
	if done := l.DoUntil(arrived, l.service); !l.Await(done.End+2*time.Second, arrived) {
		l.need(fmt.Errorf("generator S is not heard on channel %d; check its audio cable, and see 8.2", to))
	}
	ready := l.Now() - 25*ms
	for holds(newTone, ready-ms/4, window) {
		ready -= ms / 4
	}
	left := ready
	for ; !holds(oldTone, left-window, window); left -= ms / 4 {
		if left < ready-5*time.Second {
			l.need(errNoSignalling)
		}
	}
	l.Settle()
	return max(0, ready-left+2*unfilled)
}

var errNoSignalling = errors.New("a tone is not heard clearly at the signalling output; check test_socket.signalling_input and the telephone's test facility")
