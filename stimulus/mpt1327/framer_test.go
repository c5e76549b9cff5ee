package mpt1327_test

import (
	"math/rand/v2"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/stimulus/mpt1327"
)

const (
	ccsc mpt1327.Codeword = 0x00001151AAAAC4D7
	ahoy mpt1327.Codeword = 0xDBE35C4000009A1D
)

func frames(framer mpt1327.Framer, bits []bool) []mpt1327.Frame {
	var found []mpt1327.Frame
	for _, bit := range bits {
		if frame, ok := framer.Push(bit); ok {
			found = append(found, frame)
		}
	}
	return found
}

func TestCorrectionIsOptionalAndCounted(t *testing.T) {
	g := NewWithT(t)
	bits := mpt1327.AppendMessage(nil, mpt1327.SYNC, ahoy^1<<40, ccsc^3<<5, ahoy^7<<20, ccsc, ahoy)
	g.Expect(frames(mpt1327.Framer{}, bits)).To(Equal([]mpt1327.Frame{{Word: ccsc}, {Word: ahoy}}))
	g.Expect(frames(mpt1327.Framer{Correct: true}, bits)).To(Equal([]mpt1327.Frame{
		{Word: ahoy, Corrected: 1}, {Word: ccsc, Corrected: 2}, {Word: ccsc}, {Word: ahoy},
	}))
}

func TestADamagedHeaderAdmitsOnlyAValidWord(t *testing.T) {
	g := NewWithT(t)
	framer := mpt1327.Framer{Correct: true}
	g.Expect(frames(framer, mpt1327.AppendMessage(nil, mpt1327.SYNT^6, ahoy))).To(Equal([]mpt1327.Frame{{Word: ahoy, Traffic: true}}))
	g.Expect(frames(framer, mpt1327.AppendMessage(nil, mpt1327.SYNT^6, ahoy^1))).To(BeEmpty())
}

func TestWhatPrecedesAPreambleIsNotMendedIntoACCSC(t *testing.T) {
	bits := ahoy.AppendBits((ccsc ^ 1<<50).AppendBits(nil))
	NewWithT(t).Expect(frames(mpt1327.Framer{Correct: true}, bits)).To(Equal([]mpt1327.Frame{{Word: ahoy}}))
}

func TestACCSCIsNotMendedIntoAnotherSystems(t *testing.T) {
	const foreign mpt1327.Codeword = 0x510905D1AAAAC4D7
	bits := mpt1327.AppendMessage(nil, mpt1327.SYNC, ahoy, ccsc, ahoy, foreign^1<<50)
	NewWithT(t).Expect(frames(mpt1327.Framer{Correct: true}, bits)).To(HaveLen(3))
}

func TestOnlyAnnouncedDataWordsAreTaken(t *testing.T) {
	for _, c := range []struct {
		message mpt1327.Message
		want    int
	}{
		{mpt1327.Message{Kind: mpt1327.AHY}, 0},
		{mpt1327.Message{Kind: mpt1327.AHY, Fields: mpt1327.Fields{"AD": 1}}, 1},
		{mpt1327.Message{Kind: mpt1327.AHYQ, Fields: mpt1327.Fields{"IDENT2": 8189}}, 1},
		{mpt1327.Message{Kind: mpt1327.HEAD, Fields: mpt1327.Fields{"LEN": 3}}, 4},
		{mpt1327.Message{Kind: mpt1327.ACKT, Fields: mpt1327.Fields{"IDENT1": 8102}}, 1},
		{mpt1327.Message{Kind: mpt1327.ACKT, Fields: mpt1327.Fields{"IDENT1": 8101}}, 3},
	} {
		g := NewWithT(t)
		word, err := c.message.Encode()
		g.Expect(err).NotTo(HaveOccurred())
		// Bits 3 and 4 of the data words count down as FCW does.
		bits := mpt1327.AppendMessage(nil, mpt1327.SYNC, word,
			mpt1327.Seal(2<<44), mpt1327.Seal(1<<44), mpt1327.Seal(1), mpt1327.Seal(2), mpt1327.Seal(3))
		g.Expect(frames(mpt1327.Framer{}, bits)).To(HaveLen(1+c.want), "%v", c.message)
	}
}

func TestNoiseAfterAMessageYieldsNoWord(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var bits []bool
	for range 2000 {
		bits = mpt1327.AppendMessage(bits, mpt1327.SYNC, ahoy)
		for range 8 {
			bits = mpt1327.Codeword(random.Uint64()).AppendBits(bits)
		}
	}
	NewWithT(t).Expect(frames(mpt1327.Framer{Correct: true}, bits)).To(And(HaveLen(2000), HaveEach(mpt1327.Frame{Word: ahoy})))
}
