package reports

import "slices"

// A Verdict is the outcome of a measurement, a clause or a run.
type Verdict string

// The verdicts.
const (
	Pass Verdict = "pass"
	Fail Verdict = "fail"
	// Inconclusive means that the bench could not tell. It says nothing of the radio.
	Inconclusive Verdict = "inconclusive"
	// NotApplicable is for an option that the radio does not declare.
	NotApplicable Verdict = "not-applicable"
	NotRun        Verdict = "not-run"
)

// Combine gives the verdict of a whole from those of its parts. Only a whole that
// tested something and left nothing out can pass.
func Combine(parts ...Verdict) Verdict {
	has := func(v Verdict) bool { return slices.Contains(parts, v) }
	unknown := slices.ContainsFunc(parts, func(v Verdict) bool { return v != Pass && v != NotApplicable && v != NotRun })
	switch {
	case has(Fail):
		return Fail
	case unknown, has(NotRun) && has(Pass):
		return Inconclusive
	case has(Pass):
		return Pass
	case has(NotRun), len(parts) == 0:
		return NotRun
	}
	return NotApplicable
}
