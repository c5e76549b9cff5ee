package spec_test

import (
	"errors"
	"io"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/formatter"
	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/virtualtest"
)

type unheeded struct{}

func (unheeded) Fail() {}

func TestOnlyARecordedMeasurementGivesAVerdict(t *testing.T) {
	measure := func(t *spec.Trial, value float64) []reports.Measurement {
		return []reports.Measurement{t.Record(reports.Measurement{Name: "x", Value: value, Limit: reports.AtMost(1)})}
	}
	cases := map[string]struct {
		body func(*spec.Trial)
		want reports.Verdict
	}{
		"within the limit":        {func(t *spec.Trial) { Expect(measure(t, 1)).To(spec.MeetLimits()) }, reports.Pass},
		"beyond it":               {func(t *spec.Trial) { Expect(measure(t, 2)).To(spec.MeetLimits()) }, reports.Fail},
		"beyond it but unchecked": {func(t *spec.Trial) { measure(t, 2) }, reports.Fail},
		"nothing measured":        {func(*spec.Trial) {}, reports.Inconclusive},
		"a bare assertion":        {func(t *spec.Trial) { Expect(measure(t, 1)).To(BeEmpty()) }, reports.Inconclusive},
		"a bare skip":             {func(t *spec.Trial) { measure(t, 1); ginkgo.Skip("half done") }, reports.Inconclusive},
		"a panic":                 {func(t *spec.Trial) { measure(t, 1); panic("bug") }, reports.Inconclusive},
		"a fault of the bench":    {func(t *spec.Trial) { measure(t, 1); t.Need(errors.New("timeout")) }, reports.Inconclusive},
		"a missing instrument":    {func(t *spec.Trial) { t.Need(fixtures.ErrNotEquipped) }, reports.NotRun},
		"an undeclared option":    {func(t *spec.Trial) { t.OnlyIfDeclared(false, "x"); measure(t, 2) }, reports.NotApplicable},
	}
	session, got := &spec.Session{Rig: virtualtest.Open(t, virtualtest.Setup(t))}, map[string]reports.Verdict{}
	globals.Reset()
	formatter.ColorableStdOut = io.Discard
	spec.Suites(func() {
		for name, c := range cases {
			session.It(name, c.body)
		}
	})
	ginkgo.ReportAfterEach(func(report ginkgo.SpecReport) {
		outcome, _ := spec.OutcomeOf(report)
		got[outcome.Condition] = outcome.Verdict
	})
	ginkgo.RunSpecs(unheeded{}, "trials")
	for name, c := range cases {
		NewWithT(t).Expect(got[name]).To(Equal(c.want), name)
	}
}
