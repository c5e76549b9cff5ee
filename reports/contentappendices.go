package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"radiobench/reports/internal/document"
)

func (r *Run) addAppendices(d *document.Document) {
	add := func(title string, table document.Table, introduction ...document.Block) {
		if table.Dense = true; len(table.Rows) > 0 {
			d.Add(document.Heading{Text: title})
			d.Add(append(introduction, table)...)
		}
	}
	readings := make([]Fact, len(r.Readings))
	for i, reading := range r.Readings {
		readings[i] = Fact{reading.Topic, reading.Text}
	}
	add("Instruments", r.instrumentTable())
	add("Run and bench", factTable(append(r.runFacts(), r.Bench...)))
	add("Uncertainty budget", r.budgetTable(), document.Paragraph{Text: "The figures are those of the bench profile, expanded with k = 2. " +
		"They are taken as independent, and combined as the root of the sum of squares. Each value's uncertainty also holds the resolution of its method, taken as rectangular. " +
		"The signal level is a condition of most tests, and not part of their values' uncertainty. Beside a count stands the exact (Clopper-Pearson) interval for the chance of a success."})
	add("Clauses without a verdict", r.omissionTable())
	add("Readings of the specification", factTable(readings))
}

// calibrationWarnings must be seen before anyone signs.
func (r *Run) calibrationWarnings() (warnings []string) {
	for _, i := range r.Instruments {
		if i.Overdue {
			warnings = append(warnings, fmt.Sprintf("Calibration overdue: %s was in the rack after its due date, %s.", i.Role, i.Due))
		}
		if i.Mismatch {
			warnings = append(warnings, fmt.Sprintf("Calibration in doubt: the profile has %s as serial number %s, but it calls itself %s.", i.Role, i.Serial, i.Identity))
		}
	}
	return warnings
}

func (r *Run) instrumentTable() document.Table {
	table := document.Table{Columns: []document.Column{
		{Title: "Role", Width: 16}, {Title: "Model, identity and address", Width: 44}, {Title: "Serial number", Width: 16}, {Title: "Calibration", Width: 24},
	}}
	for _, i := range r.Instruments {
		calibration := document.Cell{Text: string(cmp.Or(i.Calibrated, notStated))}
		var notes []string
		if i.Due != "" {
			notes = append(notes, "due "+string(i.Due))
		}
		if i.Certificate != "" {
			notes = append(notes, "certificate "+i.Certificate)
		}
		if i.Overdue {
			calibration.Text, calibration.Tone = calibration.Text+"; OVERDUE", document.Bad
		}
		calibration.Note = strings.Join(notes, ", ")
		table.Rows = append(table.Rows, []document.Cell{
			{Text: i.Role}, {Text: i.Model, Note: strings.Trim(i.Identity+"; "+i.Address, "; ")}, {Text: stated(i.Serial)}, calibration,
		})
	}
	return table
}

// budgetTable holds the budgets that the run has drawn on.
func (r *Run) budgetTable() document.Table {
	used := map[Quantity]bool{SignalLevel: true}
	for _, clause := range r.Clauses {
		for _, m := range clause.Measurements {
			used[m.Quantity] = true
		}
	}
	table := document.Table{Columns: []document.Column{{Title: "Quantity and its sources", Width: 56}, {Title: "Standard, u", Width: 22}, {Title: "Expanded, U", Width: 22}}}
	row := func(name document.Cell, expanded float64, known bool, scale Scale) {
		cells := []document.Cell{name, {Text: "unknown"}, {Text: "unknown", Lead: name.Lead}}
		if known {
			cells[1].Text, cells[2].Text = quantity(significant(expanded/coverageFactor, 3), string(scale)), quantity(significant(expanded, 3), string(scale))
		}
		table.Rows = append(table.Rows, cells)
	}
	for _, budget := range r.Assessment.Budgets {
		if !used[budget.Quantity] {
			continue
		}
		sum, known := budget.expanded()
		row(document.Cell{Text: string(budget.Quantity), Lead: true}, sum, known, budget.Scale)
		for _, term := range budget.Terms {
			row(document.Cell{Text: term.Source}, *cmp.Or(term.Expanded, new(0.0)), term.Expanded != nil, budget.Scale)
		}
	}
	return table
}

// omissionTable gives the clauses that were not selected one row for each suite.
func (r *Run) omissionTable() document.Table {
	table := document.Table{Columns: []document.Column{{Title: "Clause", Width: 14}, {Title: "Title", Width: 31}, {Title: "Reason", Width: 55}}}
	var suites []string
	for _, o := range r.NotTested {
		if !slices.Contains(suites, o.Suite) {
			suites = append(suites, o.Suite)
		}
	}
	for _, suite := range suites {
		if len(r.Specifications) > 1 {
			table.Rows = append(table.Rows, []document.Cell{{Text: suite, Lead: true, Merged: 2}})
		}
		var unselected []string
		for _, o := range r.NotTested {
			switch {
			case o.Suite != suite:
			case o.Reason == NotSelected:
				unselected = append(unselected, o.Clause)
			default:
				table.Rows = append(table.Rows, []document.Cell{{Text: o.Clause}, {Text: o.Title}, {Text: o.Reason}})
			}
		}
		if unselected != nil {
			table.Rows = append(table.Rows, []document.Cell{{Text: strings.Join(unselected, ", "), Merged: 1}, {Text: NotSelected}})
		}
	}
	return table
}
