package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/internal/tooltest"
)

// BenchmarkDecodeAgainstMinimodem runs both programs in turn on one file, and compares their
// processor time, which other load disturbs less than the clock's. The two lengths show
// what starting the program costs, and that its memory stays flat.
func BenchmarkDecodeAgainstMinimodem(b *testing.B) {
	minimodem := tooltest.Path(b, "minimodem")
	// The test program starts more slowly than the product.
	product := filepath.Join(b.TempDir(), "bench")
	tooltest.Output(b, "go", "build", "-o", product, ".")
	for _, minutes := range []int{10, 60} {
		b.Run(fmt.Sprint(minutes, "min"), func(b *testing.B) {
			path, seconds := filepath.Join(b.TempDir(), "control.wav"), 60*minutes
			output(b, "gen", "mpt1327", "--seconds", fmt.Sprint(seconds), "-o", path)
			decode := []string{"decode", "mpt1327", "--no-correction", path}
			var ours, theirs time.Duration
			var peak float64
			for b.Loop() {
				state := finished(b, product, decode...)
				ours, peak = ours+processorTime(state), max(peak, peakMegabytes(state))
				theirs += processorTime(finished(b, minimodem, "--rx", "-q", "-f", path, "-M", "1200", "-S", "1800", "--binary-raw", "32", "1200"))
			}
			NewWithT(b).Expect(bytes.Count(tooltest.Output(b, product, decode...), []byte("\n"))).To(Equal(seconds * 1200 / 64))
			b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-minimodem")
			b.ReportMetric(float64(seconds*b.N)/ours.Seconds(), "x-real-time")
			b.ReportMetric(peak, "peak-MB")
		})
	}
}

func finished(b *testing.B, program string, arguments ...string) *os.ProcessState {
	command := exec.CommandContext(b.Context(), program, arguments...)
	NewWithT(b).Expect(command.Run()).To(Succeed())
	return command.ProcessState
}

func processorTime(state *os.ProcessState) time.Duration {
	return state.UserTime() + state.SystemTime()
}
