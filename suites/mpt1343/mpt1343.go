// Package mpt1343 holds the specs of MPT 1343, from 8.2.3.1 to 9.3.4.2.2: the numbering and
// the hunts of a trunked radio in Band III.
package mpt1343

import (
	"radiobench/fixtures"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/units"
)

// Declare builds the suite's tree.
func Declare(session *spec.Session) {
	s := trunked.Suite{Session: session, Text: trunked.Text{System: fixtures.MPT1343, Frequencies: frequencies, Weak: -107, Strong: -87}}
	spec.Suite("mpt1343", "MPT 1343 (1991), 8.2.3.1 to 9.3.4.2.2", func() {
		spec.Excluded("1-8.2.2", "Sections before the numbering", outside)
		numbering(s)
		codes(s)
		s.Readiness()
		hunts(s)
		backgroundSearch(s)
		confirmation(s)
		spec.Excluded("9.3.4.2.3-end", "Authorisation, retention, registration and all that follows", outside)
	})
}

const outside = "they lie outside the extract of the text that the suite is written from"

// frequencies are those of sub-band 2 up to CHAN 512, and of sub-band 1 above.
func frequencies(channel int) (down, up units.Hertz) {
	const spacing, duplex = 12_500, 8e6
	if channel > 512 {
		down = 177_212_500 + spacing*units.Hertz(channel-513)
		return down, down + duplex
	}
	down = 201_212_500 + spacing*units.Hertz(channel-1)
	return down, down - duplex
}
