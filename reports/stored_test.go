package reports_test

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
	"radiobench/internal/seeded"
	"radiobench/reports"
)

var labKey, otherKey = ed25519.NewKeyFromSeed(make([]byte, 32)), ed25519.NewKeyFromSeed(bytes.Repeat([]byte{1}, 32))

func publish(t *testing.T, folder string, p reports.Publication) *reports.Run {
	t.Helper()
	g := NewWithT(t)
	stored, err := reports.Open(folder)
	g.Expect(err).NotTo(HaveOccurred())
	p.Date = started
	g.Expect(stored.Publish(p)).NotTo(BeEmpty())
	g.Expect(stored.Close()).To(Succeed())
	return stored.Run()
}

func read(folder string, name ...string) []byte {
	return must.Get(os.ReadFile(filepath.Join(folder, filepath.Join(name...))))
}

func write(t *testing.T, folder, name string, data []byte) {
	NewWithT(t).Expect(os.WriteFile(filepath.Join(folder, name), data, 0o600)).To(Succeed())
}

func problems(folder string, key ed25519.PrivateKey) []string {
	var trusted ed25519.PublicKey
	if key != nil {
		trusted = key.Public().(ed25519.PublicKey)
	}
	return must.Get(reports.Verify(folder, trusted)).Problems
}

// resume adds the pending ones of some outcomes.
func resume(t *testing.T, folder string, inconclusive bool, outcomes ...reports.Outcome) *reports.Run {
	g := NewWithT(t)
	stored := must.Get(reports.Open(folder))
	pending := stored.Run().Pending(inconclusive)
	journal := must.Get(stored.Resume(reports.Sitting{Started: started}))
	for _, o := range outcomes {
		if id := (reports.TrialID{ClauseID: o.ClauseID, Condition: o.Condition}); slices.Contains(pending, id) {
			g.Expect(journal.Begun(id, started)).To(BeNumerically(">", 0))
			g.Expect(journal.Outcome(o)).To(Succeed())
		}
	}
	g.Expect(journal.Finish(started)).To(Succeed())
	return must.Get(reports.Load(folder))
}

// A power cut leaves any part of the last line, perhaps with zeros in it.
func TestAJournalThatEndsAnywhereIsResumedToTheSameRecord(t *testing.T) {
	_, folder := record(t, plan(), nil)
	whole := resume(t, folder, false, allPassing...)
	journal := read(folder, "journal.jsonl")
	for end := bytes.IndexByte(journal, '\n') + 1; end < len(journal)-1; end += 23 {
		g, torn := NewWithT(t), slices.Clone(journal[:end])
		if end%2 == 0 {
			torn = append(torn, "\x00\x00\x00\x00}\n"...)
		}
		write(t, folder, "journal.jsonl", torn)
		g.Expect(reports.Load(folder)).To(HaveField("Complete", false))
		run := resume(t, folder, false, allPassing...)
		g.Expect(*run).To(And(HaveField("Verdict", pass), HaveField("Complete", true)))
		for i, clause := range run.Clauses {
			g.Expect(clause.Measurements).To(Equal(whole.Clauses[i].Measurements))
		}
	}
}

func TestARepeatKeepsTheAttemptAndTheReportBeforeIt(t *testing.T) {
	g := NewWithT(t)
	doubtful := outcome(clause2, "a", 77)
	doubtful.Measurements[0].Void, doubtful.Measurements[0].Verdict, doubtful.Verdict = "the detector was dead", inconclusive, inconclusive
	_, folder := record(t, plan(), func(j *reports.Journal) error {
		_, err := j.Begun(reports.TrialID{ClauseID: clause2, Condition: "b"}, started)
		return errors.Join(err, j.Fault(errors.New("interrupted")))
	}, outcome(clause1, "a", 42), doubtful)
	first := publish(t, folder, reports.Publication{})
	report := read(folder, "report.pdf")
	g.Expect(first.Pending(false)).To(HaveExactElements(HaveField("Condition", "b")))

	resume(t, folder, true, allPassing...)
	run := publish(t, folder, reports.Publication{})
	g.Expect(run.Clauses).To(HaveExactElements(HaveField("Verdict", fail), HaveField("Verdict", pass)))
	g.Expect(run.Clauses[1].Measurements).To(HaveExactElements(HaveField("Value", 100.0), HaveField("Value", 99.0)))
	g.Expect(run.Clauses[1].Earlier).To(HaveExactElements(HaveField("Measurements", Equal(doubtful.Measurements)), HaveField("Remarks", ContainElement(HaveSuffix("cut off.")))))
	g.Expect(run.Faults).To(BeEmpty())
	g.Expect(read(folder, "superseded", "issue-1", "report.pdf")).To(Equal(report))
	g.Expect(string(read(folder, "report.html"))).To(And(
		ContainSubstring(first.Number+", issue 1, of 2026-01-02. The run was resumed."), ContainSubstring("a (attempt 1, since repeated)"),
		ContainSubstring(">77<"), ContainSubstring("stopped or disturbed: interrupted")))
	g.Expect(problems(folder, nil)).To(BeEmpty())
}

func TestNoJournalCanRepeatAFailure(t *testing.T) {
	_, folder := record(t, plan(), nil, outcome(clause1, "a", 42))
	_, other := record(t, plan(), nil, outcome(clause1, "a", 100))
	_, passed, _ := bytes.Cut(read(other, "journal.jsonl"), []byte("\n"))
	write(t, folder, "journal.jsonl", append(read(folder, "journal.jsonl"), passed...))
	NewWithT(t).Expect(reports.Load(folder)).Error().To(MatchError(ContainSubstring("line 4: s 1 under \"a\" has a verdict already")))
}

func TestAnIssueIsNeverAltered(t *testing.T) {
	g := NewWithT(t)
	_, folder := record(t, plan(), nil, allPassing...)
	publish(t, folder, reports.Publication{Key: labKey})
	sealed := read(folder, "manifest.sha256")
	for _, name := range []string{"report.pdf", "report.html", "result.json"} {
		g.Expect(os.Remove(filepath.Join(folder, name))).To(Succeed())
	}
	g.Expect(publish(t, folder, reports.Publication{}).Issues).To(HaveLen(1))
	g.Expect(read(folder, "manifest.sha256")).To(Equal(sealed))
	g.Expect(problems(folder, labKey)).To(BeEmpty())
	g.Expect(problems(folder, otherKey)).To(ConsistOf(HavePrefix("manifest.sig: not a signature")))

	write(t, folder, "report.pdf", []byte("countersigned"))
	g.Expect(publish(t, folder, reports.Publication{}).Issues).To(HaveLen(2))
	g.Expect(read(folder, "superseded", "issue-1", "report.pdf")).To(BeEquivalentTo("countersigned"))
	g.Expect(problems(folder, nil)).To(BeEmpty())
	g.Expect(problems(folder, labKey)).To(ConsistOf("manifest.sig: missing"))

	write(t, folder, "journal.jsonl", bytes.Replace(read(folder, "journal.jsonl"), []byte(`"value":99`), []byte(`"value":98`), 1))
	g.Expect(reports.Open(folder)).Error().To(MatchError(ContainSubstring("journal.jsonl is changed")))
}

func TestVerifyWorksVerdictsOutAgainEvenUnderANewManifest(t *testing.T) {
	for _, c := range [][3]string{
		{`"value":99`, `"value":98`, "s 2, b: L is recorded as pass, but its values give fail"},
		{`"min":99,`, `"min":99,"uncertainty":1,`, "s 1, a: the uncertainty of L is not what the budget gives"},
		{`"measurements":`, `"removed":`, "s 1, a: it is recorded as pass, but its measurements give not-run"},
	} {
		_, folder := record(t, plan(), nil, allPassing...)
		write(t, folder, "journal.jsonl", bytes.Replace(read(folder, "journal.jsonl"), []byte(c[0]), []byte(c[1]), 1))
		publish(t, folder, reports.Publication{})
		NewWithT(t).Expect(problems(folder, nil)).To(ContainElement("journal.jsonl: " + c[2]))
	}
}

func TestAFolderHasOneUserAtATime(t *testing.T) {
	g, folder := NewWithT(t), t.TempDir()
	journal := must.Get(reports.Begin(folder, plan()))
	g.Expect(reports.Open(folder)).Error().To(MatchError(ContainSubstring("another bench is working on it")))
	g.Expect(journal.Close()).To(Succeed())
	g.Expect(publish(t, folder, reports.Publication{})).To(HaveField("Faults", ConsistOf("the run was cut off")))
}

func TestARunKilledBeforeItsJournalLeavesTheFolderFree(t *testing.T) {
	g, folder := NewWithT(t), t.TempDir()
	g.Expect(os.Mkdir(filepath.Join(folder, "evidence"), 0o700)).To(Succeed())
	g.Expect(reports.Begin(folder, plan())).Error().To(MatchError(reports.ErrTaken))
	write(t, folder, ".lock", nil)
	g.Expect(must.Get(reports.Begin(folder, plan())).Close()).To(Succeed())
}

func FuzzJournal(f *testing.F) {
	samples := [][]byte{read("testdata", "format1", "journal.jsonl"), read("testdata", "format1-signed", "journal.jsonl")}
	// Long lists of the same kind would only slow it down.
	for i := range samples {
		samples[i] = regexp.MustCompile(`"(not_tested|bursts|readings|facts|bench)":\[(\{[^{}]*\})(,\{[^{}]*\})*`).ReplaceAll(samples[i], []byte(`"$1":[$2`))
	}
	folder := f.TempDir()
	seeded.Fuzz(f, samples, func(t *testing.T, data []byte) {
		g := NewWithT(t)
		write(t, folder, "journal.jsonl", data)
		run, err := reports.Load(folder)
		if err != nil {
			g.Expect(err).To(MatchError(ContainSubstring("journal.jsonl, line ")))
			return
		}
		g.Expect(run.Verdict != pass || run.Complete && len(run.Pending(true)) == 0).To(BeTrue())
		g.Expect(run.Summary() + reports.Compare(run, run).String()).NotTo(ContainSubstring("\x1b"))
		g.Expect(reports.Verify(folder, nil)).To(HaveField("Problems", ContainElement("manifest.sha256: missing")))
	})
}
