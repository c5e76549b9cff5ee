package zvei2_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/stimulus/zvei2"
)

func TestTheAddressIsThatOfAnnexCsExample(t *testing.T) {
	g := NewWithT(t)
	g.Expect(zvei2.Digits("011/03/121347")).To(Equal("11347"))
	for _, bad := range []string{"", "12a45", "11/03/121347", "-1", "1 2"} {
		g.Expect(zvei2.Digits(bad)).Error().To(MatchError(ContainSubstring("neither")), bad)
	}
}

// heard plays tones of 70 ms after half a second, in noise.
func heard(g Gomega, rate audio.Rate, noise float64, hertz ...float64) []zvei2.Sequence {
	random, samples := rand.New(rand.NewPCG(1, uint64(rate))), make([]float32, 2*int(rate))
	for i := range samples {
		at := float64(i) / float64(rate)
		if samples[i] = float32(noise * random.NormFloat64()); at >= 0.5 && at < 0.5+0.07*float64(len(hertz)) {
			samples[i] += float32(0.3 * math.Sin(2*math.Pi*hertz[int((at-0.5)/0.07)]*at))
		}
	}
	receiver, err := zvei2.NewReceiver(rate)
	g.Expect(err).NotTo(HaveOccurred())
	var found []zvei2.Sequence
	for block := range slices.Chunk(samples, 777) {
		found = receiver.Receive(found, block)
	}
	return receiver.Flush(found)
}

func TestEveryToneIsReadWithinItsTolerance(t *testing.T) {
	g := NewWithT(t)
	for _, rate := range []audio.Rate{8000, 44100} {
		for _, factor := range []float64{0.985, 1, 1.015} {
			hertz := []float64{1060, 970, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 2400, 970}
			for i := range hertz {
				hertz[i] *= factor
			}
			g.Expect(heard(g, rate, 0.06, hertz...)).To(HaveExactElements(And(
				HaveField("Digits", "1112345678900"), HaveField("Start", BeNumerically("~", 500*time.Millisecond, 10*time.Millisecond)))), "%v %v", rate, factor)
		}
	}
}

func TestNoiseAndASteadyToneAreNoSequence(t *testing.T) {
	g := NewWithT(t)
	g.Expect(heard(g, 8000, 0.3)).To(BeEmpty())
	g.Expect(heard(g, 8000, 0, slices.Repeat([]float64{1060}, 15)...)).To(BeEmpty())
}
