package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// At level A, undisturbed, the radio may miss one AHOY in a hundred.
func test1(s *spec.Session) {
	spec.Automated("A.3.1", "Test 1: level A", func() {
		limits := counterLimits{L: reports.AtLeast(99), M: reports.AtMost(0)}

		s.It("level A", func(t *spec.Trial) {
			result := play(t, annexA.Conditions{Level: levelA})
			Expect(answers(t, result, limits)).To(spec.MeetLimits())
		})
	})
}
