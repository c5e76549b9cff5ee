package nrz_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio"
	"radiobench/audio/nrz"
	"radiobench/internal/audiotest"
	"radiobench/internal/must"
	"radiobench/internal/seeded"
)

var (
	syncBits = func() (bits []bool) {
		for _, digit := range "1110001001011100010010111000100101" {
			bits = append(bits, digit == '1')
		}
		return bits
	}()
	framings = []nrz.Framing{{Sync: syncBits, Bits: 150}, {Sync: syncBits, Bits: 150, Group: 4, Period: 66}}
)

const lead = 40 // bit periods

// sparseBits has the long runs of a message whose fields are mostly 0.
func sparseBits(random *rand.Rand, ones float64) []bool {
	bits := make([]bool, 150)
	for i := range bits {
		bits[i] = random.Float64() < ones
	}
	return bits
}

// frame has a loud tone between any groups, in place of speech.
func frame(f nrz.Framing, bits []bool, rate audio.Rate) []float32 {
	levels := f.Levels(lead, bits)
	samples := make([]float32, (len(levels)+lead)*int(rate)/nrz.BitRate)
	nrz.Run{Levels: levels}.Modulate(samples, 0, rate)
	for i := 0; f.Period > 0 && i < len(samples); i++ {
		if within := math.Mod(float64(i)*nrz.BitRate/float64(rate)+66-lead, 66) - 5; within > 0 && within < 60 {
			samples[i] += float32(0.9 * min(1, within, 60-within) * math.Sin(2*math.Pi*770*float64(i)/float64(rate)))
		}
	}
	return samples
}

func demodulate(samples []float32, rate audio.Rate, piece int) (frames []nrz.Frame) {
	d := must.Get(nrz.NewDemodulator(rate, framings...))
	for part := range slices.Chunk(samples, piece) {
		frames = d.Receive(frames, part)
	}
	return frames
}

func haveBits(bits []bool) OmegaMatcher {
	return WithTransform(func(f nrz.Frame) (decided []bool) {
		for _, bit := range f.Bits {
			decided = append(decided, bit > 0)
		}
		return decided
	}, Equal(bits))
}

func TestAChangeOfLevelIsAHalfCosineOnTheBitsBoundary(t *testing.T) {
	samples := make([]float32, 17)
	nrz.Run{Start: 1, Levels: []nrz.Level{nrz.High, nrz.Low}}.Modulate(samples, 0, 4*nrz.BitRate)
	for i, expected := range []float64{0, 0, 0, 0.1464, 0.5, 0.8536, 1, 0.7071, 0, -0.7071, -1, -0.8536, -0.5, -0.1464, 0, 0, 0} {
		NewWithT(t).Expect(samples[i]).To(BeNumerically("~", expected, 1e-3), "sample %d", i)
	}
}

func TestFramesSurviveWhatASoundCardDoes(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		framing := rapid.IntRange(0, 1).Draw(t, "framing")
		rate := rapid.SampledFrom([]audio.Rate{11025, 16000, 22050, 44100, 48000, 96000}).Draw(t, "rate")
		clock := 1 + float64(rapid.IntRange(-2000, 2000).Draw(t, "clock error in ppm"))/1e6
		gain := rapid.SampledFrom([]float64{-1, -0.003, 0.003, 0.6}).Draw(t, "gain")
		corner := float64(rapid.IntRange(0, 50).Draw(t, "coupling in Hz"))
		offset := rapid.Float64Range(-2, 2).Draw(t, "offset") * gain

		bits := sparseBits(random, rapid.SampledFrom([]float64{0.1, 0.5, 0.9}).Draw(t, "share of ones"))
		samples := audiotest.AddNoise(frame(framings[framing], bits, audio.Rate(float64(rate)*clock)), 0.03, random)
		var charge float64
		for i, x := range samples {
			charge += (float64(x) - charge) * 2 * math.Pi * corner / float64(rate)
			samples[i] = float32(gain*(float64(x)-charge) + offset)
		}
		NewWithT(t).Expect(demodulate(samples, rate, rapid.IntRange(1, 5000).Draw(t, "piece"))).To(HaveExactElements(And(
			haveBits(bits), HaveField("Framing", framing), HaveField("Inverted", gain < 0),
			HaveField("Start", BeNumerically("~", lead*time.Second/nrz.BitRate, 100*time.Microsecond)))))
	})
}

func TestTheSNRFollowsTheNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 280))
	for _, f := range framings {
		for _, snr := range []float64{12, 18, 24} {
			var sum float64
			for range 10 {
				// Three quarters of a bit are 6.8 samples, over which white noise is averaged.
				noisy := audiotest.AddNoise(frame(f, sparseBits(random, 0.5), 48000), math.Sqrt(6.8)*math.Pow(10, -snr/20), random)
				sum += float64(demodulate(noisy, 48000, 240)[0].SNR) / 10
			}
			NewWithT(t).Expect(sum).To(BeNumerically("~", snr, 1), "period %d", f.Period)
		}
	}
}

func TestNothingIsFoundWhereThereIsNoFrame(t *testing.T) {
	const n = 20 * 48000
	random := rand.New(rand.NewPCG(45, 575))
	levels := make([]nrz.Level, 20*nrz.BitRate)
	for i := range levels {
		levels[i] = nrz.LevelOf(random.IntN(2) == 1)
	}
	data := make([]float32, n)
	nrz.Run{Levels: levels}.Modulate(data, 0, 48000)
	for name, samples := range map[string][]float32{
		"noise": audiotest.AddNoise(make([]float32, n), 0.3, random), "random bits": data,
		"silence": make([]float32, n/10), "an offset": slices.Repeat([]float32{0.3}, n/10),
	} {
		NewWithT(t).Expect(demodulate(samples, 48000, 4096)).To(BeEmpty(), name)
	}
}

func TestDamagedSamplesDoNotHarmWhatFollows(t *testing.T) {
	bits := sparseBits(rand.New(rand.NewPCG(1, 2)), 0.5)
	damaged := []float32{float32(math.NaN()), float32(math.Inf(1)), math.MaxFloat32}
	NewWithT(t).Expect(demodulate(append(damaged, frame(framings[0], bits, 48000)...), 48000, 240)).To(HaveExactElements(haveBits(bits)))
}

func TestTooLowARateIsRefused(t *testing.T) {
	NewWithT(t).Expect(nrz.NewDemodulator(8000, framings...)).Error().To(MatchError(ContainSubstring("below the 11025 Hz")))
}
