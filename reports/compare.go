package reports

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"

	"radiobench/internal/plaintext"
)

// A Comparison is what differs between two runs.
type Comparison struct {
	a, b *Run
	// Verdicts holds the tests of both runs whose verdict has changed, and Unmatched those of one run only.
	Verdicts, Unmatched []VerdictChange
	// Margins holds the values that are nearer to their limit or further beyond it, the greatest loss first.
	Margins []MarginChange
}

// A VerdictChange has an empty verdict for the run that lacks the test.
type VerdictChange struct {
	TrialID
	A, B Verdict
}

// A MarginChange is one measurement in both runs.
type MarginChange struct {
	TrialID
	A, B Measurement
}

func (c MarginChange) margins() (a, b float64) { return c.A.Margin(c.A.Value), c.B.Margin(c.B.Value) }

// lost is the share of the margin that is gone.
func (c MarginChange) lost() float64 {
	a, b := c.margins()
	return (a - b) / math.Abs(a)
}

// Compare holds run b against run a.
func Compare(a, b *Run) Comparison {
	c := Comparison{a: a, b: b}
	idsOfA, ofA := a.attempts()
	idsOfB, ofB := b.attempts()
	for _, id := range idsOfA {
		before := ofA[id]
		after, shared := ofB[id]
		if change := (VerdictChange{id, before.Verdict, after.Verdict}); !shared {
			c.Unmatched = append(c.Unmatched, change)
		} else if change.A != change.B {
			c.Verdicts = append(c.Verdicts, change)
		}
		c.Margins = append(c.Margins, shrunk(id, before.Measurements, after.Measurements)...)
	}
	for _, id := range idsOfB {
		if _, shared := ofA[id]; !shared {
			c.Unmatched = append(c.Unmatched, VerdictChange{TrialID: id, B: ofB[id].Verdict})
		}
	}
	slices.SortStableFunc(c.Margins, func(x, y MarginChange) int { return cmp.Compare(y.lost(), x.lost()) })
	return c
}

func (r *Run) attempts() (order []TrialID, of map[TrialID]Attempt) {
	of = map[TrialID]Attempt{}
	for _, clause := range r.Clauses {
		for _, trial := range clause.Trials {
			id := TrialID{clause.ClauseID, trial.Condition}
			order, of[id] = append(order, id), Attempt{trial, clause.measurementsOf(trial)}
		}
	}
	return order, of
}

// whereWorst is the end of a name that says where the worst value was found, which may differ between runs.
var whereWorst = regexp.MustCompile(`\s*\([^()]*\)$`)

// shrunk pairs measurements by name, in order. A loss within the method's resolution is none,
// and a mere bound shows none.
func shrunk(id TrialID, before, after []Measurement) (changes []MarginChange) {
	after = slices.Clone(after)
	for _, a := range before {
		at := slices.IndexFunc(after, func(b Measurement) bool {
			return a.Unit == b.Unit && whereWorst.ReplaceAllString(a.Name, "") == whereWorst.ReplaceAllString(b.Name, "")
		})
		if at < 0 {
			continue
		}
		change := MarginChange{id, a, after[at]}
		after = slices.Delete(after, at, at+1)
		was, is := change.margins()
		if a.Void+change.B.Void == "" && !a.isStep() && !change.B.isBound() && was-is > math.Hypot(a.resolution(), change.B.resolution()) {
			changes = append(changes, change)
		}
	}
	return changes
}

// Worse reports whether a test fails in the second run that did not in the first.
func (c Comparison) Worse() bool {
	return slices.ContainsFunc(c.Verdicts, func(v VerdictChange) bool { return v.B == Fail })
}

// String lays the comparison out as text.
func (c Comparison) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for i := range cells {
			cells[i] = plaintext.Line(cells[i])
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	for i, r := range []*Run{c.a, c.b} {
		row(string(rune('A'+i))+":", r.Number, r.item(), string(r.Assessment.Rule), map[bool]string{true: "virtual bench", false: "real rack"}[r.Virtual], string(r.Verdict))
	}
	verdicts := func(title string, changes []VerdictChange) {
		if fmt.Fprintf(table, "\n%s: %d\n", title, len(changes)); changes != nil {
			row("SUITE", "CLAUSE", "CONDITION", "A", "B")
		}
		for _, v := range changes {
			row(v.Suite, v.Clause, v.Condition, string(cmp.Or(v.A, "-")), string(cmp.Or(v.B, "-")))
		}
	}
	verdicts("Changed verdicts", c.Verdicts)
	if fmt.Fprintf(table, "\nShrinking margins: %d\n", len(c.Margins)); c.Margins != nil {
		row("SUITE", "CLAUSE", "CONDITION", "QUANTITY", "A", "B", "MARGIN A", "MARGIN B")
	}
	for _, m := range c.Margins {
		was, is := m.margins()
		unit := differenceUnit(m.A.Unit)
		row(m.Suite, m.Clause, m.Condition, m.B.Name, m.A.indicated(), m.B.indicated(), quantity(significant(was, 4), unit), quantity(significant(is, 4), unit))
	}
	if c.Unmatched != nil {
		verdicts("In one run only", c.Unmatched)
	}
	_ = table.Flush() // A strings.Builder takes everything.
	return text.String()
}
