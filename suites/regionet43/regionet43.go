// Package regionet43 holds the specs of ZVEI RegioNet 43, but for its Annex A. A number in a
// comment that begins "MPT" is one of MPT 1327, to which the text refers throughout.
package regionet43

import (
	"radiobench/fixtures"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/units"
)

type (
	suite    = trunked.Suite
	exchange = trunked.Exchange
)

// Declare builds the suite's tree.
func Declare(session *spec.Session) {
	s := suite{Session: session, Text: trunked.Text{System: fixtures.RegioNet43, Frequencies: frequencies, Weak: -101, Strong: -87}}
	spec.Suite("regionet43", "ZVEI RegioNet 43, issue 3 (1992)", func() {
		for _, section := range []func(suite){
			general, transmitter, receiver, memory, indications, numbering, acquisition, confirmation, leaving, registration, implicitRegistration,
			registrationParameters, formats, messages, discipline, randomAccess, registrationProcedure, calling, called, traffic,
			emergency, include, diversion, statusAndData, dataInterface, fallback, annexes,
		} {
			section(s)
		}
	})
}

// frequencies follows 4.1.1 and 5.1.1.
func frequencies(channel int) (down, up units.Hertz) {
	down = 420e6 + 12_500*units.Hertz(channel)
	return down, down - 10e6
}

var (
	// dials is for a trial in which the radio makes a call.
	dials = trunked.Calling
	alone = trunked.OneCarrier
	// listens is for one that needs the handset.
	listens = trunked.With(fixtures.PartHandset)
)
