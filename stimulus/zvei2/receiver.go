package zvei2

import (
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
)

// A Sequence is tones that followed each other without a pause.
type Sequence struct {
	// Start is right to about 10 ms.
	Start  time.Duration
	Digits string
}

const (
	window, hop = 20 * time.Millisecond, 5 * time.Millisecond
	// A tone must last about half of its length, and a sequence ends with a pause of a whole one.
	leastHops, pauseHops = 5, int(ToneLength / hop)
	// leastShare of a window's power must be the tone's.
	leastShare = 0.6
	// fewestDigits keeps a whistle or a vowel from counting.
	fewestDigits = 3
	none         = -1
)

// A Receiver finds sequences in a stream.
type Receiver struct {
	rate audio.Rate
	// pending begins with the next window, which is that many hops into the stream.
	pending []float32
	hops    int64

	tone, run, quiet int
	// accepted is the last tone that went into the sequence.
	accepted int
	sequence Sequence
}

// NewReceiver returns one that has heard nothing.
func NewReceiver(rate audio.Rate) (*Receiver, error) {
	return &Receiver{rate: rate, tone: none, accepted: none}, rate.Check()
}

// Receive appends the sequences that these samples end.
func (r *Receiver) Receive(found []Sequence, samples []float32) []Sequence {
	at := func(hops int64) int { return int(r.rate.Samples(time.Duration(hops) * hop)) }
	r.pending = append(r.pending, samples...)
	rest := r.pending
	for length := int(r.rate.Samples(window)); len(rest) >= length; r.hops++ {
		found = r.step(found, r.strongest(rest[:length]))
		rest = rest[at(r.hops+1)-at(r.hops):]
	}
	r.pending = append(r.pending[:0], rest...)
	return found
}

func (r *Receiver) strongest(samples []float32) int {
	best, bestShare := none, leastShare
	for tone, frequency := range tones {
		// ZVEI allows a tone 1.5 % to either side.
		for _, off := range []float64{0.99, 1.01} {
			if _, share := dsp.Phasor(samples, off*float64(frequency)/float64(r.rate)); share > bestShare {
				best, bestShare = tone, share
			}
		}
	}
	return best
}

func (r *Receiver) step(found []Sequence, tone int) []Sequence {
	if r.run++; tone != r.tone {
		r.tone, r.run = tone, 1
	}
	if r.quiet++; tone != none && r.run >= leastHops {
		r.quiet = 0
		r.accept(tone)
	}
	if r.quiet > pauseHops {
		return r.Flush(found)
	}
	return found
}

func (r *Receiver) accept(tone int) {
	digits := r.sequence.Digits
	switch {
	case tone == r.accepted || len(digits) == mostDigits:
	case tone != repeat:
		if r.sequence.Digits += string(rune('0' + tone)); digits == "" {
			r.sequence.Start = time.Duration(r.hops-leastHops+2) * hop
		}
	case digits != "":
		r.sequence.Digits += digits[len(digits)-1:]
	}
	r.accepted = tone
}

// Flush appends the sequence that the stream ends in.
func (r *Receiver) Flush(found []Sequence) []Sequence {
	if len(r.sequence.Digits) >= fewestDigits {
		found = append(found, r.sequence)
	}
	r.sequence, r.accepted = Sequence{}, none
	return found
}
