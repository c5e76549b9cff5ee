package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// At level A with ignition pulses it may miss eleven. The test is optional.
func test2(s *spec.Session) {
	spec.Automated("A.3.2", "Test 2: ignition pulses", func() {
		limits := counterLimits{L: reports.AtLeast(89), M: reports.AtMost(0)}

		s.It("level A, ignition pulses", func(t *spec.Trial) {
			t.OnlyIfDeclared(t.Rig.Radio().AnnexA().IgnitionTest, "annex_a.ignition_test")
			result := play(t, annexA.Conditions{Level: levelA, Ignition: true})
			Expect(answers(t, result, limits)).To(spec.MeetLimits())
		})
	})
}
