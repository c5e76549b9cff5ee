package netzc

import (
	"radiobench/audio"
	"radiobench/audio/nrz"
)

// A Transmitter turns messages into samples, in which 1 is [Deviation]. Sample 0 is the start
// of a frame. What a telephone sends is inverted, and where there would be speech is silence.
type Transmitter struct {
	// Rate must have passed [nrz.CheckRate].
	Rate audio.Rate
	// Schedule is asked as each block begins, but for those that a distributed message goes on to fill.
	Schedule func(Block) (m Message, send bool)

	run  nrz.Run
	free Block
}

// Free is the first block that Schedule has yet to be asked about.
func (t *Transmitter) Free() Block { return t.free }

// Fill fills samples, of which the first has the given number. Numbers must rise from call to
// call. It returns the part from the first to the last sample that belongs to a message.
func (t *Transmitter) Fill(samples []float32, first int64) (from, to int) {
	perBlock := blockBits * int64(t.Rate) // in samples times the bit rate
	for done := 0; done < len(samples); {
		at := first + int64(done)
		if block := Block(at * nrz.BitRate / perBlock); block >= t.free {
			t.begin(block)
		}
		end := (int64(t.free)*perBlock + nrz.BitRate - 1) / nrz.BitRate
		part := samples[done:min(int64(len(samples)), end-first)]
		if t.run.Levels == nil {
			clear(part)
		} else {
			if t.run.Modulate(part, at, t.Rate); to == 0 {
				from = done
			}
			to = done + len(part)
		}
		done += len(part)
	}
	return from, to
}

func (t *Transmitter) begin(block Block) {
	t.run, t.free = nrz.Run{Start: int64(block) * blockBits}, block+1
	m, send := t.Schedule(block)
	if !send {
		return
	}
	s := m.Kind.signalling()
	t.run.Levels, t.free = s.Levels(s.pause, m.encode()), block+s.length
	if m.Kind.Uplink() {
		for i := range t.run.Levels {
			t.run.Levels[i] *= -1
		}
	}
}
