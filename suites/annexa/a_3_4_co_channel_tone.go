package annexa

import (
	. "github.com/onsi/gomega"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// At level C it may miss eleven while a 400 Hz tone is sent on its channel 10 dB
// lower: on frequency, and 1200 Hz to either side.
func test4(s *spec.Session) {
	spec.Automated("A.3.4", "Test 4: co-channel tone", func() {
		limits := counterLimits{L: reports.AtLeast(89), M: reports.AtMost(0)}

		for _, offset := range []units.Hertz{0, +1200, -1200} {
			s.It("level C, 400 Hz tone "+offsetName(offset), func(t *spec.Trial) {
				interferer := annexA.Interferer{Modulation: annexA.Tone(400), Deviation: 1500, Below: 10, Offset: offset}
				result := play(t, annexA.Conditions{Level: levelC, Interferer: &interferer})
				Expect(answers(t, result, limits)).To(spec.MeetLimits())
			})
		}
	})
}
