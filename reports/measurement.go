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
	case l.Min != nil && l.Max != nil:
		return quantity(*l.Min, "") + " to " + quantity(*l.Max, unit)
	case l.Min != nil:
		return "at least " + quantity(*l.Min, unit)
	case l.Max != nil:
		return "at most " + quantity(*l.Max, unit)
	}
	return "no limit"
}

// Between is a limit on both sides.
func Between(low, high float64) Limit { return Limit{Min: &low, Max: &high} }

// An Interval holds every value that the true one may have.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A Measurement is one value and its limit.
type Measurement struct {
	Name string `json:"name"`
	// Meaning explains a name that is only a symbol.
	Meaning   string  `json:"meaning,omitempty"`
	Condition string  `json:"condition"`
	Value     float64 `json:"value"`
	Unit      string  `json:"unit"`
	Limit
	// Range is present where the bench cannot be sure of the value.
	Range *Interval `json:"range,omitempty"`
	// Expected and Seen put into words a step of a procedure, whose value is 1 if the
	// radio took it and 0 if not.
	Expected string `json:"expected,omitempty"`
	Seen     string `json:"seen,omitempty"`
	// Void, if set, is why the value says nothing about the radio.
	Void    string  `json:"void,omitempty"`
	Verdict Verdict `json:"verdict"`
}

// Judge works the verdict out from the other fields. A value passes or fails only
// if all of its range does.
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

func quantity(value float64, unit string) string {
	return strings.TrimSpace(strconv.FormatFloat(value, 'f', -1, 64) + " " + unit)
}
