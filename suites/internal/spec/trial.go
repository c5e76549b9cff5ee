package spec

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gcustom"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
)

// A Session hands the rig to the specs of one run.
type Session struct {
	Rig *fixtures.Rig
	// Context, if set, ends the run when it is cancelled.
	Context context.Context
	// Before, if set, is called before each trial.
	Before func(Place)
	// Wanted, if set, says which trials to make.
	Wanted func(Place) bool

	// unsafe is why no more trials may be made on this rack.
	unsafe atomic.Pointer[error]
}

// Unsafe returns the fault that stopped the session, if one did.
func (s *Session) Unsafe() error {
	if cause := s.unsafe.Load(); cause != nil {
		return *cause
	}
	return nil
}

// A Trial is a running spec: a clause under one condition.
type Trial struct {
	// Context ends when the run is interrupted.
	context.Context
	Rig *fixtures.Rig

	session *Session
	outcome reports.Outcome
	// judged is set while a failure of the spec is explained by the outcome.
	judged bool
}

const entryName = "trial"

// A Test is when and how a spec is run.
type Test struct {
	Condition string
	Stage     Stage
	// Prepare, if set, does what may have been done already, such as a soak. It comes before
	// [Session.Before], so that what follows is the same either way.
	Prepare func(t *Trial)
}

// It declares a spec under normal conditions.
func (s *Session) It(condition string, body func(t *Trial)) {
	s.Try(Test{Condition: condition, Stage: StageNormal}, body)
}

// Try declares a spec. However its body ends, the rig is made quiet; a rack that
// cannot be, or whose protection has tripped, takes no further trial.
func (s *Session) Try(test Test, body func(t *Trial)) {
	ginkgo.It(test.Condition, ginkgo.Offset(2), ginkgo.Label(stageLabel+string(test.Stage)), func(specContext ginkgo.SpecContext) {
		ctx, cancel := context.WithCancelCause(specContext)
		defer cancel(nil)
		if s.Unsafe() != nil || (s.Context != nil && s.Context.Err() != nil) {
			ginkgo.Skip("the run was stopped")
		}
		if s.Context != nil {
			defer context.AfterFunc(s.Context, func() { cancel(context.Cause(s.Context)) })()
		}
		place := PlaceOf(ginkgo.CurrentSpecReport())
		if s.Wanted != nil && !s.Wanted(place) {
			ginkgo.Skip("it is not selected")
		}
		t := &Trial{Context: ctx, Rig: s.Rig, session: s, outcome: reports.Outcome{ClauseID: place.ClauseID, Trial: reports.Trial{Condition: test.Condition}}}
		began := s.Rig.AirTime()
		defer func() {
			// After an interruption it is closing the rig that makes the rack safe.
			if err := s.Rig.Quiet(ctx); err != nil && ctx.Err() == nil && !errors.Is(err, instruments.ErrNoOperator) {
				s.unsafe.CompareAndSwap(nil, &err)
			}
			t.outcome.AirTime = (s.Rig.AirTime() - began).Seconds()
			ginkgo.AddReportEntry(entryName, t, ginkgo.ReportEntryVisibilityNever)
		}()
		if test.Prepare != nil {
			test.Prepare(t)
			began = s.Rig.AirTime()
		}
		s.Rig.BeginTrial()
		if s.Before != nil {
			s.Before(place)
		}
		body(t)
	})
}

// Need ends the trial without a verdict on the radio if the bench has failed.
func (t *Trial) Need(err error) {
	switch {
	case err == nil:
		return
	case t.Err() != nil:
		t.outcome.Verdict = reports.NotRun
		t.Remark("The run was interrupted.")
	case errors.Is(err, fixtures.ErrNotEquipped), errors.Is(err, instruments.ErrNoOperator):
		t.outcome.Verdict = reports.NotRun
		t.Remark("Not run: %v.", err)
	default:
		t.outcome.Verdict = reports.Inconclusive
		t.Remark("Fault of the bench: %v.", err)
	}
	if errors.Is(err, instruments.ErrReversePower) {
		t.session.unsafe.CompareAndSwap(nil, &err)
	}
	t.judged, t.outcome.BrokenOff = true, true
	ginkgo.Fail(err.Error(), 1)
}

// OnlyIfDeclared ends the trial as not-applicable unless the radio has an option.
func (t *Trial) OnlyIfDeclared(declared bool, option string) {
	if !declared {
		t.skip(reports.NotApplicable, "This test is optional, and the declaration does not set "+option+".")
	}
}

func (t *Trial) skip(verdict reports.Verdict, why string) {
	t.outcome.Verdict, t.judged = verdict, true
	t.Remark("%s", why)
	ginkgo.Skip(why, 2)
}

// Remark adds a sentence to the report.
func (t *Trial) Remark(format string, arguments ...any) {
	t.outcome.Remarks = append(t.outcome.Remarks, strings.ReplaceAll(fmt.Sprintf(format, arguments...), "\n", "; "))
}

// Describe adds to the conditions in the report.
func (t *Trial) Describe(facts ...reports.Fact) { t.outcome.Facts = append(t.outcome.Facts, facts...) }

// Show gives the trial its plot.
func (t *Trial) Show(plot *reports.WindowPlot) { t.outcome.Plot = plot }

// Draw gives the trial its curves.
func (t *Trial) Draw(curves []reports.Curve) { t.outcome.Curves = curves }

// Trace gives the trial its sequence diagram.
func (t *Trial) Trace(events []reports.Event) { t.outcome.Exchange = events }

// RelyOn names readings of the specification that the verdict depends on.
func (t *Trial) RelyOn(readings ...reports.Reading) {
	t.outcome.Readings = append(t.outcome.Readings, readings...)
}

// Record judges a measurement by the profile's decision rule, and puts it on the record. Only this can fail a radio.
func (t *Trial) Record(m reports.Measurement) reports.Measurement {
	m.Condition = t.outcome.Condition
	m, byRule := t.Rig.Assess(m)
	t.outcome.Measurements = append(t.outcome.Measurements, m)
	if m.Verdict != reports.Pass {
		t.judged = true
		if m.Void == "" {
			t.Remark("%s", strings.TrimSpace(fmt.Sprintf("%v. %s", m, byRule)))
		}
	}
	return m
}

// MeetLimits matches measurements that have all passed.
func MeetLimits() gomega.OmegaMatcher {
	return gcustom.MakeMatcher(func(measurements []reports.Measurement) (bool, error) {
		verdicts := make([]reports.Verdict, len(measurements))
		for i, m := range measurements {
			verdicts[i] = m.Verdict
		}
		return reports.Combine(verdicts...) == reports.Pass, nil
	}).WithTemplate("{{range .Actual}}{{.}}: {{.Verdict}} {{.Void}}\n{{end}}")
}

// OutcomeOf returns what a finished spec recorded, if it ran. A spec that broke
// off, or measured nothing, never passes.
func OutcomeOf(report ginkgo.SpecReport) (reports.Outcome, bool) {
	for _, entry := range report.ReportEntries {
		t, ok := entry.GetRawValue().(*Trial)
		if !ok {
			continue
		}
		var verdicts []reports.Verdict
		for _, m := range t.outcome.Measurements {
			verdicts = append(verdicts, m.Verdict)
		}
		if t.outcome.Verdict != "" {
			verdicts = append(verdicts, t.outcome.Verdict)
		}
		if report.Failure.ForwardedPanic != "" || (report.State != types.SpecStatePassed && !t.judged) {
			verdicts = append(verdicts, reports.Inconclusive)
			t.outcome.BrokenOff = true
			t.Remark("The test broke off: %s %s", report.Failure.Message, report.Failure.ForwardedPanic)
		}
		if len(verdicts) == 0 {
			verdicts = append(verdicts, reports.Inconclusive)
			t.Remark("The test measured nothing.")
		}
		t.outcome.Verdict = reports.Combine(verdicts...)
		return t.outcome, true
	}
	return reports.Outcome{}, false
}
