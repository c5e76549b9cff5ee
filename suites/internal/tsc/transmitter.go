package tsc

import (
	"math"
	"math/bits"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/internal/must"
	"radiobench/internal/vector"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// A Transmitter modulates one generator: with a control channel, or with single messages
// and a tone.
type Transmitter struct {
	Deviation units.Hertz
	Speech    Tone

	script *live.Script
	waves  map[mpt1327.Codeword][]float32
	// pieces are rendered, and have not gone out to their end.
	pieces []piece

	// pattern is nil unless it is a control channel.
	pattern Pattern
	// origin is the start of slot 0, and from is where the signal begins.
	origin, from int64
	planned      map[int64]mpt1327.Codeword
	sent         []mpt1327.Codeword
	sign         float32
}

// A Pattern gives each word of a control channel that carries no message. Words are counted
// from 0, so the even ones are the places of the CCSC.
type Pattern func(word int64) mpt1327.Codeword

type piece struct {
	start   int64
	samples []float32
	gain    float32
}

// Start begins a control channel with the start-up sequence of 3.3.3.1: its preamble
// starts at a time, or as soon after it as can be. That is the second half of word 0.
func (t *Transmitter) Start(at time.Duration, pattern Pattern) {
	t.Stop()
	rate := t.script.Rate()
	t.from = max(t.script.Sent(), rate.Samples(max(0, at)))
	t.origin, t.pattern, t.planned, t.sent, t.sign = t.from-rate.Samples(Word/2), pattern, map[int64]mpt1327.Codeword{}, nil, 1
}

// Stop leaves a bare carrier.
func (t *Transmitter) Stop() { t.pattern, t.pieces, t.Speech.Amplitude = nil, nil, 0 }

// Controlling reports whether it is a control channel.
func (t *Transmitter) Controlling() bool { return t.pattern != nil }

func (t *Transmitter) wordStart(word int64) int64 {
	return t.origin + (word*mpt1327.CodewordBits*int64(t.script.Rate())+ffsk.BitRate/2)/ffsk.BitRate
}

// SlotStart is the time at which a slot begins.
func (t *Transmitter) SlotStart(slot int64) time.Duration {
	return t.script.Rate().Duration(t.wordStart(2 * slot))
}

// SlotAt is the slot in which a time lies.
func (t *Transmitter) SlotAt(at time.Duration) int64 {
	return int64(math.Floor(float64(at-t.SlotStart(0)) / float64(Slot)))
}

// NextSlot is the first whose address word has not begun, and is not planned.
func (t *Transmitter) NextSlot() int64 {
	slot := int64(len(t.sent)) / 2
	for word := range t.planned {
		slot = max(slot, word/2+1)
	}
	return slot
}

// Plan puts a message into a slot. Its data words displace what follows (3.3.3.2). The
// result is the first slot after it.
func (t *Transmitter) Plan(slot int64, words ...mpt1327.Codeword) int64 {
	if len(words)%2 == 0 {
		words = append(slices.Clip(words), mpt1327.Seal(0)) // A filler, with RSA = 0.
	}
	for i, word := range words {
		t.planned[2*slot+1+int64(i)] = word
	}
	return slot + 1 + int64(len(words)/2)
}

// Burst sends a message on a traffic channel, with its preamble from a time on. It returns
// the end of the last word.
func (t *Transmitter) Burst(at time.Duration, words ...mpt1327.Codeword) time.Duration {
	const hangOver = true
	values, rate := append(mpt1327.AppendMessage(nil, mpt1327.SYNT, words...), hangOver), t.script.Rate()
	start := max(t.script.Sent(), rate.Samples(max(0, at)))
	for _, p := range t.pieces {
		start = max(start, p.start+int64(len(p.samples)))
	}
	t.pieces = append(t.pieces, piece{start, render(values, rate), t.gain()})
	return rate.Duration(start) + Bits(float64(len(values)-1))
}

func (t *Transmitter) gain() float32 { return float32(t.Deviation / FullDeviation) }

func render(values []bool, rate audio.Rate) []float32 {
	samples := make([]float32, rate.Samples(ffsk.Duration(len(values)))+1)
	// A card's rate has been checked, and the source fails only by ending.
	n, _ := must.Get(ffsk.Modulate(values, rate)).Read(samples)
	return samples[:n]
}

func (t *Transmitter) renderWord() {
	index := int64(len(t.sent))
	word, planned := t.planned[index]
	if delete(t.planned, index); !planned {
		word = t.pattern(index)
	}
	if t.sent = append(t.sent, word); t.waves[word] == nil {
		t.waves[word] = render(word.AppendBits(nil), t.script.Rate())
	}
	start, wave := t.wordStart(index), t.waves[word]
	skipped := max(0, t.from-start)
	t.pieces = append(t.pieces, piece{start + skipped, wave[skipped:min(int64(len(wave)), t.wordStart(index+1)-start)], t.sign * t.gain()})
	// Each zero turns the tone over, and only a damaged word has an odd number of them.
	if bits.OnesCount64(uint64(word))%2 == 1 {
		t.sign = -t.sign
	}
}

func (t *Transmitter) fill(block []float32) {
	start := t.script.Sent()
	end := start + int64(len(block))
	for t.pattern != nil && t.wordStart(int64(len(t.sent))) < end {
		t.renderWord()
	}
	t.Speech.fill(block, t.script.Rate())
	for _, p := range t.pieces {
		if from, to := max(start, p.start), min(end, p.start+int64(len(p.samples))); from < to {
			vector.Scale(block[from-start:to-start], p.samples[from-p.start:], p.gain)
		}
	}
	t.pieces = slices.DeleteFunc(t.pieces, func(p piece) bool { return p.start+int64(len(p.samples)) <= end })
}

// Replace puts another word in the place of a slot's CCSC.
func (t *Transmitter) Replace(slot int64, word mpt1327.Codeword) { t.planned[2*slot] = word }
