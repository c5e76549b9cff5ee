package regionet43

import (
	"time"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

// inTimedCell runs steps in a cell whose record is a timed one. It returns that cell and
// the one of the prime record.
func inTimedCell(x *exchange, steps func(*exchange)) (this, former int) {
	cells := x.Cells(2)
	x.Settle(cells[0], 3)
	x.Given(func() {
		enters(x, cells[1], "In a second cell", true)
		enters(x, cells[0], "Back in the first", false)
		steps(x)
	})
	return cells[0], cells[1]
}

// wakesIn tells whether the prime record is a cell's.
func wakesIn(x *exchange, cell int, where string, registers bool) {
	x.RestartIn(cell, x.Radio.ControlChannels[0])
	x.Registers("Switched on in the cell "+where, registers)
}

func becomesPrime(steps func(*exchange)) func(*exchange) {
	return func(x *exchange) {
		this, _ := inTimedCell(x, steps)
		wakesIn(x, this, "of the call", false)
	}
}

func keepsPrime(steps func(*exchange)) func(*exchange) {
	return func(x *exchange) {
		_, former := inTimedCell(x, steps)
		wakesIn(x, former, "that it came from", false)
	}
}

func leavesNull(steps func(*exchange)) func(*exchange) {
	return func(x *exchange) {
		this, _ := inTimedCell(x, steps)
		wakesIn(x, this, "of the call", true)
		_, former := inTimedCell(x, steps)
		wakesIn(x, former, "that it came from", true)
	}
}

func implicitRegistration(s suite) {
	spec.Automated("10.5.1.1", "A call registers the caller", func() {
		s.It("GTC", becomesPrime((*exchange).Outgoing), dials)
		s.It("ACKV", becomesPrime(answeredWith("ACKV peer me")), dials)
		s.It("ACKT", becomesPrime(answeredWith("ACKT third me")), dials)
		s.It("ACKB", becomesPrime(answeredWith("ACKB peer me")), dials)
		s.It("ACK, QUAL=1", becomesPrime(func(x *exchange) {
			x.Queued()
			x.Keys("*#")
			x.Expect("*#", "RQX peer me")
			x.Tell("ACK peer me QUAL=1")
		}), dials)
		s.It("ACK, QUAL=0", becomesPrime(func(x *exchange) {
			statusCall(x).send(x)
			x.Tell("ACK peer me")
		}), dials, trunked.Having(personality.Status))
		s.It("ACKE", becomesPrime(func(x *exchange) {
			emergencyCall(x).send(x)
			x.Tell("ACKE peer me")
		}), dials, inEmergency)
	})
	spec.Automated("10.5.1.2", "A refused call does not", func() {
		s.It("QUAL=0", keepsPrime(answeredWith("ACKX peer me")), dials)
		s.It("QUAL=1", keepsPrime(answeredWith("ACKX peer me QUAL=1")), dials)
	})
	spec.Automated("10.5.1.3", "A call that times out", func() {
		s.It("TW", leavesNull(func(x *exchange) {
			x.Queued()
			x.Wait(trunked.Late(time.Second, timerW))
		}), dials)
	})
	spec.Informative("10.5.1.4", "The caller is switched off", "a NULL record is only recommended")

	offered := func(x *exchange) { x.Ask("AHY me peer", "ACK me peer") }
	spec.Automated("10.5.2.1", "A call registers the called radio", func() {
		s.It("GTC", becomesPrime((*exchange).Incoming))
		s.It("AHYX", becomesPrime(func(x *exchange) {
			offered(x)
			x.Ask("AHYX me peer", "ACK me peer QUAL=1")
		}))
	})
	spec.Automated("10.5.2.2", "A second call takes the place of the first", func() {
		s.It("normal", becomesPrime(func(x *exchange) {
			offered(x)
			x.Ask("AHY me third", "ACK me third")
			x.Ask("AHYX me third", "ACK me third QUAL=1")
		}))
	})
	spec.Automated("10.5.2.3", "An incoming call that times out", func() {
		s.It("TA", leavesNull(func(x *exchange) {
			offered(x)
			x.Wait(trunked.Late(time.Second, timerA))
			// A radio that had not timed out would take this for the end of the call.
			x.Ask("AHYX me peer", "ACK me peer QUAL=1")
		}))
	})
	spec.Automated("10.5.2.4", "The called radio is switched off", func() { s.It("normal", leavesNull(offered)) })
}
