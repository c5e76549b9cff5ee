package netzc

import (
	"time"

	"radiobench/audio"
	"radiobench/audio/nrz"
	"radiobench/units"
)

// A Reception is what followed a sync.
type Reception struct {
	// Message is zero if it was dropped.
	Message
	// Dropped is set if a word had more wrong bits than can be mended.
	Dropped bool
	// Start is that of its block or, if it came distributed, of its subframe.
	Start time.Duration
	// Corrected counts the bits that were changed.
	Corrected int
	Inverted  bool
	SNR       units.DB
}

// A Receiver reads concentrated and distributed signalling, in either direction.
type Receiver struct {
	demodulator *nrz.Demodulator
	correct     bool
	frames      []nrz.Frame
}

var signallings = [...]signalling{concentrated, distributed}

// NewReceiver returns one that mends wrong bits, or else drops every message that has any.
func NewReceiver(rate audio.Rate, correct bool) (*Receiver, error) {
	demodulator, err := nrz.NewDemodulator(rate, signallings[0].Framing, signallings[1].Framing)
	if err != nil {
		return nil, err
	}
	return &Receiver{demodulator: demodulator, correct: correct}, nil
}

// Receive appends what ends within the samples.
func (r *Receiver) Receive(receptions []Reception, samples []float32) []Reception {
	r.frames = r.demodulator.Receive(r.frames[:0], samples)
	for _, frame := range r.frames {
		pause := time.Duration(signallings[frame.Framing].pause) * time.Second / nrz.BitRate
		heard := Reception{Dropped: true, Start: frame.Start - pause, Inverted: frame.Inverted, SNR: frame.SNR}
		if m, corrected, ok := decode(frame.Bits); ok && (r.correct || corrected == 0) {
			heard.Message, heard.Corrected, heard.Dropped = m, corrected, false
		}
		receptions = append(receptions, heard)
	}
	return receptions
}
