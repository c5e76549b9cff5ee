package regionet43

import (
	"radiobench/suites/internal/spec"
)

const normalMode, temporaryMode = "BCAST SYSDEF=3 NA=1", "BCAST SYSDEF=3 NA=1 REG=1"

// afterTemporaryMode tells whether a record has become a temporary one.
func afterTemporaryMode(x *exchange, registers bool) {
	x.Tell(temporaryMode)
	x.Registers("After REG=1", false)
	x.Tell(normalMode)
	x.Registers("After REG=0", registers)
}

// undefinedAtHome leaves the radio registered in its home cell, with no REG since it was switched on.
func undefinedAtHome(x *exchange) {
	x.Settle(x.Cells(1)[0], 1)
	x.RestartIn(x.Radio.HomeCell, x.Here.Channel)
	x.Given(func() { x.Registers("In its home cell", true) })
}

func registrationParameters(s suite) {
	s.Test("10.6", "Records run out", timesRecordsOut)
	spec.Automated("10.7", "The broadcast parameters", func() {
		s.It("(a) a smaller NA", func(x *exchange) {
			cells := x.Cells(3)
			x.Settle(cells[0], 3)
			x.Given(func() {
				enters(x, cells[1], "In a second cell", true)
				enters(x, cells[2], "In a third", true)
			})
			x.Tell("BCAST SYSDEF=3 NA=2")
			enters(x, cells[1], "In the cell before the last", false)
			enters(x, cells[0], "In the one before that", true)
		})
		s.It("(b) an undefined record", func(x *exchange) {
			undefinedAtHome(x)
			afterTemporaryMode(x, true)
		}, atHome)
		s.It("(c), (d) away from home", func(x *exchange) {
			x.Settle(x.Cells(1)[0], 1)
			afterTemporaryMode(x, true)
		})
		s.It("(d) at home", func(x *exchange) {
			undefinedAtHome(x)
			x.Tell(normalMode)
			afterTemporaryMode(x, false)
		}, atHome)
	})
	s.Test("10.8", "ALHF makes a record temporary", func(x *exchange) {
		x.Settle(x.Cells(1)[0], 1)
		x.Tell("ALHF")
		x.Registers("After its hunt", false)
		x.Tell(normalMode)
		x.Registers("After REG=0", true)
	})
	s.Test("10.8.1", "Entering fall-back", func(x *exchange) {
		cell := x.Cells(1)[0]
		x.Settle(cell, 1)
		toFallback(x)
		x.Registers("On the fall-back channel", false)
		x.Ask("AHY me peer", "ACK me peer")
		x.Ask("AHYX me peer", "ACK me peer QUAL=1")
		enters(x, cell, "Back in its cell, after a call in fall-back", false)
	}, fallsBack)
	s.Test("10.8.2", "Leaving fall-back", func(x *exchange) {
		cells := x.Cells(2)
		x.Settle(cells[0], 1)
		inFallback(x)
		enters(x, cells[1], "In a cell for which it has no record", true)
	}, fallsBack)
}
