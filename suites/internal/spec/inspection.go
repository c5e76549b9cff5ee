package spec

import (
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"radiobench/reports"
)

// Inspect declares a spec that the operator judges. Demand says in a sentence or two
// what to look for.
func (s *Session) Inspect(demand string) { s.inspect(demand, false) }

// InspectOption is for equipment that a radio may lack.
func (s *Session) InspectOption(demand string) { s.inspect(demand, true) }

func (s *Session) inspect(demand string, optional bool) {
	s.Try(Test{Condition: "inspection", Stage: StageInspection}, func(t *Trial) {
		t.Describe(reports.Fact{Name: "To check", Value: demand})
		if t.Rig.Virtual() {
			t.skip(reports.NotApplicable, "A virtual radio cannot be inspected.")
		}
		place := PlaceOf(ginkgo.CurrentSpecReport())
		verdict, found, err := t.Rig.Inspect(t, place.Clause+" "+place.Title, demand, optional)
		t.Need(err)
		if verdict == reports.NotRun {
			t.skip(verdict, "The operator has put this inspection off.")
		}
		if t.outcome.Inspection = &found; verdict == reports.NotApplicable {
			t.skip(verdict, "The radio does not have this optional equipment.")
		}
		m := reports.Measurement{Name: "Inspection", Expected: "it conforms", Seen: "it conforms", Value: 1, Limit: reports.AtLeast(1)}
		if verdict == reports.Fail {
			m.Seen, m.Value = found.Remark, 0
		}
		gomega.Expect([]reports.Measurement{t.Record(m)}).To(MeetLimits())
	})
}
