package reports_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

const (
	pass, fail, inconclusive = reports.Pass, reports.Fail, reports.Inconclusive
	notApplicable, notRun    = reports.NotApplicable, reports.NotRun
)

func TestCombine(t *testing.T) {
	type verdicts = []reports.Verdict
	for want, cases := range map[reports.Verdict][]verdicts{
		pass:          {{pass}, {pass, notApplicable}},
		fail:          {{pass, fail}, {inconclusive, fail, notRun}},
		inconclusive:  {{pass, inconclusive}, {pass, notRun}, {notRun, inconclusive}, {pass, ""}},
		notRun:        {nil, {notRun, notApplicable}},
		notApplicable: {{notApplicable}},
	} {
		for _, parts := range cases {
			NewWithT(t).Expect(reports.Combine(parts...)).To(Equal(want), "%v", parts)
		}
	}
}

func TestJudge(t *testing.T) {
	atLeast, atMost := reports.AtLeast(99), reports.AtMost(0)
	between := func(low, high float64) *reports.Interval { return &reports.Interval{Low: low, High: high} }
	for want, cases := range map[reports.Verdict][]reports.Measurement{
		pass: {{Value: 99, Limit: atLeast}, {Value: 0, Limit: atMost}, {Value: 100, Range: between(99, 100), Limit: atLeast}},
		fail: {{Value: 98, Limit: atLeast}, {Value: 1, Limit: atMost}, {Value: 5, Range: between(1, 9), Limit: atMost}},
		inconclusive: {
			{Value: 0, Range: between(0, 1), Limit: atMost}, {Value: 98, Range: between(98, 99), Limit: atLeast},
			{Value: 0, Limit: atLeast, Void: "no detector"}, {Value: 100}, {Value: math.NaN(), Limit: atMost}, {Value: math.Inf(1), Limit: atLeast},
		},
	} {
		for _, m := range cases {
			NewWithT(t).Expect(m.Judge()).To(Equal(want), "%v", m)
		}
	}
}
