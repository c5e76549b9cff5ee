package meter_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/meter"
	"radiobench/audio/wav"
	"radiobench/internal/audiotest"
	"radiobench/internal/tooltest"
	"radiobench/units"
)

var (
	rates = []audio.Rate{32000, 44100, 48000, 192000}
	flat  = meter.Band(0, 1e6)
)

func sampled(rate audio.Rate, seconds float64, wave func(t float64) float64) meter.Signal {
	s := meter.Signal{Rate: rate, Samples: make([]float32, int(seconds*float64(rate)))}
	for i := range s.Samples {
		s.Samples[i] = float32(wave(float64(i) / float64(rate)))
	}
	return s
}

func cos(frequency, t float64) float64 { return math.Cos(2 * math.Pi * frequency * t) }

func noise(rate audio.Rate, seconds, rms float64, seed uint64) meter.Signal {
	random := rand.New(rand.NewPCG(seed, 53))
	return sampled(rate, seconds, func(float64) float64 { return rms * random.NormFloat64() })
}

func sox(t *testing.T, effects string) meter.Signal {
	made := tooltest.Output(t, "sox", strings.Fields("-R -r 48000 -n -b 24 -c 1 -t wav - "+effects)...)
	reader, err := wav.NewReader(bytes.NewReader(made), 1)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return meter.Signal{Samples: audiotest.All(reader), Rate: reader.Rate()}
}

func TestLevelIsTheRMSValueWithoutTheOffset(t *testing.T) {
	g := NewWithT(t)
	for _, rate := range rates {
		s := sampled(rate, 0.2, func(t float64) float64 { return 5 + 0.3*cos(313, t) + 0.4*cos(2970, t) })
		g.Expect(s.Level(flat).RMS).To(BeNumerically("~", 0.5/math.Sqrt2, 1e-4))
		g.Expect(s.Level(meter.Band(2000, 4000)).RMS).To(BeNumerically("~", 0.4/math.Sqrt2, 1e-4))
		g.Expect(s.Level(meter.Deemphasis).RMS).To(BeNumerically("~", math.Hypot(0.3/0.313, 0.4/2.97)/math.Sqrt2, 0.004))
		g.Expect(s.Tone(313)).To(BeNumerically("~", 0.3, 1e-4))
	}
	g.Expect(sox(t, "synth 0.5 triangle 440 gain -6.0206").Level(flat).RMS).To(BeNumerically("~", 0.5/math.Sqrt(3), 1e-3))
	g.Expect(noise(48000, 0.02, 1, 1).Level(flat).Doubt).To(BeNumerically(">", 100), "too short to tell")
}

func TestThePsophometricWeighting(t *testing.T) {
	g := NewWithT(t)
	for frequency, weight := range map[int]float64{200: -21, 300: -10.6, 800: 0, 1000: 1, 2000: -3, 3000: -5.6, 5000: -36} {
		s := sox(t, fmt.Sprint("synth 0.3 sine ", frequency, " gain -3"))
		weighted, _ := s.Level(meter.Psophometric).Above(s.Level(flat))
		g.Expect(weighted).To(BeNumerically("~", weight, 0.25), "at %d Hz", frequency)
	}
	// Telephony's rule: the weighting takes 2.5 dB off white noise in a channel of 3.1 kHz.
	channel, white := meter.Band(300, 3400), noise(48000, 20, 1, 1)
	weighted, _ := white.Level(channel.And(meter.Psophometric)).Above(white.Level(channel))
	g.Expect(weighted).To(BeNumerically("~", -2.5, 0.1))
}

func TestTheDoubtOfSignalToNoiseHoldsTheTruth(t *testing.T) {
	// White noise has an eighth of its power in 3 of its 24 kHz.
	truth, band := 10*math.Log10(0.5/(0.01/8)), meter.Band(300, 3300)
	tone := sampled(48000, 0.2, func(t float64) float64 { return cos(1000, t) }).Level(band)
	held := 0
	for seed := range uint64(200) {
		ratio, doubt := tone.Above(noise(48000, 0.5, 0.1, seed).Level(band))
		NewWithT(t).Expect(doubt).To(BeNumerically("<", 0.5))
		if math.Abs(float64(ratio)-truth) <= float64(doubt) {
			held++
		}
	}
	NewWithT(t).Expect(held).To(BeNumerically(">=", 186))
}

func TestPeakFindsTheLargerSideBetweenSamplesAndInNoise(t *testing.T) {
	g := NewWithT(t)
	for _, rate := range rates {
		for _, sign := range []float64{1, -1} {
			s := sampled(rate, 0.1, func(t float64) float64 { return 700 + sign*(3000*cos(4000, t+1e-5)+1000*cos(8000, t+1e-5)) })
			audiotest.AddNoise(s.Samples, 100, rand.New(rand.NewPCG(1, 2)))
			g.Expect(s.Peak(4000)).To(BeNumerically("~", 4000, 16))
		}
	}
	// A triangle's harmonics above 15 kHz hold 0.8 % of its peak.
	g.Expect(sox(t, "synth 0.2 triangle 310 gain -6.0206").Peak(310)).To(BeNumerically("~", 0.496, 0.001))
}

func TestDistortionIsTakenAgainstTheWhole(t *testing.T) {
	g := NewWithT(t)
	s := sampled(44100, 0.1, func(t float64) float64 { return 12*cos(1000, t) + 3*cos(2000, t) + 4*cos(3000, t) + cos(50, t) })
	g.Expect(s.Distortion(1000, flat)).To(BeNumerically("~", 100*5.0/13, 0.01))
	g.Expect(s.Distortion(1000, meter.Deemphasis)).To(BeNumerically("~", 100*math.Hypot(1.5, 4.0/3)/math.Sqrt(144+2.25+16.0/9), 0.01))
	g.Expect(sox(t, "synth 0.2 sine 1000 gain -3").Distortion(1000, flat)).To(BeNumerically("<", 0.001))
	g.Expect(sox(t, "synth 0.2 triangle 310 gain -3").Distortion(310, flat)).To(BeNumerically("~", 100*math.Sqrt(1-96/math.Pow(math.Pi, 4)), 0.02))
}

func TestResponseOfAButterworthFilter(t *testing.T) {
	frequencies := []units.Hertz{300, 1000, 2000, 6000}
	gains := meter.Response(frequencies, 1000, func(f units.Hertz) meter.Signal {
		return sox(t, fmt.Sprint("synth 0.3 sine ", float64(f), " gain -6 lowpass 2000 trim 0.1"))
	})
	loss := func(f float64) float64 {
		return 10 * math.Log10(1+math.Pow(math.Tan(math.Pi*f/48000)/math.Tan(math.Pi*2000/48000), 4))
	}
	for i, f := range frequencies {
		NewWithT(t).Expect(gains[i]).To(BeNumerically("~", loss(1000)-loss(float64(f)), 0.01))
	}
}

func TestRiseEndsWithTheLastCrossing(t *testing.T) {
	g := NewWithT(t)
	for _, sign := range []float64{1, -1} {
		s := sampled(48000, 0.2, func(t float64) float64 { return 0.1 + sign*(1-math.Exp(-t/0.01)) })
		g.Expect(s.Rise(0.1, 0.7).Seconds()).To(BeNumerically("~", -0.01*math.Log(0.3), 3e-5))
		s.Samples[2399] = 0.1
		g.Expect(s.Rise(0.1, 0.7)).To(Equal(50 * time.Millisecond))
	}
	g.Expect(sampled(48000, 0.2, func(float64) float64 { return 0 }).Rise(0, 0.7)).To(Equal(200*time.Millisecond), "it never rises")
	// A fade of a square wave so slow that it never turns over is a straight ramp.
	g.Expect(sox(t, "synth 0.2 square 1 gain -6 fade t 0.04").Rise(0, 0.75).Seconds()).To(BeNumerically("~", 0.03, 1e-4))
}
