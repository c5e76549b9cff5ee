package annexA_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/stimulus/mpt1327"
)

// The words of Figure A-2, as corrected by their check bits.
const (
	ccsc  = "00001151AAAAC4D7"
	mark  = "AC0004604AF2C4D7"
	ahoy  = "DBE35C4000009A1D"
	dummy = "8000044000006329"
)

var (
	figure    = annexA.Stream{Address: mpt1327.Address{Prefix: 0b1011011, Ident: 0b1110001101011}, Channel: 0b0101}
	figureHex = "AAAA" + "C4D7" + mark + ccsc + mark + strings.Repeat(ccsc+ahoy+ccsc+dummy+ccsc+dummy, 100)
)

func hexOf(g Gomega, stream annexA.Stream) string {
	bits, err := stream.Bits()
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(len(bits) % 4).To(BeZero())
	var text strings.Builder
	digit := 0
	for i, bit := range bits {
		if digit <<= 1; bit {
			digit++
		}
		if i%4 == 3 {
			fmt.Fprintf(&text, "%X", digit&15)
		}
	}
	return text.String()
}

func TestTheStreamIsFigureA2(t *testing.T) {
	g := NewWithT(t)
	g.Expect(hexOf(g, figure)).To(And(HaveLen(38624/4), Equal(figureHex)))
}

func TestTheLeadInRunsIntoTheFigureInWholeSlots(t *testing.T) {
	g := NewWithT(t)
	stream := figure
	stream.LeadIn = time.Second // 9.4 slots
	g.Expect(hexOf(g, stream)).To(Equal(strings.Repeat(ccsc+mark, 10) + ccsc[:8] + figureHex))
}

func TestNearMissesInvertEachAddressBitFiveTimesWithValidParity(t *testing.T) {
	g := NewWithT(t)
	stream := figure
	stream.NearMisses = true
	cycles := hexOf(g, stream)[8+3*16:]
	g.Expect(cycles).To(HaveLen(100 * 6 * 16))
	for call := range 100 {
		var word mpt1327.Codeword
		g.Expect(fmt.Sscanf(cycles[call*96+16:][:16], "%X", &word)).To(Equal(1))
		// The address is bits 2 to 21 of the word.
		g.Expect(uint64(word^0xDBE35C4000009A1D) >> 16).To(Equal(uint64(1) << (46 - call/5)))
		g.Expect(word.Valid()).To(BeTrue())
	}
}

func TestAnotherRadioGetsItsOwnWords(t *testing.T) {
	g := NewWithT(t)
	// This SYS's CCSC is known from a real network.
	text := hexOf(g, annexA.Stream{Address: mpt1327.Address{Prefix: 127, Ident: 1}, Channel: 31, SYS: 0x5109})
	g.Expect(text).To(HavePrefix("AAAAC4D7F"))
	g.Expect(strings.Count(text, "510905D1AAAAC4D7"+"FF000C400000")).To(Equal(100))
	for _, wrong := range []annexA.Stream{{SYS: 1 << 15}, {Address: mpt1327.Address{Prefix: 128}}, {Address: mpt1327.Address{Ident: -1}}} {
		g.Expect(wrong.Bits()).Error().To(HaveOccurred())
	}
}
