package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/reports/internal/document"
)

const virtualNotice = "VIRTUAL BENCH: a simulated radio on simulated instruments. No real radio was tested."

var tones = map[Verdict]document.Tone{
	Pass: document.Good, Fail: document.Bad, Inconclusive: document.Doubtful, NotRun: document.Doubtful, NotApplicable: document.Muted,
}

func (v Verdict) cell() document.Cell { return document.Cell{Text: string(v), Tone: tones[v]} }

// document says what the HTML and the PDF report hold, in order.
func (r *Run) document() *document.Document {
	d := &document.Document{Title: "Test report", Subtitle: strings.Join(r.Specifications, "; "), Date: r.Started}
	if r.Virtual {
		d.Notice = virtualNotice
	}
	d.Add(document.Banner{Headline: "Verdict: " + strings.ToUpper(string(r.Verdict)), Text: r.tally(), Tone: tones[r.Verdict]})
	for _, fault := range r.Faults {
		d.Add(document.Paragraph{Text: "Stopped or disturbed: " + fault, Tone: document.Doubtful})
	}
	d.Add(r.clauseTable())
	d.Add(document.Heading{Text: "Radio under test"}, factTable(r.Radio))
	d.Add(document.Heading{Text: "Run and bench"}, factTable(append(r.runFacts(), r.Bench...)))
	for _, clause := range r.Clauses {
		addClause(d, clause)
	}
	r.addAppendices(d)
	return d
}

// tally counts the clauses by verdict, and says what limits the run's worth.
func (r *Run) tally() string {
	counts := map[Verdict]int{}
	for _, clause := range r.Clauses {
		counts[clause.Verdict]++
	}
	var parts []string
	for _, verdict := range []Verdict{Pass, Fail, Inconclusive, NotRun, NotApplicable} {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
		}
	}
	text := "Clauses: " + strings.Join(parts, ", ") + "."
	if !r.Complete {
		text += " The run is incomplete."
	}
	if r.NormalOnly {
		text += " Normal conditions only: nothing was tested at an extreme temperature or supply."
	}
	for _, omission := range r.NotTested {
		if omission.Reason == NotSelected {
			return text + " Only a selection of the clauses was run."
		}
	}
	return text
}

func (r *Run) clauseTable() document.Table {
	table := document.Table{Columns: []document.Column{
		{Title: "Clause", Width: 13}, {Title: "Title and conditions", Width: 37}, {Title: "Measured (limit)", Width: 36}, {Title: "Verdict", Width: 14},
	}}
	for _, clause := range r.Clauses {
		row := []document.Cell{{Text: clause.Clause, Link: anchor(clause)}, {Text: clause.Title}, {}, clause.Verdict.cell()}
		table.Rows = append(table.Rows, row)
		if len(clause.Trials) == 1 {
			row[2].Text = brief(clause.Measurements)
			continue
		}
		for _, trial := range clause.Trials {
			table.Rows = append(table.Rows, []document.Cell{
				{}, {Text: trial.Condition, Tone: document.Muted}, {Text: brief(clause.measurementsOf(trial))}, {Text: string(trial.Verdict), Tone: document.Muted},
			})
		}
	}
	return table
}

func anchor(c Clause) string { return c.Suite + "-" + c.Clause }

func (r *Run) runFacts() []Fact {
	const layout = "2006-01-02 15:04:05 -07:00"
	finished := "never: the run was cut off"
	if !r.Finished.IsZero() {
		finished = r.Finished.Format(layout)
	}
	return []Fact{
		{"Started", r.Started.Format(layout)}, {"Finished", finished},
		{"Air time", (time.Duration(r.AirTime * float64(time.Second))).Round(time.Second).String()}, {"Program", r.Program},
	}
}

func factTable(facts []Fact) document.Table {
	table := document.Table{Columns: []document.Column{{Width: 26}, {Width: 74}}}
	for _, fact := range facts {
		table.Rows = append(table.Rows, []document.Cell{{Text: fact.Name, Tone: document.Muted}, {Text: fact.Value}})
	}
	return table
}

func addClause(d *document.Document, clause Clause) {
	d.Add(document.Heading{Text: clause.Clause + " " + clause.Title, Anchor: anchor(clause), Badge: clause.Verdict.cell()})
	for _, trial := range clause.Trials {
		addTrial(d, trial, clause.measurementsOf(trial))
	}
}

func addTrial(d *document.Document, trial Trial, measurements []Measurement) {
	d.Add(document.Heading{Text: "Condition: " + trial.Condition, Minor: true, Badge: trial.Verdict.cell()})
	facts := slices.Clip(trial.Facts)
	if i := trial.Inspection; i != nil {
		facts = append(facts, Fact{"Inspected by", i.Inspector}, Fact{"Inspector's remark", cmp.Or(i.Remark, "none")})
	}
	if len(facts) > 0 {
		d.Add(factTable(facts))
	}
	if len(measurements) > 0 {
		d.Add(measurementTable(measurements))
	}
	for _, remark := range trial.Remarks {
		paragraph := document.Paragraph{Text: remark}
		if trial.Verdict != Pass {
			paragraph.Tone = tones[trial.Verdict]
		}
		d.Add(paragraph)
	}
	if len(trial.Exchange) > 0 {
		d.Add(sequence(trial.Exchange))
	}
	if trial.Plot != nil {
		d.Add(trial.Plot.figure())
	}
	for _, curve := range trial.Curves {
		d.Add(curve.figure())
	}
}

func measurementTable(measurements []Measurement) document.Table {
	table := document.Table{Columns: []document.Column{
		{Title: "Quantity", Width: 34}, {Title: "Measured", Width: 28}, {Title: "Limit", Width: 25}, {Title: "Verdict", Width: 13},
	}}
	for _, m := range measurements {
		name := strings.TrimSuffix(m.Name+": "+m.Meaning, ": ")
		table.Rows = append(table.Rows, []document.Cell{{Text: name}, {Text: m.seen()}, {Text: m.expected()}, m.Verdict.cell()})
	}
	return table
}

func (r *Run) addAppendices(d *document.Document) {
	instruments := document.Table{Columns: []document.Column{
		{Title: "Role", Width: 18}, {Title: "Model", Width: 18}, {Title: "Address", Width: 22}, {Title: "Identity", Width: 42},
	}}
	for _, i := range r.Instruments {
		instruments.Rows = append(instruments.Rows, []document.Cell{{Text: i.Role}, {Text: i.Model}, {Text: i.Address}, {Text: i.Identity}})
	}
	omissions := document.Table{Columns: []document.Column{{Title: "Clause", Width: 20}, {Title: "Title", Width: 33}, {Title: "Reason", Width: 47}}}
	for _, o := range r.NotTested {
		omissions.Rows = append(omissions.Rows, []document.Cell{{Text: o.Clause}, {Text: o.Title}, {Text: o.Reason}})
	}
	readings := make([]Fact, len(r.Readings))
	for i, reading := range r.Readings {
		readings[i] = Fact{reading.Topic, reading.Text}
	}
	add := func(title string, table document.Table) {
		if len(table.Rows) > 0 {
			d.Add(document.Heading{Text: title}, table)
		}
	}
	add("Instruments", instruments)
	add("Clauses without a verdict", omissions)
	add("Readings of the specification", factTable(readings))
	d.Add(document.Paragraph{Text: "End of the report.", Tone: document.Muted})
}
