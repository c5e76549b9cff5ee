package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// At level A it must not answer an address that differs from its own in one bit.
func test6(s *spec.Session) {
	spec.Automated("A.3.6", "Test 6: wrong address", func() {
		limits := counterLimits{L: reports.AtMost(0), M: reports.AtMost(0)}

		// A radio that is dead, or hardly hears level A, would be silent too.
		const ownCallsToAnswer = 4

		s.It("level A, one address bit wrong", func(t *spec.Trial) {
			t.RelyOn(readingTest6)
			result := play(t, annexA.Conditions{Level: levelA, NearMisses: true})
			Expect(silence(t, result, limits, ownCallsToAnswer)).To(spec.MeetLimits())
		})
	})
}
