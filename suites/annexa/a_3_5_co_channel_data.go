package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// At level C it may miss eleven while the V.52 pattern is sent as FFSK on its channel
// 10 dB lower: on frequency, and 1200 Hz to either side.
func test5(s *spec.Session) {
	spec.Automated("A.3.5", "Test 5: co-channel data", func() {
		limits := counterLimits{L: reports.AtLeast(89), M: reports.AtMost(0)}

		for _, offset := range []units.Hertz{0, +1200, -1200} {
			s.It("level C, V.52 data "+offsetName(offset), func(t *spec.Trial) {
				interferer := annexA.Interferer{Modulation: annexA.V52(), Deviation: 1500, Below: 10, Offset: offset}
				result := play(t, annexA.Conditions{Level: levelC, Interferer: &interferer})
				Expect(answers(t, result, limits)).To(spec.MeetLimits())
			})
		}
	})
}
