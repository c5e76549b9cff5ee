package reports

import (
	"encoding/xml"
	"io"
	"strconv"
	"strings"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
}

// writeJUnit writes a test case for each clause. What did not run is an error, not
// a skip, so that no CI system shows an incomplete run as green.
func (r *Run) writeJUnit(w io.Writer) error {
	var report junitReport
	for _, clause := range r.Clauses {
		report.add(clause.Suite, r.Virtual, newJUnitCase(clause))
	}
	for _, fault := range r.Faults {
		report.add("bench", r.Virtual, junitCase{Name: "fault of the bench", Class: "bench", Time: "0", Error: &junitMessage{fault}})
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	}
	return err
}

func newJUnitCase(clause Clause) junitCase {
	var lines, reasons []string
	var seconds float64
	for _, trial := range clause.Trials {
		seconds += trial.AirTime
		lines = append(lines, trial.Condition+": "+brief(clause.measurementsOf(trial)))
		if trial.Verdict != Pass {
			reasons = append(reasons, trial.Condition+": "+strings.Join(trial.Remarks, " "))
		}
	}
	c := junitCase{
		Name: clause.Clause + " " + clause.Title, Class: clause.Suite,
		Time: strconv.FormatFloat(seconds, 'f', 3, 64), Output: strings.Join(lines, "\n"),
	}
	message := &junitMessage{string(clause.Verdict) + ": " + strings.Join(reasons, " ")}
	switch clause.Verdict {
	case Pass:
	case Fail:
		c.Failure = message
	case NotApplicable:
		c.Skipped = message
	default:
		c.Error = message
	}
	return c
}

func (j *junitReport) add(suite string, virtual bool, c junitCase) {
	if len(j.Suites) == 0 || j.Suites[len(j.Suites)-1].Name != suite {
		j.Suites = append(j.Suites, &junitSuite{Name: suite, Properties: []junitProperty{{"virtual", strconv.FormatBool(virtual)}}})
	}
	last := j.Suites[len(j.Suites)-1]
	last.Cases = append(last.Cases, c)
	last.count(c)
	j.count(c)
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	case c.Skipped != nil:
		n.Skipped++
	}
}
