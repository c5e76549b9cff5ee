package suites

import (
	"fmt"
	"slices"

	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Remaining selects the pending tests of a run.
func Remaining(run *reports.Run, pending []reports.TrialID) (Selection, error) {
	var s Selection
	for _, clause := range catalogue() {
		clause.trials = slices.DeleteFunc(slices.Clone(clause.trials), func(p spec.Place) bool { return !slices.Contains(pending, trialID(p)) })
		if clause.tested() {
			s.chosen = append(s.chosen, clause)
		}
	}
	for _, trial := range pending {
		if !s.holds(spec.Place{ClauseID: trial.ClauseID, Text: trial.Condition}) {
			return s, fmt.Errorf("this release has no test of %s %s under %q; use the one that began the run", trial.Suite, trial.Clause, trial.Condition)
		}
	}
	atRoom := func(c Clause) bool {
		return slices.ContainsFunc(c.trials, func(p spec.Place) bool { return !inChamber(p) })
	}
	s.fromChamber = chamberMayHaveMoved(run) && slices.ContainsFunc(s.chosen, atRoom)
	return s, nil
}

func trialID(p spec.Place) reports.TrialID {
	return reports.TrialID{ClauseID: p.ClauseID, Condition: p.Text}
}

func inChamber(p spec.Place) bool { return p.Stage == spec.StageCold || p.Stage == spec.StageHot }

// chamberMayHaveMoved goes by the order of a run: it moves only after the last test at room temperature.
func chamberMayHaveMoved(run *reports.Run) (moved bool) {
	reached := map[reports.TrialID]bool{}
	for _, clause := range run.Clauses {
		for _, trial := range clause.Trials {
			reached[reports.TrialID{ClauseID: clause.ClauseID, Condition: trial.Condition}] = trial.Reached()
		}
	}
	for _, clause := range catalogue() {
		for _, place := range clause.trials {
			switch wasReached, planned := reached[trialID(place)]; {
			case planned && inChamber(place):
				moved = true
			case planned && !wasReached:
				return false
			}
		}
	}
	return moved
}
