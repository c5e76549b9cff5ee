package live

import (
	"math"

	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Findings are what a script has found. They go on the record only once the bench has held to its end.
type Findings struct {
	Found []reports.Measurement
	// Prefix is put before each name.
	Prefix string
	// Mark, if set, gets each finding that is no pass.
	Mark func(reports.Verdict, string)
}

// Keep adds a finding.
func (f *Findings) Keep(m reports.Measurement) {
	m.Name = f.Prefix + m.Name
	f.Found = append(f.Found, m)
	if verdict := m.Judge(); verdict != reports.Pass && f.Mark != nil {
		f.Mark(verdict, m.String())
	}
}

// RecordOn puts them all on a trial's record.
func (f *Findings) RecordOn(t *spec.Trial) (recorded []reports.Measurement) {
	for _, m := range f.Found {
		recorded = append(recorded, t.Record(m))
	}
	return recorded
}

type abandoned struct{}

// Attempt runs steps until one that the others depend on has failed.
func Attempt(steps func()) (completed bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	steps()
	return true
}

// Expect records whether the telephone did what the clause demands.
func (f *Findings) Expect(name, expected string, met bool, seen string) {
	m := reports.Measurement{Name: name, Expected: expected, Seen: seen, Limit: reports.AtLeast(1)}
	if met {
		m.Value, m.Seen = 1, expected
	}
	f.Keep(m)
}

// ExpectText records whether what was received is what the clause demands.
func (f *Findings) ExpectText(name, expected, seen string) {
	f.Expect(name, expected, seen == expected, seen)
}

// Require is for a step on the way to what a clause is about. It is recorded only if
// the telephone fails it, and then nothing further can be tried.
func (f *Findings) Require(name, expected string, met bool, seen string) {
	if !met {
		f.Expect(name, expected, false, seen)
		Abandon()
	}
}

// Measure records a value that the bench knows to within a doubt.
func (f *Findings) Measure(name string, value, doubt float64, unit string, limit reports.Limit) {
	if doubt == 0 {
		f.Keep(reports.Measurement{Name: name, Value: value, Unit: unit, Limit: limit})
		return
	}
	// Digits far below the doubt would only be noise.
	scale := math.Pow10(int(math.Ceil(-math.Log10(doubt))) + 1)
	round := func(x float64) float64 { return math.Round(x*scale)/scale + 0 } // The sum turns -0 into 0.
	f.Keep(reports.Measurement{
		Name: name, Value: round(value), Unit: unit, Limit: limit, Range: &reports.Interval{Low: round(value - doubt), High: round(value + doubt)},
	})
}

// MeasureAs is [Findings.Measure] for a value whose unit does not tell which uncertainty budget is its own.
func (f *Findings) MeasureAs(quantity reports.Quantity, name string, value, doubt float64, unit string, limit reports.Limit) {
	f.Measure(name, value, doubt, unit, limit)
	f.Found[len(f.Found)-1].Quantity = quantity
}

// Abandon ends an [Attempt] after a finding that nothing further can be built on.
func Abandon() { panic(abandoned{}) }

// Within is a nominal value with a tolerance in per cent.
func Within(nominal, percent float64) reports.Limit {
	round := func(x float64) float64 { return math.Round(x*1e9) / 1e9 }
	return reports.Between(round(nominal*(1-percent/100)), round(nominal*(1+percent/100)))
}
