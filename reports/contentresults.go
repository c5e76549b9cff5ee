package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"radiobench/reports/internal/document"
)

func anchor(c Clause) string { return c.Suite + "-" + c.Clause }

// untouched reports whether the run ended before it came to a clause, which leaves nothing to show.
func (c Clause) untouched() bool {
	return c.Earlier == nil && !slices.ContainsFunc(c.Trials, Trial.Reached)
}

// opensSuite reports whether a clause is the first of one of several suites, whose numbers may be the same.
func (r *Run) opensSuite(i int) bool {
	return r.Clauses[0].Suite != r.Clauses[len(r.Clauses)-1].Suite && (i == 0 || r.Clauses[i-1].Suite != r.Clauses[i].Suite)
}

// clauseTable lists a clause's conditions only where they do not all pass, or have figures that fit.
func (r *Run) clauseTable() document.Table {
	table := document.Table{Dense: true, Columns: []document.Column{
		{Title: "Clause", Width: 13}, {Title: "Title and conditions", Width: 42}, {Title: "Measured (limit)", Width: 31}, {Title: "Verdict", Width: 14},
	}}
	for i, clause := range r.Clauses {
		if r.opensSuite(i) {
			table.Rows = append(table.Rows, []document.Cell{{Text: clause.Suite, Lead: true, Merged: 3}})
		}
		row := []document.Cell{{Text: clause.Clause, Link: anchor(clause)}, {Text: clause.Title}, {Text: brief(clause.Measurements)}, clause.Verdict.cell()}
		if len(clause.Trials) > 1 && len(clause.Measurements) > 0 {
			row[2].Text = met(clause.Measurements)
		}
		if table.Rows = append(table.Rows, row); clause.untouched() {
			row[0].Link = ""
			continue
		}
		for _, trial := range clause.Trials {
			measurements := clause.measurementsOf(trial)
			if len(clause.Trials) > 1 && (trial.Verdict != Pass && trial.Verdict != NotApplicable || symbols(measurements)) {
				table.Rows = append(table.Rows, []document.Cell{{}, {Text: trial.Condition, Tone: document.Muted}, {Text: brief(measurements)}, trial.Verdict.cell()})
			}
		}
	}
	return table
}

func (r *Run) addResults(d *document.Document) {
	d.Add(document.Heading{Text: "Results"}, document.Paragraph{
		Tone: document.Muted, Text: "The figure after ± is the expanded uncertainty (k = 2, about 95 %). A step that was as demanded is shown once, across value and limit. " +
			"Of the tests that passed, only report.html has the message exchanges and the curves of further conditions.",
	})
	for i, clause := range r.Clauses {
		if r.opensSuite(i) {
			d.Add(document.Heading{Text: "Results of " + clause.Suite})
		}
		if !clause.untouched() {
			addClause(d, clause)
		}
	}
}

// addClause keeps the trials in one table, up to each that has something to draw.
func addClause(d *document.Document, clause Clause) {
	d.Add(document.Heading{Text: clause.Clause + " " + clause.Title, Minor: true, Anchor: anchor(clause), Badge: clause.Verdict.cell()})
	var rows [][]document.Cell
	var extras []document.Block
	measured, curvesShown := false, false
	flush := func() {
		if rows != nil {
			d.Add(resultTable(rows, measured))
		}
		rows, measured = nil, false
	}
	add := func(title string, attempt Attempt, counts bool) {
		rows, measured = append(rows, attemptRows(title, attempt, counts)...), measured || attempt.Measurements != nil
		shown, folded := attempt.drawings(clause.Clause+", "+title, counts, curvesShown)
		if curvesShown = curvesShown || counts && attempt.Curves != nil; shown != nil {
			flush()
			d.Add(shown...)
		}
		if folded != nil {
			extras = append(extras, document.Extra{Title: "Diagrams: " + title, Blocks: folded})
		}
	}
	for _, trial := range clause.Trials {
		number := 0
		for _, earlier := range clause.Earlier {
			if earlier.Condition == trial.Condition {
				number++
				add(fmt.Sprintf("%s (attempt %d, since repeated)", trial.Condition, number), earlier, false)
			}
		}
		add(trial.Condition, Attempt{trial, clause.measurementsOf(trial)}, true)
	}
	flush()
	d.Add(extras...)
}

// drawings parts those that explain a verdict from those that are only there to look up.
func (t Trial) drawings(subject string, counts, curvesShown bool) (shown, folded []document.Block) {
	put := func(block document.Block, even bool) {
		// A page may end between a figure and its table.
		if figure, ok := block.(document.Figure); ok {
			figure.Caption = subject + ". " + figure.Caption
			block = figure
		}
		if counts && (even || t.Verdict != Pass) {
			shown = append(shown, block)
		} else {
			folded = append(folded, block)
		}
	}
	if len(t.Exchange) > 0 {
		put(sequence(t.Exchange), false)
	}
	if t.Plot != nil {
		put(t.Plot.figure(), true)
	}
	for _, curve := range t.Curves {
		put(curve.figure(), !curvesShown)
	}
	return shown, folded
}

func resultTable(rows [][]document.Cell, titled bool) document.Table {
	table := document.Table{Dense: true, Rows: rows, Columns: []document.Column{{Width: 43}, {Width: 25}, {Width: 19}, {Width: 13}}}
	if titled {
		for i, title := range []string{"Condition and quantity", "Measured", "Limit", "Verdict"} {
			table.Columns[i].Title = title
		}
	}
	return table
}

func attemptRows(title string, attempt Attempt, counts bool) [][]document.Cell {
	verdict := func(v Verdict) document.Cell {
		if !counts {
			return document.Cell{Text: string(v), Tone: document.Muted}
		}
		return v.cell()
	}
	rows := [][]document.Cell{{{Text: title, Lead: true, Merged: 2, Note: attempt.circumstances()}, verdict(attempt.Verdict)}}
	for _, m := range attempt.Measurements {
		name := document.Cell{Text: strings.TrimSuffix(m.Name+": "+m.Meaning, ": ")}
		text, note := m.stated()
		if m.isStep() && m.Seen == m.Expected {
			rows = append(rows, []document.Cell{name, {Text: text, Merged: 1}, verdict(m.Verdict)})
		} else {
			rows = append(rows, []document.Cell{name, {Text: text, Note: note}, {Text: m.expected()}, verdict(m.Verdict)})
		}
	}
	if attempt.Remarks != nil {
		rows = append(rows, []document.Cell{{Text: strings.Join(attempt.Remarks, " "), Merged: 3}})
	}
	return rows
}

// circumstances is the small print of a trial.
func (t Trial) circumstances() string {
	facts := slices.Clip(t.Facts)
	if i := t.Inspection; i != nil {
		facts = append(facts, Fact{"Inspected by", i.Inspector}, Fact{"Inspector's remark", cmp.Or(i.Remark, "none")})
	}
	if n := len(t.Audio); n == 1 {
		facts = append(facts, Fact{"Audio", t.Audio[0].File})
	} else if n > 1 {
		facts = append(facts, Fact{"Audio", fmt.Sprintf("%d files, from %s on", n, t.Audio[0].File)})
	}
	var parts []string
	for _, fact := range facts {
		parts = append(parts, fact.Name+": "+strings.TrimSuffix(fact.Value, ".")+".")
	}
	return strings.Join(parts, " ")
}
