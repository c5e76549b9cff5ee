package reports

import (
	"crypto/ed25519"
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"

	"radiobench/internal/textfile"
	"radiobench/reports/internal/manifest"
)

// A Verification is what a check of a run's folder has found.
type Verification struct {
	// Problems each begin with the name of a file.
	Problems []string
	// Run is nil if the journal cannot be read.
	Run                 *Run
	Files, Measurements int
	// Signer is the fingerprint of the key whose signature holds, if one does.
	Signer string
}

// ReadPublicKey reads an Ed25519 public key in PEM.
func ReadPublicKey(path string) (ed25519.PublicKey, error) { return manifest.ReadPublicKey(path) }

// Verify holds every file against the manifest, and works every verdict out again from the
// recorded values. With a trusted key, the manifest must be signed by it.
func Verify(folder string, trusted ed25519.PublicKey) (v Verification, err error) {
	if !exists(filepath.Join(folder, journalFile)) && !exists(filepath.Join(folder, manifest.File)) {
		return v, fmt.Errorf("cannot use the folder %q: %w", folder, ErrNoRun)
	}
	seal, err := manifest.Check(folder, trusted)
	if err != nil {
		return v, err
	}
	for _, p := range seal.Problems {
		v.Problems = append(v.Problems, p.File+": "+string(p.State))
	}
	if v.Files = len(seal.Listed); seal.Signer != nil {
		v.Signer = manifest.Fingerprint(seal.Signer)
	}
	r, unreadable := load(folder)
	if unreadable != nil {
		v.Problems = append(v.Problems, fmt.Sprint(journalFile, ": ", unreadable))
		return v, nil
	}
	v.Run = r.Run
	for _, name := range r.changedInputs(folder) {
		if !slices.ContainsFunc(seal.Problems, func(p manifest.Problem) bool { return p.File == name }) {
			v.Problems = append(v.Problems, name+": not as the run used it")
		}
	}
	for _, clause := range r.Clauses {
		for _, trial := range clause.Trials {
			v.rejudge(clause.ClauseID, Attempt{trial, clause.measurementsOf(trial)})
		}
		for _, attempt := range clause.Earlier {
			v.rejudge(clause.ClauseID, attempt)
		}
	}
	v.compareResult(filepath.Join(folder, resultFile))
	return v, nil
}

func (v *Verification) rejudge(clause ClauseID, attempt Attempt) {
	wrong := func(format string, arguments ...any) {
		v.Problems = append(v.Problems, fmt.Sprintf("%s: %s %s, %s: ", journalFile, clause.Suite, clause.Clause, attempt.Condition)+fmt.Sprintf(format, arguments...))
	}
	var verdicts []Verdict
	for _, m := range attempt.Measurements {
		again := v.Run.Assessment.Assess(m)
		if verdicts = append(verdicts, again.Verdict); again.Verdict != m.Verdict {
			wrong("%s is recorded as %s, but its values give %s", m.Name, m.Verdict, again.Verdict)
		} else if !reflect.DeepEqual(again, m) {
			wrong("the uncertainty of %s is not what the budget gives", m.Name)
		}
	}
	v.Measurements += len(verdicts)
	// The bench may withhold a verdict, but only measurements give one.
	possible := []Verdict{Combine(verdicts...)}
	for _, withheld := range []Verdict{Inconclusive, NotRun, NotApplicable} {
		possible = append(possible, Combine(append(slices.Clip(verdicts), withheld)...))
	}
	if !slices.Contains(possible, attempt.Verdict) {
		wrong("it is recorded as %s, but its measurements give %s", attempt.Verdict, possible[0])
	}
}

func (v *Verification) compareResult(path string) {
	if !exists(path) {
		return
	}
	var stated Run
	data, err := textfile.Read(path, maxJournalBytes>>20)
	if err == nil {
		err = json.Unmarshal(data, &stated)
	}
	if err != nil {
		v.Problems = append(v.Problems, fmt.Sprint(resultFile, ": ", err))
		return
	}
	if stated.Verdict != v.Run.Verdict || len(stated.Clauses) != len(v.Run.Clauses) {
		v.Problems = append(v.Problems, fmt.Sprintf("%s: it says %s of %d clauses, but the journal gives %s of %d",
			resultFile, stated.Verdict, len(stated.Clauses), v.Run.Verdict, len(v.Run.Clauses)))
		return
	}
	for i, clause := range v.Run.Clauses {
		if !reflect.DeepEqual(stated.Clauses[i], clause) {
			v.Problems = append(v.Problems, fmt.Sprintf("%s: %s %s is not as in the journal", resultFile, clause.Suite, clause.Clause))
		}
	}
}
