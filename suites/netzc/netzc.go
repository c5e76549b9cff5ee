// Package netzc holds the specs of FTZ 171 TR 60, section 12, for a railway telephone. The
// clauses are in files named by the numbers that the section refers to. Each test is a call,
// whose steps are in steps_*.go and whose ways of measuring are in methods_*.go.
package netzc

import (
	"fmt"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
)

// Declare adds the suite to Ginkgo's tree.
func Declare(session *spec.Session) {
	s := suite{session}
	spec.Suite("netzc", "FTZ 171 TR 60, section 12, the railway telephone of Netz C", func() {
		spec.Informative("12.1", "Scope", "It reserves these telephones for the railway, and lets section 12 go before the rest of the guideline.")
		s.layouts()
		s.powerAdjustment()
		s.thresholds()
		s.fieldStrength()
		s.cellKinds()
		s.averaging()
		spec.Excluded("5.1.3.3.27", "Choice by level or by distance (p)", "How distance is rated stands in 5.1.3.3.27 and 5.2.3.1, which are not available.")
		s.neighbourPriority()
		s.railwayCell()
		s.railwayBit()
		spec.Excluded("5.2.3.1", "Choice of a cell", "Its flow chart is lost. The notes that remain give neither the steps nor a formula that can be checked.")
		s.neighbourSupport()
		s.power()
		spec.Informative("5.3.1.1.1", "Choice of the control channel", "It permits staying on the standard control channel, so no telephone can fail it.")
		s.congestion()
		spec.Excluded("5.6.2", "Limits of the rating counters", "What N(UMP), N(UME), N(EB) and z count stands in the lost flow chart of 5.2.3.1.")
		s.selectiveCall()
	})
}

type suite struct{ *spec.Session }

// A proviso is something that a trial needs or relies on.
type proviso func(*spec.Trial)

// it declares a spec that is one exchange with the telephone.
func (s suite) it(condition string, script func(*call), provisos ...proviso) {
	s.It(condition, func(t *spec.Trial) {
		with(fixtures.PartReceiver, fixtures.PartInterferer)(t)
		for _, p := range provisos {
			p(t)
		}
		Expect(exchange(t, script)).To(spec.MeetLimits())
	})
}

// itInBoth declares a spec for each kind of cell, for what holds whatever x is.
func (s suite) itInBoth(condition string, script func(*call, cellKind), provisos ...proviso) {
	for _, kind := range []cellKind{public, railway} {
		s.it(condition+", in a "+kind.name, func(c *call) { script(c, kind) }, provisos...)
	}
}

func with(parts ...fixtures.Part) proviso {
	return func(t *spec.Trial) { t.Need(t.Rig.Require(parts...)) }
}

func withKey(key string, declared func(*fixtures.NetzC) bool) proviso {
	return func(t *spec.Trial) {
		if radio := t.Rig.Radio().NetzC(); radio == nil || !declared(radio) {
			t.Need(fmt.Errorf("%w: it needs the declaration's netzc.%s", fixtures.ErrNotEquipped, key))
		}
	}
}

func relyingOn(readings ...reports.Reading) proviso {
	return func(t *spec.Trial) { t.RelyOn(readings...) }
}
