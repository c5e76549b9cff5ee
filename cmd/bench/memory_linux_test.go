package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
)

type lineCounter int

func (c *lineCounter) Write(data []byte) (int, error) {
	*c += lineCounter(bytes.Count(data, []byte("\n")))
	return len(data), nil
}

// BenchmarkLongStream pipes ten hours of signalling into one decoder, and reads its peak memory after one and after ten.
func BenchmarkLongStream(b *testing.B) {
	for _, signal := range []string{"mpt1327", "netzb free 1"} {
		system := strings.Fields(signal)[0]
		b.Run(system, func(b *testing.B) {
			const headerBytes, bytesPerHour = 44, 3600 * 48000 * 2
			g, file := NewWithT(b), output(b, strings.Fields("gen "+signal+" --seconds 16 -o -")...)
			for b.Loop() {
				var lines lineCounter
				command := exec.CommandContext(b.Context(), "bench", "decode", system, "-")
				command.Stdout = &lines
				stream := must.Get(command.StdinPipe())
				g.Expect(command.Start()).To(Succeed())
				sent := must.Get(stream.Write(slices.Concat(file[:headerBytes-4], make([]byte, 4))))
				for _, hours := range []int{1, 10} {
					for sent < hours*bytesPerHour {
						sent += must.Get(stream.Write(file[headerBytes:]))
					}
					status := must.Get(os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid)))
					peak := must.Get(strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64))
					b.ReportMetric(peak/1024, fmt.Sprintf("peak-MB-%dh", hours))
				}
				g.Expect(stream.Close()).To(Succeed())
				g.Expect(command.Wait()).To(Succeed())
				b.ReportMetric(float64(lines), "lines")
			}
		})
	}
}
