package mpt1327

import (
	"fmt"
	"strconv"
	"strings"
)

const informationBits = 48

// A layout places fields in the information bits of one kind of codeword.
type layout struct {
	kind      Kind
	direction Direction
	fields    []field
	fixed     uint64 // mask of the bits that identify the layout
	preset    uint64 // those bits, and the usual values of others
}

type field struct {
	name         string
	shift, width int
}

func (f field) mask() uint64 { return (1<<f.width - 1) << f.shift }

// newLayout reads a diagram in the notation of the layouts table.
func newLayout(kind Kind, direction Direction, diagram string) layout {
	l := layout{kind: kind, direction: direction}
	left := informationBits
	for part := range strings.FieldsSeq(diagram) {
		name, mark, digits := "", byte('='), part
		if at := strings.IndexAny(part, ":=~"); at >= 0 {
			name, mark, digits = part[:at], part[at], part[at+1:]
		}
		f := field{name: name, width: len(digits)}
		var value uint64
		var err error
		if mark == ':' {
			f.width, err = strconv.Atoi(digits)
		} else {
			value, err = strconv.ParseUint(digits, 2, informationBits)
		}
		if err != nil {
			panic(fmt.Sprintf("diagram of %s: %v", kind, err))
		}
		left -= f.width
		f.shift = left
		l.preset |= value << f.shift
		if mark == '=' {
			l.fixed |= f.mask()
		}
		if name != "" {
			l.fields = append(l.fields, f)
		}
	}
	if left != 0 {
		panic(fmt.Sprintf("diagram of %s has %d bits", kind, informationBits-left))
	}
	return l
}

func (l *layout) fits(information uint64) bool { return (information^l.preset)&l.fixed == 0 }

func (l *layout) names() []string {
	names := make([]string, len(l.fields))
	for i, f := range l.fields {
		names[i] = f.name
	}
	return names
}
