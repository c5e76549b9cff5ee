// Package base is the scripted base station (FuFSt) of Netz C. A frame begins at time 0.
package base

import (
	"context"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/vector"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// FullDeviation is what the generators are to be set to: room for the data and for noise.
const FullDeviation = 8 * units.KHz

// A Station is a [fixtures.Dialogue] that follows a script.
type Station struct {
	*live.Script
	// Control is generator C, and Speech is generator S.
	Control *Control
	Speech  *Speech
	Uplink  *Uplink
	// Detector is in volts. It stays empty unless the scene is probing.
	Detector live.Recording

	gain float32
}

// New returns a station for one subscriber, which runs script once its first block has come.
// The rig's rate must be one that the modem can work at.
func New(ctx context.Context, rig *fixtures.Rig, subscriber netzc.Fields, inverted bool, script func()) *Station {
	s := &Station{Script: live.NewScript(ctx, rig, script), Uplink: newUplink(rig.Rate()), Detector: live.NewRecording(rig.Rate())}
	if s.gain = float32(netzc.Deviation / FullDeviation); inverted {
		s.gain = -s.gain
	}
	s.Control, s.Speech = newControl(s.Script, subscriber), newSpeech(s.Script, subscriber)
	return s
}

// Exchange implements [fixtures.Dialogue].
func (s *Station) Exchange(b *fixtures.Block) bool {
	s.Detector.Take(b.Detector, b.FullScale.Volts)
	heard := s.Uplink.take(b.Receiver, b.FullScale.Receiver)
	for i := range heard {
		s.Control.answer(&heard[i])
	}
	more := s.Resume(b)
	s.Control.Fill(b.Wanted, s.Sent())
	s.Speech.fill(b.Interferer)
	for _, samples := range [][]float32{b.Wanted, b.Interferer} {
		vector.Scale(samples, samples, s.gain)
		vector.Clip(samples, 1)
	}
	return more
}

// End implements [fixtures.Dialogue].
func (s *Station) End() error {
	err := s.Script.End()
	s.Uplink.End()
	s.Detector.End()
	return err
}

// Diagram returns all that was sent, heard and done up to a time, in order.
func (s *Station) Diagram(until time.Duration) []reports.Event {
	heard := arrows{from: reports.Radio, to: reports.BaseStation}
	for _, h := range s.Uplink.Messages {
		text := brief(h.Message, "YJ")
		if h.Cell != nil {
			text += " to the " + h.Cell.Name
		}
		heard.add(h.Start, h.Kind, text)
	}
	return s.Between(0, until, slices.Concat(heard.events, s.Control.sent.events, s.Speech.sent.events))
}
