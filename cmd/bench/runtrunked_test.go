package main

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

func withClauses(ids string, more ...string) []string {
	for id := range strings.FieldsSeq(ids) {
		more = append(more, "--clause", id)
	}
	return more
}

func TestTheReferenceRadioPassesBothTrunkedSuites(t *testing.T) {
	for _, suite := range []string{"regionet43", "mpt1343"} {
		t.Run(suite, func(t *testing.T) {
			t.Parallel()
			g, run := NewWithT(t), runIn(t, nil, suite)
			g.Expect(run.code).To(Equal(0))
			clauses, err := suites.Catalogue(suite)
			g.Expect(err).NotTo(HaveOccurred())
			for _, clause := range clauses {
				if clause.Kind == "automated" {
					g.Expect(clausesWith(run.Run, reports.Pass)).To(ContainElement(clause.Clause))
				}
			}
			expectReadingsIn(t, run.Run, "trunked.md")
		})
	}
}

func TestTheDeviationIsTrueAndItsVerdictTurnsAtTheLimits(t *testing.T) {
	t.Parallel()
	for hertz, code := range map[float64]int{1000: 1, 1235: 1, 1265: 0, 1500: 0, 1735: 0, 1750: 3, 1765: 1, 2400: 1} {
		g, run := NewWithT(t), runIn(t, nil, "regionet43", "--clause", "4.2.3.2", "--set", fmt.Sprint("ffsk_deviation_hz=", hertz))
		g.Expect(run.code).To(Equal(code), "%g", hertz)
		g.Expect(run.Clauses[0].Measurements).To(And(HaveLen(2), HaveEach(HaveField("Value", BeNumerically("~", hertz, 0.005*hertz)))))
	}
}

func TestVerdictsOfATrunkedRadioTurnAtThePrintedLimits(t *testing.T) {
	for _, c := range []struct {
		suite, clauses string
		passes, fails  []string
	}{
		{"regionet43", "5.1.3 9.3.3.2", []string{"retune_ms=25", "retune_ms=35"}, []string{"retune_ms=60"}},
		{"mpt1343", "9.3.3.2", []string{"retune_ms=25"}, []string{"retune_ms=60"}},
		{"regionet43", "B.1", []string{"disconnect_messages=3"}, []string{"disconnect_messages=2", "disconnect_messages=4"}},
		{"regionet43", "9.3.2", []string{"threshold_dbm=-99.5", "threshold_dbm=-88.5"}, []string{"threshold_dbm=-102", "threshold_dbm=-86"}},
		{"regionet43", "11.9.2.1.6 11.9.2.2.4", []string{"timer_error_pct=9.5", "timer_error_pct=-9.5"}, []string{"timer_error_pct=10.7", "timer_error_pct=-10.7"}},
		{"regionet43", "11.6.2.1.3", []string{"reply_start_bits=21.5", "reply_start_bits=33"}, []string{"reply_start_bits=19", "reply_start_bits=35"}},
	} {
		t.Run(c.suite+" "+c.clauses, func(t *testing.T) {
			t.Parallel()
			for code, settings := range [][]string{c.passes, c.fails} {
				for _, setting := range settings {
					NewWithT(t).Expect(runIn(t, nil, c.suite, withClauses(c.clauses, "--set", setting)...).code).To(Equal(code), setting)
				}
			}
		})
	}
}

func TestAWrongFieldIsMarkedInTheDiagram(t *testing.T) {
	t.Parallel()
	run := runIn(t, nil, "regionet43", "--clause", "8.2.5.1", "--defect", "ident-off-by-one")
	NewWithT(t).Expect(run.Clauses[0].Trials[0].Exchange).To(ContainElement(And(
		HaveField("From", reports.Radio), HaveField("Verdict", reports.Fail), HaveField("Text", MatchRegexp(`^channel 21: RQS PFIX=45 «IDENT1=8001» IDENT2=2010 `)))))
}

func TestAnUndeclaredOptionIsNotApplicable(t *testing.T) {
	t.Parallel()
	run := runIn(t, nil, "regionet43", withClauses("11.10.2 8.2.8.2.5 8.2.4.3", "--radio", declarationWith(t, `"emergency", `, ""))...)
	NewWithT(t).Expect(clausesWith(run.Run, reports.NotApplicable)).To(ContainElements("11.10.2", "8.2.8.2.5"))
	NewWithT(t).Expect(run.code).To(Equal(0))
}

func TestADryRunListsTimesPromptsAndWhatIsMissing(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	text := string(output(t, append([]string{"run", "regionet43", "--dry-run"}, withClauses("10.6 8.3.1 5.2.1")...)...))
	// TD is five minutes.
	g.Expect(text).To(MatchRegexp(`10\.6 +normal +5m\d+s .*generator S`))
	g.Expect(text).To(MatchRegexp(`8\.3\.1 +inspection .*inspection ×1`))
	g.Expect(text).To(MatchRegexp(`5\.2\.1 .*handset`))
	g.Expect(text).To(MatchRegexp(`Expected duration: 5m\d+s for 3 of 3 tests`))
}

func TestTheRackIsCheckedWithWhicheverRadioIsDeclared(t *testing.T) {
	t.Parallel()
	example := string(fixtures.ExampleDeclaration())
	for _, suite := range []string{"regionet43", "mpt1343", "netzc"} {
		head, _, _ := strings.Cut(example, "\n[")
		_, table, _ := strings.Cut(example, "\n["+suite+"]")
		table, _, _ = strings.Cut(table, "\n[")
		declaration := declarationWith(t, example, head+"\n["+suite+"]"+table)
		NewWithT(t).Expect(string(output(t, "check", "--radio", declaration))).To(And(ContainSubstring("receiver R hears the radio"), HaveSuffix("The rack is ready.\n")), suite)
	}
}
