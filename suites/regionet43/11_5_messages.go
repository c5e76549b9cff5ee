package regionet43

import (
	"fmt"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

// Each message is exchanged once here. The procedures of 11.7 to 11.15 go into the rest.

func sends(of func(*exchange) request) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		r.send(x)
		r.refuse(x)
	}
}

func messages(s suite) {
	s.Test("11.5", "Reserved fields", func(x *exchange) {
		x.Ask("AHYX me peer RSVD=31", "ACK me peer QUAL=1")
		x.Ask("ALH me M=20 RSVD=3", "ACKX TSCI me")
		trunked.Cancels(x)
	}, dials, alone)
	s.Test("11.5.1", "CCSC", keepsUpWithSlots, alone)
	spec.Informative("11.5.2", "Structure of address words", describes)
	const lists = "it lists messages, which the clauses below it test"
	spec.Informative("11.5.3", "List of address words", "it lists messages, which 11.5.4 to 11.5.6 test")
	s.Test("11.5.4", "GTC", func(x *exchange) {
		x.Prepare()
		x.Allocate("GTC me peer")
	})
	s.Test("11.5.5.1", "Alohas", answersEachAloha, alone)
	spec.Informative("11.5.5.2", "Acknowledgements", lists)
	s.Test("11.5.5.2.1", "Acknowledgements to the radio", takesAsResponse(simpleCall, "ACKI", "ACKQ", "ACKX", "ACKV", "ACKT", "ACKB"), dials, alone)
	s.Test("11.5.5.2.2", "Acknowledgements from the radio", func(x *exchange) {
		x.Ask("AHY me peer", "ACK me peer")
		x.Ask("AHY me third CHECK=1", "ACKI me third")
		x.Ask("AHYX me third", "ACK me third QUAL=1")
		x.Waits("peer", false)
	}, alone)
	requests(s)
	spec.Informative("11.5.5.3.2", "Ahoys", lists)
	s.Test("11.5.5.3.2.1", "AHY", answersCallers, alone)
	spec.Informative("11.5.5.3.2.2", "Reserved", "it is empty")
	s.Test("11.5.5.3.2.3", "AHYX", func(x *exchange) { x.Ask("AHYX me peer", "ACK me peer QUAL=1") }, alone)
	for section := 4; section <= 6; section++ {
		spec.Informative(fmt.Sprint("11.5.5.3.2.", section), "Reserved", "it is empty")
	}
	s.Test("11.5.5.3.2.7", "AHYQ", takesStatus, alone)
	s.Test("11.5.5.3.2.8", "AHYC", func(x *exchange) {
		x.Ask("AHYC IPFIXI me SLOTS=1", "ACKX IPFIXI me")
		callsAbroad(x)
	}, dials, alone)
	spec.Informative("11.5.5.4", "Other messages of control", lists)
	spec.Automated("11.5.5.4.1", "MARK", func() { s.Tempted("normal", trunked.LeavesOnChannelNumber("MARK"), withMark) })
	s.Test("11.5.5.4.2", "MAINT", func(x *exchange) {
		x.Incoming()
		speaksAnItem(x, "me", timerP*11/10)
		x.Tell("MAINT me OPER=7")
		x.Mute("After OPER=7")
		x.Tell("MAINT third OPER=6")
		x.Returns("After OPER=6")
	})
	s.Test("11.5.5.4.3", "CLEAR", func(x *exchange) {
		x.Incoming()
		x.SwitchesToControl("CLEAR")
	})
	s.Test("11.5.5.4.4", "MOVE", func(x *exchange) {
		x.Tempt()
		x.Tell("MOVE")
		x.Leaves("After a MOVE with no channel")
	})
	spec.Automated("11.5.5.4.5", "BCAST", func() {
		s.It("(a), (b) control channels", trunked.HeedsAnnouncements, trunked.Having(personality.Announcements))
		s.It("(c) call maintenance", maintainsAsTold)
		s.It("(d) registration", func(x *exchange) {
			x.Settle(x.Cells(1)[0], 1)
			afterTemporaryMode(x, true)
		})
		s.It("(e), (f) adjacent cells do not disturb it", func(x *exchange) {
			for _, kind := range []int{4, 5} {
				x.Tell(fmt.Sprint("BCAST SYSDEF=", kind, " ADJSITE=3 CHAN=", x.OtherChannel()))
				x.Wait(tsc.Slot)
				answersPing(x)
			}
		}, alone)
	})
	spec.Informative("11.5.6.1.1", "SAMO", "it has no function yet")
	spec.Informative("11.5.6.1.2.1", "SAMIU", "it has no function yet")
	spec.Automated("11.5.6.1.2.2", "SAMIS", func() {
		s.It("mode 1", callsAbroad, dials, alone)
		s.It("mode 2", sendsSerialNumber, alone)
	})
	spec.Automated("11.5.6.2", "HEAD", func() {
		s.It("sent", sendsShortData, dials, trunked.Having(personality.ShortData), alone)
		s.It("received", takesShortData, trunked.Having(personality.TakesShortData), alone)
	})
}

func requests(s suite) {
	spec.Informative("11.5.5.3", "Requests and Ahoys", describes)
	spec.Informative("11.5.5.3.1", "Requests", "it lists messages, which the clauses below it test")
	optional := func(id, title string, of func(*exchange) request, option personality.Option) {
		s.Test(id, title, sends(of), dials, trunked.Having(option), alone)
	}
	spec.Automated("11.5.5.3.1.1", "RQS", func() {
		s.It("an ident", callsPeer, dials, alone)
		s.It("IPFIXI", callsAbroad, dials, alone)
	})
	spec.Informative("11.5.5.3.1.2", "RQD", "it is reserved")
	s.Test("11.5.5.3.1.3", "RQX", trunked.Cancels, dials, alone)
	optional("11.5.5.3.1.4", "RQT", diversionRequest, personality.Diversion)
	optional("11.5.5.3.1.5", "RQE", emergencyCall, personality.Emergency)
	s.Test("11.5.5.3.1.6", "RQR", func(x *exchange) {
		x.Judge("Request", lure(x), true, registrationRequest(x))
		x.Tell("ACK REGI me")
	})
	spec.Automated("11.5.5.3.1.7", "RQQ", func() {
		s.It("the hook", signalsHook, dials, alone)
		s.It("a status", sends(statusCall), dials, trunked.Having(personality.Status), alone)
	})
	optional("11.5.5.3.1.8", "RQC", shortData, personality.ShortData)
}
