package base

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/internal/must"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
)

// Heard is a message from the telephone.
type Heard struct {
	netzc.Reception
	// Cell is the one in whose slot it came on the control channel, if any.
	Cell *Cell
	// Away is set if the telephone was not attached to that cell.
	Away bool
}

// An Uplink is what the measuring receiver has heard of the telephone. That signal is
// strong, so nothing is mended: no verdict rests on a bit that was not received.
type Uplink struct {
	live.Listener
	// Messages are in their order, and so are the starts of the Dropped blocks.
	Messages []Heard
	Dropped  []time.Duration

	receiver   *netzc.Receiver
	receptions []netzc.Reception
}

func newUplink(rate audio.Rate) *Uplink {
	return &Uplink{Listener: live.NewListener(rate), receiver: must.Get(netzc.NewReceiver(rate, false))}
}

// take returns the messages that end within a block.
func (u *Uplink) take(block []float32, fullScale float32) []Heard {
	u.Take(block, fullScale)
	before := len(u.Messages)
	u.receptions = u.receiver.Receive(u.receptions[:0], block)
	for _, r := range u.receptions {
		if r.Dropped {
			u.Dropped = append(u.Dropped, r.Start)
		} else {
			u.Messages = append(u.Messages, Heard{Reception: r})
		}
	}
	return u.Messages[before:]
}

// Since returns the messages that began at a time or after it: those of some kinds, or all.
func (u *Uplink) Since(t time.Duration, kinds ...netzc.Kind) (messages []Heard) {
	first, _ := slices.BinarySearchFunc(u.Messages, t, func(h Heard, t time.Duration) int { return cmp.Compare(h.Start, t) })
	for _, h := range u.Messages[first:] {
		if kinds == nil || slices.Contains(kinds, h.Kind) {
			messages = append(messages, h)
		}
	}
	return messages
}

// Missed says what may have been a message within a span, and was not read. It is empty if
// there is nothing. An unplugged receiver is as quiet as a carrier, and so shows here.
func (u *Uplink) Missed(span live.Span) string {
	const ramps = 10 * time.Millisecond
	within := func(start, end time.Duration) time.Duration { return max(0, min(end, span.End)-max(start, span.Start)) }
	for _, start := range u.Dropped {
		if start >= span.Start && start < span.End {
			return fmt.Sprintf("a block at %.3f s could not be read", start.Seconds())
		}
	}
	var unread, slack time.Duration
	for _, carrier := range u.Carriers {
		if length := within(carrier.Start, cmp.Or(carrier.End, span.End)); length > 0 {
			unread, slack = unread+length, slack+ramps
		}
	}
	for _, h := range u.Messages {
		unread -= within(h.Start, h.Start+h.Kind.Length().Time())
	}
	if unread > slack {
		return fmt.Sprintf("for %.3f s the receiver was quiet, as under a carrier, but held no message", unread.Seconds())
	}
	return ""
}
