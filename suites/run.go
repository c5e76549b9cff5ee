package suites

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Hooks let the caller follow a run. Either may be nil.
type Hooks struct {
	// Before is called before each trial.
	Before func(clause reports.ClauseID, condition string)
	// After gets each finished trial. An error stops the run.
	After func(reports.Outcome) error
}

// Run runs the selected specs on a rig, one climate after another. A trial that was never begun, because the
// run was stopped, has no outcome. The error is why it was stopped.
func (s Selection) Run(ctx context.Context, rig *fixtures.Rig, hooks Hooks) error {
	if len(s.chosen) == 0 {
		return nil
	}
	if s.fromChamber {
		if err := rig.ReturnToRoom(ctx); err != nil {
			return err
		}
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	session := &spec.Session{Rig: rig, Context: ctx, Wanted: s.holds}
	if hooks.Before != nil {
		session.Before = func(place spec.Place) { hooks.Before(place.ClauseID, place.Text) }
	}
	for _, stage := range spec.Stages() {
		s.runStage(stage, session, func(outcome reports.Outcome) {
			if hooks.After == nil {
				return
			}
			if err := hooks.After(outcome); err != nil {
				stop(err)
			}
		})
	}
	if err := session.Unsafe(); err != nil {
		return fmt.Errorf("the run was stopped: %w", err)
	}
	return context.Cause(ctx)
}

// runStage goes through the tree once. Ginkgo runs it clause by clause, which would move
// the chamber for each of them.
func (s Selection) runStage(stage spec.Stage, session *spec.Session, finished func(reports.Outcome)) {
	var ids []reports.ClauseID
	for _, clause := range s.chosen {
		if slices.ContainsFunc(clause.trials, func(trial spec.Place) bool { return trial.Stage == stage }) {
			ids = append(ids, clause.ClauseID)
		}
	}
	if ids == nil {
		return
	}
	config := types.NewDefaultSuiteConfig()
	config.LabelFilter, config.Timeout = spec.Filter(stage, ids), math.MaxInt64

	treeLock.Lock()
	defer treeLock.Unlock()
	globals.Reset()
	spec.Suites(func() { declare(session) })
	ginkgo.ReportAfterEach(func(report ginkgo.SpecReport) {
		if outcome, ran := spec.OutcomeOf(report); ran {
			finished(outcome)
		}
	})
	// Ginkgo's own account would mix with the results on standard output.
	defer func(console io.Writer) { formatter.ColorableStdOut = console }(formatter.ColorableStdOut)
	formatter.ColorableStdOut = io.Discard
	ginkgo.RunSpecs(unheeded{}, "bench", config, types.NewDefaultReporterConfig())
}

// unheeded ignores Ginkgo's pass or fail: verdicts come from the outcomes.
type unheeded struct{}

func (unheeded) Fail() {}
