package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/tooltest"
)

func bitsOf(words ...uint64) (text string) {
	for _, word := range words {
		text += fmt.Sprintf("%064b", word)
	}
	return text
}

// This reads the file with none of the project's code.
func TestGenAnnexAIsFigureA2SampleForSample(t *testing.T) {
	t.Parallel()
	const ccsc, mark, ahoy, dummy = 0x00001151AAAAC4D7, 0xAC0004604AF2C4D7, 0xDBE35C4000009A1D, 0x8000044000006329
	bits := "1010101010101010" + "1100010011010111" + bitsOf(mark, ccsc, mark) + strings.Repeat(bitsOf(ccsc, ahoy, ccsc, dummy, ccsc, dummy), 100)
	g, file := NewWithT(t), output(t, "gen", "annexA", "-o", "-")
	g.Expect(len(file)).To(Equal(44 + 38624*40*2))
	g.Expect(string(file[20:36])).To(Equal("\x01\x00\x01\x00\x80\xbb\x00\x00\x00\x77\x01\x00\x02\x00\x10\x00"), "PCM, mono, 48 kHz, 16 bits")
	hertz, phase := map[byte]float64{'1': 1200, '0': 1800}, 0.0
	for n := range 38624 * 40 {
		if sample := int16(binary.LittleEndian.Uint16(file[44+2*n:])); math.Abs(float64(sample)-16384*math.Sin(phase)) > 0.51 {
			t.Fatalf("sample %d is %d", n, sample)
		}
		phase = math.Mod(phase+2*math.Pi*hertz[bits[n/40]]/48000, 2*math.Pi)
	}
}

func TestMinimodemReadsWhatGenWrites(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "stream.wav")
	output(t, "gen", "annexA", "-o", path)
	heard := tooltest.Output(t, "minimodem", "--rx", "-q", "-f", path, "-M", "1200", "-S", "1800", "--binary-raw", "32", "1200")
	NewWithT(t).Expect(strings.Count(strings.ReplaceAll(string(heard), "\n", ""), bitsOf(0x00001151AAAAC4D7, 0xDBE35C4000009A1D))).To(Equal(100))
}
