package reports

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"radiobench/internal/plaintext"
)

// writeCSV writes a row for each measurement, and one for each trial that has none.
func (r *Run) writeCSV(w io.Writer) error {
	// Without the mark, Excel takes UTF-8 for the local code page.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	rows := [][]string{{
		"suite", "clause", "condition", "name", "value", "unit", "min", "max", "uncertainty", "verdict",
		"range_low", "range_high", "out_of", "probability_low", "probability_high", "expected", "seen", "void", "report", "virtual",
	}}
	for _, clause := range r.Clauses {
		for _, trial := range clause.Trials {
			measurements := clause.measurementsOf(trial)
			if measurements == nil {
				measurements = []Measurement{{Verdict: trial.Verdict, Void: strings.Join(trial.Remarks, " ")}}
			}
			for _, m := range measurements {
				row := append([]string{asText(clause.Suite), asText(clause.Clause), asText(trial.Condition)}, m.columns()...)
				rows = append(rows, append(row, asText(r.Reference()), strconv.FormatBool(r.Virtual)))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (m Measurement) columns() []string {
	number := func(value *float64) string {
		if value == nil {
			return ""
		}
		return quantity(*value, "")
	}
	ends := func(i *Interval) (low, high string) {
		if i == nil {
			return "", ""
		}
		return number(&i.Low), number(&i.High)
	}
	var value, outOf string
	uncertainty := number(m.Uncertainty)
	if m.Name != "" {
		if value = number(&m.Value); m.uncertaintyUnknown() {
			uncertainty = "unknown"
		}
	}
	if m.OutOf > 0 {
		outOf = strconv.Itoa(m.OutOf)
	}
	low, high := ends(m.Range)
	leastLikely, mostLikely := ends(m.Probability)
	return []string{
		asText(m.Name), value, asText(m.Unit), number(m.Min), number(m.Max), uncertainty, asText(string(m.Verdict)),
		low, high, outOf, leastLikely, mostLikely, asText(m.Expected), asText(m.Seen), asText(m.Void),
	}
}

// A German spreadsheet splits a row at its semicolons, so a formula could begin after one.
var afterSemicolon = strings.NewReplacer(";=", "; '=", ";+", "; '+", ";-", "; '-", ";@", "; '@", `;"`, `; "`)

// asText keeps a spreadsheet from taking text for a formula.
func asText(text string) string {
	text = afterSemicolon.Replace(plaintext.Line(text))
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + text
	}
	return text
}
