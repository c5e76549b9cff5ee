package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

// anIncomingCall is the order of Anhang 1, 4.2.2.3.
const anIncomingCall = `(?s)base station: channel 19: Selektivruf 50993.*radio: carrier on\nradio: tone f1\nbase station: channel 5: Rufhaltung\n` +
	`.*radio: yellow is on\nuser: lifts the handset\nradio: tone f0\n.*radio: yellow is off`

func exchangeOf(trial reports.Trial) (lines string) {
	for _, event := range trial.Exchange {
		lines += fmt.Sprintf("%s: %s\n", event.From, event.Text)
	}
	return lines
}

func TestTheReferenceTelephonePasses(t *testing.T) {
	t.Parallel()
	g, run := NewWithT(t), runNetzB(t)
	g.Expect(run.code).To(Equal(0))
	clauses, err := suites.Catalogue("netzb")
	g.Expect(err).NotTo(HaveOccurred())
	for _, clause := range clauses {
		if verdict, judged := map[string]reports.Verdict{"automated": reports.Pass, "inspection": reports.NotApplicable}[clause.Kind]; judged {
			g.Expect(clausesWith(run.Run, verdict)).To(ContainElement(clause.Clause))
		}
	}
	g.Expect(run.Clauses).To(ContainElement(And(
		HaveField("Clause", "Anh1-4.2.2.3"), HaveField("Trials", ConsistOf(WithTransform(exchangeOf, MatchRegexp(anIncomingCall)))))))
	expectReadingsIn(t, run.Run, "netzb.md", "netzb-measurements.md")
}

func TestATelephoneMustHaveAGroupSelector(t *testing.T) {
	t.Parallel()
	run := runNetzB(t, "--radio", declarationWith(t, "group_selector = true", ""), "--clause", "10.5", "--clause", "Anh1-4.2.1.2")
	NewWithT(t).Expect(clausesWith(run.Run, reports.Fail)).To(Equal([]string{"10.5"}))
}

// declarationWith writes the reference radio's declaration with some text replaced.
func declarationWith(t *testing.T, changes ...string) string {
	path, text := filepath.Join(t.TempDir(), "radio.toml"), strings.NewReplacer(changes...).Replace(string(fixtures.ExampleDeclaration()))
	NewWithT(t).Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
	return path
}

func TestVerdictsTurnAtThePrintedLimitsAndValuesAreTrue(t *testing.T) {
	t.Parallel()
	percentOff := func(nominals ...float64) func(float64) []float64 {
		return func(percent float64) (values []float64) {
			for _, nominal := range nominals {
				values = append(values, nominal*(1+percent/100))
			}
			return values
		}
	}
	inSeconds := func(scale float64) func(float64) []float64 {
		return func(value float64) []float64 { return []float64{value * scale} }
	}
	for _, c := range []struct {
		key, clause     string
		inside, outside []float64
		truth           func(setting float64) []float64
		accuracy        float64
	}{
		{"tone_error_pct", "Anh1-5.1.1", []float64{-0.48, 0, 0.48}, []float64{-0.52, 0.52, 2}, percentOff(1950, 2070), 1950 * 0.0005},
		{"pulse_error_pct", "Anh1-5.3.4.1", []float64{-1.15, 0, 1.15}, []float64{-1.25, 1.25, 2}, percentOff(0.010), 0.010 * 0.0002},
		{"carrier_loss_s", "Anh1-4.2.2.4", []float64{8.65, 9.6, 10.55}, []float64{8.63, 10.57}, inSeconds(1), 0.005},
		{"signal_timeout_ms", "Anh1-4.2.2.7", []float64{582, 640, 698}, []float64{565, 710}, inSeconds(0.001), 0.005},
	} {
		t.Run(c.key, func(t *testing.T) {
			t.Parallel()
			g, worst := NewWithT(t), 0.0
			for code, settings := range [][]float64{c.inside, c.outside} {
				for _, setting := range settings {
					run := runNetzB(t, "--clause", c.clause, "--set", fmt.Sprint(c.key, "=", setting), "--set", "squelch_smoothing_ms=1", "--set", "tone_pct_per_k=0")
					g.Expect(run.code).To(Equal(code), "at %g", setting)
					for i, truth := range c.truth(setting) {
						worst = max(worst, math.Abs(run.Clauses[0].Measurements[i].Value-truth))
					}
				}
			}
			t.Log("largest error:", worst)
			g.Expect(worst).To(BeNumerically("<=", c.accuracy))
		})
	}
}

func TestAGarbledAnswerIsShownAndTheNextClauseStartsAfresh(t *testing.T) {
	t.Parallel()
	g, run := NewWithT(t), runNetzB(t, "--defect", "digits-swapped", "--defect", "release-ignored", "--clause", "11.11", "--clause", "Anh1-4.2.1.6", "--clause", "Anh1-4.2.2.3")
	g.Expect(clausesWith(run.Run, reports.Fail)).To(Equal([]string{"11.11", "Anh1-4.2.1.6"}))
	g.Expect(clausesWith(run.Run, reports.Pass)).To(Equal([]string{"Anh1-4.2.2.3"}))
	g.Expect(run.Clauses[0].Measurements).To(ContainElement(And(
		HaveField("Expected", ContainSubstring("509939876543210987")), HaveField("Seen", ContainSubstring("509939786543210978")))))
}

// With these seeds the two channels' telegrams lie so that their parts make a third.
func TestASearchIsNotMisledByTheChannelBefore(t *testing.T) {
	t.Parallel()
	for _, seed := range []string{"9", "13", "19"} {
		NewWithT(t).Expect(runNetzB(t, "--clause", "Anh1-5.3.4.4", "--seed", seed).code).To(Equal(0), seed)
	}
}
