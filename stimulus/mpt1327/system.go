package mpt1327

import (
	"fmt"
	"math/bits"
)

// SYS is a 15-bit system identity code.
type SYS uint16

const maxSYS = 1<<15 - 1

// ccscTail is how every CCSC ends: the start of the next message.
const ccscTail = uint32(Preamble)<<16 | uint32(SYNC)

// NewCCSC builds the control channel system codeword by Appendix 3. It refuses
// a code that 5.1.1 forbids because SYNC would appear among the information bits.
func NewCCSC(sys SYS) (Codeword, error) {
	if sys > maxSYS {
		return 0, fmt.Errorf("SYS %d is above %d", sys, maxSYS)
	}
	ccs := completion(uint64(Preamble)<<31 | 0b1100010011010100<<15 | uint64(sys))
	information := uint64(sys)<<32 | ccs<<16 | uint64(Preamble)
	for shift := range 33 {
		if Sequence(information>>shift) == SYNC {
			return 0, fmt.Errorf("SYS %d is not permitted: its CCSC would hold a false SYNC (MPT 1327, 5.1.1)", sys)
		}
	}
	return Seal(information), nil
}

// NewMARK builds the control channel marker by Appendix 4, from the low four
// bits of the channel number.
func NewMARK(channel int, sys SYS) (Codeword, error) {
	if sys > maxSYS {
		return 0, fmt.Errorf("SYS %d is above %d", sys, maxSYS)
	}
	var best Codeword
	most := -1
	// The free bits are 6, 31 and 32. Appendix 4 allows any of equal candidates;
	// the last is the one in Figure A-2 of RegioNet 43.
	for free := range uint64(8) {
		bits2To32 := uint64(channel&15)<<27 | free>>2<<26 | uint64(sys)<<11 | 0b100011000<<2 | free&3
		word := Seal(1<<47 | bits2To32<<16 | completion(0b1100010011010101<<31|bits2To32))
		bits33To49 := uint32(word>>15) & (1<<17 - 1)
		if transitions := bits.OnesCount16(uint16(bits33To49 ^ bits33To49>>1)); transitions >= most {
			best, most = word, transitions
		}
	}
	return best, nil
}

// completion returns the 16 bits that make a word's check bits equal SYNC, given
// the other 47 bits rotated as the appendices describe.
func completion(rotated uint64) uint64 {
	word := Seal(rotated << 1)
	if word&1 == 0 {
		word = Seal(rotated<<1 | 1)
	}
	return uint64(word)>>1&0xFFFF ^ 1
}
