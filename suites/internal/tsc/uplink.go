package tsc

import (
	"cmp"
	"math"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/internal/must"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
)

// A Message is one that the radio has sent. One without words is a carrier that held none.
type Message struct {
	Words []mpt1327.Codeword
	// Start is that of the address word, and End that of the last word.
	Start, End time.Duration
	// Traffic is set if it began with SYNT.
	Traffic bool
	// Carrier counts the carrier that it came on.
	Carrier int
}

// Preamble is the start of the last 16 bits of it.
func (m Message) Preamble() time.Duration { return m.Start - Word/2 }

// An Uplink is what the measuring receiver has heard of the radio. Its signal is strong,
// so no error is corrected.
type Uplink struct {
	live.Listener
	Messages []Message

	rate  audio.Rate
	heard int64
	// decoder is nil between carriers. It has been fed from one time to another.
	decoder  *mpt1327.Receiver
	from, to time.Duration
	decoded  int // carriers
	// unsteady is when the receiver was last being tuned.
	unsteady live.Span
}

func newUplink(rate audio.Rate) *Uplink { return &Uplink{Listener: live.NewListener(rate), rate: rate} }

// Disregard takes no empty carrier during a span for the radio's: tuning may mute the receiver.
func (u *Uplink) Disregard(span live.Span) { u.unsteady = span }

func (u *Uplink) take(block []float32, fullScale float32) {
	u.Take(block, fullScale)
	u.heard += int64(len(block))
	for u.decoded < len(u.Carriers) {
		carrier := u.Carriers[u.decoded]
		if u.decoder == nil {
			u.decoder, u.from = must.Get(mpt1327.NewReceiver(u.rate, mpt1327.Framer{Direction: mpt1327.Uplink})), max(0, carrier.Start)
			u.to = u.from
		}
		until := max(u.to, cmp.Or(carrier.End, u.rate.Duration(u.heard)))
		u.keep(u.decoder.Receive(nil, u.Cut(live.Span{Start: u.to, End: until})))
		if u.to = until; carrier.End == 0 {
			return
		}
		u.keep(u.decoder.Flush(nil))
		empty := len(u.Messages) == 0 || u.Messages[len(u.Messages)-1].Carrier != u.decoded
		if tuning := carrier.End > u.unsteady.Start && carrier.Start < u.unsteady.End; empty && !tuning {
			u.Messages = append(u.Messages, Message{Start: carrier.Start, End: carrier.End, Carrier: u.decoded})
		}
		u.decoder, u.decoded = nil, u.decoded+1
	}
}

func (u *Uplink) keep(words []mpt1327.Reception) {
	for _, w := range words {
		if w.Word.IsAddress() {
			u.Messages = append(u.Messages, Message{Start: u.from + w.Start, Traffic: w.Traffic, Carrier: u.decoded})
		}
		m := &u.Messages[len(u.Messages)-1]
		m.Words, m.End = append(m.Words, w.Word), u.from+w.End
	}
}

// Whole is how many messages can get no further data word.
func (u *Uplink) Whole() int {
	n := len(u.Messages)
	if n > 0 && u.Messages[n-1].Carrier == u.decoded && u.to < u.Messages[n-1].End+Word+Bits(16) {
		return n - 1
	}
	return n
}

// EdgePrecision bounds the error of [Uplink.Edges].
const EdgePrecision = 400 * time.Microsecond

// Edges finds where a carrier that has ended took the receiver's hiss away, and gave it back.
// Hiss jumps from sample to sample as no modulation does.
func (u *Uplink) Edges(carrier int) live.Span {
	const reach = live.Precision + time.Millisecond
	// Twice the steepest slope of a full deviation at 2 kHz.
	jump := float32(2 * float64(FullDeviation) * 2 * math.Pi * 2000 / float64(u.rate))
	jumps := func(around time.Duration) (at []time.Duration) {
		samples := u.Cut(live.Span{Start: around - reach, End: around + reach})
		for i := 1; i < len(samples); i++ {
			if step := samples[i] - samples[i-1]; step > jump || step < -jump {
				at = append(at, around-reach+u.rate.Duration(int64(i)))
			}
		}
		return at
	}
	span := u.Carriers[carrier]
	if before := jumps(span.Start); before != nil {
		span.Start = slices.Max(before)
	}
	if after := jumps(span.End); after != nil {
		span.End = after[0]
	}
	return span
}
