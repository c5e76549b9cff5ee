package reports

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"radiobench/internal/plaintext"
)

// A SweepPlan names a test of Annex A, and the one of its conditions that is varied.
type SweepPlan struct {
	Clause, Condition string
	Axis              Axis
	// Specified is the value at which the clause asks for an L of at least LeastL.
	Specified, LeastL float64
	// Lower values are harder for the radio; if BothWays is set, so are higher ones.
	BothWays bool
}

// A Sweep is counter L against one condition. It shows a margin and gives no verdict.
type Sweep struct {
	SweepPlan
	Radio   string
	Virtual bool
	// Points are in rising order. Unless the sweep is Incomplete, one is at the specified value.
	Points     []SweepPoint
	Incomplete bool
}

// A SweepPoint is what the counters read at one value.
type SweepPoint struct {
	Value           float64
	Calls, Answered int
	// With every edge moved by its uncertainty, Answered could be from Fewest to Most.
	Fewest, Most int
	// Outside is the most that counter M could have read.
	Outside int
}

// Plus adds the counts of another stream.
func (p SweepPoint) Plus(q SweepPoint) SweepPoint {
	return SweepPoint{q.Value, p.Calls + q.Calls, p.Answered + q.Answered, p.Fewest + q.Fewest, p.Most + q.Most, p.Outside + q.Outside}
}

// L is the number of answers to a hundred calls.
func (p SweepPoint) L() float64 { return 100 * float64(p.Answered) / float64(p.Calls) }

// band is the Clopper-Pearson interval of L at 95 %, rounded outwards. Where the count is
// unsure, it holds for all of its range.
func (p SweepPoint) band() Interval {
	band := binomial(float64(p.Fewest), float64(p.Most), float64(p.Calls))
	return Interval{Low: math.Round(1e4*band.Low) / 100, High: math.Round(1e4*band.High) / 100}
}

func (s Sweep) title() string {
	return fmt.Sprintf("L against %s: %s, %s", s.Axis.Name, s.Clause, s.Condition)
}

// WriteCSV writes a row for each point.
func (s Sweep) WriteCSV(w io.Writer) error {
	value := strings.ToLower(strings.NewReplacer(" ", "_", "-", "_").Replace(s.Axis.Name + " " + s.Axis.Unit))
	rows := [][]string{{value, "calls", "answered", "l", "l_low", "l_high", "m", "virtual"}}
	for _, p := range s.Points {
		band := p.band()
		rows = append(rows, []string{
			quantity(p.Value, ""), strconv.Itoa(p.Calls), strconv.Itoa(p.Answered), fmt.Sprintf("%.2f", p.L()),
			fmt.Sprintf("%.2f", band.Low), fmt.Sprintf("%.2f", band.High), strconv.Itoa(p.Outside), strconv.FormatBool(s.Virtual),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Summary is the sweep as text. Its last line is the margin.
func (s Sweep) Summary() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\nRadio: %s\n\n", s.title(), plaintext.Line(s.Radio))
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "%s\tL\t95 %% BAND\tM\t\n", strings.ToUpper(s.Axis.Name))
	for _, p := range s.Points {
		band := p.band()
		fmt.Fprintf(table, "%s\t%.1f\t%.2f to %6.2f\t%d\t\n", quantity(p.Value, s.Axis.Unit), p.L(), band.Low, band.High, p.Outside)
	}
	_ = table.Flush() // A Builder takes everything.
	text.WriteString("\n")
	if s.Virtual {
		text.WriteString(virtualNotice + "\n")
	}
	return text.String() + strings.Join(s.conclusions(), "\n") + "\n"
}

func (s Sweep) conclusions() (lines []string) {
	outside := 0
	for _, p := range s.Points {
		outside += p.Outside
	}
	if outside > 0 {
		lines = append(lines, fmt.Sprintf("M counted up to %d bursts outside a window. The clause allows none, whatever the margin of L.", outside))
	}
	if value, found := s.dip(); found {
		lines = append(lines, fmt.Sprintf("At %s L is worse than chance explains. The radio may have stopped answering, and the bands do not allow for that.",
			quantity(value, s.Axis.Unit)))
	}
	if s.Incomplete {
		return append(lines, "No margin: the sweep is incomplete.")
	}
	return append(lines, fmt.Sprintf("Margin to L = %g at %s: %s.", s.LeastL, quantity(s.Specified, s.Axis.Unit), s.margin()))
}
