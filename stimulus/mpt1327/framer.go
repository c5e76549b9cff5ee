package mpt1327

import "math/bits"

// A Frame is a codeword found in a stream of bits.
type Frame struct {
	Word Codeword
	// Corrected is the number of bits that were changed to make the word valid.
	Corrected int
	// Traffic is set for a message that began with SYNT.
	Traffic bool
}

// A Framer finds codewords in a stream of bits. The zero value reads the
// downlink and corrects nothing.
//
// One random word in 65,536 is valid, and one in 31 can be corrected, so the
// less a word proves by itself, the more must stand around it:
//
//   - A valid address word needs an exact synchronisation sequence, or preamble
//     and sequence with at most four wrong bits.
//   - A corrected one needs both exact, or at most two wrong bits in them while
//     it keeps step with words found just before.
//   - A valid CCSC proves itself. A corrected one must repeat the last or, if it is
//     the first, keep step.
//   - A data word must have been announced by its address word.
//
// On random bits that leaves about one false word in 500 hours.
type Framer struct {
	Direction Direction
	// Correct allows up to two wrong bits in a word to be mended.
	Correct bool

	word     Codeword
	before   uint32 // the 32 bits before word
	count    int64  // of bits so far
	lastEnd  int64  // count at the last word found; 0 before the first
	lastCCSC Codeword
	traffic  bool

	dataLeft int
	chained  bool
}

// stepMemory is how long after a word its timing is still trusted.
const stepMemory = 4 * SlotBits

// Push takes the next bit and reports a word that ends with it.
func (f *Framer) Push(bit bool) (Frame, bool) {
	f.before = f.before<<1 | uint32(f.word>>63)
	f.word <<= 1
	if bit {
		f.word |= 1
	}
	f.count++
	since := f.count - f.lastEnd
	// Words never overlap, but the demodulator may have dropped a bit or two.
	if f.count < CodewordBits || since < CodewordBits-2 {
		return Frame{}, false
	}
	inStep := f.lastEnd > 0 && since%CodewordBits == 0 && since <= stepMemory

	frame, found := f.systemWord(inStep)
	if !found {
		frame, found = f.addressWord(inStep)
	}
	if !found && inStep && f.dataLeft > 0 {
		frame, found = f.dataWord()
	}
	if since > stepMemory {
		f.dataLeft = 0
	}
	if found {
		f.lastEnd, f.traffic = f.count, frame.Traffic
	}
	return frame, found
}

func (f *Framer) checked() (Frame, bool) {
	if !f.Correct {
		return Frame{Word: f.word}, f.word.Valid()
	}
	word, changed, ok := f.word.Correct()
	return Frame{Word: word, Corrected: changed}, ok
}

func (f *Framer) systemWord(inStep bool) (Frame, bool) {
	if f.Direction != Downlink || bits.OnesCount32(uint32(f.word)^ccscTail) > 2 {
		return Frame{}, false
	}
	frame, ok := f.checked()
	// Any noise before a preamble can be mended into a CCSC once in 250 times.
	expected := frame.Word == f.lastCCSC || (inStep && f.lastCCSC == 0)
	if !ok || !frame.Word.isCCSC() || (frame.Corrected > 0 && !expected) {
		return Frame{}, false
	}
	f.lastCCSC, f.dataLeft = frame.Word, 0
	return frame, true
}

func (f *Framer) addressWord(inStep bool) (Frame, bool) {
	// SYNT is SYNC inverted, so the nearer of the two is the only candidate.
	sync, traffic := SYNC, bits.OnesCount16(uint16(f.before)^uint16(SYNC)) > 8
	if traffic {
		sync = SYNT
	}
	wrong := bits.OnesCount32(f.before ^ (uint32(Preamble)<<16 | uint32(sync)))
	if wrong > 4 && Sequence(f.before) != sync {
		return Frame{}, false
	}
	frame, ok := f.checked()
	mayCorrect := wrong == 0 || (inStep && wrong <= 2)
	if !ok || !frame.Word.IsAddress() || (frame.Corrected > 0 && !mayCorrect) {
		return Frame{}, false
	}
	frame.Traffic = traffic
	f.dataLeft, f.chained = frame.Word.dataWords(f.Direction)
	return frame, true
}

func (f *Framer) dataWord() (Frame, bool) {
	f.dataLeft--
	frame, ok := f.checked()
	if !ok || frame.Word.IsAddress() {
		return Frame{}, false
	}
	if f.chained {
		f.dataLeft = int(frame.Word >> 60 & 3) // FCW, 5.5.2.1 a
	}
	frame.Traffic = f.traffic
	return frame, true
}
