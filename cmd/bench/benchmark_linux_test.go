package main

import (
	"os"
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

func BenchmarkNetzC(b *testing.B)      { benchmarkSuite(b, "netzc") }
func BenchmarkRegioNet43(b *testing.B) { benchmarkSuite(b, "regionet43") }
func BenchmarkMPT1343(b *testing.B)    { benchmarkSuite(b, "mpt1343") }

func BenchmarkAllSuites(b *testing.B) {
	benchmarkSuite(b, "annexA", "regionet43", "mpt1343", "netzb", "netzc")
}

// benchmarkSuite times the whole command, reports included, in a process of its own.
func benchmarkSuite(b *testing.B, suite string, more ...string) {
	var airTime, peak float64
	for b.Loop() {
		run := runIn(quiet{b}, nil, suite, more...)
		NewWithT(b).Expect(run.code).To(Equal(0))
		airTime, peak = airTime+run.AirTime, max(peak, peakMegabytes(run.state))
	}
	b.ReportMetric(airTime/b.Elapsed().Seconds(), "x-air-time")
	b.ReportMetric(peak, "peak-MB")
}

func BenchmarkSelfTest(b *testing.B) {
	for b.Loop() {
		output(quiet{b}, "selftest", "--html", filepath.Join(b.TempDir(), "matrix.html"))
	}
}
