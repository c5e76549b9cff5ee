// Package netzc is what goes on the air in Netz C (FTZ 171 TR 60): its messages, their
// code, their timing and their channels.
package netzc

import (
	"fmt"
	"strings"
)

// A Symbol is the letter that the specification gives a field. Case matters.
type Symbol byte

// String is the letter.
func (s Symbol) String() string { return string(rune(s)) }

// Fields holds values by their symbols.
type Fields map[Symbol]int

// A Message is 70 bits: the opcode, and bytes 8 to 1.
type Message struct {
	Kind Kind
	Data uint64
}

// New takes from the sets of values what its kind has a field for. A later set goes before
// an earlier one, and a field that none has is 0.
func New(kind Kind, sets ...Fields) (Message, error) {
	m := Message{Kind: kind}
	for _, f := range layouts[kind].fields {
		value := 0
		for _, set := range sets {
			if given, ok := set[f.symbol]; ok {
				value = given
			}
		}
		if value < 0 || value >= 1<<f.width {
			return Message{}, fmt.Errorf("%v of %v is %d, outside 0 to %d", f.symbol, kind, value, 1<<f.width-1)
		}
		m.Data |= uint64(value) << f.shift
	}
	return m, nil
}

func (f field) of(m Message) int { return int(m.Data >> f.shift & (1<<f.width - 1)) }

// Fields returns all that its kind has. For the number in a WUE, see [Message.Digits].
func (m Message) Fields() Fields {
	fields := Fields{}
	for _, f := range layouts[m.Kind].fields {
		fields[f.symbol] = f.of(m)
	}
	return fields
}

// Spare is the data with every field cleared.
func (m Message) Spare() uint64 {
	for _, f := range layouts[m.Kind].fields {
		m.Data &^= (1<<f.width - 1) << f.shift
	}
	return m.Data
}

// Hex is the 70 bits as 18 digits.
func (m Message) Hex() string { return fmt.Sprintf("%02X%016X", uint8(m.Kind), m.Data) }

// String is the name and the fields, in their order.
func (m Message) String() string {
	words := []string{m.Kind.String()}
	if digits, ok := m.Digits(); ok {
		words = append(words, "X="+digits)
	}
	for _, f := range layouts[m.Kind].fields {
		words = append(words, fmt.Sprintf("%v=%d", f.symbol, f.of(m)))
	}
	return strings.Join(words, " ")
}
