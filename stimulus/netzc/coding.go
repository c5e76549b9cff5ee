package netzc

import (
	"math"
	"math/bits"
)

// A message is cut into ten words of BCH(15,7), which are sent bit by bit in turn.
const (
	opcodeBits = 6
	words      = 10
	dataBits   = 7
	checkBits  = 8
	wordBits   = dataBits + checkBits
	codedBits  = words * wordBits
	generator  = 0x1D1
)

// A word has its first bit as the highest power.
type word uint16

func (w word) remainder() word {
	for power := wordBits - 1; power >= checkBits; power-- {
		if w>>power&1 == 1 {
			w ^= generator << (power - checkBits)
		}
	}
	return w
}

// errorsOf holds the one or two wrong bits that give each remainder, or 0 if it takes more.
var errorsOf = func() (patterns [1 << checkBits]word) {
	for first := range wordBits {
		for second := range first + 1 {
			pattern := word(1<<first | 1<<second)
			patterns[pattern.remainder()] = pattern
		}
	}
	return patterns
}()

func (m Message) bit(n int) word {
	if n < 64 {
		return word(m.Data >> n & 1)
	}
	return word(m.Kind >> (n - 64) & 1)
}

// encode returns the bits that follow the sync.
func (m Message) encode() []bool {
	coded := make([]bool, codedBits)
	for i := range words {
		var w word
		for j := range dataBits {
			w |= m.bit(dataBits*i+j) << (wordBits - 1 - j)
		}
		w |= w.remainder()
		for j := range wordBits {
			coded[words*j+i] = w>>(wordBits-1-j)&1 == 1
		}
	}
	return coded
}

// A certainty says of each bit of a word, by its power, how clearly it was received.
type certainty [wordBits]float32

func (c *certainty) against(wrong word) (sum float32) {
	for ; wrong != 0; wrong &= wrong - 1 {
		sum += c[bits.TrailingZeros16(uint16(wrong))]
	}
	return sum
}

// likeliest reports whether no other wrong bits explain a word better. Three faint errors
// often lie two clear bits from another word, and to mend those would be a guess.
func (c *certainty) likeliest(wrong word) bool {
	if wrong == 0 {
		return true
	}
	doubt := c.against(wrong)
	for data := word(1); data < 1<<dataBits; data++ {
		if other := data << checkBits; c.against(wrong^other^other.remainder()) < doubt {
			return false
		}
	}
	return true
}

// decode takes the bits of an nrz.Frame. It mends up to two in each word, and counts them.
func decode(coded []float32) (m Message, corrected int, ok bool) {
	for i := range words {
		var w word
		var clarity certainty
		for j := range wordBits {
			bit, power := coded[words*j+i], wordBits-1-j
			if clarity[power] = max(bit, -bit); bit > 0 {
				w |= 1 << power
			}
		}
		wrong := errorsOf[w.remainder()]
		if w ^= wrong; w.remainder() != 0 || !clarity.likeliest(wrong) {
			return Message{}, 0, false
		}
		corrected += bits.OnesCount16(uint16(wrong))
		for j := range dataBits {
			if bit, n := w>>(wordBits-1-j)&1, dataBits*i+j; n < 64 {
				m.Data |= uint64(bit) << n
			} else {
				m.Kind |= Kind(bit) << (n - 64)
			}
		}
	}
	// A line that sticks behind the sync gives valid words too.
	stuck := m == Message{} || m == Message{1<<opcodeBits - 1, math.MaxUint64}
	return m, corrected, !stuck
}
