package netzc

import (
	"time"

	"radiobench/audio/nrz"
)

// A Block is a number of blocks of 37.5 ms. As a time, it counts from the start of a frame.
type Block int64

// The lengths of the grid.
const (
	// A Slot is an R block and an M block.
	Slot     Block = 2
	Subframe       = 8 * Slot
	Frame          = 4 * Subframe
	// AnswerDelay leads from a block of the control channel to the telephone's answer, and
	// from a channel assignment to the first block on the speech channel.
	AnswerDelay = 2 * Slot
)

const (
	blockBits   = 198
	blockLength = blockBits * time.Second / nrz.BitRate
	chunkBits   = 66
)

// Time is the length of so many blocks, and so the start of that block.
func (b Block) Time() time.Duration { return time.Duration(b) * blockLength }

// Z is the number of its slot within the frame.
func (b Block) Z() int { return int(b % Frame / Slot) }

// Next is the first block from b on that lies so far into a subframe.
func (b Block) Next(place Block) Block { return b + ((place-b)%Subframe+Subframe)%Subframe }

// BlockNear is the block whose start is nearest to a time that is not negative.
func BlockNear(t time.Duration) Block { return Block((t + blockLength/2) / blockLength) }

// BlockFrom is the first block that starts at such a time or after it.
func BlockFrom(t time.Duration) Block { return Block((t + blockLength - 1) / blockLength) }

// A signalling is one of the two ways in which a message lies in the grid.
type signalling struct {
	nrz.Framing
	// pause is the bit periods before the sync.
	pause  int
	length Block
}

var syncBits = func() (bits []bool) {
	const barker = "11100010010"
	for _, digit := range barker + barker + barker + "1" {
		bits = append(bits, digit == '1')
	}
	return bits
}()

var (
	concentrated = signalling{nrz.Framing{Sync: syncBits, Bits: codedBits}, 7, 1}
	distributed  = signalling{nrz.Framing{Sync: syncBits, Bits: codedBits, Group: 4, Period: chunkBits}, 2*chunkBits + 1, Subframe}
)

func (k Kind) signalling() signalling {
	if k.Distributed() {
		return distributed
	}
	return concentrated
}

// Length is how long a message of this kind takes.
func (k Kind) Length() Block { return k.signalling().length }
