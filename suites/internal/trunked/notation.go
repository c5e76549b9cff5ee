package trunked

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"radiobench/internal/must"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
)

// specialIdents is Table 4-1 of MPT 1327.
var specialIdents = map[string]int{
	"DUMMYI": 0, "PSTNGI": 8101, "PABXI": 8102, "REGI": 8185, "INCI": 8186, "DIVERTI": 8187, "SDMI": 8188, "IPFIXI": 8189, "TSCI": 8190, "ALLI": 8191,
}

// waits is Table 7-2: WAIT for each value of WT.
var waits = [...]int{0, 1, 2, 3, 4, 5, 10, 15}

// WaitSlots is WAIT for a value of WT.
func WaitSlots(wt int) int { return waits[wt] }

// delay is the least WT within which an answer gets through the sound card.
func (x *Exchange) delay() int {
	const decoding = 30 * ms
	needed := int((x.Soonest()-x.Now()+decoding)/tsc.Slot) + 2
	wt := slices.IndexFunc(waits[:], func(wait int) bool { return wait >= needed })
	if wt < 0 {
		x.Need(errors.New("the sound card's round trip is longer than any WAIT; lower sound.buffer_ms"))
	}
	return wt
}

// Peer is the number of another unit of the fleet, the texts' own example if that is one.
func (x *Exchange) Peer() int { return x.unitOtherThan(234, 0) }

// Third is the number of yet another.
func (x *Exchange) Third() int { return x.unitOtherThan(432, x.Peer()) }

func (x *Exchange) unitOtherThan(example, taken int) int {
	first := firstNumber(x.Radio.HighestUnit, 200)
	for _, number := range []int{example, first + 1, first + 2} {
		if number >= first && number <= x.Radio.HighestUnit && number != taken && x.unitIdent(number) != x.Radio.Ident {
			return number
		}
	}
	return first
}

// firstNumber is a lowest one of three digits, cut to the length of another.
func firstNumber(like, first int) int {
	if like < 100 {
		return first / 10
	}
	return first
}

// unitIdent is that of a number in the radio's own fleet.
func (x *Exchange) unitIdent(number int) int {
	return x.Radio.IndividualBase + number - firstNumber(number, 200)
}

// groupIdent is that of a group's number.
func (x *Exchange) groupIdent(number int) int {
	return x.Radio.GroupBase + number - firstNumber(number, 900)
}

func (x *Exchange) value(on *Carrier, name string) int {
	if number, err := strconv.Atoi(name); err == nil {
		return number
	}
	switch name {
	case "me":
		return x.Radio.Ident
	case "peer":
		return x.unitIdent(x.Peer())
	case "third":
		return x.unitIdent(x.Third())
	case "group":
		return x.Radio.Groups[0]
	case "here":
		return on.Channel
	case "there":
		return x.There.Channel
	}
	ident, known := specialIdents[name]
	if !known {
		panic("no value is named " + name)
	}
	return ident
}

// A form is a message, and its fields that may have any value: FLAG1=*.
type form struct {
	word mpt1327.Codeword
	free []string
}

// parse fills in what is not written: the radio's prefix, and the carrier's channel, code and WT.
func (x *Exchange) parse(on *Carrier, text string, direction mpt1327.Direction) (f form) {
	parts := strings.Fields(text)
	m := mpt1327.Message{Kind: mpt1327.Kind(parts[0]), Fields: mpt1327.Fields{}}
	for i, part := range parts[1:] {
		name, value, named := strings.Cut(part, "=")
		if !named {
			name, value = fmt.Sprint("IDENT", i+1), part
		}
		if value == "*" {
			f.free = append(f.free, name)
		} else {
			m.Fields[name] = uint64(x.value(on, value))
		}
	}
	usual := map[string]int{"PFIX": x.Radio.Prefix, "PFIX1": x.Radio.Prefix, "PFIX2": x.Radio.Prefix, "CHAN": on.Channel, "CHAN4": on.Channel % 16, "SYS": int(on.SYS), "WT": x.delay()}
	for name := range must.Get(m.Encode()).Decode(direction).Fields {
		if _, written := m.Fields[name]; !written && usual[name] != 0 {
			m.Fields[name] = uint64(usual[name])
		}
	}
	if f.word = must.Get(m.Encode()); m.Kind == mpt1327.MARK {
		f.word = must.Get(mpt1327.NewMARK(int(m.Fields["CHAN4"]), on.SYS))
	}
	return f
}

// encode reads a message to the radio. "damaged" is an Aloha that cannot be decoded.
func (x *Exchange) encode(on *Carrier, text string) mpt1327.Codeword {
	if text == "damaged" {
		return x.encode(on, "ALH") ^ spoilt
	}
	return x.parse(on, text, mpt1327.Downlink).word
}

// faults names the fields in which a word from the radio differs. Its kind counts as one.
func (f form) faults(seen mpt1327.Codeword) (names []string) {
	wanted, got := f.word.Decode(mpt1327.Uplink), seen.Decode(mpt1327.Uplink)
	if wanted.Kind != got.Kind {
		return []string{string(got.Kind)}
	}
	for name, value := range got.Fields {
		if other, has := wanted.Fields[name]; (!has || other != value) && !slices.Contains(f.free, name) {
			names = append(names, name)
		}
	}
	return names
}

// describe leaves out the fields that are zero or that only make up the mnemonic, and marks some.
func describe(word mpt1327.Codeword, direction mpt1327.Direction, marked []string) string {
	if !word.Valid() {
		return "a damaged word"
	}
	var parts []string
	for part := range strings.FieldsSeq(word.Describe(direction)) {
		name, value, isField := strings.Cut(part, "=")
		for special, ident := range specialIdents {
			if strings.HasPrefix(name, "IDENT") && value == strconv.Itoa(ident) {
				part, value = name+"="+special, special
			}
		}
		switch {
		case slices.Contains(marked, name):
			parts = append(parts, "«"+part+"»")
		case name == "INFORMATION":
			parts = append(parts, word.String()[:12])
		case !isField, name == "QUAL", name == "OPER", name == "CONT", strings.HasPrefix(name, "BCD"):
			parts = append(parts, part)
		case value != "0" && !slices.Contains([]string{"CAT", "TYPE", "FUNC", "A", "B"}, name):
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " ")
}

func describeAll(words []mpt1327.Codeword, direction mpt1327.Direction, marked []string) string {
	if len(words) == 0 {
		return "a carrier with no valid message"
	}
	parts := []string{describe(words[0], direction, marked)}
	for _, word := range words[1:] {
		parts = append(parts, describe(word, direction, marked))
	}
	return strings.Join(parts, " + ")
}
