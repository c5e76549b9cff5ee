package instruments_test

import (
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// At 10 kHz, so that a sample is 0.1 ms.
func detect(detector instruments.Detector, stretches ...[]float32) (instruments.Detection, error) {
	watch := detector.Watch(10000)
	for block := range slices.Chunk(slices.Concat(stretches...), 7) {
		watch.Observe([][]float32{make([]float32, len(block)), block})
	}
	return watch.End()
}

func level(value float32, samples int) []float32 { return slices.Repeat([]float32{value}, samples) }

var envelope = instruments.EnvelopeDetector{Input: 1, Threshold: 0.1, Shortest: 300 * time.Microsecond, Uncertainty: 50 * time.Microsecond}

func TestBurstsAreFoundAndIgnitionPulsesIgnored(t *testing.T) {
	const ms = time.Millisecond
	NewWithT(t).Expect(detect(envelope,
		level(0.09, 50), level(1, 2), level(0, 48), // below the threshold, then a pulse
		level(0.5, 40), level(0.06, 20), level(0.5, 40), level(0, 100), // a dip does not split a burst
		level(-0.5, 100), // of either sign, and cut off by the end
	)).To(Equal(instruments.Detection{
		Bursts: []instruments.Burst{{Start: 10 * ms, End: 20 * ms}, {Start: 30 * ms, End: 40 * ms}},
		Pulses: 1, Uncertainty: 150 * time.Microsecond,
	}))
}

func TestADetectorThatIsAlwaysOnIsAFault(t *testing.T) {
	NewWithT(t).Expect(detect(envelope, level(0.5, 1000))).Error().To(MatchError(ContainSubstring("all the time")))
}
