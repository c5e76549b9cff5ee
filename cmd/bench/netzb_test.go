package main

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/sharedtest"
	"radiobench/internal/tooltest"
)

// A netzBLine is a line of `bench decode netzb --json`.
type netzBLine struct {
	Time                float64 `json:"time_s"`
	Duration            float64 `json:"duration_s"`
	Tone                float64 `json:"tone_hz"`
	Type, Bits, Meaning string
}

func netzBLines(t *testing.T, path string) (lines []netzBLine) {
	for text := range bytes.Lines(output(t, "decode", "netzb", "--json", path)) {
		var line netzBLine
		NewWithT(t).Expect(json.Unmarshal(text, &line)).To(Succeed())
		lines = append(lines, line)
	}
	return lines
}

// expectInEveryForm decodes an outside recording as it is, and as receivers spoil it.
func expectInEveryForm(t *testing.T, name string, want []netzBLine) {
	for form, effect := range map[string]string{
		"as it is": "", "clipped": "vol 30", "pre-emphasised": "vol 0.5 highpass -1 3000", "at 8 kHz": "vol 0.5 rate 8000",
		"all three": "highpass -1 3000 vol 30 rate 8000",
	} {
		t.Run(form, func(t *testing.T) {
			g, path := NewWithT(t), sharedtest.Signal(t, name)
			if effect != "" {
				spoilt := filepath.Join(t.TempDir(), name)
				tooltest.Output(t, "sox", append([]string{"-R", path, spoilt}, strings.Fields(effect)...)...)
				path = spoilt
			}
			found := netzBLines(t, path)
			g.Expect(found).To(HaveLen(len(want)))
			for i, line := range found {
				g.Expect(line.Time).To(BeNumerically("~", want[i].Time, 0.0025), "line %d", i)
				g.Expect(line.Duration).To(BeNumerically("~", want[i].Duration, 0.0035), "line %d", i)
				line.Time, line.Duration = want[i].Time, want[i].Duration
				if line.Type == "tone" {
					line.Meaning = "" // It repeats the duration.
				}
				g.Expect(line).To(Equal(want[i]))
			}
		})
	}
}

func TestDecodeReadsAnotherImplementationsGruppenfreisignal(t *testing.T) {
	t.Parallel()
	var want []netzBLine
	for i := range 30 {
		want = append(want, netzBLine{Time: 0.16 * float64(i), Duration: 0.16, Type: "group-free", Bits: "0111000011001001", Meaning: "Gruppenfreisignal 2"})
	}
	expectInEveryForm(t, "netzb-idle.wav", want)
}

func TestDecodeReadsAnotherImplementationsFunkwahl(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	listing, err := os.ReadFile(sharedtest.Signal(t, "netzb-dial.txt"))
	g.Expect(err).NotTo(HaveOccurred())
	want := []netzBLine{{Time: 0.5, Duration: 0.64, Type: "tone", Tone: 2070}}
	for _, listed := range regexp.MustCompile(`(?m)^ *([\d.]+) (01110[01]{11}) (\w+) ?(\d?)`).FindAllStringSubmatch(string(listing), -1) {
		start, err := strconv.ParseFloat(listed[1], 64)
		g.Expect(err).NotTo(HaveOccurred())
		line := map[string]netzBLine{
			"Funkwahl":     {Type: "dial-start", Meaning: "Funkwahlanfang"},
			"Ziffer":       {Type: "digit", Meaning: listed[4]},
			"Funkwahlende": {Type: "dial-end", Meaning: "Funkwahlende"},
		}[listed[3]]
		line.Time, line.Duration, line.Bits = start/1000, 0.16, listed[2]
		want = append(want, line)
	}
	g.Expect(want).To(HaveLen(21))
	expectInEveryForm(t, "netzb-dial.wav", want)
}

// This reads the file with none of the project's code, so that gen and decode cannot share a mistake.
func TestGenNetzBIsASelectiveCallSampleForSample(t *testing.T) {
	t.Parallel()
	const bits = "0111001010001010" + "0111011000000011" + "0111000011011000" + "0111000011011000" + "0111010001010001" + "0111001100001001"
	file := output(t, "gen", "netzb", "call", "50993", "22", "-o", "-")
	NewWithT(t).Expect(len(file)).To(Equal(44 + 96*480*2))
	hertz, phase := map[byte]float64{'1': 1950, '0': 2070}, 0.0
	// Rounding, and a phase of 32 bits, leave little more than one step.
	for n := range 96 * 480 {
		if sample := int16(binary.LittleEndian.Uint16(file[44+2*n:])); math.Abs(float64(sample)-16384*math.Sin(phase)) > 1.5 {
			t.Fatalf("sample %d is %d", n, sample)
		}
		phase += 2 * math.Pi * hertz[bits[n/480]] / 48000
	}
}
