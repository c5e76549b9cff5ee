package typed

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"radiobench/units"
)

// A Unit is what a plain number stands for. The empty one is for a count.
type Unit string

// A scale is a unit as a multiple of its dimension's base: factor times ten to the power.
type scale struct {
	base   Unit
	power  int
	factor float64
}

// scales goes by lower case, so "mhz" is mega and "mv" is milli, as a bench has no use for the others.
var scales = map[string]scale{
	"":   {"", 0, 1},
	"hz": {"Hz", 0, 1}, "khz": {"Hz", 3, 1}, "mhz": {"Hz", 6, 1}, "ghz": {"Hz", 9, 1},
	"v": {"V", 0, 1}, "mv": {"V", -3, 1}, "uv": {"V", -6, 1},
	"a": {"A", 0, 1}, "ma": {"A", -3, 1},
	"w": {"W", 0, 1}, "mw": {"W", -3, 1}, "uw": {"W", -6, 1}, "nw": {"W", -9, 1},
	"s": {"s", 0, 1}, "sec": {"s", 0, 1}, "ms": {"s", -3, 1}, "us": {"s", -6, 1}, "min": {"s", 0, 60}, "h": {"s", 0, 3600},
	"db": {"dB", 0, 1}, "dbm": {"dBm", 0, 1}, "dbw": {"dBW", 0, 1}, "dbuv": {"dBµV", 0, 1},
	"°c": {"°C", 0, 1}, "c": {"°C", 0, 1},
	"%": {"%", 0, 1}, "ppm": {"%", -4, 1},
}

var unitSpellings = strings.NewReplacer("µ", "u", "μ", "u", "º", "°", "℃", "°c", " ", "", "(", "", ")", "")

func spelt(unit string) string { return unitSpellings.Replace(strings.ToLower(unit)) }

// Readings returns a quantity in the wanted unit, which a plain number is taken to have. There
// are two readings where a point or a comma may be a decimal mark or may group thousands.
func Readings(text string, wanted Unit) ([]Reading, error) {
	numerals, written, err := split(text)
	if err != nil {
		return nil, err
	}
	to := scales[spelt(string(wanted))]
	from, convert := to, func(value float64) float64 { return value }
	if written != "" {
		if from, convert, err = conversion(spelt(written), to.base); err != nil {
			return nil, fmt.Errorf("%.40q %w", text, err)
		}
	}
	readings := make([]Reading, len(numerals))
	for i, n := range numerals {
		// Shifting the exponent in the text gives the very number that the clean file would have.
		exponent, _ := strconv.Atoi(n.exponent)
		value, err := strconv.ParseFloat(fmt.Sprint(n.digits, "e", exponent+from.power-to.power), 64)
		if value = convert(value * from.factor / to.factor); err != nil || math.IsInf(value, 0) || math.IsNaN(value) {
			return nil, fmt.Errorf("%.40q is out of all range", text)
		}
		readings[i] = Reading{value, n.mark}
	}
	return readings, nil
}

func conversion(written string, base Unit) (scale, func(float64) float64, error) {
	if base == "dBm" {
		return levelConversion(written)
	}
	from, known := scales[written]
	switch {
	case known && from.base == base:
		return from, func(value float64) float64 { return value }, nil
	case base == "W" && written == "dbm":
		return scales["w"], func(level float64) float64 { return units.DBm(level).Watts() }, nil
	case base == "":
		return from, nil, errors.New("must be a plain number")
	}
	return from, nil, fmt.Errorf("is not in %s", base)
}

// levelConversion leads to dBm in 50 ohms.
func levelConversion(written string) (scale, func(float64) float64, error) {
	emfPerVolt := 0.0
	for suffix, ratio := range map[string]float64{"emf": 1, "emk": 1, "pd": 2} {
		if rest, found := strings.CutSuffix(written, suffix); found {
			written, emfPerVolt = rest, ratio
			break
		}
	}
	from := scales[written]
	voltage := from.base == "V" || from.base == "dBµV"
	switch {
	case voltage && emfPerVolt == 0:
		return from, nil, errors.New("is ambiguous by 6 dB: add EMF for the source's voltage, or PD for that across the load")
	case from.base == "V":
		return from, func(volts float64) float64 { return float64(units.FromEMF(1e6 * max(0, volts) * emfPerVolt)) }, nil
	case voltage:
		return from, func(level float64) float64 { return float64(units.FromEMF(emfPerVolt)) + level }, nil
	case emfPerVolt != 0:
	case from.base == "W":
		return from, func(watts float64) float64 { return float64(units.FromWatts(watts)) }, nil
	case from.base == "dBW":
		return from, func(level float64) float64 { return level + 30 }, nil
	case from.base == "dBm":
		return from, func(level float64) float64 { return level }, nil
	}
	return from, nil, errors.New("is not a level in dBm, W, dBµV or µV")
}

// Quantity returns the one reading that lies from low to high. If none does, it returns
// the first, for the caller to refuse.
func Quantity(text string, wanted Unit, low, high float64) (float64, error) {
	readings, err := Readings(text, wanted)
	if err != nil {
		return 0, err
	}
	first := readings[0].Value
	switch readings = slices.DeleteFunc(readings, func(r Reading) bool { return r.Value < low || r.Value > high }); len(readings) {
	case 0:
		return first, nil
	case 1:
		return readings[0].Value, nil
	}
	return 0, Ambiguous(text, readings)
}

// Ambiguous is the error for a number with two readings.
func Ambiguous(text string, readings []Reading) error {
	plain := func(r Reading) string { return strconv.FormatFloat(r.Value, 'f', -1, 64) }
	return fmt.Errorf("%.40q is ambiguous: it may be %s or %s; group no thousands, and give more or fewer than three decimals", text, plain(readings[0]), plain(readings[1]))
}
