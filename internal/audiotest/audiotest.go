// Package audiotest holds what several packages' tests do with samples.
package audiotest

import (
	"errors"
	"io"
	"math/rand/v2"

	"radiobench/audio"
)

// All reads a source to its end, in blocks of an awkward size.
func All(source audio.Source) []float32 {
	var samples []float32
	block := make([]float32, 1009)
	for {
		n, err := source.Read(block)
		if errors.Is(err, io.EOF) {
			return samples
		}
		if err != nil {
			panic(err)
		}
		samples = append(samples, block[:n]...)
	}
}

// AddNoise adds white Gaussian noise of the given RMS value, and returns samples.
func AddNoise(samples []float32, rms float64, random *rand.Rand) []float32 {
	for i := range samples {
		samples[i] += float32(rms * random.NormFloat64())
	}
	return samples
}
