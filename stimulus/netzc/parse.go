package netzc

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"radiobench/internal/suggest"
)

var hexMessage = regexp.MustCompile(`^[0-9A-Fa-f]{18}$`)

// Parse reads 18 hex digits, or a name with fields, as in "LR:x=1,F=66". The name's
// brackets may be left out, and so may their letter where no two kinds share the rest.
func Parse(text string) (Message, error) {
	if hexMessage.MatchString(text) {
		opcode, _ := strconv.ParseUint(text[:2], 16, 8) // The pattern has checked both.
		data, _ := strconv.ParseUint(text[2:], 16, 64)
		if opcode >= 1<<opcodeBits {
			return Message{}, fmt.Errorf("%s has more than 70 bits; its first two digits go up to 3F", text)
		}
		return Message{Kind(opcode), data}, nil
	}
	name, assignments, _ := strings.Cut(text, ":")
	kind, err := kindNamed(name)
	if err != nil {
		return Message{}, err
	}
	if digits, ok := strings.CutPrefix(assignments, "X="); ok && kind == WUE {
		return Dial(digits)
	}
	fields := Fields{}
	for assignment := range strings.FieldsFuncSeq(assignments, func(r rune) bool { return r == ',' }) {
		if err := fields.assign(kind, strings.TrimSpace(assignment)); err != nil {
			return Message{}, err
		}
	}
	return New(kind, fields)
}

func (f Fields) assign(kind Kind, assignment string) error {
	var symbols []string
	for _, field := range layouts[kind].fields {
		symbols = append(symbols, field.symbol.String())
	}
	symbol, text, _ := strings.Cut(assignment, "=")
	value, err := strconv.Atoi(text)
	switch {
	case !slices.Contains(symbols, symbol):
		return fmt.Errorf("%v has no field %q among [%s]; case matters", kind, symbol, strings.Join(symbols, " "))
	case err != nil:
		return fmt.Errorf("%q needs a whole number, as in %s=1", assignment, symbol)
	}
	if _, given := f[Symbol(symbol[0])]; given {
		return fmt.Errorf("%s of %v is given twice", symbol, kind)
	}
	f[Symbol(symbol[0])] = value
	return nil
}

func kindNamed(name string) (Kind, error) {
	bare := strings.NewReplacer("(", "", ")", "").Replace
	var names []string
	var alike []Kind
	for _, kind := range slices.Sorted(maps.Keys(layouts)) {
		stem, _, _ := strings.Cut(kind.String(), "(")
		if strings.EqualFold(bare(name), bare(kind.String())) {
			return kind, nil
		}
		if names = append(names, kind.String()); strings.EqualFold(name, stem) {
			alike = append(alike, kind)
		}
	}
	switch len(alike) {
	case 0:
		return 0, suggest.Unknown("message", name, names)
	case 1:
		return alike[0], nil
	}
	return 0, fmt.Errorf("%q may be %v or %v; write %s or %s", name, alike[0], alike[1], bare(alike[0].String()), bare(alike[1].String()))
}
