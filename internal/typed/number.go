// Package typed reads numbers, quantities and dates as people type them, in German or English.
package typed

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// A Reading is one way to understand a number.
type Reading struct {
	Value float64
	// Mark is the decimal mark that this reading takes the writer to use, or 0 if the number shows none.
	Mark rune
}

// A numeral is a reading before it has a unit, in Go's notation.
type numeral struct {
	digits, exponent string
	mark             rune
}

var (
	leadingNumber = regexp.MustCompile(`^([+-]?) ?([.,]?\d(?:[\d.,']| \d{3})*)(?:[eE]([+-]?\d{1,3}))? ?(.*)$`)
	lookalikes    = strings.NewReplacer("−", "-", "–", "-", "’", "'", "\u200b", "", "\ufeff", "")
	// Each notation has its decimal mark, and may group thousands by the other one.
	notations = []struct {
		mark rune
		form *regexp.Regexp
	}{
		{'.', regexp.MustCompile(`^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:\.(\d*))?$`)},
		{',', regexp.MustCompile(`^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:,(\d+))?$`)},
	}
)

func tidy(text string) string { return strings.Join(strings.Fields(lookalikes.Replace(text)), " ") }

// split parts a quantity into the readings of its number, and its unit.
func split(text string) (numerals []numeral, unit string, err error) {
	if parts := leadingNumber.FindStringSubmatch(tidy(text)); parts != nil {
		unit = parts[4]
		for _, notation := range notations {
			found := notation.form.FindStringSubmatch(parts[2])
			if found == nil {
				continue
			}
			whole := strings.Join(strings.FieldsFunc(found[1], func(r rune) bool { return !unicode.IsDigit(r) }), "")
			n := numeral{digits: parts[1] + "0" + whole + "." + found[2], exponent: parts[3], mark: notation.mark}
			if !strings.ContainsAny(parts[2], ".,") {
				n.mark = 0
				return []numeral{n}, unit, nil
			}
			numerals = append(numerals, n)
		}
	}
	if numerals == nil {
		return nil, "", fmt.Errorf("%.40q is not a number", text)
	}
	return numerals, unit, nil
}

// UnitOf returns what follows the number, and whether text begins with one.
func UnitOf(text string) (unit string, isNumber bool) {
	_, unit, err := split(text)
	return unit, err == nil
}
