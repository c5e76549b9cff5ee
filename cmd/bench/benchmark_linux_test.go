package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	. "github.com/onsi/gomega"
)

// quiet keeps a run's log out of a benchmark's output.
type quiet struct{ testing.TB }

func (quiet) Logf(string, ...any) {}

func peakMegabytes(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

func BenchmarkAnnexA(b *testing.B) { benchmarkSuite(b, "annexA") }
func BenchmarkNetzB(b *testing.B)  { benchmarkSuite(b, "netzb") }

func BenchmarkRegioNet43(b *testing.B) { benchmarkSuite(b, "regionet43") }
func BenchmarkMPT1343(b *testing.B)    { benchmarkSuite(b, "mpt1343") }

// benchmarkSuite times the whole command, reports included, in a process of its own.
func benchmarkSuite(b *testing.B, suite string) {
	var airTime, peak float64
	for b.Loop() {
		run := runIn(quiet{b}, nil, suite)
		NewWithT(b).Expect(run.code).To(Equal(0))
		airTime, peak = airTime+run.AirTime, max(peak, peakMegabytes(run.state))
	}
	b.ReportMetric(airTime/b.Elapsed().Seconds(), "x-air-time")
	b.ReportMetric(peak, "peak-MB")
}

func BenchmarkDecode(b *testing.B) {
	const seconds = 600
	path := filepath.Join(b.TempDir(), "control.wav")
	output(b, "gen", "mpt1327", "--seconds", "600", "-o", path)
	for b.Loop() {
		command := exec.CommandContext(b.Context(), "bench", "decode", "mpt1327", path)
		command.Stdout = io.Discard
		NewWithT(b).Expect(command.Run()).To(Succeed())
		b.ReportMetric(peakMegabytes(command.ProcessState), "peak-MB")
	}
	b.ReportMetric(seconds*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
}
