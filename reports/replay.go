package reports

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// planned returns the run that a journal's first line sets out, with nothing yet done.
func planned(first event) (*Run, error) {
	if first.Format > format {
		return nil, fmt.Errorf("format %d is newer than this program, which reads up to format %d", first.Format, format)
	}
	if first.Plan == nil {
		return nil, errors.New("the plan of the run is missing")
	}
	run := &Run{Format: format, Heading: first.Plan.Heading, Virtual: first.Plan.Virtual, Instruments: []Instrument{}, Readings: []Reading{}}
	for _, p := range first.Plan.Clauses {
		clause := Clause{ClauseID: p.ClauseID, Title: p.Title, Measurements: []Measurement{}}
		for _, condition := range p.Conditions {
			clause.Trials = append(clause.Trials, Trial{Condition: condition, Verdict: NotRun, Remarks: []string{"The run ended before this test."}})
		}
		run.Clauses = append(run.Clauses, clause)
	}
	return run, nil
}

func (r *Run) apply(e event) error {
	for _, instrument := range e.Instruments {
		r.Instruments, r.Virtual = append(r.Instruments, instrument), r.Virtual || instrument.Virtual
	}
	if e.Fault != "" {
		r.Faults = append(r.Faults, e.Fault)
	}
	if !e.Finished.IsZero() {
		r.Finished = e.Finished
	}
	if e.Outcome != nil {
		return r.add(*e.Outcome)
	}
	return nil
}

func (r *Run) add(outcome Outcome) error {
	for _, reading := range outcome.Readings {
		if !slices.Contains(r.Readings, reading) {
			r.Readings = append(r.Readings, reading)
		}
	}
	for i := range r.Clauses {
		clause := &r.Clauses[i]
		at := slices.IndexFunc(clause.Trials, func(t Trial) bool { return t.Condition == outcome.Condition })
		if clause.ClauseID == outcome.ClauseID && at >= 0 {
			clause.Trials[at] = outcome.Trial
			clause.Measurements = append(clause.Measurements, outcome.Measurements...)
			return nil
		}
	}
	return fmt.Errorf("%s %s under %q is not in the plan", outcome.Suite, outcome.Clause, outcome.Condition)
}

func (r *Run) conclude() {
	var ofRun []Verdict
	r.Complete = true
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
