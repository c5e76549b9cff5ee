package regionet43

import (
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

// Records are seen only by their effect: whether the radio asks to register in a cell. The
// prime record is the one that outlasts switching off.

const (
	postpone           = "ACKI REGI me QUAL=1"
	demandRegistration = "ALHR me M=20 N=1"
)

func registrationRequest(x *exchange) string { return fmt.Sprint("RQR me INFO=", x.Radio.Info) }

func asksToRegister(x *exchange) tsc.Message {
	m, came := x.Receive(x.Soonest() + x.Patience())
	x.Given(func() { x.Judge("In a cell for which it has no record", m, came, registrationRequest(x)) })
	return m
}

// enters expects a registration in a cell, or none.
func enters(x *exchange, cell int, occasion string, registers bool) {
	x.Enter(cell)
	x.Registers(occasion, registers)
}

// appears puts a cell on the air in place of the last one.
func appears(x *exchange, cell int) { x.Here.Control(x.Here.Channel, x.Code(cell)) }

// triesInVain has the radio ask in a cell that vanishes without an answer.
func triesInVain(x *exchange, cell int) {
	x.Enter(cell)
	asked := asksToRegister(x)
	x.Here.Stop()
	x.Collect(trunked.Late(asked.End, trunked.Seconds(x.Radio.TCSeconds+x.Radio.TJSeconds)), ignore)
}

func timerD(x *exchange) time.Duration { return time.Duration(x.Radio.TDMinutes) * time.Minute }

// recordExpires leaves the radio in cell a, registered there anew when its timed record ran out.
func recordExpires(x *exchange, a, b int) {
	x.Settle(a, 3)
	x.Enter(b)
	began := asksToRegister(x)
	accepted := x.Tell("ACK REGI me")
	enters(x, a, "Back in A", false)
	x.QuietUntil("While TD runs", trunked.Early(began.Start, timerD(x)))
	m, came := x.Receive(trunked.Late(accepted.End, timerD(x)) + tsc.Slots(3))
	x.Judge("When TD has run out", m, came, registrationRequest(x))
	x.Tell("ACK REGI me")
}

func timesRecordsOut(x *exchange) {
	cells := x.Cells(2)
	recordExpires(x, cells[0], cells[1])
}

func registration(s suite) {
	spec.Informative("10.1.1", "Introduction", "it describes the section")
	spec.Automated("10.1.2", "The principle", func() {
		s.It("Figure 10.1", func(x *exchange) {
			cells := x.Cells(2)
			recordExpires(x, cells[0], cells[1])
			second := x.Soonest()
			enters(x, cells[1], "In B, whose record is now timed", false)
			enters(x, cells[0], "In A", false)
			x.QuietUntil("In A, whose record is prime", trunked.Late(second, timerD(x)))
			enters(x, cells[1], "In B after TD", true)
		})
		s.It("Figure 10.2", func(x *exchange) {
			cells := x.Cells(3)
			x.Settle(cells[0], 3)
			triesInVain(x, cells[1])
			appears(x, cells[2])
			x.Registers("In C, after a try in B", true)
			enters(x, cells[0], "In A", false)
			x.Outgoing()
			x.Clear()
			enters(x, cells[2], "In C, whose record is now timed", false)
			x.RestartIn(cells[0], x.Here.Channel)
			x.Registers("Switched on in A, after the call there", false)
		}, dials)
	})
	records(s)
	spec.Automated("10.3", "After confirming a channel", func() {
		s.It("when it registers", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			enters(x, 0, "In cell 0", false)
			enters(x, cells[0], "In the cell of its record", false)
			enters(x, cells[1], "In another", true)
		})
		s.It("what it may send until then", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			x.Enter(cells[1])
			asksToRegister(x)
			x.Tell(postpone)
			x.Unanswered("An AHY", x.Send("AHY me peer"))
			x.Ask("AHY REGI me POINT=1", "ACK REGI me")
			x.DialPeer()
			x.Quiet("A call of its own", 2*time.Second)
		}, dials)
	})
	byRandomAccess(s)
	onDemand(s)
}

func records(s suite) {
	spec.Automated("10.2.1", "What must be stored", func() {
		s.It("the prime record", trunked.RemembersRegistration)
		s.It("NA, through switching off", func(x *exchange) {
			cells := x.Cells(4)
			x.Settle(cells[0], 3)
			x.PowerCycle()
			x.Given(func() { x.Registers("After switching on", false) })
			for i, cell := range cells[1:] {
				enters(x, cell, fmt.Sprint("In new cell ", i+1), true)
			}
			enters(x, cells[1], "Two cells back, with NA=3", false)
			enters(x, cells[0], "Three cells back", true)
		})
		s.It("eight denials", func(x *exchange) {
			cells := x.Cells(8)
			x.Settle(cells[7], 1)
			x.Enter(cells[0])
			for _, cell := range cells {
				if cell != cells[0] {
					appears(x, cell)
				}
				asksToRegister(x)
				x.Tell("ACKX REGI me")
			}
			for i, cell := range cells {
				appears(x, cell)
				x.ExpectOff(x.Here, fmt.Sprint("In the cell of denial ", i+1), x.Patience())
			}
		})
	})
	spec.Automated("10.2.2", "Switching off", func() {
		s.It("timed records and denials are dropped", func(x *exchange) {
			cells := x.Cells(3)
			x.Settle(cells[0], 3)
			x.Given(func() { enters(x, cells[1], "In a second cell", true) })
			x.RestartIn(cells[0], x.Here.Channel)
			x.Registers("Switched on in the cell of a timed record", true)
			x.Enter(cells[2])
			asksToRegister(x)
			x.Tell("ACKX REGI me")
			x.PowerCycle()
			x.Registers("Switched on in a cell that had denied it", true)
		})
		// Only in the home cell does REG=1 tell a normal record from an undefined one.
		s.It("an undefined record becomes normal", func(x *exchange) {
			undefinedAtHome(x)
			x.PowerCycle()
			x.Given(func() { x.Registers("After switching on", false) })
			afterTemporaryMode(x, false)
		}, atHome)
	})
	spec.Informative("10.2.3", "A NULL record", "it defines what 10.4 and 10.5 test")
}

var atHome = trunked.Where("home_cell", func(r *fixtures.Personalisation) bool { return r.HomeCell != 0 })

func byRandomAccess(s suite) {
	spec.Automated("10.4.1", "Registering by random access", func() {
		s.It("the first request leaves a NULL record", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			triesInVain(x, cells[1])
			appears(x, cells[0])
			x.Registers("Back in the cell of its only record", true)
		})
		s.It("no frame within TC", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			x.Visit(cells[1], "ALH")
			x.Wait(trunked.Late(x.Confirmation(), trunked.Seconds(x.Radio.TCSeconds)))
			x.Follow()
			x.Registers("It hunts, and has kept its record", false)
		})
	})
	s.Test("10.4.1.1", "Registration accepted", func(x *exchange) {
		lure(x)
		x.Tell("ACK REGI me")
		x.Quiet("After ACK", 3*time.Second)
		x.Stays("After ACK")
		x.There.Stop()
		x.PowerCycle()
		x.Registers("After switching on", false)
	})
	s.Test("10.4.1.2", "Registration denied", func(x *exchange) {
		lure(x)
		x.There.Stop()
		x.Tell("ACKX REGI me")
		keepsOffAndHunts(x)
	})
	s.Test("10.4.1.3", "Registration failed", func(x *exchange) {
		lure(x)
		x.There.Stop()
		x.Tell("ACKX REGI me QUAL=1")
		x.Registers("After ACKX with QUAL=1", true)
	}, trunked.Relying(readingOverload))
	s.Test("10.4.1.4", "Registration timed out", leavesAfterTJ)
	s.Test("10.4.1.5", "A demand during a registration", func(x *exchange) {
		lure(x)
		x.Tell(postpone)
		x.Ask(demandRegistration, registrationRequest(x))
		x.Tell("ACK REGI me")
		x.Registers("After ACK", false)
	})
}

func keepsOffAndHunts(x *exchange) {
	x.ExpectOff(x.Here, "After ACKX", x.Patience())
	x.There.Control(x.OtherChannel(), x.Code(0))
	x.ExpectOn(x.There, "Once there is another cell")
}

func onDemand(s suite) {
	demanded := func(x *exchange, records int) {
		x.Settle(x.Cells(1)[0], records)
		x.Ask(demandRegistration, registrationRequest(x))
	}
	// With NA=2, the old record is still there as a timed one.
	s.Test("10.4.2", "Registering on demand", func(x *exchange) {
		demanded(x, 2)
		x.Quiet("With no answer, and a timed record", tsc.Slots(20))
		x.PowerCycle()
		x.Registers("After switching on, with a NULL prime record", true)
	})
	s.Test("10.4.2.1", "Demanded registration accepted", func(x *exchange) {
		demanded(x, 1)
		x.Tell("ACK REGI me")
		x.Quiet("After ACK", tsc.Slots(20))
		x.PowerCycle()
		x.Registers("After switching on", false)
	})
	s.Test("10.4.2.2", "Demanded registration denied", func(x *exchange) {
		demanded(x, 1)
		x.Tell("ACKX REGI me")
		keepsOffAndHunts(x)
	})
	s.Test("10.4.2.3", "Demanded registration unanswered", func(x *exchange) {
		demanded(x, 1)
		x.Expect("With no answer, and no record left", registrationRequest(x))
		x.Tell("ACK REGI me")
	})
}
