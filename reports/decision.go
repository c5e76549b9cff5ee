package reports

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
)

// A Rule says how uncertainty bears on a verdict (ILAC-G8).
type Rule string

// The rules. The empty one is shared risk.
const (
	SharedRisk Rule = "shared-risk"
	// GuardBand makes a value inconclusive within the band on either side of its limit.
	GuardBand Rule = "guard-band"
	// BinaryGuardBand fails whatever is not inside its limit by the band.
	BinaryGuardBand Rule = "guard-band-binary"
)

// An Assessment is how a run turns values into verdicts.
type Assessment struct {
	Rule Rule `json:"rule"`
	// GuardFactor times a value's expanded uncertainty is its guard band.
	GuardFactor float64  `json:"guard_factor,omitempty"`
	Budgets     []Budget `json:"budgets,omitempty"`
}

// Assess works out a measurement's uncertainty and verdict.
func (a Assessment) Assess(m Measurement) Measurement {
	// The journal could not hold such a value, and the run would stop at it each time it is resumed.
	if sum := m.Value + cmp.Or(m.Range, &Interval{}).width(); math.IsNaN(sum) || math.IsInf(sum, 0) {
		m.Value, m.Range, m.Seen, m.Void = 0, nil, "no finite value", cmp.Or(m.Void, "the method gave no finite value")
	}
	m.Uncertainty, m.Probability = a.uncertaintyOf(m), m.probability()
	m.Verdict = a.decide(m)
	return m
}

// Equal reports whether two assessments judge alike.
func (a Assessment) Equal(other Assessment) bool { return reflect.DeepEqual(a, other) }

func (a Assessment) guarded() bool { return a.Rule == GuardBand || a.Rule == BinaryGuardBand }

// Band is the guard band of a quantity in its budget's unit, or zero if there is none.
func (a Assessment) Band(quantity Quantity) float64 {
	for _, budget := range a.Budgets {
		if expanded, known := budget.expanded(); known && budget.Quantity == quantity && a.guarded() {
			return a.GuardFactor * expanded
		}
	}
	return 0
}

func (a Assessment) decide(m Measurement) Verdict {
	plain, binary := m.Judge(), a.Rule == BinaryGuardBand
	switch {
	case !a.guarded(), m.Quantity.exact(), m.Void != "", m.Limit == Limit{}, binary && plain == Fail:
		return plain
	case m.Uncertainty == nil:
		return Inconclusive
	}
	band := a.GuardFactor * *m.Uncertainty
	// The uncertainty holds the resolution already, but not the open side of a bound.
	reach := Interval{m.Value - band, m.Value + band}
	if m.isBound() {
		reach = Interval{m.Range.Low - band, m.Range.High + band}
	} else if m.Range != nil {
		reach = Interval{min(reach.Low, m.Range.Low), max(reach.High, m.Range.High)}
	}
	// A value that is inside by exactly the band must not be put out by binary fractions.
	widened := m
	widened.Range = &Interval{significant(reach.Low, 13), significant(reach.High, 13)}
	verdict := widened.Judge()
	// Words in place of a figure may stand for a search that found nothing.
	if binary && verdict == Inconclusive && !m.isBound() && (m.Seen == "" || plain == Pass) {
		return Fail
	}
	return verdict
}

// Explain says why an assessed measurement has another verdict than shared risk would give it, or returns "".
func (a Assessment) Explain(m Measurement) string {
	switch {
	case m.Verdict == m.Judge():
		return ""
	case m.Uncertainty == nil:
		return "Its uncertainty is unknown, so the guard band cannot be applied."
	}
	return fmt.Sprintf("That is within the guard band of %s.", quantity(significant(a.GuardFactor**m.Uncertainty, 4), differenceUnit(m.Unit)))
}

// differenceUnit is that of the difference between two values.
func differenceUnit(unit string) string {
	if unit == "dBm" {
		return "dB"
	}
	return unit
}

func (a Assessment) describe() string {
	const (
		resolution = " Where the method itself cannot tell on which side of a limit the value lies, the verdict is inconclusive."
		guard      = " A value whose uncertainty is unknown cannot pass. Counts and observed steps are held against their limits as they are."
	)
	band := fmt.Sprintf("(ILAC-G8), with w = %g × U, where U is the value's expanded uncertainty. A value passes if it is inside its limit by w or more", a.GuardFactor)
	switch a.Rule {
	case GuardBand:
		return "Guard band with an inconclusive zone " + band + ", fails if it is outside by more than w, and is inconclusive between." + guard
	case BinaryGuardBand:
		return "Binary guard band " + band + ", and fails otherwise. A mere bound that reaches into the band is inconclusive." + guard
	default:
		return "Shared risk (simple acceptance, ILAC-G8). A value passes if it is within its limit; the uncertainty is stated, but not applied. " +
			"Near a limit, the risk of a wrong verdict approaches 50 %." + resolution
	}
}
