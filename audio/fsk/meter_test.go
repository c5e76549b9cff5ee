package fsk_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/internal/audiotest"
)

// The meters judge telephones, so their signals are made here and not by the keyer.

const ms = time.Millisecond

// received adds what a measuring receiver does: an offset, and noise 30 dB below a tone of amplitude 0.4.
func received(samples []float32, rate audio.Rate) fsk.Trace {
	for i := range samples {
		samples[i] += 0.05
	}
	return fsk.NewTrace(audiotest.AddNoise(samples, 0.009, rand.New(rand.NewPCG(1, 2))), rate)
}

func sine(frequency, amplitude float64, rate audio.Rate) []float32 {
	samples := make([]float32, int(rate)*3/10)
	for n := range samples {
		samples[n] = float32(amplitude * math.Sin(1+2*math.Pi*frequency*float64(n)/float64(rate)))
	}
	return samples
}

// lead is the start of a train in seconds; it lies between samples at every rate.
const lead = 0.020013

// train keys the telegrams with edges in continuous time, amid silence. The envelope
// gives the amplitude of a pulse by the seconds since its start.
func train(rate audio.Rate, pulse, detuning float64, envelope func(i int, since float64) float64) []float32 {
	samples, cycles := make([]float32, int(rate)*55/100), 0.0
	for i, bit := range telegrams {
		start, frequency := lead+float64(i)*pulse, hertz[bit]*(1+detuning)
		for n := int(math.Ceil(start * float64(rate))); float64(n) < (start+pulse)*float64(rate); n++ {
			since := float64(n)/float64(rate) - start
			samples[n] = float32(envelope(i, since) * math.Sin(2*math.Pi*(cycles+frequency*since)))
		}
		cycles += frequency * pulse
	}
	return samples
}

func flat(int, float64) float64 { return 0.4 }

// The limit is 0.5 % (5.1.1). A tenth of that would do, but the suite's stated doubt
// leaves the meter less than the 100 ppm of a crystal.
func TestFrequencyAndLevelOfASteadyTone(t *testing.T) {
	var worstFrequency, worstLevel float64
	for _, rate := range rates {
		for _, frequency := range []float64{1900, 1940.25, 1950, 1959.75, 2010, 2059.65, 2070, 2080.35, 2120} {
			g, trace := NewWithT(t), received(sine(frequency, 0.4, rate), rate)
			frequencyError, levelError := float64(trace.Frequency(5*ms, 295*ms))/frequency-1, trace.Level(5*ms, 295*ms)/0.4-1
			g.Expect(frequencyError).To(BeNumerically("~", 0, 20e-6), "%v at %d Hz", frequency, rate)
			g.Expect(levelError).To(BeNumerically("~", 0, 0.015), "%v at %d Hz", frequency, rate)
			worstFrequency, worstLevel = max(worstFrequency, math.Abs(frequencyError)), max(worstLevel, math.Abs(levelError))
		}
	}
	t.Logf("worst errors: frequency %.2f ppm, level %.2f %%", worstFrequency*1e6, worstLevel*100)
}

func TestOnlyTheStretchAskedForIsMeasured(t *testing.T) {
	for _, rate := range rates {
		g, trace := NewWithT(t), fsk.NewTrace(append(sine(1950, 0.8, rate), sine(2070, 0.01, rate)...), rate)
		g.Expect(trace.Frequency(290*ms, 299*ms)).To(BeNumerically("~", 1950, 1950*0.0005))
		g.Expect(trace.Frequency(301*ms, 310*ms)).To(BeNumerically("~", 2070, 2070*0.0005))
		g.Expect(trace.Level(290*ms, 299*ms)).To(BeNumerically("~", 0.8, 0.008))
		g.Expect(trace.Level(301*ms, time.Second)).To(BeNumerically("~", 0.01, 0.0001))
	}
}

// At 3 % the last pulse lies more than a whole pulse from its nominal place.
func TestPulseLengthAndStartAreFoundFromAGuess3MsOut(t *testing.T) {
	var worstPulse, worstStart float64
	for _, rate := range rates {
		for i, pulse := range []float64{0.0097, 0.00995, 0.01, 0.01005, 0.0103} {
			trace := received(train(rate, pulse, 0.005*float64(i%3-1), flat), rate)
			for _, guess := range []time.Duration{17 * ms, 20 * ms, 23 * ms} {
				g, fitted := NewWithT(t), trace.Fit(telegrams, guess)
				g.Expect(fitted.Pulse).To(BeNumerically("~", pulse, pulse*150e-6), "from %v at %d Hz", guess, rate)
				g.Expect(fitted.Start).To(BeNumerically("~", lead, 0.0001), "%v s from %v at %d Hz", pulse, guess, rate)
				worstPulse, worstStart = max(worstPulse, math.Abs(fitted.Pulse/pulse-1)), max(worstStart, math.Abs(fitted.Start-lead))
			}
		}
	}
	t.Logf("worst errors: pulse length %.0f ppm, start %.0f µs", worstPulse*1e6, worstStart*1e6)
}

// shape measures a train of which one pulse alone has the given envelope, relative to its
// steady level. The two tones' levels differ, as they do behind a pre-emphasis.
func shape(rate audio.Rate, envelope func(sinceMs float64) float64) (rise, excess time.Duration) {
	steady := map[bool]float64{false: 0.42, true: 0.4}
	trace := received(train(rate, 0.01, 0, func(i int, since float64) float64 {
		if i == 22 {
			return steady[telegrams[i]] * envelope(since*1000)
		}
		return steady[telegrams[i]]
	}), rate)
	return trace.Shape(trace.Fit(telegrams, 20*ms), steady[false], steady[true])
}

// The limit is 2 ms to 90 % (5.1.5), and the suite states a doubt of 0.5 ms.
func TestTheSlowestRiseIsTimed(t *testing.T) {
	var worst time.Duration
	for _, rate := range rates {
		for _, want := range []time.Duration{ms, 3 * ms / 2, 2 * ms, 3 * ms, 5 * ms} {
			g := NewWithT(t)
			rise, excess := shape(rate, func(since float64) float64 { return min(1, 0.9*since/(want.Seconds()*1000)) })
			g.Expect(rise).To(BeNumerically("~", want, ms/2), "%d Hz", rate)
			g.Expect(excess).To(BeZero(), "%d Hz", rate)
			worst = max(worst, (rise - want).Abs())
		}
	}
	t.Logf("worst error: rise %v", worst)
}

// The limit is 1 ms above 110 % (5.1.5).
func TestTheLongestOvershootIsTimed(t *testing.T) {
	var worst time.Duration
	for _, rate := range rates {
		for _, height := range []float64{1.15, 1.2, 1.5} {
			for _, want := range []time.Duration{ms, 2 * ms, 4 * ms} {
				_, excess := shape(rate, func(since float64) float64 {
					// The second, shorter overshoot must not be added to the first.
					if since < want.Seconds()*1000 || (since > 7 && since < 7.8) {
						return height
					}
					return 1
				})
				NewWithT(t).Expect(excess).To(BeNumerically("~", want, ms/2), "%v at %d Hz", height, rate)
				worst = max(worst, (excess - want).Abs())
			}
		}
	}
	t.Logf("worst error: overshoot %v", worst)
}

func TestAPulseIsHeldAgainstTheLevelOfItsOwnTone(t *testing.T) {
	for level, want := range map[float64][2]time.Duration{0.87: {10 * ms, 0}, 0.93: {0, 0}, 1: {0, 0}, 1.07: {0, 0}, 1.13: {0, 10 * ms}} {
		g := NewWithT(t)
		rise, excess := shape(48000, func(float64) float64 { return level })
		g.Expect(rise).To(BeNumerically("~", want[0], ms/2), "%v", level)
		g.Expect(excess).To(BeNumerically("~", want[1], ms/2), "%v", level)
	}
}
