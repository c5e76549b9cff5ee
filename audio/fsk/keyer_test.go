package fsk_test

import (
	"io"
	"math"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/internal/audiotest"
)

// At 11025 and 22050 Hz a pulse is no whole number of samples.
var rates = []audio.Rate{8000, 11025, 22050, 44100, 48000, 96000}

// hertz holds the tones of FTZ 171 R 4, Anhang 1, 5.1.1.
var hertz = map[bool]float64{true: 1950, false: 2070}

func bitsOf(text string) (bits []bool) {
	for _, digit := range text {
		bits = append(bits, digit == '1')
	}
	return bits
}

// Funkwahlanfang, the digit 5 and the Trennsignal.
var telegrams = bitsOf("0111001000100010" + "0111001010001010" + "0111010101010101")

func keyed(keyer *fsk.Keyer, bits []bool) []float32 {
	keyer.Send(bits, false)
	return audiotest.All(keyer)
}

// departure is how far samples lie from a sine of amplitude 1 that starts at phase zero
// and turns, after sample n, at the given frequency.
func departure(samples []float32, rate audio.Rate, frequency func(n int) float64) (worst float64) {
	var phase float64
	for n, sample := range samples {
		worst = max(worst, math.Abs(float64(sample)-math.Sin(phase)))
		phase += 2 * math.Pi * frequency(n) / float64(rate)
	}
	return worst
}

func TestPulsesHaveTheirTonesLast10MsAndJoinWithoutAJump(t *testing.T) {
	for _, rate := range rates {
		g, samples := NewWithT(t), keyed(&fsk.Keyer{Rate: rate}, telegrams)
		g.Expect(len(samples)).To(Equal(int(rate)*48/100), "%d Hz", rate)
		g.Expect(departure(samples, rate, func(n int) float64 { return hertz[telegrams[n*100/int(rate)]] })).To(BeNumerically("<", 1e-6), "%d Hz", rate)
	}
}

func TestToneAndPulseErrorsActApart(t *testing.T) {
	g := NewWithT(t)
	samples := keyed(&fsk.Keyer{Rate: 48000, ToneError: 0.005}, telegrams)
	g.Expect(len(samples)).To(Equal(48 * 480))
	g.Expect(departure(samples, 48000, func(n int) float64 { return 1.005 * hertz[telegrams[n/480]] })).To(BeNumerically("<", 1e-6))

	samples = keyed(&fsk.Keyer{Rate: 48000, PulseError: -1.0 / 32}, telegrams)
	g.Expect(len(samples)).To(Equal(48 * 465))
	g.Expect(departure(samples, 48000, func(n int) float64 { return hertz[telegrams[n/465]] })).To(BeNumerically("<", 1e-6))
}

func TestThePhaseCarriesOnWhenASteadyToneIsCutShort(t *testing.T) {
	for _, rate := range rates {
		g, keyer, tone := NewWithT(t), &fsk.Keyer{Rate: rate}, make([]float32, 1237)
		keyer.Send([]bool{true}, true)
		g.Expect(keyer.Read(tone)).To(Equal(len(tone)))
		g.Expect(departure(slices.Concat(tone, keyed(keyer, telegrams)), rate, func(n int) float64 {
			return hertz[n < len(tone) || telegrams[(n-len(tone))*100/int(rate)]]
		})).To(BeNumerically("<", 1e-6), "%d Hz", rate)
	}
}

func TestRepeatedTelegramsKeepTheirTimeAndLevelForAMinute(t *testing.T) {
	g, keyer, samples := NewWithT(t), &fsk.Keyer{Rate: 11025}, make([]float32, 60*11025)
	keyer.Send(telegrams, true)
	g.Expect(keyer.Read(samples)).To(Equal(len(samples)))
	g.Expect(departure(samples, 11025, func(n int) float64 { return hertz[telegrams[n*100/11025%48]] })).To(BeNumerically("<", 1e-4))
}

func TestAKeyerWithNothingToRepeatEnds(t *testing.T) {
	keyer := &fsk.Keyer{Rate: 8000}
	keyer.Send(nil, true)
	NewWithT(t).Expect(keyer.Read(make([]float32, 10))).Error().To(MatchError(io.EOF))
}
