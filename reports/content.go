package reports

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"radiobench/reports/internal/document"
)

const (
	virtualNotice = "VIRTUAL BENCH: a simulated radio on simulated instruments. No real radio was tested."
	notStated     = "not stated"
	timeLayout    = "2006-01-02 15:04:05 -07:00"
)

var tones = map[Verdict]document.Tone{
	Pass: document.Good, Fail: document.Bad, Inconclusive: document.Doubtful, NotRun: document.Doubtful, NotApplicable: document.Muted,
}

func (v Verdict) cell() document.Cell { return document.Cell{Text: string(v), Tone: tones[v]} }

// document says what the HTML and the PDF report hold, in order.
func (r *Run) document() *document.Document {
	d := &document.Document{Title: "Test report", Subtitle: strings.Join(r.Specifications, "; "), Logo: r.logo, Date: r.Started}
	d.Reference = d.Title + " " + r.Reference()
	if len(r.Issues) > 0 {
		d.Date = r.Issues[len(r.Issues)-1].Date
	}
	if !r.Complete {
		d.Reference += ": INCOMPLETE"
	}
	if r.Virtual {
		d.Notice = virtualNotice
	}
	d.Add(document.Banner{Headline: "Verdict: " + strings.ToUpper(string(r.Verdict)), Text: r.tally(), Tone: tones[r.Verdict]})
	for _, verdict := range []Verdict{Fail, Inconclusive} {
		if list := r.clausesWith(verdict); list != "" {
			d.Add(document.Paragraph{Text: fmt.Sprintf("Clauses with the verdict %s: %s.", verdict, list), Tone: tones[verdict]})
		}
	}
	for _, fault := range r.Faults {
		d.Add(document.Paragraph{Text: "Stopped or disturbed: " + fault, Tone: document.Doubtful})
	}
	for _, warning := range r.calibrationWarnings() {
		d.Add(document.Paragraph{Text: warning, Tone: document.Bad})
	}
	d.Add(factTable(r.particulars()))
	d.Add(document.Heading{Text: "Radio under test"}, factTable(r.Radio))
	d.Add(document.Heading{Text: "Summary"}, r.clauseTable())
	r.addResults(d)
	r.addAppendices(d)
	d.Add(document.Heading{Text: "Authorisation"},
		document.Paragraph{Text: "The results apply only to the item tested, as it was received. " +
			"What the customer has declared of it is the customer's statement, and may affect the results. " +
			"This report may be reproduced only in full, unless the laboratory agrees. " +
			"The program that made it holds no accreditation and confers none."},
		document.Signature{Captions: []string{"Authorised by: " + stated(r.Laboratory.Authoriser, r.Laboratory.Function), "Date", "Signature"}},
		document.Paragraph{Text: "End of the report " + r.Reference() + "."})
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

// clausesWith names as many as fit on a few lines.
func (r *Run) clausesWith(verdict Verdict) string {
	const most = 30
	var names []string
	for _, clause := range r.Clauses {
		if name := clause.Clause; clause.Verdict == verdict {
			if r.opensSuite(0) {
				name = clause.Suite + " " + name
			}
			names = append(names, name)
		}
	}
	if len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(names, ", ")
}

// stated joins what is there of some parts.
func stated(parts ...string) string {
	var present []string
	for _, part := range parts {
		for line := range strings.Lines(part) {
			if line = strings.TrimSpace(line); line != "" {
				present = append(present, line)
			}
		}
	}
	return cmp.Or(strings.Join(present, ", "), notStated)
}

// item names the radio on one line.
func (r *Run) item() string {
	var parts []string
	for _, fact := range r.Radio[:min(3, len(r.Radio))] {
		parts = append(parts, fact.Value)
	}
	return stated(parts...)
}

func (r *Run) particulars() []Fact {
	facts := []Fact{{"Report number", r.Reference()}}
	if n := len(r.Issues); n > 0 {
		facts = append(facts, Fact{"Date of issue", string(DayOf(r.Issues[n-1].Date))})
		if n > 1 {
			facts = append(facts, Fact{"Replaces", fmt.Sprintf("%s, issue %d, of %s. %s", r.Number, n-1, DayOf(r.Issues[n-2].Date), r.Issues[n-1].Reason)})
		} else if reason := r.Issues[0].Reason; reason != "" {
			facts = append(facts, Fact{"Replaces", "the unnumbered report on the same run. " + reason})
		}
	}
	if r.Replaces != "" {
		facts = append(facts, Fact{"Replaces", r.Replaces + ", a report on another run"})
	}
	lab := r.Laboratory
	facts = append(facts,
		Fact{"Laboratory", stated(lab.Name, lab.Address)}, Fact{"Site of the tests", stated(cmp.Or(lab.Site, lab.Address))},
		Fact{"Customer", stated(r.Customer.Name, r.Customer.Address)}, Fact{"Method and edition", stated(strings.Join(r.Specifications, "; "))},
		Fact{"Deviations from it", cmp.Or(strings.Join(r.Deviations, "; "), "none stated")})
	if len(r.Readings)+len(r.NotTested) > 0 {
		facts[len(facts)-1].Value += ". Readings of its text, and clauses without a verdict, are listed after the results."
	}
	for i, sitting := range r.Sittings {
		facts = append(facts, Fact{map[bool]string{true: "Tested", false: "Resumed"}[i == 0], sitting.span()}, Fact{"Ambient conditions", sitting.Ambient.describe()})
	}
	return append(facts, Fact{"Decision rule", r.Assessment.describe()})
}

func (s Sitting) span() string {
	text := "from " + s.Started.Format(timeLayout) + ", until it was cut off"
	if !s.Finished.IsZero() {
		text = "from " + s.Started.Format(timeLayout) + " to " + s.Finished.Format(timeLayout)
	}
	if s.Faults != nil {
		text += "; stopped or disturbed: " + strings.Join(s.Faults, "; ")
	}
	return text
}

func (a Ambient) describe() string {
	temperature, humidity := notStated, notStated
	if a.Temperature != nil {
		temperature = a.Temperature.String()
	}
	if a.Humidity != nil {
		humidity = quantity(*a.Humidity, "%")
	}
	return "temperature " + temperature + ", relative humidity " + humidity
}

func (r *Run) runFacts() []Fact {
	facts := []Fact{{"Air time", (time.Duration(r.AirTime * float64(time.Second))).Round(time.Second).String()}, {"Program", r.Program}}
	for _, sitting := range r.Sittings {
		if sitting.Program != r.Program {
			facts = append(facts, Fact{"Program from " + sitting.Started.Format(timeLayout), sitting.Program})
		}
	}
	return facts
}

func factTable(facts []Fact) document.Table {
	table := document.Table{Columns: []document.Column{{Width: 22}, {Width: 78}}}
	for _, fact := range facts {
		table.Rows = append(table.Rows, []document.Cell{{Text: fact.Name, Tone: document.Muted}, {Text: fact.Value}})
	}
	return table
}
