package regionet43

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

const ms = time.Millisecond

var (
	readingChannels = reports.Reading{
		Topic: "Every channel",
		Text:  "The band's two ends are tried, and one channel for each bit of CHAN. A carrier must be nearer to its channel than to the next; its tolerance is that of FTZ 17 TR 2049.",
	}
	readingPhase = reports.Reading{
		Topic: "Phase modulation",
		Text:  "4.2.2 gives no tolerance. That of 5.2.1 is used: +1 dB and -3 dB from 300 Hz to 2550 Hz, against 1 kHz.",
	}
	readingClimate = reports.Reading{
		Topic: "Extreme conditions",
		Text:  "3.2 leaves them to be settled, so the deviation is judged under normal conditions alone.",
	}
)

func general(s suite) {
	spec.Informative("1", "Overview", "it says what the text covers", "1.1", "1.2")
	spec.Informative("2", "Associated documents", "it lists them")
	spec.Informative("3.1", "Definitions", "it defines terms")
	spec.Excluded("3.2", "Test conditions", "the text leaves them to be settled; every test is made under normal conditions")
	spec.Automated("3.3", "General requirements", func() {
		s.It("it never changes network by itself", func(x *exchange) {
			x.Here.Control(x.Here.Channel, x.ForeignCode())
			x.Wait(trunked.Late(0, trunked.Seconds(x.Radio.TSSeconds)))
			x.ExpectOff(x.Here, "With only another network on the air", 2*x.Patience())
		}, alone)
		s.Inspect("The radio works in semi-duplex, and can be personalised for another network.")
	})
}

// sampleOfBand leaves the radio's first control channel out.
func sampleOfBand(r *fixtures.Personalisation) []int {
	channels := []int{1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 799}
	if at := slices.Index(channels, r.ControlChannels[0]); at >= 0 {
		channels[at] += map[bool]int{true: -1, false: +1}[channels[at] == 799]
	}
	return channels
}

func transmitter(s suite) {
	// The measuring receiver would not hear a radio that is a channel off.
	spec.Automated("4.1.1", "Channels of the transmitter", func() {
		s.Several("normal", func(t *trunked.Trial) {
			for _, channel := range sampleOfBand(t.Radio) {
				_, nominal := frequencies(channel)
				off := t.CarrierOn(channel) - nominal
				t.MeasureAs(reports.RadioFrequency, fmt.Sprintf("Carrier on channel %d, from %v", channel, nominal), float64(off), 1500, "Hz", reports.Between(-6250, 6250))
				t.Found[len(t.Found)-1].Carrier = float64(nominal)
			}
		}, trunked.With(fixtures.PartAnalyser), trunked.Relying(readingChannels))
	})
	spec.Excluded("4.1.2", "Frequency tolerance of the transmitter", otherRegulation)
	s.Test("4.2.1", "Peak deviation", func(x *exchange) {
		normal := speaks(x, 1000, 1500)
		for _, tone := range speechBand {
			// 20 dB more is the usual overdrive.
			heard := modulation(x, tone, min(10*normal, x.MicrophoneHeadroom()))
			peak := heard.Peak(tone)
			x.MeasureAs(reports.Deviation, fmt.Sprint("Deviation with an overdrive at ", tone), peak, peak*deviationDoubt, "Hz", reports.AtMost(2500))
		}
		x.Item(0)
	}, listens, trunked.Wide)
	s.Test("4.2.2", "Modulation by speech", func(x *exchange) {
		low := speaks(x, 1000, 500)
		followsPhaseLaw(x, func(tone units.Hertz) float64 { return modulation(x, tone, low).Tone(tone) / float64(tone) })
		x.Item(0)
	}, listens, trunked.Wide, trunked.Relying(readingPhase))
	spec.Automated("4.2.3.1", "Modulation by signalling", func() {
		s.It("the two tones", func(x *exchange) {
			fit := x.Uplink.Fit(ping(x))
			x.MeasureAs(reports.AudioRatio, "Weakest bit, against FFSK of 1200 Hz and 1800 Hz at 1200 bit/s", 100*slices.Min(fit.Shares[16:len(fit.Shares)-1]), 2, "%", reports.AtLeast(50))
			x.MeasureAs(reports.AudioRatio, "Difference between the tones", math.Abs(float64(meter.Ratio(fit.One, fit.Zero))), 0.1, "dB", reports.AtMost(1.5))
		}, alone, trunked.Wide)
		s.It("speech during a message", mutesSpeech, listens, trunked.Wide)
	})
	s.Test("4.2.3.2", "Deviation of signalling", func(x *exchange) {
		fit := x.Uplink.Fit(ping(x))
		x.MeasureAs(reports.Deviation, "Deviation at 1200 Hz", fit.One, fit.One*deviationDoubt, "Hz", reports.Between(1250, 1750))
		x.MeasureAs(reports.Deviation, "Deviation at 1800 Hz", fit.Zero, fit.Zero*deviationDoubt, "Hz", reports.Between(1250, 1750))
	}, alone, trunked.Wide, trunked.Relying(readingClimate))
	spec.Informative("4.3", "Performance of the transmitter", "it is empty")
}

const (
	otherRegulation = "its limit is in FTZ 17 TR 2049, which the bench does not cover"
	// deviationDoubt is that of the method, without the measuring receiver's calibration.
	deviationDoubt = 0.005
)

var speechBand = []units.Hertz{300, 500, 1000, 1500, 2000, 2550}

// followsPhaseLaw takes a gain that is the same at every frequency if the law holds.
func followsPhaseLaw(x *exchange, gain func(units.Hertz) float64) {
	reference := gain(1000)
	for _, tone := range speechBand {
		if tone != 1000 {
			x.MeasureAs(reports.AudioRatio, fmt.Sprint("Departure from 6 dB an octave at ", tone), float64(meter.Ratio(gain(tone), reference)), 0.05, "dB", reports.Between(-3, 1))
		}
	}
}

func ping(x *exchange) (m tsc.Message) {
	x.Given(func() { m = x.Ask("AHY me DUMMYI", "ACK me DUMMYI") })
	x.Wait(20 * ms)
	return m
}

// speaks leaves the radio transmitting with no periodic messages, and returns the
// amplitude at its microphone that gives a deviation.
func speaks(x *exchange, tone units.Hertz, deviation float64) float64 {
	x.Tell("BCAST SYSDEF=2 PER=1")
	return speaksAsTold(x, tone, deviation)
}

func speaksAsTold(x *exchange, tone units.Hertz, deviation float64) float64 {
	const gentle = 0.2
	x.Incoming()
	x.Pressel(true)
	x.Given(func() { x.Expect("Pressel", "MAINT me OPER=0") })
	heard := modulation(x, tone, gentle)
	found := heard.Tone(tone)
	if found < 20 || found < heard.Level(meter.Band(300, 3000)).RMS {
		x.Need(errors.New("a tone into the microphone does not modulate the carrier; check [handset]"))
	}
	return min(gentle*deviation/found, x.MicrophoneHeadroom())
}

// modulation is the deviation that a tone into the microphone gives.
func modulation(x *exchange, tone units.Hertz, amplitude float64) meter.Signal {
	x.Microphone.Frequency, x.Microphone.Amplitude = tone, amplitude
	span := live.Span{Start: x.Soonest() + 100*ms, End: x.Soonest() + 300*ms}
	x.WaitUntil(span.End)
	return x.Uplink.Signal(span)
}

// mutesSpeech watches each kind of message within an item. A low tone is easiest told from
// FFSK, and a higher one is easiest timed.
func mutesSpeech(x *exchange) {
	const low, high, deviation = 400, 1000, 1500
	next := func(name, form string) (m tsc.Message) {
		m, came := x.Receive(x.Soonest() + 3*time.Second)
		x.Given(func() { x.Judge(name, m, came, form) })
		x.WaitUntil(m.End + 60*ms)
		return m
	}
	x.Tell("BCAST SYSDEF=2 IVAL=2")
	amplitude := speaksAsTold(x, high, deviation)
	for _, tone := range []units.Hertz{low, high} {
		x.Microphone.Frequency, x.Microphone.Amplitude = tone, min(amplitude*high/float64(tone), x.MicrophoneHeadroom())
		periodic := next("Within an item", "MAINT me OPER=2")
		speech := x.Uplink.Signal(live.Span{Start: periodic.Preamble() - 250*ms, End: periodic.Preamble() - 150*ms}).Tone(tone)
		judge := func(name string, m tsc.Message, before, after bool) {
			if tone == low {
				left := max(x.Uplink.Fit(m).Residual.Tone(tone), speech*1e-3)
				x.MeasureAs(reports.AudioRatio, name+": attenuation of speech", float64(meter.Ratio(speech, left)), 1, "dB", reports.AtLeast(35))
				return
			}
			if before {
				x.Measure(name+": silence before it", silence(x, m.Preamble(), -ms, speech), 1, "ms", reports.AtMost(20))
			}
			if after {
				x.Measure(name+": silence after it", silence(x, m.End+tsc.Bit, +ms, speech), 1, "ms", reports.AtMost(10))
			}
		}
		judge("Periodic message", periodic, true, true)
		x.Pressel(false)
		judge("Pressel Off", next("Pressel released", "MAINT me OPER=1"), true, false)
		x.Pressel(true)
		judge("Pressel On", next("Pressel", "MAINT me OPER=0"), false, true)
	}
	x.Item(0)
}

// silence steps away from a message's edge until speech has half its amplitude, and
// returns the milliseconds. The first step is left to the message's own tail.
func silence(x *exchange, edge, step time.Duration, speech float64) float64 {
	const furthest = 50
	for steps := 1; steps < furthest; steps++ {
		at := edge + time.Duration(steps)*step
		if x.Uplink.Swing(live.Span{Start: min(at, at+step), End: max(at, at+step)}) > speech {
			return float64(steps) + 0.5
		}
	}
	return furthest
}
