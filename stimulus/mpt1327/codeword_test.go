package mpt1327_test

import (
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/internal/seeded"
	"radiobench/stimulus/mpt1327"
)

// From Figure A-2 of RegioNet 43 and from recordings of real networks.
var outsideWords = []mpt1327.Codeword{
	0x00001151AAAAC4D7, 0xAC0004604AF2C4D7, 0xDBE35C4000009A1D, 0x8000044000006329, 0x510905D1AAAAC4D7,
	0xFFAAAC01B00063C9, 0x968E4C708B0137A9, 0x80FE745BFA3F47AB, 0xA40844680AAAFA9B, 0x80D9346520C0A5E2,
}

func TestCheckBitsMatchOutsideWords(t *testing.T) {
	for _, word := range outsideWords {
		NewWithT(t).Expect(mpt1327.Seal(uint64(word) >> 16)).To(Equal(word))
	}
}

func TestTwoWrongBitsAreMendedAndThreeRefused(t *testing.T) {
	word := outsideWords[2]
	check := func(wrong mpt1327.Codeword, count int) {
		got, changed, ok := (word ^ wrong).Correct()
		if (word ^ wrong).Valid() || ok != (count <= 2) || (ok && (got != word || changed != count)) {
			t.Fatalf("wrong bits %v: got %v, %d changed, accepted %t", wrong, got, changed, ok)
		}
	}
	for i := range 64 {
		check(1<<i, 1)
		for j := range i {
			check(1<<i|1<<j, 2)
			for k := range j {
				check(1<<i|1<<j|1<<k, 3)
			}
		}
	}
}

func TestSystemWordsMatchOutsideWords(t *testing.T) {
	g := NewWithT(t)
	g.Expect(mpt1327.NewCCSC(0)).To(Equal(mpt1327.Codeword(0x00001151AAAAC4D7)))
	g.Expect(mpt1327.NewCCSC(0x0609)).To(Equal(mpt1327.Codeword(0x06095412AAAAC4D7)))
	g.Expect(mpt1327.NewCCSC(0x5109)).To(Equal(mpt1327.Codeword(0x510905D1AAAAC4D7)))
	g.Expect(mpt1327.NewMARK(5, 0)).To(Equal(mpt1327.Codeword(0xAC0004604AF2C4D7)))
	g.Expect(mpt1327.NewMARK(789, 0)).To(Equal(mpt1327.Codeword(0xAC0004604AF2C4D7)))
	g.Expect(mpt1327.NewCCSC(1 << 15)).Error().To(HaveOccurred())
	g.Expect(mpt1327.NewMARK(1, 1<<15)).Error().To(HaveOccurred())
}

func TestEveryCCSCEndsInSYNCOrIsForbidden(t *testing.T) {
	forbidden := 0
	for sys := range mpt1327.SYS(1 << 15) {
		word, err := mpt1327.NewCCSC(sys)
		if err != nil {
			forbidden++
		} else if !word.Valid() || uint32(word) != 0xAAAAC4D7 || word>>48 != mpt1327.Codeword(sys) {
			t.Fatalf("SYS %d gives %v", sys, word)
		}
	}
	// About one code in 2^16 for each place where SYNC could lie.
	NewWithT(t).Expect(forbidden).To(And(BeNumerically(">", 0), BeNumerically("<", 33)))
}

func TestMARKHasTheMostTransitionsOfAppendix4sCandidates(t *testing.T) {
	transitions := func(word mpt1327.Codeword) (count int) {
		bits := word.AppendBits(nil)
		for bit := 33; bit < 49; bit++ {
			if bits[bit-1] != bits[bit] {
				count++
			}
		}
		return count
	}
	// Step 4: what changes in bits 33 to 48 with bits 6, 31 and 32.
	changes := []mpt1327.Codeword{1<<58 | 0b0100000000101110<<16, 1<<33 | 0b0111000001111110<<16, 1<<32 | 0b0011100000111111<<16}
	seeded.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		channel, sys := rapid.IntRange(0, 1023).Draw(t, "channel"), rapid.IntRange(0, 32767).Draw(t, "sys")
		mark, err := mpt1327.NewMARK(channel, mpt1327.SYS(sys))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(uint16(mark)).To(BeEquivalentTo(0xC4D7))
		g.Expect(mark.Decode(mpt1327.Downlink).Fields).To(And(
			HaveKeyWithValue("CHAN4", uint64(channel%16)), HaveKeyWithValue("SYS", uint64(sys))))
		for choice := range 8 {
			other := mark
			for i, change := range changes {
				other ^= change * mpt1327.Codeword(choice>>i&1)
			}
			g.Expect(other.Valid()).To(BeTrue())
			g.Expect(transitions(mark)).To(BeNumerically(">=", transitions(other)))
		}
	})
}

func TestAddressBitsCountFromThePrefix(t *testing.T) {
	own := mpt1327.Address{Prefix: 0b1011011, Ident: 0b1110001101011}
	for bit, want := range map[int]mpt1327.Address{
		1: {Prefix: 0b0011011, Ident: own.Ident}, 7: {Prefix: 0b1011010, Ident: own.Ident},
		8: {Prefix: own.Prefix, Ident: 0b0110001101011}, 20: {Prefix: own.Prefix, Ident: 0b1110001101010},
	} {
		NewWithT(t).Expect(own.WithBitInverted(bit)).To(Equal(want))
	}
}
