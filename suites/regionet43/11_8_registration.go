package regionet43

import (
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

func registrationProcedure(s suite) {
	spec.Informative("11.8.1", "Ways of registering", describes)
	spec.Informative("11.8.2.1", "Random access at the controller", "it concerns the network", "11.8.2.1.1", "11.8.2.1.2", "11.8.2.1.3")
	s.Test("11.8.2.2.1", "It registers before it calls", func(x *exchange) {
		cells := x.Cells(2)
		x.Settle(cells[0], 1)
		x.Enter(cells[1], "ALHX N=1")
		x.Wait(x.Verification())
		x.DialPeer()
		x.Quiet("In frames for calls alone", retryPause)
		x.Here.Open()
		x.Expect("In an open frame", registrationRequest(x))
		x.Afresh()
	}, dials)
	spec.Automated("11.8.2.2.2", "Request and answers", func() {
		s.It("an intermediate answer", func(x *exchange) {
			lure(x)
			x.Tell(postpone)
			x.Quiet("After ACKI", retryPause)
			x.Tell("ACK REGI me")
			x.Registers("After ACK", false)
		})
		s.It("NR", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 2)
			x.Visit(cells[1], "ALH")
			x.Wait(x.Verification())
			repeats(x, "Requests with no answer", registrationRequest(x), countR, func() {})
		})
	})
	s.Test("11.8.2.2.3", "Time-out of a registration", waitsForTJ)
	spec.Informative("11.8.3.1", "Demands at the controller", "it concerns the network")
	spec.Automated("11.8.3.2.1", "An ALHR to the radio alone", func() {
		s.It("(a1) during an emergency call", func(x *exchange) {
			x.Here.Close()
			x.WaitUntil(x.Dial(emergencyCall(x).keys).End + 500*ms)
			x.Ask(demandRegistration, emergencyCall(x).form)
			emergencyCall(x).refuse(x)
		}, dials, inEmergency, alone)
		s.It("(a2) during a registration", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			x.Enter(cells[1], "ALH")
			x.Wait(x.Verification())
			x.Ask(demandRegistration, registrationRequest(x))
			x.Tell("ACK REGI me")
		})
		s.It("(b) at any other time", func(x *exchange) {
			x.Settle(x.Cells(1)[0], 1)
			x.Ask(demandRegistration, registrationRequest(x))
			x.Tell("ACK REGI me")
		})
	})
	s.Test("11.8.3.2.2", "The answer to a demanded registration", func(x *exchange) {
		x.Settle(x.Cells(1)[0], 1)
		x.Queued()
		x.Ask(demandRegistration, registrationRequest(x))
		x.Tell("ACK REGI me")
		x.Quiet("After ACK", retryPause)
		x.Waits("peer", true)
	}, dials)
}

// waitsForTJ tries both ends of the timer, which the answer to an AHY restarts.
func waitsForTJ(x *exchange) {
	asked := lure(x)
	x.Tell(postpone)
	x.By(trunked.Early(asked.Start, timerJ(x)))
	x.From(trunked.Late(x.Ask("AHY REGI me POINT=1", "ACK REGI me").End, timerJ(x)))
	x.Unanswered("Just after TJ, once it must have left", x.Send("AHY REGI me POINT=1"))
	x.Leaves("Afterwards")
}
