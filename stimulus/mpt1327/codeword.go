// Package mpt1327 builds and reads the codewords of MPT 1327, and finds them in
// a stream of bits. Section numbers are those of the 1997 issue.
package mpt1327

import (
	"fmt"
	"math/bits"
	"sync"
)

// A Codeword is 48 information bits and 16 check bits. Bit 1, which is sent
// first, is the most significant.
type Codeword uint64

// Lengths in bits.
const (
	CodewordBits = 64
	SlotBits     = 2 * CodewordBits
)

// A Sequence is one of the fixed 16-bit patterns before a message.
type Sequence uint16

// The sequences of 3.1.2 and 3.2.1.
const (
	Preamble Sequence = 0b1010101010101010
	SYNC     Sequence = 0b1100010011010111 // on a control channel
	SYNT     Sequence = 0b0011101100101000 // on a traffic channel
)

// generator is x^15 + x^14 + x^13 + x^11 + x^4 + x^2 + 1.
const generator = 0b1110100000010101

// Seal adds the check bits of 3.2.3 to the low 48 bits of information.
func Seal(information uint64) Codeword {
	word := information << 16
	remainder := word >> 1
	for degree := 62; degree >= 15; degree-- {
		remainder ^= (remainder >> degree & 1) * generator << (degree - 15)
	}
	word |= (remainder ^ 1) << 1
	return Codeword(word | uint64(bits.OnesCount64(word)&1))
}

func (w Codeword) information() uint64 { return uint64(w) >> 16 }

// syndrome depends on the wrong bits alone, and is zero if there are none.
func (w Codeword) syndrome() uint16 { return uint16(w ^ Seal(w.information())) }

// Valid reports whether the check bits match the information.
func (w Codeword) Valid() bool { return w.syndrome() == 0 }

// IsAddress tells an address codeword from a data codeword.
func (w Codeword) IsAddress() bool { return w>>63 == 1 }

// Correct mends up to two wrong bits and says how many it changed. It reports
// false if more are wrong. This is mode (c) of Appendix 2, which refuses every
// word with three wrong bits and so stays within RegioNet 43, 11.3.2.3.
func (w Codeword) Correct() (corrected Codeword, changed int, ok bool) {
	wrong, ok := correctable()[w.syndrome()]
	return w ^ wrong, bits.OnesCount64(uint64(wrong)), ok
}

var correctable = sync.OnceValue(func() map[uint16]Codeword {
	patterns := map[uint16]Codeword{0: 0}
	for i := range CodewordBits {
		for j := range i + 1 {
			wrong := Codeword(1)<<i | 1<<j
			patterns[(Seal(0) ^ wrong).syndrome()] = wrong
		}
	}
	return patterns
})

// String gives the word as 16 hexadecimal digits.
func (w Codeword) String() string { return fmt.Sprintf("%016X", uint64(w)) }

// AppendBits appends the word in the order of transmission.
func (w Codeword) AppendBits(to []bool) []bool { return appendBits(to, uint64(w), CodewordBits) }

// AppendBits appends the sequence in the order of transmission.
func (s Sequence) AppendBits(to []bool) []bool { return appendBits(to, uint64(s), 16) }

func appendBits(to []bool, value uint64, width int) []bool {
	for i := width - 1; i >= 0; i-- {
		to = append(to, value>>i&1 == 1)
	}
	return to
}

// AppendMessage appends a message as 3.3.1 frames it: preamble, synchronisation
// sequence and codewords. The last message of a transmission still needs its
// hang-over bit.
func AppendMessage(to []bool, sync Sequence, words ...Codeword) []bool {
	to = sync.AppendBits(Preamble.AppendBits(to))
	for _, word := range words {
		to = word.AppendBits(to)
	}
	return to
}
