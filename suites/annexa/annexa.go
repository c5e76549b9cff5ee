// Package annexa holds the specs of RegioNet 43, Annex A: how well a radio reads
// its control channel. Package suites runs them; so does the ginkgo command.
package annexa

import (
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// The test levels of A.2, at the antenna socket.
const (
	levelA units.DBm = -105
	levelB units.DBm = -112
	levelC units.DBm = -99
)

// Declare adds the suite to Ginkgo's tree.
func Declare(s *spec.Session) {
	spec.Suite("annexA", "ZVEI RegioNet 43, issue 3 (1992), Annex A: error rate", func() {
		spec.Informative("A.1", "Definition", "it defines the error rate by the AHOYs that a radio recognises")
		spec.Informative("A.2", "Method of measurement", "it describes the rack and the stream that every test of A.3 uses")
		test1(s)
		test2(s)
		test3(s)
		test4(s)
		test5(s)
		test6(s)
	})
}
