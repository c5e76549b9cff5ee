// Package netzb holds the specs of FTZ 171 R 4 for the signalling of a Netz B car
// telephone. The steps of a call are in steps_*.go, the procedures that several
// clauses share in procedures_*.go, and the clauses in files named by their numbers.
package netzb

import (
	. "github.com/onsi/gomega"

	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Declare adds the suite to Ginkgo's tree.
func Declare(session *spec.Session) {
	s := suite{session}
	spec.Suite("netzb", "FTZ 171 R 4 (1977), Netz B: signalling", func() {
		s.body()
		s.coding()
		s.atRest()
		s.outgoingCalls()
		s.incomingCalls()
		s.toneGenerators()
		s.toneEvaluators()
		s.times()
		s.decoding()
		s.switches()
		s.indicators()
		s.failureSequences()
	})
}

type suite struct{ *spec.Session }

// A proviso is something that a trial needs or relies on.
type proviso func(*spec.Trial)

// it declares a spec that is one exchange with the telephone.
func (s suite) it(condition string, script func(*call), provisos ...proviso) {
	s.It(condition, func(t *spec.Trial) {
		for _, provide := range provisos {
			provide(t)
		}
		Expect(exchange(t, script)).To(spec.MeetLimits())
	})
}

func withHandset(t *spec.Trial) {
	if !t.Rig.HasHandset() {
		t.Need(errNoHandset)
	}
}

func withSelector(t *spec.Trial) {
	t.OnlyIfDeclared(t.Rig.Radio().NetzB().GroupSelector, "netzb.group_selector")
}

func withLamps(t *spec.Trial) {
	t.OnlyIfDeclared(t.Rig.Radio().NetzB().SearchLamps, "netzb.search_lamps")
}

func withTones(t *spec.Trial) {
	t.OnlyIfDeclared(t.Rig.Radio().NetzB().SearchTones, "netzb.search_tones")
}

func withStartKey(t *spec.Trial) {
	t.OnlyIfDeclared(t.Rig.Radio().NetzB().DialStartKey, "netzb.dial_start_key")
}

func relyingOn(reading reports.Reading) proviso { return func(t *spec.Trial) { t.RelyOn(reading) } }
