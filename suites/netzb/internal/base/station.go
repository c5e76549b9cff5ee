// Package base is the scripted base station (ÜLE) of Netz B.
package base

import (
	"context"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/live"
)

// A Span is a stretch of time.
type Span = live.Span

// A Recording is what one input has heard lately.
type Recording = live.Recording

// A Station is a [fixtures.Dialogue] that follows a script.
type Station struct {
	*live.Script
	// Calling is generator C, which as a rule serves the calling channel. Speech is
	// generator S. Microphone is what is spoken into the handset.
	Calling, Speech, Microphone *Transmitter
	Uplink                      *Uplink
	// Earpiece is in volts. It stays empty without a handset.
	Earpiece Recording
	// These are in volts too, and come with a scene that is probing.
	Detector, Signalling Recording
	Criterion, Keying    *Line
}

// New returns a station that runs script once its first block has come.
func New(ctx context.Context, rig *fixtures.Rig, script func(*Station)) *Station {
	rate := rig.Rate()
	s := &Station{Earpiece: live.NewRecording(rate), Uplink: newUplink(rate), Criterion: newLine(rate), Keying: newLine(rate)}
	s.Script, s.Detector, s.Signalling = live.NewScript(ctx, rig, func() { script(s) }), s.Earpiece, s.Earpiece
	s.Calling, s.Speech, s.Microphone = newTransmitter(s, reports.BaseStation), newTransmitter(s, reports.BaseStation), newTransmitter(s, reports.User)
	s.Calling.idle = &pilot{rate: rate}
	return s
}

// Exchange implements [fixtures.Dialogue].
func (s *Station) Exchange(b *fixtures.Block) bool {
	s.Uplink.take(b.Receiver, b.FullScale.Receiver)
	s.Earpiece.Take(b.Earpiece, b.FullScale.Earpiece)
	s.Detector.Take(b.Detector, b.FullScale.Volts)
	s.Signalling.Take(b.Signalling, b.FullScale.Volts)
	s.Criterion.take(b.Criterion)
	s.Keying.take(b.Keying)
	more := s.Resume(b)
	s.Calling.fill(b.Wanted)
	s.Speech.fill(b.Interferer)
	s.Microphone.fill(b.Microphone)
	return more
}

// End implements [fixtures.Dialogue].
func (s *Station) End() error {
	err := s.Script.End()
	for _, recording := range []*Recording{&s.Uplink.Recording, &s.Earpiece, &s.Detector, &s.Signalling} {
		recording.End()
	}
	return err
}
