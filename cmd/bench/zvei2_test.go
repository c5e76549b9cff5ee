package main

import (
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/tooltest"
)

func TestMultimonReadsWhatGenWrites(t *testing.T) {
	t.Parallel()
	// It prints the repeat tone as E.
	for given, read := range map[string][2]string{"1234567890": {"1234567890", "1234567890"}, "011/03/121347": {"1E347", "11347"}, "77777": {"7E7E7", "77777"}} {
		g, path := NewWithT(t), filepath.Join(t.TempDir(), "call.wav")
		output(t, "gen", "zvei2", given, "-o", path)
		g.Expect(strings.TrimSpace(string(tooltest.Output(t, "multimon-ng", "-q", "-a", "ZVEI2", "-t", "wav", path)))).To(Equal("ZVEI2: " + read[0]))
		g.Expect(string(output(t, "decode", "zvei2", path))).To(MatchRegexp(`^ +0\.00\d  %s\n$`, read[1]))
	}
}
