package reports_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/internal/seeded"
	"radiobench/reports"
)

func budget(quantity reports.Quantity, scale reports.Scale, terms ...*float64) reports.Budget {
	b := reports.Budget{Quantity: quantity, Scale: scale}
	for _, term := range terms {
		b.Terms = append(b.Terms, reports.Term{Source: "source", Expanded: term})
	}
	return b
}

// The terms of each budget are the sides of a 3-4-5 triangle.
func assessment(rule reports.Rule) reports.Assessment {
	return reports.Assessment{Rule: rule, GuardFactor: 1, Budgets: []reports.Budget{
		budget(reports.SignalLevel, reports.Decibels, new(0.3), new(0.4)), budget(reports.Power, reports.Decibels, new(0.3), new(0.4)),
		budget(reports.Deviation, reports.Percent, new(3.0), new(4.0)), budget(reports.RadioFrequency, reports.PartsPerMillion, new(0.3), new(0.4)),
		budget(reports.Time, reports.PartsPerMillion, new(30.0), new(40.0)), budget(reports.Emission, reports.Decibels, new(0.3), nil),
	}}
}

func TestUncertaintyIsTheRootOfTheSumOfSquares(t *testing.T) {
	for want, m := range map[float64]reports.Measurement{
		0.5:    {Quantity: reports.SignalLevel, Value: -107, Unit: "dBm"},
		1.2:    {Quantity: reports.Power, Value: 10, Unit: "W"}, // 0.5 dB is 11.5 %
		200:    {Quantity: reports.Deviation, Value: 4000, Unit: "Hz"},
		75:     {Quantity: reports.RadioFrequency, Value: -20, Carrier: 150e6, Unit: "Hz"},
		0.0005: {Quantity: reports.Time, Value: 10, Unit: "s"},
		// ±0.6 dB, rectangular, is 0.693 dB at k = 2; with 0.5 dB that is 0.854.
		0.86: {Quantity: reports.SignalLevel, Value: -107, Unit: "dBm", Seen: "in words", Range: &reports.Interval{Low: -107.6, High: -106.4}},
	} {
		NewWithT(t).Expect(assessment(reports.SharedRisk).Assess(m).Uncertainty).To(HaveValue(Equal(want)))
	}
	for name, m := range map[string]reports.Measurement{
		"a term is lacking": {Quantity: reports.Emission, Value: 1, Unit: "W"}, "no quantity": {Value: 1, Unit: "Hz"},
		"no carrier": {Quantity: reports.RadioFrequency, Value: 1, Unit: "Hz"}, "per cent of decibels": {Quantity: reports.Deviation, Value: 1, Unit: "dB"},
	} {
		NewWithT(t).Expect(assessment(reports.SharedRisk).Assess(m).Uncertainty).To(BeNil(), name)
	}
}

func TestEachRuleTurnsWhereILACG8PutsIt(t *testing.T) {
	level := func(value float64) reports.Measurement {
		return reports.Measurement{Quantity: reports.SignalLevel, Value: value, Unit: "dBm", Limit: reports.Between(-110, -100.1)}
	}
	changed := func(m reports.Measurement, change func(*reports.Measurement)) reports.Measurement {
		change(&m)
		return m
	}
	unknown := func(m *reports.Measurement) { m.Quantity = "" }
	bound := func(m *reports.Measurement) {
		m.Min, m.Seen, m.Range = nil, "less than that", &reports.Interval{Low: -1e6, High: m.Value}
	}
	for _, c := range []struct {
		m                       reports.Measurement
		shared, guarded, binary reports.Verdict
	}{
		{level(-100.6), pass, pass, pass},
		{level(-100.59), pass, inconclusive, fail},
		{level(-100.1), pass, inconclusive, fail},
		{level(-99.6), fail, inconclusive, fail},
		{level(-99.59), fail, fail, fail},
		{level(-109.5), pass, pass, pass},
		{level(-109.51), pass, inconclusive, fail},
		{level(-110.51), fail, fail, fail},
		{changed(level(-105), unknown), pass, inconclusive, inconclusive},
		{changed(level(-90), unknown), fail, inconclusive, fail},
		{changed(level(-101), bound), pass, pass, pass},
		{changed(level(-100.2), bound), pass, inconclusive, inconclusive},
		{changed(level(-90), bound), inconclusive, inconclusive, inconclusive},
		{changed(level(-100.2), func(m *reports.Measurement) { m.Void = "no signal" }), inconclusive, inconclusive, inconclusive},
		{changed(level(0), func(m *reports.Measurement) { m.Seen, m.Range = "not found", &reports.Interval{Low: -1e6, High: 1e6} }), inconclusive, inconclusive, inconclusive},
		{level(math.Inf(1)), inconclusive, inconclusive, inconclusive},
		{reports.Measurement{Quantity: reports.Count, Value: 89, OutOf: 100, Limit: reports.AtLeast(89)}, pass, pass, pass},
	} {
		for rule, want := range map[reports.Rule]reports.Verdict{reports.SharedRisk: c.shared, reports.GuardBand: c.guarded, reports.BinaryGuardBand: c.binary} {
			NewWithT(t).Expect(assessment(rule).Assess(c.m).Verdict).To(Equal(want), "%v under %s", c.m, rule)
		}
	}
}

func TestAGuardBandNeverPassesWhatSharedRiskDoesNot(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		value := rapid.Float64Range(-3, 3).Draw(t, "value")
		m := reports.Measurement{Quantity: reports.SignalLevel, Value: value, Unit: "dB", Limit: reports.Between(-2, 2), Range: &reports.Interval{
			Low: value - rapid.Float64Range(0, 2).Draw(t, "below"), High: value + rapid.Float64Range(0, 2).Draw(t, "above"),
		}}
		a := assessment(rapid.SampledFrom([]reports.Rule{reports.GuardBand, reports.BinaryGuardBand}).Draw(t, "rule"))
		a.GuardFactor = rapid.Float64Range(0.1, 3).Draw(t, "factor")
		if verdict := a.Assess(m).Verdict; verdict != m.Judge() && (verdict == pass || verdict == fail && a.Rule == reports.GuardBand) {
			t.Fatalf("%v is %s", m, verdict)
		}
	})
}

// The ends are checked against the binomial sum itself: each leaves just 2.5 % beyond the count.
func TestCountsCarryTheExactInterval(t *testing.T) {
	atMost := func(count int, chance float64) (sum float64) {
		term := math.Pow(1-chance, 100)
		for k := 0; k <= count; k++ {
			sum, term = sum+term, term*float64(100-k)/float64(k+1)*chance/(1-chance)
		}
		return sum
	}
	interval := func(count int) reports.Interval {
		return *reports.Assessment{}.Assess(reports.Measurement{Value: float64(count), OutOf: 100}).Probability
	}
	g := NewWithT(t)
	for _, count := range []int{1, 50, 89, 97} {
		i := interval(count)
		g.Expect([]float64{1 - atMost(count-1, i.Low), atMost(count, i.High)}).To(HaveEach(BeNumerically("<=", 0.025)))
		g.Expect([]float64{1 - atMost(count-1, i.Low+1e-4), atMost(count, i.High-1e-4)}).To(HaveEach(BeNumerically(">", 0.025)))
	}
	// 0.025 to the power of 1/100 is 0.96378.
	g.Expect(interval(100)).To(Equal(reports.Interval{Low: 0.9637, High: 1}))
	g.Expect(interval(0)).To(Equal(reports.Interval{Low: 0, High: 0.0363}))
}
