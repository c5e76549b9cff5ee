package audio_test

import (
	"math"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/units"
)

func TestRateConvertsLongTimesExactly(t *testing.T) {
	g := NewWithT(t)
	const rate audio.Rate = 192000
	g.Expect(rate.Samples(100 * time.Hour)).To(BeEquivalentTo(69_120_000_000))
	g.Expect(rate.Duration(69_120_096_000)).To(Equal(100*time.Hour + 500*time.Millisecond))
}

func TestToneIsASineAcrossBlocks(t *testing.T) {
	g := NewWithT(t)
	tone, err := audio.Tone(400, 44100)
	g.Expect(err).NotTo(HaveOccurred())
	block := make([]float32, 997)
	for start := 0; start < 50000; start += len(block) {
		g.Expect(tone.Read(block)).To(Equal(len(block)))
		for _, i := range []int{0, 500, 996} {
			g.Expect(block[i]).To(BeNumerically("~", math.Sin(2*math.Pi*400*float64(start+i)/44100), 1e-6))
		}
	}
}

func TestToneRefusesWhatItCannotHold(t *testing.T) {
	for _, frequency := range []units.Hertz{0, -1, 4000, units.Hertz(math.NaN())} {
		NewWithT(t).Expect(audio.Tone(frequency, 8000)).Error().To(HaveOccurred())
	}
}
