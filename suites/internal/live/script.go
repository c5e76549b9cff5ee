// Package live is what scripted base stations are built on. A script reads as the steps
// of a call; it runs in lockstep with the sound card, and its clock is the sample count.
package live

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

// A Script is the steps of a [fixtures.Dialogue], as a coroutine.
type Script struct {
	// Events are the lines of its sequence diagram, in any order.
	Events []reports.Event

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
}

// cutShort unwinds a script whose take has ended.
type cutShort struct{}

// NewScript returns a script whose steps begin with the first [Script.Resume].
func NewScript(ctx context.Context, rig *fixtures.Rig, steps func()) *Script {
	s := &Script{rig: rig, rate: rig.Rate()}
	s.ctx, s.cancel = context.WithCancel(ctx)
	s.resume, s.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != (cutShort{}) {
				panic(cause)
			}
		}()
		s.yield = yield
		steps()
	})
	return s
}

// Resume moves the clock to the end of a block, and lets the steps run until they wait.
// It reports whether there are more.
func (s *Script) Resume(b *fixtures.Block) bool {
	if !s.begun {
		s.origin, s.begun = b.Heard, true
	}
	s.heard, s.sent = b.Heard-s.origin+int64(len(b.Wanted)), b.Sent-s.origin
	_, more := s.resume()
	return more
}

// End ends the steps, finished or not, and returns any fault of the bench in them.
func (s *Script) End() error {
	s.cancel()
	s.stop()
	if s.pending != nil {
		s.fault = cmp.Or(s.fault, <-s.pending)
	}
	return s.fault
}

// Rate is that of the sound card.
func (s *Script) Rate() audio.Rate { return s.rate }

// Sent is the sample with which the block's outputs begin.
func (s *Script) Sent() int64 { return s.sent }

// Now is how far the radio has been heard.
func (s *Script) Now() time.Duration { return s.rate.Duration(s.heard) }

// Soonest is the earliest time at which anything can still be sent. What is happening
// at the radio at this moment lies between [Script.Now] and that.
func (s *Script) Soonest() time.Duration { return s.rate.Duration(s.sent) }

// Await waits until a condition holds, or the radio has been heard up to a deadline.
func (s *Script) Await(deadline time.Duration, holds func() bool) bool {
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
func (s *Script) WaitUntil(t time.Duration) { s.Await(t, func() bool { return false }) }

// Need ends the script on a fault of the bench.
func (s *Script) Need(err error) {
	if err != nil {
		s.fault = err
		panic(cutShort{})
	}
}

// Do gives commands, or has the operator act, while the signals run on. It returns the
// span within which that took effect.
func (s *Script) Do(work func(ctx context.Context) error) Span {
	return s.DoUntil(func() bool { return false }, work)
}

// DoUntil is like [Script.Do], but returns as soon as the work's effect is noticed.
func (s *Script) DoUntil(noticed func() bool, work func(ctx context.Context) error) Span {
	s.Settle()
	start := s.Now()
	s.pending = s.rig.Meanwhile(func() error { return work(s.ctx) })
	s.awaitWork(noticed)
	return Span{Start: start, End: s.Soonest()}
}

// Settle waits for the end of any work that is still under way.
func (s *Script) Settle() { s.awaitWork(func() bool { return false }) }

func (s *Script) awaitWork(enough func() bool) {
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
