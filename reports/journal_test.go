package reports_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

var (
	clause1, clause2 = reports.ClauseID{Suite: "s", Clause: "1"}, reports.ClauseID{Suite: "s", Clause: "2"}
	started          = time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)
)

func plan() reports.Plan {
	return reports.Plan{
		Heading: reports.Heading{Started: started, Specifications: []string{"Specification"}},
		Clauses: []reports.PlannedClause{{ClauseID: clause1, Title: "One", Conditions: []string{"a"}}, {ClauseID: clause2, Title: "Two", Conditions: []string{"a", "b"}}},
	}
}

func outcome(clause reports.ClauseID, condition string, value float64) reports.Outcome {
	m := reports.Measurement{Name: "L", Condition: condition, Value: value, Limit: reports.AtLeast(99)}
	m.Verdict = m.Judge()
	return reports.Outcome{
		ClauseID: clause, Measurements: []reports.Measurement{m}, Readings: []reports.Reading{{Topic: "Topic", Text: "Text"}},
		Trial: reports.Trial{Condition: condition, Verdict: m.Verdict, AirTime: 1.5, Remarks: []string{m.String()}},
	}
}

func record(t *testing.T, plan reports.Plan, write func(*reports.Journal) error, outcomes ...reports.Outcome) (*reports.Run, string) {
	g, folder := NewWithT(t), t.TempDir()
	journal, err := reports.Begin(folder, plan)
	g.Expect(err).NotTo(HaveOccurred())
	for _, o := range outcomes {
		g.Expect(journal.Outcome(o)).To(Succeed())
	}
	if write != nil {
		g.Expect(write(journal)).To(Succeed())
	}
	g.Expect(journal.Finish(started)).To(Succeed())
	run, err := reports.Load(folder)
	g.Expect(err).NotTo(HaveOccurred())
	return run, folder
}

var allPassing = []reports.Outcome{outcome(clause1, "a", 100), outcome(clause2, "a", 100), outcome(clause2, "b", 99)}

func TestOnlyAWholeRunWithoutFaultPasses(t *testing.T) {
	g := NewWithT(t)
	run, _ := record(t, plan(), nil, allPassing...)
	g.Expect(*run).To(And(HaveField("Verdict", pass), HaveField("Complete", true), HaveField("AirTime", 4.5), HaveField("Readings", HaveLen(1))))

	run, _ = record(t, plan(), nil, allPassing[:2]...)
	g.Expect(*run).To(And(HaveField("Verdict", inconclusive), HaveField("Complete", false)))
	g.Expect(run.Clauses[1].Trials[1].Verdict).To(Equal(notRun))

	run, _ = record(t, plan(), func(j *reports.Journal) error { return j.Fault(errors.New("RF is still on")) }, allPassing...)
	g.Expect(run.Verdict).To(Equal(inconclusive))
	g.Expect(run.Summary()).To(ContainSubstring("RF is still on"))
}

func TestOneEmulatedInstrumentMakesTheRunVirtual(t *testing.T) {
	run, _ := record(t, plan(), func(j *reports.Journal) error { return j.Instruments([]reports.Instrument{{Virtual: true}, {}}) })
	NewWithT(t).Expect(run.Virtual).To(BeTrue())
}

func TestAJournalThatWasCutOffKeepsItsWholeLines(t *testing.T) {
	g := NewWithT(t)
	_, folder := record(t, plan(), nil, allPassing...)
	path := filepath.Join(folder, "journal.jsonl")
	info, err := os.Stat(path)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.Truncate(path, info.Size()-100)).To(Succeed())
	run, err := reports.Load(folder)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(run.Clauses).To(HaveExactElements(HaveField("Verdict", pass), HaveField("Verdict", inconclusive)))
}

func TestARunNeverOverwritesAnything(t *testing.T) {
	for _, name := range []string{"journal.jsonl", "report.pdf", "result.json"} {
		g, folder := NewWithT(t), t.TempDir()
		g.Expect(os.WriteFile(filepath.Join(folder, name), []byte("mine"), 0o600)).To(Succeed())
		g.Expect(reports.Begin(folder, plan())).Error().To(MatchError(reports.ErrTaken))
		g.Expect(os.ReadFile(filepath.Join(folder, name))).To(BeEquivalentTo("mine"))
		g.Expect(os.ReadDir(folder)).To(HaveLen(1))
	}
}
