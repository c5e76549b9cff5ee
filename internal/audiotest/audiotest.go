// Package audiotest holds what several packages' tests do with samples.
package audiotest

import (
	"errors"
	"io"
	"math/rand/v2"
	"os/exec"
	"testing"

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

// Tool runs an outside program that serves as a second opinion, and returns its
// standard output. It skips the test where the program is not installed.
func Tool(t testing.TB, name string, arguments ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed; `make test` installs it", name)
	}
	output, err := exec.CommandContext(t.Context(), name, arguments...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("%s %v: %v\n%s", name, arguments, err, exit.Stderr)
	} else if err != nil {
		t.Fatal(err)
	}
	return output
}
