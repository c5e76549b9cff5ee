package instruments

import (
	"context"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A setting is one number of an instrument. Its command holds a placeholder that
// names the unit to write it in, such as {MHz}, or {dB:2} for two decimals.
type setting struct {
	Set   string  `toml:"set" need:"true"`
	Query string  `toml:"query"`
	Min   float64 `toml:"min" range:"-1e12,1e12"`
	Max   float64 `toml:"max" need:"true" range:"-1e12,1e12"`
	// Tolerance allows for the instrument's resolution when reading back.
	Tolerance float64 `toml:"tolerance" range:"0,1e6"`
}

var placeholder = regexp.MustCompile(`\{(Hz|kHz|MHz|dBm|dB|V|A|n)(?::(\d))?\}`)

func (s setting) command(value float64) string {
	return placeholder.ReplaceAllStringFunc(s.Set, func(match string) string {
		parts := placeholder.FindStringSubmatch(match)
		scaled, places := value, 2
		switch parts[1] {
		case "kHz":
			scaled, places = value/1e3, 5
		case "MHz":
			scaled, places = value/1e6, 8
		}
		if parts[2] != "" {
			return strconv.FormatFloat(scaled, 'f', int(parts[2][0]-'0'), 64)
		}
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(scaled, 'f', places, 64), "0"), ".")
	})
}

// An assignment is a value for a setting.
type assignment struct {
	setting
	name  string
	value float64
}

// assign sends values and confirms them. It sends nothing if one is out of range.
func (d *driver) assign(ctx context.Context, values ...assignment) error {
	commands := make([]string, len(values))
	for i, a := range values {
		if !(a.value >= a.Min && a.value <= a.Max) {
			return d.errorf("%s %g is outside the model's range of %g to %g", a.name, a.value, a.Min, a.Max)
		}
		commands[i] = a.command(a.value)
	}
	if err := d.do(ctx, commands...); err != nil {
		return err
	}
	return d.readBack(ctx, values...)
}

func (d *driver) readBack(ctx context.Context, values ...assignment) error {
	for _, a := range values {
		if a.Query == "" {
			continue
		}
		got, err := d.number(ctx, a.Query)
		if err != nil {
			return err
		}
		// Commands are rounded to hundredths.
		if math.Abs(got-a.value) > a.Tolerance+0.0051 {
			return d.errorf("%s reads back as %g, not %.2f", a.name, got, a.value)
		}
	}
	return nil
}

// A condition is a yes or no that an instrument answers as a number.
type condition struct {
	Query string `toml:"query" need:"true"`
	Bit   int    `toml:"bit" range:"0,15"`
}

func (d *driver) holds(ctx context.Context, c *condition) (bool, error) {
	value, err := d.number(ctx, c.Query)
	return int(value)>>c.Bit&1 == 1, err
}

func (d *driver) number(ctx context.Context, query string) (float64, error) {
	reply, err := d.query(ctx, query)
	if err != nil {
		return 0, err
	}
	value, err := parseNumber(reply)
	if err != nil {
		return 0, d.garbled(query, reply, err.Error())
	}
	return value, nil
}

var decimalNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

func parseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !decimalNumber.MatchString(text) {
		return 0, errors.New("not a number")
	}
	// SCPI writes infinity, overload and "no result" as 9.9E37 or 9.91E37.
	if math.Abs(value) >= 9e37 {
		return 0, errors.New("the mark for overload or no result")
	}
	return value, nil
}
