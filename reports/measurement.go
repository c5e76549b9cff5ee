package reports

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Limit holds the bounds that a specification sets. They count as inside.
type Limit struct {
	Min *float64 `json:"min,omitempty"`
	Max *float64 `json:"max,omitempty"`
}

// AtLeast is a lower limit.
func AtLeast(bound float64) Limit { return Limit{Min: &bound} }

// AtMost is an upper limit.
func AtMost(bound float64) Limit { return Limit{Max: &bound} }

func (l Limit) describe(unit string) string {
	switch {
	case l.Min != nil && l.Max != nil && *l.Min == *l.Max:
		return quantity(*l.Min, unit)
	case l.Min != nil && l.Max != nil:
		return quantity(*l.Min, "") + " to " + quantity(*l.Max, unit)
	case l.Min != nil:
		return "at least " + quantity(*l.Min, unit)
	case l.Max != nil:
		return "at most " + quantity(*l.Max, unit)
	}
	return "no limit"
}

// Margin is how far a value is inside the limit. Outside it is negative.
func (l Limit) Margin(value float64) float64 {
	inside := math.Inf(1)
	if l.Min != nil {
		inside = value - *l.Min
	}
	if l.Max != nil {
		inside = min(inside, *l.Max-value)
	}
	return inside
}

// Between is a limit on both sides.
func Between(low, high float64) Limit { return Limit{Min: &low, Max: &high} }

// An Interval holds every value that the true one may have.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

func (i Interval) width() float64 { return i.High - i.Low }

// A Measurement is one value and its limit.
type Measurement struct {
	Name string `json:"name"`
	// Meaning explains a name that is only a symbol.
	Meaning   string  `json:"meaning,omitempty"`
	Condition string  `json:"condition"`
	Value     float64 `json:"value"`
	Unit      string  `json:"unit"`
	Limit
	// Range is present where the method cannot resolve the value, whatever the instruments.
	Range *Interval `json:"range,omitempty"`
	// Expected and Seen put into words a step of a procedure, whose value is 1 if the
	// radio took it and 0 if not.
	Expected string `json:"expected,omitempty"`
	Seen     string `json:"seen,omitempty"`
	// Void, if set, is why the value says nothing about the radio.
	Void string `json:"void,omitempty"`
	// Quantity chooses the uncertainty budget. Where a spec leaves it empty, the rig fills in what it can tell.
	Quantity Quantity `json:"quantity,omitempty"`
	// Carrier is the frequency that a [RadioFrequency] is an offset from.
	Carrier float64 `json:"carrier_hz,omitempty"`
	// OutOf is the number of tries of which the value counts the successes.
	OutOf int `json:"out_of,omitempty"`

	// The rest is set by [Assessment.Assess].

	// Uncertainty is expanded with k = 2, in the value's unit. It is nil if unknown, and for what is exact.
	Uncertainty *float64 `json:"uncertainty,omitempty"`
	// Probability is the exact 95 % interval for the chance of a success.
	Probability *Interval `json:"probability,omitempty"`
	Verdict     Verdict   `json:"verdict"`
}

// Judge gives the verdict under shared risk. A value passes or fails only if all of its range does.
func (m Measurement) Judge() Verdict {
	low, high := m.Value, m.Value
	if m.Range != nil {
		low, high = min(low, m.Range.Low), max(high, m.Range.High)
	}
	switch {
	case m.Void != "", m.Min == nil && m.Max == nil, math.IsNaN(low), math.IsInf(m.Value, 0):
		return Inconclusive
	case m.Min != nil && high < *m.Min, m.Max != nil && low > *m.Max:
		return Fail
	case m.Min != nil && low < *m.Min, m.Max != nil && high > *m.Max:
		return Inconclusive
	}
	return Pass
}

// String says what was expected and what was seen.
func (m Measurement) String() string {
	return fmt.Sprintf("%s: expected %s, seen %s", m.Name, m.expected(), m.seen())
}

func (m Measurement) expected() string { return cmp.Or(m.Expected, m.describe(m.Unit)) }

func (m Measurement) seen() string {
	if m.Seen != "" {
		return m.Seen
	}
	if m.Range == nil {
		return quantity(m.Value, m.Unit)
	}
	return fmt.Sprintf("%s (%s to %s)", quantity(m.Value, m.Unit), quantity(m.Range.Low, ""), quantity(m.Range.High, ""))
}

// isStep reports whether the value is only a yes or a no.
func (m Measurement) isStep() bool {
	return m.Quantity == Observation || m.Quantity == "" && m.Unit == "" && m.Expected != "" && m.Range == nil
}

func (m Measurement) uncertaintyUnknown() bool {
	return m.Uncertainty == nil && !m.Quantity.exact() && !m.isStep()
}

// indicated is the value as a reader is shown it, without its range.
func (m Measurement) indicated() string { return cmp.Or(m.Seen, quantity(m.Value, m.Unit)) }

// stated is the value with its uncertainty, and a note on what else qualifies it.
func (m Measurement) stated() (text, note string) {
	var notes []string
	switch text = m.indicated(); {
	case m.Probability != nil:
		text = fmt.Sprintf("%s of %d", quantity(m.Value, ""), m.OutOf)
		notes = append(notes, fmt.Sprintf("95 %% interval: %s to %s", quantity(significant(100*m.Probability.Low, 4), ""), quantity(significant(100*m.Probability.High, 4), "%")))
	case m.uncertaintyUnknown():
		notes = append(notes, "uncertainty unknown")
	case m.Uncertainty == nil:
	case m.Seen == "":
		text = m.withUncertainty()
	case m.Unit == "W" && m.Value > 0:
		// The words give a spurious emission in a unit of their own.
		notes = append(notes, "uncertainty ± "+quantity(significant(*m.Uncertainty/m.Value*10/math.Ln10, 2), "dB"))
	default:
		notes = append(notes, "uncertainty ± "+quantity(*m.Uncertainty, differenceUnit(m.Unit)))
	}
	if r := m.Range; r != nil && r.Low != r.High && m.Seen == "" && (m.Uncertainty == nil || m.isBound() || m.Verdict == Inconclusive) {
		notes = append(notes, "resolved to between "+quantity(r.Low, "")+" and "+quantity(r.High, m.Unit))
	}
	return text, strings.Join(notes, "; ")
}

// withUncertainty gives the value as many places as its uncertainty has, unless rounding would
// put it on a limit or across one.
func (m Measurement) withUncertainty() string {
	value, doubt := quantity(m.Value, ""), quantity(*m.Uncertainty, "")
	if *m.Uncertainty > 0 {
		places := max(0, 1-int(math.Floor(math.Log10(*m.Uncertainty)+1e-9)))
		scale := math.Pow10(places)
		if rounded := math.Round(m.Value*scale) / scale; m.Margin(rounded)*m.Margin(m.Value) > 0 {
			value = strconv.FormatFloat(rounded+0, 'f', places, 64)
		}
		doubt = strconv.FormatFloat(*m.Uncertainty, 'f', places, 64)
	}
	if m.Unit != differenceUnit(m.Unit) {
		value += " " + m.Unit
	}
	return strings.TrimSpace(value + " ± " + doubt + " " + differenceUnit(m.Unit))
}

func quantity(value float64, unit string) string {
	return strings.TrimSpace(strconv.FormatFloat(value, 'f', -1, 64) + " " + unit)
}
