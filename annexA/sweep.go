package annexA

import (
	"context"
	"errors"

	"radiobench/fixtures"
	"radiobench/reports"
)

// A Sweep is one test of A.3 with one of its conditions set free.
type Sweep struct {
	reports.SweepPlan
	// At gives the conditions for a value of the swept quantity.
	At func(value float64) Conditions
}

// Count plays one stream at a value of the swept quantity.
func (s Sweep) Count(ctx context.Context, rig *fixtures.Rig, value float64) (reports.SweepPoint, error) {
	result, err := Measure(ctx, rig, s.At(value))
	if err != nil {
		return reports.SweepPoint{}, err
	}
	// A detector that has died would draw the curve of a deaf radio.
	if !result.Answered[Calls-1] {
		if responds, err := Responds(ctx, rig); err != nil {
			return reports.SweepPoint{}, err
		} else if !responds {
			return reports.SweepPoint{}, errors.New(
				"the radio was not seen to transmit even when called with a strong signal; check its supply and programming, the antenna cable and detector J")
		}
	}
	return reports.SweepPoint{
		Value: value, Calls: Calls, Answered: result.L.Value, Fewest: result.L.Low, Most: result.L.High, Outside: result.M.High,
	}, nil
}
