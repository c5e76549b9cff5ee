package netzb_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio"
	"radiobench/internal/audiotest"
	"radiobench/internal/seeded"
	"radiobench/stimulus/netzb"
)

const ms = time.Millisecond

// keyed makes pulses of amplitude 0.5 without the project's keyer. A dash is a pulse of
// silence, and speed scales tones and timing alike, as a wrong crystal does.
func keyed(pulses string, rate audio.Rate, speed float64) []float32 {
	perPulse, phase := float64(rate)/100/speed, 0.0
	samples := make([]float32, int(float64(len(pulses))*perPulse))
	for n := range samples {
		if pulse := pulses[int(float64(n)/perPulse)]; pulse != '-' {
			samples[n] = float32(0.5 * math.Sin(phase))
			phase += 2 * math.Pi * speed * (2070 - 120*float64(pulse-'0')) / float64(rate)
		}
	}
	return samples
}

func newReceiver(g Gomega, rate audio.Rate, thresholds netzb.Thresholds) *netzb.Receiver {
	receiver, err := netzb.NewReceiver(rate, thresholds)
	g.Expect(err).NotTo(HaveOccurred())
	return receiver
}

func receive(g Gomega, samples []float32, rate audio.Rate) []netzb.Signal {
	receiver := newReceiver(g, rate, netzb.Thresholds{})
	return receiver.Flush(receiver.Receive(nil, samples))
}

func pulsesOf(found []netzb.Signal) (pulses string) {
	for _, signal := range found {
		if signal.Tone == 0 {
			pulses += signal.Telegram.String()
		}
	}
	return pulses
}

// Tones touch telegrams on both sides, and one telegram is garbled.
var exchange = joined(strings.Repeat("-", 10), strings.Repeat("0", 30), dialStart, digits[9], "01110 00000000000", dialEnd,
	strings.Repeat("1", 20), strings.Repeat("0", 10), strings.Repeat("-", 5), release)

func TestTonesAndTelegramsComeInOrderWithTheirTimes(t *testing.T) {
	want := []netzb.Signal{
		{Start: 100 * ms, End: 400 * ms, Tone: 2070},
		{Start: 400 * ms, End: 560 * ms, Telegram: telegram(dialStart)},
		{Start: 560 * ms, End: 720 * ms, Telegram: telegram(digits[9])},
		{Start: 720 * ms, End: 880 * ms, Telegram: telegram("01110 00000000000")},
		{Start: 880 * ms, End: 1040 * ms, Telegram: telegram(dialEnd)},
		{Start: 1040 * ms, End: 1240 * ms, Tone: 1950},
		{Start: 1240 * ms, End: 1340 * ms, Tone: 2070},
		{Start: 1390 * ms, End: 1550 * ms, Telegram: telegram(release)},
	}
	for _, rate := range []audio.Rate{8000, 11025, 44100, 48000, 96000} {
		g := NewWithT(t)
		found := receive(g, keyed(exchange, rate, 1), rate)
		g.Expect(found).To(HaveLen(len(want)), "%d Hz", rate)
		for i, signal := range want {
			g.Expect(found[i]).To(And(HaveField("Tone", signal.Tone), HaveField("Telegram", signal.Telegram),
				HaveField("Start", BeNumerically("~", signal.Start, 3*ms)), HaveField("End", BeNumerically("~", signal.End, 3*ms))), "%d Hz", rate)
		}
	}
}

func TestTheSizeOfTheBlocksMakesNoDifference(t *testing.T) {
	samples := audiotest.AddNoise(keyed(exchange, 11025, 1), 0.05, rand.New(rand.NewPCG(1, 2)))
	whole := receive(NewWithT(t), samples, 11025)
	NewWithT(t).Expect(whole).To(HaveLen(8))
	seeded.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		receiver := newReceiver(g, 11025, netzb.Thresholds{})
		var found []netzb.Signal
		for block := range slices.Chunk(samples, rapid.IntRange(1, 5000).Draw(t, "size")) {
			found = receiver.Receive(receiver.Receive(found, block), nil)
		}
		g.Expect(receiver.Flush(found)).To(Equal(whole))
	})
}

// Tones may be 0.5 % out (5.1.1). The noise lies 10 dB below them.
func TestEveryTelegramIsReadInNoiseWithAWrongClock(t *testing.T) {
	pulses := joined(slices.Concat(digits, groups, channels, []string{dialStart, dialEnd, release})...)
	for _, speed := range []float64{0.99, 0.995, 1, 1.005, 1.01} {
		g := NewWithT(t)
		samples := audiotest.AddNoise(keyed(pulses, 8000, speed), 0.11, rand.New(rand.NewPCG(3, 4)))
		found := receive(g, samples, 8000)
		g.Expect(pulsesOf(found)).To(Equal(pulses), "%v", speed)
		g.Expect(found).To(HaveLen(len(pulses)/16), "%v", speed)
	}
}

// A telephone that searches for a channel comes in at any place.
func TestAStreamJoinedInMidTelegramGivesOnlyWholeOnes(t *testing.T) {
	for _, code := range append([]string{release}, groups...) {
		for missed := 1; missed < 16; missed++ {
			g := NewWithT(t)
			found := receive(g, keyed(joined(code, code, code)[missed:], 8000, 1), 8000)
			g.Expect(pulsesOf(found)).To(Equal(joined(code, code)), "%d missed", missed)
		}
	}
}

func TestFiveMinutesOfNoiseHoldNoSignal(t *testing.T) {
	g := NewWithT(t)
	g.Expect(receive(g, audiotest.AddNoise(make([]float32, 300*8000), 0.3, rand.New(rand.NewPCG(5, 6))), 8000)).To(BeEmpty())
}

func TestThresholdsKeepOutWeakAndNoisySignals(t *testing.T) {
	// The tone has four fifths of the power.
	samples := audiotest.AddNoise(keyed(joined(release, "--"), 8000, 1), 0.17, rand.New(rand.NewPCG(7, 8)))
	for thresholds, want := range map[netzb.Thresholds]int{{Amplitude: 0.25}: 1, {Amplitude: 0.7}: 0, {Share: 0.7}: 1, {Share: 0.95}: 0} {
		g := NewWithT(t)
		receiver := newReceiver(g, 8000, thresholds)
		g.Expect(receiver.Flush(receiver.Receive(nil, samples))).To(HaveLen(want), "%+v", thresholds)
	}
}

func TestASteadyToneIsKnownWhileItLasts(t *testing.T) {
	g := NewWithT(t)
	receiver := newReceiver(g, 8000, netzb.Thresholds{})
	for _, c := range []struct {
		pulse string
		tone  float64
		since time.Duration
	}{{"1", 1950, 95 * ms}, {"1", 1950, 195 * ms}, {"0", 2070, 95 * ms}, {"-", 0, 0}} {
		receiver.Receive(nil, keyed(strings.Repeat(c.pulse, 10), 8000, 1))
		tone, since := receiver.Steady()
		g.Expect(tone).To(BeEquivalentTo(c.tone))
		g.Expect(since).To(BeNumerically("~", c.since, 3*ms))
	}
}

func TestARateTooLowForTheTonesIsRefused(t *testing.T) {
	NewWithT(t).Expect(netzb.NewReceiver(7999, netzb.Thresholds{})).Error().To(MatchError(ContainSubstring("below the 8000 Hz")))
}
