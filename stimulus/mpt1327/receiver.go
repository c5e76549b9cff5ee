package mpt1327

import (
	"time"

	"radiobench/audio"
	"radiobench/audio/ffsk"
)

// A Reception is a codeword found in audio.
type Reception struct {
	Frame
	// Start and End are times from the first sample.
	Start, End time.Duration
}

type demodulator interface {
	Demodulate(bits []ffsk.Bit, samples []float32) []ffsk.Bit
	Flush(bits []ffsk.Bit) []ffsk.Bit
}

// A Receiver joins the FFSK demodulator to a [Framer].
type Receiver struct {
	demodulator demodulator
	framer      Framer
	bits        []ffsk.Bit
	starts      [CodewordBits]time.Duration // of the latest bits, as a ring
	oldest      int
}

// NewReceiver returns a receiver for audio at the given rate.
func NewReceiver(rate audio.Rate, framer Framer) (*Receiver, error) {
	demodulator, err := ffsk.NewDemodulator(rate)
	if err != nil {
		return nil, err
	}
	return &Receiver{demodulator: demodulator, framer: framer}, nil
}

// NewBatchReceiver returns a receiver for a recording: it is many times as fast, and
// reports a word up to 60 ms after its end.
func NewBatchReceiver(rate audio.Rate, framer Framer) (*Receiver, error) {
	demodulator, err := ffsk.NewBatchDemodulator(rate)
	if err != nil {
		return nil, err
	}
	return &Receiver{demodulator: demodulator, framer: framer}, nil
}

// Receive appends to found the words that the samples complete.
func (r *Receiver) Receive(found []Reception, samples []float32) []Reception {
	r.bits = r.demodulator.Demodulate(r.bits[:0], samples)
	return r.frame(found)
}

// Flush ends the stream and appends a word that ends with its last samples.
func (r *Receiver) Flush(found []Reception) []Reception {
	r.bits = r.demodulator.Flush(r.bits[:0])
	return r.frame(found)
}

func (r *Receiver) frame(found []Reception) []Reception {
	for _, bit := range r.bits {
		r.starts[r.oldest] = bit.Start
		r.oldest = (r.oldest + 1) % CodewordBits
		if frame, ok := r.framer.Push(bit.Value); ok {
			found = append(found, Reception{Frame: frame, Start: max(0, r.starts[r.oldest]), End: bit.Start + ffsk.Duration(1)})
		}
	}
	return found
}
