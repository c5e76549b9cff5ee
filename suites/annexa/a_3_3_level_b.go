package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// At level B, undisturbed, it may miss eleven.
func test3(s *spec.Session) {
	spec.Automated("A.3.3", "Test 3: level B", func() {
		limits := counterLimits{L: reports.AtLeast(89), M: reports.AtMost(0)}

		s.It("level B", func(t *spec.Trial) {
			result := play(t, annexA.Conditions{Level: levelB})
			Expect(answers(t, result, limits)).To(spec.MeetLimits())
		})
	})
}
