// Package base is the scripted base station (ÜLE) of Netz B. A script reads as the
// steps of a call; it runs in lockstep with the sound card, and its clock is the
// sample count.
package base

import (
	"cmp"
	"context"
	"iter"
	"time"

	"radiobench/audio"
	"radiobench/fixtures"
	"radiobench/reports"
)

// A Span is a stretch of time. An End of zero means that it has not ended.
type Span struct{ Start, End time.Duration }

// Length is that of a span that has ended.
func (s Span) Length() time.Duration { return s.End - s.Start }

// A Station is a [fixtures.Dialogue] that follows a script.
type Station struct {
	// Calling is generator C, which as a rule serves the calling channel. Speech is
	// generator S. Microphone is what is spoken into the handset.
	Calling, Speech, Microphone *Transmitter
	Uplink                      *Uplink
	// Earpiece is in volts. It stays empty without a handset.
	Earpiece Recording
	// These are in volts too, and come with a scene that is probing.
	Detector, Signalling Recording
	Criterion, Keying    *Line

	rig    *fixtures.Rig
	rate   audio.Rate
	ctx    context.Context
	cancel context.CancelFunc
	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool

	// In samples from the first block heard.
	origin, heard, sent int64
	begun               bool
	pending             <-chan error
	fault               error
	events              []reports.Event
}

// cutShort unwinds a script whose take has ended.
type cutShort struct{}

// New returns a station that runs script once its first block has come.
func New(ctx context.Context, rig *fixtures.Rig, script func(*Station)) *Station {
	s := &Station{rig: rig, rate: rig.Rate(), Earpiece: Recording{rate: rig.Rate()}, Uplink: newUplink(rig.Rate())}
	s.Detector, s.Signalling, s.Criterion, s.Keying = s.Earpiece, s.Earpiece, newLine(s.rate), newLine(s.rate)
	s.ctx, s.cancel = context.WithCancel(ctx)
	s.Calling, s.Speech, s.Microphone = newTransmitter(s, reports.BaseStation), newTransmitter(s, reports.BaseStation), newTransmitter(s, reports.User)
	s.Calling.idle = &pilot{rate: s.rate}
	s.resume, s.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != (cutShort{}) {
				panic(cause)
			}
		}()
		s.yield = yield
		script(s)
	})
	return s
}

// Exchange implements [fixtures.Dialogue].
func (s *Station) Exchange(b *fixtures.Block) bool {
	if !s.begun {
		s.origin, s.begun = b.Heard, true
	}
	s.heard, s.sent = b.Heard-s.origin+int64(len(b.Wanted)), b.Sent-s.origin
	s.Uplink.take(b.Receiver, b.FullScale.Receiver)
	s.Earpiece.take(b.Earpiece, b.FullScale.Earpiece)
	s.Detector.take(b.Detector, b.FullScale.Volts)
	s.Signalling.take(b.Signalling, b.FullScale.Volts)
	s.Criterion.take(b.Criterion)
	s.Keying.take(b.Keying)
	_, more := s.resume()
	s.Calling.fill(b.Wanted)
	s.Speech.fill(b.Interferer)
	s.Microphone.fill(b.Microphone)
	return more
}

// End implements [fixtures.Dialogue].
func (s *Station) End() error {
	s.cancel()
	s.stop()
	for _, recording := range []*Recording{&s.Uplink.Recording, &s.Earpiece, &s.Detector, &s.Signalling} {
		recording.end()
	}
	if s.pending != nil {
		s.fault = cmp.Or(s.fault, <-s.pending)
	}
	return s.fault
}

// Now is how far the radio has been heard.
func (s *Station) Now() time.Duration { return s.rate.Duration(s.heard) }

// Soonest is the earliest time at which anything can still be sent. What is happening
// at the radio at this moment lies between [Station.Now] and that.
func (s *Station) Soonest() time.Duration { return s.rate.Duration(s.sent) }

// Await waits until a condition holds, or the radio has been heard up to a deadline.
func (s *Station) Await(deadline time.Duration, holds func() bool) bool {
	for !holds() {
		if s.Now() >= deadline {
			return false
		}
		if !s.yield(struct{}{}) {
			panic(cutShort{})
		}
	}
	return true
}

// WaitUntil waits until the radio has been heard up to a time.
func (s *Station) WaitUntil(t time.Duration) { s.Await(t, func() bool { return false }) }

// Need ends the script on a fault of the bench.
func (s *Station) Need(err error) {
	if err != nil {
		s.fault = err
		panic(cutShort{})
	}
}

// Do gives commands, or has the operator act, while the signals run on. It returns the
// span within which that took effect.
func (s *Station) Do(work func(ctx context.Context) error) Span {
	return s.DoUntil(func() bool { return false }, work)
}

// DoUntil is like [Station.Do], but returns as soon as the work's effect is noticed.
func (s *Station) DoUntil(noticed func() bool, work func(ctx context.Context) error) Span {
	s.Settle()
	start := s.Now()
	s.pending = s.rig.Meanwhile(func() error { return work(s.ctx) })
	s.awaitWork(noticed)
	return Span{Start: start, End: s.Soonest()}
}

// Settle waits for the end of any work that is still under way.
func (s *Station) Settle() { s.awaitWork(func() bool { return false }) }

func (s *Station) awaitWork(enough func() bool) {
	const operatorsPatience = 5 * time.Minute
	over := s.Await(s.Now()+operatorsPatience, func() bool {
		select {
		case err := <-s.pending:
			s.pending = nil
			s.Need(err)
		default:
		}
		return s.pending == nil || enough()
	})
	if !over {
		s.Need(context.DeadlineExceeded)
	}
}
