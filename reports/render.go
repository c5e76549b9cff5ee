package reports

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"radiobench/internal/atomicfile"
	"radiobench/internal/plaintext"
)

const resultFile = "result.json"

type renderer struct {
	file   string
	render func(*Run, io.Writer) error
}

var renderers = []renderer{
	{"report.html", func(r *Run, w io.Writer) error { return r.document().WriteHTML(w) }},
	{"report.pdf", func(r *Run, w io.Writer) error { return r.document().WritePDF(w) }},
	{"junit.xml", (*Run).writeJUnit},
	{"measurements.csv", (*Run).writeCSV},
	{resultFile, (*Run).writeJSON},
}

// write keeps what a plot or a page cannot take from costing the other reports.
func (k renderer) write(r *Run, w io.Writer) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a defect of the program: %v", cause)
		}
	}()
	return k.render(r, w)
}

// Render writes every report into a folder, each whole or not at all, and returns
// the paths of those written.
func (r *Run) Render(folder string) (paths []string, err error) {
	for _, renderer := range renderers {
		path := filepath.Join(folder, renderer.file)
		failure := atomicfile.Write(path, func(w io.Writer) error { return renderer.write(r, w) })
		if err = errors.Join(err, failure); failure == nil {
			paths = append(paths, path)
		}
	}
	return paths, err
}

func (r *Run) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// Summary is the result as plain text: a table of values against their limits,
// the reasons for all that did not pass, and the verdict.
func (r *Run) Summary() string {
	var text, reasons strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "CLAUSE\tCONDITION\tMEASURED (LIMIT)\tVERDICT")
	for _, clause := range r.Clauses {
		for _, trial := range clause.Trials {
			name, condition := plaintext.Line(clause.Clause), plaintext.Line(trial.Condition)
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", name, condition, plaintext.Line(brief(clause.measurementsOf(trial))), plaintext.Line(string(trial.Verdict)))
			if trial.Verdict != Pass && trial.Verdict != NotRun || trial.Verdict == NotRun && len(r.Faults) == 0 {
				fmt.Fprintf(&reasons, "%s, %s: %s\n", name, condition, plaintext.Line(strings.Join(trial.Remarks, " ")))
			}
		}
	}
	_ = table.Flush() // A strings.Builder takes everything.
	for _, fault := range r.Faults {
		fmt.Fprintln(&reasons, "Stopped or disturbed:", plaintext.Line(fault))
	}
	if reasons.Len() > 0 {
		text.WriteString("\n" + reasons.String())
	}
	fmt.Fprintf(&text, "\nVerdict: %s. %s\n", strings.ToUpper(string(r.Verdict)), r.tally())
	for _, warning := range r.calibrationWarnings() {
		text.WriteString(plaintext.Line(warning) + "\n")
	}
	if r.Virtual {
		text.WriteString(virtualNotice + "\n")
	}
	return text.String()
}

func symbols(measurements []Measurement) bool {
	return len(measurements) > 0 && len(measurements) <= 2 && !slices.ContainsFunc(measurements, func(m Measurement) bool { return len(m.Name) > 2 || m.Expected != "" })
}

func met(measurements []Measurement) string {
	passed := 0
	for _, m := range measurements {
		if m.Verdict == Pass {
			passed++
		}
	}
	return fmt.Sprintf("%d of %d met", passed, len(measurements))
}

// brief puts a trial's measurements on one line: in full if they are one or two symbols.
func brief(measurements []Measurement) string {
	if len(measurements) > 0 && !symbols(measurements) {
		return met(measurements)
	}
	parts := make([]string, len(measurements))
	for i, m := range measurements {
		value := quantity(m.Value, m.Unit)
		if m.Range != nil && m.Verdict == Inconclusive {
			value = Limit{Min: &m.Range.Low, Max: &m.Range.High}.describe(m.Unit)
		}
		parts[i] = fmt.Sprintf("%s = %s (%s)", m.Name, value, m.describe(m.Unit))
	}
	if len(parts) == 0 {
		return "-"
	}
	return strings.Join(parts, ", ")
}
