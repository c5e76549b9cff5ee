package mpt1327

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"radiobench/internal/suggest"
)

// Kind is the mnemonic of a codeword.
type Kind string

// Direction says who sent a word. Requests and ahoys share their bits, so a word
// cannot be read without it.
type Direction int

// The two directions.
const (
	Downlink Direction = iota // from the system controller
	Uplink                    // from a radio unit
	either
)

// Fields holds values under the names of section 5; (M) and (N) are M and N.
type Fields map[string]uint64

// A Message is the meaning of one codeword.
type Message struct {
	Kind   Kind
	Fields Fields
}

// Encode builds the codeword. A field that is left out has its default, as a
// rule zero. [NewCCSC] and [NewMARK] work out the filler fields of those words.
func (m Message) Encode() (Codeword, error) {
	given := slices.Sorted(maps.Keys(m.Fields))
	var kinds []Kind
	var known []string
	var tooWide error
	for _, l := range layouts {
		if kinds = append(kinds, l.kind); l.kind != m.Kind {
			continue
		}
		known = append(known, l.names()...)
		if firstMissing(given, l.names()) != "" {
			continue
		}
		information, err := l.pack(m.Fields)
		if err == nil && l.fits(information) {
			return Seal(information), nil
		}
		tooWide = cmp.Or(tooWide, err)
	}
	if known == nil {
		return 0, suggest.Unknown("codeword", m.Kind, kinds)
	}
	if name := firstMissing(given, known); name != "" {
		return 0, suggest.Unknown(string(m.Kind)+" field", name, known)
	}
	return 0, cmp.Or(tooWide, fmt.Errorf("no form of %s has these values of %s", m.Kind, strings.Join(given, ", ")))
}

func firstMissing(names, from []string) string {
	for _, name := range names {
		if !slices.Contains(from, name) {
			return cmp.Or(name, " ")
		}
	}
	return ""
}

func (l *layout) pack(values Fields) (uint64, error) {
	information := l.preset
	for _, f := range l.fields {
		value, given := values[f.name]
		if value>>f.width != 0 {
			return 0, fmt.Errorf("%s of %s is %d, above %d", f.name, l.kind, value, uint64(1)<<f.width-1)
		}
		if given {
			information = information&^f.mask() | value<<f.shift
		}
	}
	return information, nil
}

// Decode reads the fields of a word. It does not look for wrong bits.
func (w Codeword) Decode(direction Direction) Message {
	l := w.layout(direction)
	fields := make(Fields, len(l.fields))
	for _, f := range l.fields {
		fields[f.name] = w.information() & f.mask() >> f.shift
	}
	return Message{Kind: l.kind, Fields: fields}
}

// Describe gives the word's kind and fields as text, in the order of transmission.
func (w Codeword) Describe(direction Direction) string {
	return string(w.AppendDescription(nil, direction))
}

// AppendDescription appends what [Codeword.Describe] gives.
func (w Codeword) AppendDescription(text []byte, direction Direction) []byte {
	l := w.layout(direction)
	text = append(text, l.kind...)
	for _, f := range l.fields {
		text = append(append(append(text, ' '), f.name...), '=')
		text = strconv.AppendUint(text, w.information()&f.mask()>>f.shift, 10)
	}
	return text
}

func (w Codeword) layout(direction Direction) *layout {
	for i := range layouts {
		l := &layouts[i]
		if (l.direction == direction || l.direction == either) && l.fits(w.information()) && (l.kind != CCSC || w.isCCSC()) {
			return l
		}
	}
	panic("the last two layouts fit every word")
}

func (w Codeword) isCCSC() bool { return !w.IsAddress() && uint32(w) == ccscTail }

// dataWords is the number of data codewords that the word announces. Where
// chained, each of them says in turn how many more follow.
func (w Codeword) dataWords(direction Direction) (count int, chained bool) {
	// Most words announce none, and are spared the map of their fields.
	if !slices.Contains([]Kind{AHY, HEAD, SAMIS, AHYQ, ACKT}, w.layout(direction).kind) {
		return 0, false
	}
	m := w.Decode(direction)
	f := m.Fields
	switch {
	case m.Kind == AHY:
		return int(f["AD"]), false
	case m.Kind == HEAD:
		return int(f["LEN"]) + 1, false
	case m.Kind == SAMIS:
		return int(f["L"]), false
	case m.Kind == AHYQ && f["IDENT2"] == interprefix:
		return 1, false
	case m.Kind == ACKT && f["QUAL"] == 0 && slices.Contains([]uint64{interprefix, pabxGateway, pstnGateway}, f["IDENT1"]):
		return 1, f["IDENT1"] == pstnGateway
	}
	return 0, false
}
