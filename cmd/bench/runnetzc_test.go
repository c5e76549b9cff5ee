package main

import (
	"fmt"
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
	"radiobench/suites"
)

func runNetzC(t testing.TB, arguments ...string) result {
	t.Helper()
	return runIn(t, nil, "netzc", arguments...)
}

// anOutgoingRailwayCall is the order in which real telephones are known to set up a call.
const anOutgoingRailwayCall = `(?s)radio: EM\(R\) to the railway cell\n.*EBQ\(R\).*user: dials 02123839349\n.*radio: VWG\(R\).*WAF\(M\).*radio: WUE\(M\) 02123839349` +
	`.*WBP\(R\).*VAG\(R\) K=201.*radio: BEL\(K\) J=1.*DSB\(K\).*radio: DSQ\(K\) J=1.*radio: VH\(V\) Y=1 J=1.*radio: USA[IE]\(V\) Y=1 J=1`

func TestTheReferenceRailwayTelephonePasses(t *testing.T) {
	t.Parallel()
	g, run := NewWithT(t), runNetzC(t)
	g.Expect(run.code).To(Equal(0))
	clauses, err := suites.Catalogue("netzc")
	g.Expect(err).NotTo(HaveOccurred())
	for _, clause := range clauses {
		if clause.Kind == "automated" {
			g.Expect(clausesWith(run.Run, reports.Pass)).To(ContainElement(clause.Clause))
		}
	}
	g.Expect(run.Clauses).To(ContainElement(And(
		HaveField("Clause", "5.1.3.3.45"), HaveField("Trials", ContainElement(WithTransform(exchangeOf, MatchRegexp(anOutgoingRailwayCall)))))))
	expectReadingsIn(t, run.Run, "netzc.md")
}

func TestRailwayVerdictsTurnAtThePrintedLimitsAndValuesAreTrue(t *testing.T) {
	t.Parallel()
	inSeconds := func(ms float64) float64 { return ms / 1000 }
	for _, c := range []struct {
		key, clause     string
		inside, outside []float64
		// The measurements of this name must hold the truth in their range.
		name  string
		truth func(setting float64) float64
	}{
		{"selcall_ms", "squelch", []float64{27, 34}, []float64{24, 38}, "Length of the selective call", inSeconds},
		{"selcall_lead_ms", "squelch", []float64{41, 58}, []float64{38, 61}, "From its start to the signal", inSeconds},
		{"power_error_db", "5.2.4", []float64{-1.3}, []float64{-1.7, 1.7}, "Speech channel at -50 dBm", func(dB float64) float64 { return 0.7 * math.Pow(10, dB/10) }},
		{key: "field_error_db", clause: "5.1.3.3.22", inside: []float64{-2.8, 2.8}, outside: []float64{-3.2, 3.2}},
	} {
		t.Run(c.key, func(t *testing.T) {
			t.Parallel()
			g := NewWithT(t)
			for code, settings := range [][]float64{c.inside, c.outside} {
				for _, setting := range settings {
					run := runNetzC(t, "--clause", c.clause, "--set", fmt.Sprint(c.key, "=", setting))
					g.Expect(run.code).To(Equal(code), "at %g", setting)
					if c.truth != nil {
						expectRangesToHold(t, run.Clauses[0].Measurements, c.name, c.truth(setting))
					}
				}
			}
		})
	}
}

func expectRangesToHold(t *testing.T, all []reports.Measurement, name string, truth float64) {
	var named []reports.Measurement
	g := NewWithT(t)
	g.Expect(all).To(ContainElement(HaveField("Name", name), &named))
	for _, m := range named {
		t.Logf("%s: %g %s for a true %.4g", name, m.Value, m.Unit, truth)
		g.Expect(truth).To(And(BeNumerically(">=", m.Range.Low), BeNumerically("<=", m.Range.High)))
	}
}

// The noise rises in steps of 2 dB, and a telephone's own scale may put its threshold on one of them.
func TestAveragingIsJudgedWhenTheThresholdLiesOnAStep(t *testing.T) {
	t.Parallel()
	run := runNetzC(t, "--clause", "5.1.3.3.24", "--defect", "public-averaging", "--set", "jitter_error_db=1")
	NewWithT(t).Expect(run.code).To(Equal(1))
}

func TestAWrongDeclarationNeverFailsARailwayTelephone(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		old, changed, clause string
		verdict              reports.Verdict
	}{
		"a little slower than declared": {"attach_s = 3", "attach_s = 1.5", "5.1.3.3.44", reports.Pass},
		"far slower than declared":      {"attach_s = 3", "attach_s = 1", "5.1.3.3.44", reports.Inconclusive},
		"downlink upside down":          {"invert_downlink = false", "invert_downlink = true", "5.1.3.3.44", reports.Inconclusive},
		"no time for a measurement":     {"measurement_ms = 150", "", "5.1.3.3.24", reports.NotRun},
		"no emergency number":           {`emergency_number = "110"`, "", "5.3.5.2", reports.NotRun},
	} {
		t.Run(name, func(t *testing.T) {
			run := runNetzC(t, "--radio", declarationWith(t, c.old, c.changed), "--clause", c.clause)
			NewWithT(t).Expect(clausesWith(run.Run, c.verdict)).To(Equal([]string{c.clause}))
		})
	}
}
