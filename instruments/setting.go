package instruments

import (
	"context"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A setting is one number of an instrument. Its command holds a placeholder that
// names the unit to write it in, such as {MHz}, or {dB:2} for two decimals.
type setting struct {
	Set   string `toml:"set" need:"true"`
	Query string `toml:"query"`
	// Reply captures the number, where the reply holds more.
	Reply pattern `toml:"reply"`
	Min   float64 `toml:"min" range:"-1e12,1e12"`
	Max   float64 `toml:"max" need:"true" range:"-1e12,1e12"`
	// Tolerance allows for the instrument's resolution when reading back.
	Tolerance float64 `toml:"tolerance" range:"0,1e6"`
}

var placeholder = regexp.MustCompile(`\{(Hz|kHz|MHz|dBm|dB|V|A|C|s|n)(?::(\d))?\}`)

const channelPlaceholder = "{channel}"

func withChannel(text string, channel int) string {
	return strings.ReplaceAll(text, channelPlaceholder, strconv.Itoa(max(1, channel)))
}

// forChannel fills the channel in. So (?:(\S+)\s*){channel} captures that channel's field.
func (p pattern) forChannel(channel int) pattern {
	return pattern(strings.ReplaceAll(string(p), channelPlaceholder, "{"+strconv.Itoa(max(1, channel))+"}"))
}

func (s setting) forChannel(channel int) setting {
	s.Set, s.Query, s.Reply = withChannel(s.Set, channel), withChannel(s.Query, channel), s.Reply.forChannel(channel)
	return s
}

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
			return d.errorf("%s %.10g is outside the model's range of %.10g to %.10g", a.name, a.value, a.Min, a.Max)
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
		got, err := d.number(ctx, a.Query, a.Reply)
		if err != nil {
			return err
		}
		// Commands are rounded to hundredths.
		if math.Abs(got-a.value) > a.Tolerance+0.0051 {
			return d.errorf("%s reads back as %.10g, not %.2f", a.name, got, a.value)
		}
	}
	return nil
}
