// Package netzb holds the specs of FTZ 171 R 4 for a Netz B car telephone. The clauses are
// in files named by their numbers. Signalling is tested by a call, whose steps are in
// steps_*.go and whose shared procedures are in procedures_*.go. The radio parts are
// measured in a lab, by methods_*.go.
package netzb

import (
	"slices"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Declare adds the suite to Ginkgo's tree.
func Declare(session *spec.Session) {
	s := suite{session, new(bool)}
	spec.Suite("netzb", "FTZ 171 R 4 (1977), Netz B", func() {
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

type suite struct {
	*spec.Session
	// heated is set once the telephone has sent for its half hour at the present temperature.
	heated *bool
}

// A proviso is something that a trial needs or relies on.
type proviso func(*spec.Trial)

// it declares a spec that is one exchange with the telephone.
func (s suite) it(condition string, script func(*call), provisos ...proviso) {
	s.Try(s.under(climate{}, condition, append(slices.Clip(provisos), callParts)), func(t *spec.Trial) { Expect(exchange(t, 0, script)).To(spec.MeetLimits()) })
}

// itWarm is like [suite.it], in each climate and after the warm-up.
func (s suite) itWarm(subject string, climates []climate, script func(*call), provisos ...proviso) {
	for _, c := range climates {
		s.Try(s.under(c, subject, append(slices.Clip(provisos), callParts)), func(t *spec.Trial) {
			t.Describe(t.Rig.Surroundings())
			Expect(exchange(t, c.warmUp(t.Rig.Radio().NetzB()), script)).To(spec.MeetLimits())
		})
	}
}

var callParts = with(fixtures.PartReceiver, fixtures.PartInterferer)

func with(parts ...fixtures.Part) proviso {
	return func(t *spec.Trial) { t.Need(t.Rig.Require(parts...)) }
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
