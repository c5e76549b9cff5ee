package annexA

import (
	"fmt"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/stimulus/v52"
	"radiobench/units"
)

// An Interferer is the co-channel signal from generator S.
type Interferer struct {
	Modulation Modulation
	// Below is how far its level lies under the wanted signal's.
	Below units.DB
	// Offset is from the nominal frequency.
	Offset    units.Hertz
	Deviation units.Hertz
}

// A Modulation is what the interferer carries: a tone from generator P, or else
// the V.52 pattern from generator Q through FFSK modulator R.
type Modulation struct{ tone units.Hertz }

// Tone is a sine of the given frequency.
func Tone(frequency units.Hertz) Modulation { return Modulation{tone: frequency} }

// V52 is the 511-bit pattern as FFSK.
func V52() Modulation { return Modulation{} }

// String names the modulation for a report.
func (m Modulation) String() string {
	if m == V52() {
		return "V.52 pattern as FFSK"
	}
	return fmt.Sprint(m.tone, " tone")
}

// source outlasts a wanted signal of so many bits.
func (m Modulation) source(rate audio.Rate, bits int) (audio.Source, error) {
	if m == V52() {
		return ffsk.Modulate(v52.Pattern(bits+2*ffsk.BitRate), rate)
	}
	return audio.Tone(m.tone, rate)
}
