// Package tsc is the scripted trunking system controller of MPT 1327: slots, bursts and
// the decoded uplink. It knows no procedure.
package tsc

import (
	"context"
	"time"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/fixtures"
	"radiobench/internal/dsp"
	"radiobench/internal/vector"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// Lengths on the air.
const (
	Bit  = time.Second / ffsk.BitRate
	Word = mpt1327.CodewordBits * time.Second / ffsk.BitRate
	Slot = mpt1327.SlotBits * time.Second / ffsk.BitRate
)

// Bits is the length of so many.
func Bits(count float64) time.Duration {
	return time.Duration(count * float64(time.Second) / ffsk.BitRate)
}

// Slots is the length of so many.
func Slots(count int) time.Duration { return time.Duration(count) * Slot }

// InBits is a time in bit periods.
func InBits(d time.Duration) float64 { return d.Seconds() * ffsk.BitRate }

// FullDeviation is what a scene sets the generators to.
const FullDeviation units.Hertz = 2500

// A Station is a [fixtures.Dialogue] that follows a script.
type Station struct {
	*live.Script
	// Transmitters are generators C and S.
	Transmitters [2]*Transmitter
	Microphone   Tone
	Uplink       *Uplink
	// These are in volts, and stay empty unless the rack and the scene have them.
	Earpiece, Detector live.Recording
}

// New returns a station that runs script once its first block has come.
func New(ctx context.Context, rig *fixtures.Rig, script func()) *Station {
	s := &Station{Script: live.NewScript(ctx, rig, script), Uplink: newUplink(rig.Rate()), Earpiece: live.NewRecording(rig.Rate())}
	s.Detector = s.Earpiece
	for i := range s.Transmitters {
		s.Transmitters[i] = &Transmitter{script: s.Script, Deviation: 1500, waves: map[mpt1327.Codeword][]float32{}}
	}
	return s
}

// Exchange implements [fixtures.Dialogue].
func (s *Station) Exchange(b *fixtures.Block) bool {
	s.Uplink.take(b.Receiver, b.FullScale.Receiver)
	s.Earpiece.Take(b.Earpiece, b.FullScale.Earpiece)
	s.Detector.Take(b.Detector, b.FullScale.Volts)
	more := s.Resume(b)
	s.Transmitters[fixtures.Wanted].fill(b.Wanted)
	s.Transmitters[fixtures.Interferer].fill(b.Interferer)
	s.Microphone.fill(b.Microphone, s.Rate())
	return more
}

// End implements [fixtures.Dialogue].
func (s *Station) End() error {
	err := s.Script.End()
	for _, recording := range []*live.Recording{&s.Uplink.Recording, &s.Earpiece, &s.Detector} {
		recording.End()
	}
	return err
}

// A Tone is silent while its amplitude is zero.
type Tone struct {
	Frequency  units.Hertz
	Amplitude  float64
	oscillator dsp.Oscillator
}

func (t *Tone) fill(block []float32, rate audio.Rate) {
	if t.Amplitude != 0 && len(block) > 0 {
		t.oscillator.Sine(block, float64(t.Frequency)/float64(rate))
		vector.Scale(block, block, float32(t.Amplitude))
	}
}
