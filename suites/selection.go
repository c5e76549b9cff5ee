package suites

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"radiobench/internal/suggest"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// A Selection is the clauses to run, and those of the same suites that are left out.
type Selection struct {
	chosen, omitted []Clause
	// extreme holds the trials that are left out for their conditions.
	extreme []spec.Place
	// fromChamber is set if the radio may still be cold or hot from an earlier part of the run.
	fromChamber bool
}

// Select chooses clauses of the named suites. An ID stands for that clause and all
// below it; no ID stands for all. An ID that selects no test is an error.
func Select(suites, ids []string) (Selection, error) {
	clauses, err := Catalogue(suites...)
	if err != nil {
		return Selection{}, err
	}
	for _, id := range ids {
		if err := checkID(id, clauses); err != nil {
			return Selection{}, err
		}
	}
	var s Selection
	for _, clause := range clauses {
		if clause.tested() && (len(ids) == 0 || slices.ContainsFunc(ids, clause.under)) {
			s.chosen = append(s.chosen, clause)
		} else {
			s.omitted = append(s.omitted, clause)
		}
	}
	return s, nil
}

func (s Selection) holds(place spec.Place) bool {
	return slices.ContainsFunc(s.chosen, func(c Clause) bool {
		return c.ClauseID == place.ClauseID && slices.ContainsFunc(c.trials, func(p spec.Place) bool { return p.Text == place.Text })
	})
}

// NormalOnly leaves out every test at an extreme temperature or supply.
func (s Selection) NormalOnly() (Selection, error) {
	kept := Selection{omitted: s.omitted, extreme: slices.Clip(s.extreme)}
	for _, clause := range s.chosen {
		all := clause.trials
		clause.trials = nil
		for _, trial := range all {
			if trial.Stage.Extreme() {
				kept.extreme = append(kept.extreme, trial)
			} else {
				clause.trials = append(clause.trials, trial)
			}
		}
		if clause.tested() {
			kept.chosen = append(kept.chosen, clause)
		}
	}
	if len(kept.chosen) == 0 {
		return kept, errors.New("none of the selected clauses has a test under normal conditions")
	}
	return kept, nil
}

func (c Clause) under(id string) bool {
	// An annex's prefix is a level of its own.
	levels := func(id string) string { return strings.ToLower(strings.ReplaceAll(id, "-", ".")) + "." }
	return strings.HasPrefix(levels(c.Clause), levels(id)) ||
		slices.ContainsFunc(c.Includes, func(part string) bool { return levels(part) == levels(id) })
}

func checkID(id string, clauses []Clause) error {
	var tested []string
	var untested *Clause
	for _, clause := range clauses {
		switch {
		case clause.tested() && clause.under(id):
			return nil
		case clause.tested():
			tested = append(tested, clause.Clause)
		case clause.under(id):
			untested = &clause
		}
	}
	if untested != nil {
		return fmt.Errorf("clause %q is %s and has no test; did you mean %q?", id, untested.Kind, suggest.Nearest(id, tested))
	}
	return suggest.Unknown("clause", id, tested)
}

// Suites names the suites that have a clause to run.
func (s Selection) Suites() (names []string) {
	for _, c := range s.chosen {
		names = append(names, c.Suite)
	}
	return slices.Compact(names)
}

// Plan is the selection as a run's journal begins with it. The caller adds what it
// knows of the program, the radio and the bench.
func (s Selection) Plan() reports.Plan {
	plan := reports.Plan{Heading: reports.Heading{NotTested: []reports.Omission{}, NormalOnly: len(s.extreme) > 0}}
	for _, c := range s.chosen {
		planned := reports.PlannedClause{ClauseID: c.ClauseID, Title: c.Title}
		for _, trial := range c.trials {
			planned.Conditions = append(planned.Conditions, trial.Text)
		}
		plan.Clauses = append(plan.Clauses, planned)
		if !slices.Contains(plan.Specifications, c.specification) {
			plan.Specifications = append(plan.Specifications, c.specification)
		}
	}
	for i, trial := range s.extreme {
		if i == 0 || trial.ClauseID != s.extreme[i-1].ClauseID {
			plan.NotTested = append(plan.NotTested, reports.Omission{ClauseID: trial.ClauseID, Title: trial.Title, Reason: "normal conditions only, so not tested at"})
		}
		plan.NotTested[len(plan.NotTested)-1].Reason += " [" + trial.Text + "]"
	}
	for _, c := range s.omitted {
		reason := reports.NotSelected
		if !c.tested() {
			reason = c.Kind + ": " + c.Reason
		}
		plan.NotTested = append(plan.NotTested, reports.Omission{ClauseID: c.ClauseID, Title: c.Title, Reason: reason})
	}
	return plan
}
