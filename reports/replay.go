package reports

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"radiobench/reports/internal/manifest"
)

// A replay builds the record from the journal's events.
type replay struct {
	*Run
	first event
	// size is that of the lines so far, and issued is set if the last of them is an issue.
	size     int64
	issued   bool
	attempts map[TrialID]int
	places   map[TrialID]place
	// tried holds the trials that have an attempt, and running the one without an outcome.
	tried   map[TrialID]bool
	running *TrialID
	// inUse holds the indices of the present sitting's instruments.
	inUse []int
}

const notReached = "The run ended before this test."

type place struct{ clause, trial int }

// planned returns the run that a journal's first line sets out, with nothing yet done.
func planned(first event, line []byte) (*replay, error) {
	if first.Format > format {
		return nil, fmt.Errorf("format %d is newer than this program, which reads up to format %d", first.Format, format)
	}
	plan := first.Plan
	if plan == nil {
		return nil, errors.New("the plan of the run is missing")
	}
	r := &replay{first: first, attempts: map[TrialID]int{}, places: map[TrialID]place{}, tried: map[TrialID]bool{}, Run: &Run{
		Format: format, Heading: plan.Heading, Virtual: plan.Virtual, Instruments: []Instrument{}, Readings: []Reading{}, logo: plan.Logo,
		Sittings: []Sitting{{Program: plan.Program, Started: plan.Started, Ambient: plan.Ambient}},
	}}
	// The first releases wrote neither.
	r.Number = cmp.Or(r.Number, plan.Started.Format("20060102-150405-")+strings.ToUpper(manifest.Digest(line)[:6]))
	r.Assessment.Rule = cmp.Or(r.Assessment.Rule, SharedRisk)
	if !r.Assessment.guarded() && r.Assessment.Rule != SharedRisk {
		return nil, fmt.Errorf("the decision rule %.40q is unknown to this program", r.Assessment.Rule)
	}
	for i, p := range plan.Clauses {
		clause := Clause{ClauseID: p.ClauseID, Title: p.Title, Measurements: []Measurement{}}
		for j, condition := range p.Conditions {
			clause.Trials = append(clause.Trials, Trial{Condition: condition, Verdict: NotRun, Remarks: []string{notReached}})
			r.places[TrialID{p.ClauseID, condition}] = place{i, j}
		}
		r.Clauses = append(r.Clauses, clause)
	}
	return r, nil
}

func (r *replay) sitting() *Sitting { return &r.Sittings[len(r.Sittings)-1] }

func (r *replay) apply(e event) error {
	if r.issued = e.Issued != nil; r.issued {
		r.Issues = append(r.Issues, *e.Issued)
	}
	if e.Amended != nil {
		e.Amended.applyTo(r.Run)
	}
	if e.Resumed != nil {
		r.Sittings, r.Faults, r.Finished, r.inUse, r.running = append(r.Sittings, *e.Resumed), nil, time.Time{}, nil, nil
	}
	for _, instrument := range e.Instruments {
		r.use(instrument)
	}
	if e.Fault != "" {
		r.Faults, r.sitting().Faults = append(r.Faults, e.Fault), append(r.sitting().Faults, e.Fault)
	}
	if !e.Finished.IsZero() {
		r.Finished, r.sitting().Finished = e.Finished, e.Finished
		r.passTime(e.Finished)
	}
	switch {
	case e.Begun != nil:
		// This stands unless an outcome follows.
		cutOff := Trial{Condition: e.Begun.Condition, Verdict: NotRun, BrokenOff: true, Remarks: []string{"It was begun at " + e.Begun.At.Format(timeLayout) + ", and cut off."}}
		r.attempts[e.Begun.TrialID]++
		r.running = nil
		r.passTime(e.Begun.At)
		defer func() { r.running = &e.Begun.TrialID }()
		return r.add(Outcome{ClauseID: e.Begun.ClauseID, Trial: cutOff})
	case e.Outcome != nil:
		return r.add(*e.Outcome)
	}
	return nil
}

func (r *replay) use(instrument Instrument) {
	at := slices.IndexFunc(r.Instruments, func(known Instrument) bool {
		known.Overdue = instrument.Overdue
		return known == instrument
	})
	if at < 0 {
		at, r.Instruments = len(r.Instruments), append(r.Instruments, instrument)
	}
	r.inUse, r.Virtual = append(r.inUse, at), r.Virtual || instrument.Virtual
	r.passTime(r.sitting().Started)
}

// passTime flags the instruments whose calibration has run out by then.
func (r *replay) passTime(now time.Time) {
	for _, i := range r.inUse {
		r.Instruments[i].Overdue = r.Instruments[i].Overdue || r.Instruments[i].OverdueAt(now)
	}
}

func (r *replay) add(outcome Outcome) error {
	id := TrialID{outcome.ClauseID, outcome.Condition}
	at, isPlanned := r.places[id]
	if !isPlanned {
		return fmt.Errorf("%s %s under %q is not in the plan", id.Suite, id.Clause, id.Condition)
	}
	if slices.ContainsFunc(outcome.Measurements, func(m Measurement) bool { return m.Condition != id.Condition }) {
		return fmt.Errorf("%s %s under %q holds a measurement of another condition", id.Suite, id.Clause, id.Condition)
	}
	clause := &r.Clauses[at.clause]
	before := clause.Trials[at.trial]
	if before.final() {
		return fmt.Errorf("%s %s under %q has a verdict already, which no repeat may replace", id.Suite, id.Clause, id.Condition)
	}
	if r.tried[id] && (r.running == nil || *r.running != id) {
		clause.Earlier = append(clause.Earlier, Attempt{before, clause.measurementsOf(before)})
		clause.Measurements = slices.DeleteFunc(clause.Measurements, func(m Measurement) bool { return m.Condition == id.Condition })
	}
	clause.Trials[at.trial], r.tried[id], r.running = outcome.Trial, true, nil
	clause.Measurements = append(clause.Measurements, outcome.Measurements...)
	for _, reading := range outcome.Readings {
		if !slices.Contains(r.Readings, reading) {
			r.Readings = append(r.Readings, reading)
		}
	}
	return nil
}

// Reached reports whether the run has come to a trial, whatever became of it.
func (t Trial) Reached() bool { return !slices.Equal(t.Remarks, []string{notReached}) }

// final reports whether a trial may not be repeated. Nobody can test a radio until it passes.
func (t Trial) final() bool {
	return t.Verdict == Pass || t.Verdict == Fail || t.Verdict == NotApplicable
}

func (r *Run) conclude() {
	var ofRun []Verdict
	r.Complete = !r.Finished.IsZero()
	if !r.Complete {
		r.Faults = append(r.Faults, "the run was cut off")
	}
	for i := range r.Clauses {
		clause := &r.Clauses[i]
		var ofClause []Verdict
		for _, trial := range clause.Trials {
			ofClause = append(ofClause, trial.Verdict)
			r.AirTime += trial.AirTime
			r.Complete = r.Complete && trial.Verdict != NotRun
		}
		clause.Verdict = Combine(ofClause...)
		ofRun = append(ofRun, clause.Verdict)
	}
	if len(r.Faults) > 0 {
		ofRun = append(ofRun, Inconclusive)
	}
	r.Verdict, r.AirTime = Combine(ofRun...), math.Round(r.AirTime*1e3)/1e3
}

// Pending lists the trials that did not run or were broken off and, if asked, all that are inconclusive.
func (r *Run) Pending(inconclusive bool) (pending []TrialID) {
	for _, clause := range r.Clauses {
		for _, trial := range clause.Trials {
			if !trial.final() && (inconclusive || trial.BrokenOff || trial.Verdict == NotRun) {
				pending = append(pending, TrialID{clause.ClauseID, trial.Condition})
			}
		}
	}
	return pending
}
