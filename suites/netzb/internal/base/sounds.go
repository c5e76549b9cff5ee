package base

import (
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"

	"gonum.org/v1/gonum/dsp/fourier"

	"radiobench/audio"
	"radiobench/internal/dsp"
	"radiobench/internal/vector"
	"radiobench/units"
)

// A pilot is a quiet sweep, far below both signalling tones, that gives the bench's
// time reference something to follow while generator C has nothing to say.
type pilot struct {
	rate       audio.Rate
	played     int64
	oscillator dsp.Oscillator
}

func (p *pilot) Read(samples []float32) (int, error) {
	const amplitude, low, span, period = 0.3, 450, 400, 0.73
	_, place := math.Modf(float64(p.played) / float64(p.rate) / period)
	p.oscillator.Sine(samples, (low+span*place)/float64(p.rate))
	vector.Scale(samples, samples, amplitude)
	p.played += int64(len(samples))
	return len(samples), nil
}

// Speech is a babble of synthetic vowels, the same each time, whose peaks are limited
// to a deviation. Its pitch wanders, and its second formant lingers around the
// signalling tones.
func Speech(peak units.Hertz) Signal {
	return Signal{name: "speech, peak " + peak.String(), open: func(rate audio.Rate) audio.Source {
		return scaled(&babble{
			rate: float64(rate), random: rand.New(rand.NewPCG(171, 4)),
			low: dsp.LowPass(2, 3000/float64(rate)), high: dsp.HighPass(1, 300/float64(rate)),
		}, peak)
	}}
}

type babble struct {
	rate      float64
	random    *rand.Rand
	low, high dsp.Filter

	left, length  int // of the present syllable, in samples
	pitch, glide  float64
	cycle         float64
	poles, states [2]complex128
}

func (b *babble) Read(samples []float32) (int, error) {
	for i := range samples {
		if b.left--; b.left <= 0 {
			b.nextSyllable()
		}
		var pulse complex128
		b.pitch += b.glide
		if b.cycle += b.pitch / b.rate; b.cycle >= 1 {
			b.cycle, pulse = b.cycle-1, 1
		}
		for j := range b.states {
			b.states[j] = b.states[j]*b.poles[j] + pulse
		}
		place := float64(b.left) / float64(b.length)
		vowel := 4 * place * (1 - place) * imag(b.states[0]+b.states[1])
		samples[i] = float32(max(-1, min(1, real(b.low.Next(b.high.Next(complex(vowel, 0)))))))
	}
	return len(samples), nil
}

func (b *babble) nextSyllable() {
	between := func(low, high float64) float64 { return low + (high-low)*b.random.Float64() }
	b.length = int(between(0.08, 0.3) * b.rate)
	b.left, b.pitch, b.glide = b.length, between(100, 260), between(-40, 40)/float64(b.length)
	for j, formant := range []float64{between(300, 850), between(1500, 2400)} {
		b.poles[j] = cmplx.Rect(math.Exp(-math.Pi*90/b.rate), 2*math.Pi*formant/b.rate)
	}
}

// NoiseCrest bounds the peaks of [SpeechNoise] against the amplitude of a tone of the same power.
const NoiseCrest = 3

// SpeechNoise is an endless noise with the spectrum of speech, the same each time. It has
// the power of a [Tone] with that deviation.
func SpeechNoise(deviation units.Hertz) Signal {
	const lowest, corner, highest, perOctave = 100, 800, 5000, -10
	return Signal{name: "noise", open: func(rate audio.Rate) audio.Source {
		size, random := 1<<bits.Len(uint(rate/2)), rand.New(rand.NewPCG(171, 10))
		lines := make([]complex128, size/2+1)
		var power float64
		for i := range lines {
			if f := float64(i) * float64(rate) / float64(size); f >= lowest && f <= highest {
				level := units.DB(perOctave * max(0, math.Log2(f/corner)))
				lines[i], power = cmplx.Rect(level.AmplitudeRatio(), 2*math.Pi*random.Float64()), power+level.PowerRatio()
			}
		}
		period := &loop{}
		for _, x := range fourier.NewFFT(size).Sequence(nil, lines) {
			period.samples = append(period.samples, float32(max(-NoiseCrest, min(NoiseCrest, x/2/math.Sqrt(power)))))
		}
		return scaled(period, deviation)
	}}
}

type loop struct {
	samples []float32
	next    int
}

func (l *loop) Read(samples []float32) (int, error) {
	for i := range samples {
		samples[i], l.next = l.samples[l.next], (l.next+1)%len(l.samples)
	}
	return len(samples), nil
}
