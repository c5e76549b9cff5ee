package regionet43

import (
	"slices"

	"radiobench/internal/personality"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

// RegioNet takes these sections of MPT 1327 whole. Each trial names the part that it tests.

var inEmergency = trunked.Having(personality.Emergency)

func emergency(s suite) {
	it := func(condition string, script func(*exchange), provisos ...trunked.Proviso) {
		s.It(condition, script, append(provisos, dials, inEmergency)...)
	}
	spec.Informative("11.10.1", "Emergency calls at the controller", "it concerns the network")
	spec.Automated("11.10.2", "Emergency calls", func() {
		it("MPT 10.2, it drops an ordinary call", func(x *exchange) {
			x.Queued()
			x.Dial(emergencyCall(x).keys)
			// It may instead want the first call cancelled.
			if m, came := x.Receive(x.Soonest() + retryPause); came {
				x.Judge("With no RQX first", m, came, emergencyCall(x).form)
				emergencyCall(x).refuse(x)
			} else {
				x.Waits("peer", true)
			}
		}, alone)
		it("MPT 10.2.2 and 10.2.6, before ACKE", func(x *exchange) {
			r := emergencyCall(x)
			x.Prepare()
			x.Here.Close()
			x.WaitUntil(x.Dial(r.keys).End + 500*ms)
			x.Send("ALH N=1")
			x.Given(func() { x.Expect(r.keys, r.form) })
			x.Tell("ACKQ peer me")
			x.Offer("GTC me third")
			x.Here.Open()
			x.Expect("After an ACKQ and a GTC for another call", r.form)
			r.refuse(x)
		})
		it("MPT 10.2, one at a time", keepsOneAtATime(emergencyCall), alone)
		it("MPT 10.2.1, NE", repeatsRequest(emergencyCall, countE), alone)
		it("MPT 10.2.1, any subset will do", func(x *exchange) {
			for _, aloha := range []string{"ALH N=1 M=1 " + written(ownAddress(x)^1), "ALHR N=1"} {
				x.WaitUntil(x.Here.SlotStart(x.Here.Idle(aloha) + 2))
				x.Prefix = "Under " + aloha + ": "
				sends(emergencyCall)(x)
			}
		}, alone)
		it("MPT 10.2.2, answers", takesAsResponse(emergencyCall, "ACKE", "AHY E=1", "AHY POINT=1 E=1"), alone)
		it("MPT 10.2.3 and 10.2.4, another prefix", func(x *exchange) {
			r := abroad(emergencyCall)(x)
			_, address := x.Foreign()
			r.send(x)
			x.Here.Close()
			x.Collect(x.Now(), ignore)
			x.Ask("AHYC IPFIXI me SLOTS=1", "ACKX IPFIXI me")
			x.Tell(r.to("ACKE"))
			x.Supplies(address)
			r.refuse(x)
		}, alone)
		it("MPT 10.2.5, acknowledgements", heeds(emergencyCall, append(callProgress, "ACKE"), callEnds), alone)
		it("MPT 10.2.6, GTC", func(x *exchange) {
			emergencyCall(x).hold(x)
			obeys(x, "GTC ALLI third", "Waiting", false)
			obeys(x, "GTC group third", "Waiting", false)
			obeys(x, "GTC peer me", "Waiting", true)
			emergencyCall(x).waits(x, false)
		})
		it("MPT 10.2.7, TW", timesOut(emergencyCall, callTimer), alone)
		it("MPT 10.2.8, cancelling", aborts(emergencyCall), alone)
	})
}

func diversion(s suite) {
	it := func(condition string, script func(*exchange)) {
		s.It(condition, script, dials, trunked.Having(personality.Diversion), alone)
	}
	spec.Informative("11.12.1", "Diversion at the controller", "it concerns the network")
	spec.Automated("11.12.2", "Diversion", func() {
		ends := []string{"ACKX", "ACKX QUAL=1", "ACKV", "ACK"}
		it("MPT 12.2, one at a time", keepsOneAtATime(diversionRequest))
		it("MPT 12.2.1, NR", repeatsRequest(diversionRequest, countR))
		it("MPT 12.2.2, answers", takesAsResponse(diversionRequest, "ACKI QUAL=1", "ACKX", "ACKV", "ACK"))
		it("MPT 12.2.3, another prefix", suppliesAddress(diversionRequest))
		it("MPT 12.2.4, acknowledgements", heeds(diversionRequest, []string{"ACKI QUAL=1"}, ends))
		it("MPT 12.2.4, TB", barsForTB(diversionRequest, "ACKX", "ACK"))
		it("MPT 12.2.5, TJ", timesOut(diversionRequest, timerJ))
		it("MPT 12.2.6, aborting", aborts(diversionRequest))
	})
}

func signalsHook(x *exchange) {
	x.Alerted()
	x.Keys("#")
	x.Expect("The user answers", "RQQ TSCI me")
	x.End("ACK TSCI me")
	x.HangUp()
	x.Expect("The user hangs up", "RQQ TSCI me STATUS=31")
	x.End("ACK TSCI me")
}

func offHook(x *exchange) (asked request) {
	x.Alerted()
	return request{personality.Keypad, "#", "RQQ TSCI me", "TSCI"}
}

// takesStatus lets a radio without the option reject it.
func takesStatus(x *exchange) {
	answer := func(caller string) string {
		return map[bool]string{true: "ACK me " + caller, false: "ACK me " + caller + "|ACKX me " + caller}[x.Radio.Has(personality.TakesStatus)]
	}
	x.Ask("AHYQ me peer STATUS=5", answer("peer"))
	x.Answers(x.Send("AHYQ me IPFIXI STATUS=5", callingAddress(x)), answer("IPFIXI"))
}

func sendsShortData(x *exchange) {
	x.SendsShortData(shortData(x).keys, "peer")
	x.End("ACK peer me")
}

func takesShortData(x *exchange) {
	data := slices.Repeat([]mpt1327.Codeword{mpt1327.Seal(0x1234)}, 4)
	x.Answers(x.Send("HEAD me peer LEN=0", data[0]), "ACK me peer")
	x.Answers(x.Send("HEAD me peer LEN=3", data...), "ACK me peer")
	x.Unanswered("A HEAD for its group", x.Send("HEAD group peer LEN=1", data[:2]...))
}

func hookSignalling(s suite) {
	s.It("MPT 13.1.2.1, off-hook and on-hook", signalsHook, dials, alone)
	s.It("MPT 13.1.2.3, answers", func(x *exchange) {
		for _, answer := range []string{"ACK TSCI me", "ACKI TSCI me QUAL=1", "ACKX TSCI me"} {
			x.Given(func() { offHook(x).send(x) })
			x.Tell(answer)
			x.Quiet("After "+answer, retryPause)
			x.Afresh()
		}
	}, dials, alone)
	s.It("MPT 13.1.2.5, TJ", timesOut(offHook, timerJ), dials, alone)
	// 8.2.8.4.1 has it send on-hook instead.
	s.It("MPT 13.1.2.6, aborting", func(x *exchange) {
		offHook(x).hold(x)
		x.Keys("*#")
		x.Expect("*#", "RQX TSCI me|RQQ TSCI me STATUS=31")
		x.Afresh()
	}, dials, alone)
	s.It("MPT 13.1.2.7 and 13.1.2.8, the call ends or changes", func(x *exchange) {
		for _, row := range [][2]string{{"AHYX me peer", "ACK me peer QUAL=1"}, {"AHY me third CHECK=1", "ACKI me third|ACK me third"}} {
			r := offHook(x)
			r.hold(x)
			x.Ask(row[0], row[1])
			r.waits(x, false)
			x.Afresh()
		}
	}, dials, alone)
}

func statusAndData(s suite) {
	progress, ends := []string{"ACKI QUAL=1", "ACKQ", "ACKQ QUAL=1"}, []string{"ACKX", "ACKX QUAL=1", "ACKV", "ACKV QUAL=1", "ACKT", "ACK"}
	spec.Automated("11.13", "Status messages", func() {
		it := func(condition string, script func(*exchange)) {
			s.It(condition, script, dials, trunked.Having(personality.Status), alone)
		}
		hookSignalling(s)
		it("MPT 13.2.2, one at a time", keepsOneAtATime(statusCall))
		it("MPT 13.2.2.1, NR", repeatsRequest(statusCall, countR))
		it("MPT 13.2.2.2, answers", takesAsResponse(statusCall, "ACK", "ACKI QUAL=1", "ACKQ", "ACKX", "ACKV", "ACKT", "AHYQ STATUS=5"))
		it("MPT 13.2.2.3, another prefix", suppliesAddress(statusCall))
		it("MPT 13.2.2.4, acknowledgements", heeds(statusCall, progress, ends))
		it("MPT 13.2.2.4, TB", barsForTB(statusCall, "ACKX", "ACK"))
		it("MPT 13.2.2.5, TW", timesOut(statusCall, callTimer))
		it("MPT 13.2.2.6, aborting", aborts(statusCall))
		s.It("MPT 13.2.3.1, receiving", takesStatus, alone)
	})
	spec.Automated("11.14", "Short data messages", func() {
		it := func(condition string, script func(*exchange)) {
			s.It(condition, script, dials, trunked.Having(personality.ShortData), alone)
		}
		it("MPT 14.2, one at a time", keepsOneAtATime(shortData))
		it("MPT 14.2.1, NR", repeatsRequest(shortData, countR))
		it("MPT 14.2.2, answers", takesAsResponse(shortData, "ACKI QUAL=1", "ACKQ QUAL=1", "ACKX", "ACKV", "ACKT"))
		it("MPT 14.2.3, another prefix", suppliesAddress(shortData))
		it("MPT 14.2.4, acknowledgements", heeds(shortData, progress, ends))
		it("MPT 14.2.4, TB", barsForTB(shortData, "ACKX", "ACK"))
		it("MPT 14.2.5, the message", sendsShortData)
		it("MPT 14.2.6, TW", timesOut(shortData, callTimer))
		it("MPT 14.2.7, aborting", aborts(shortData))
		s.It("MPT 14.3.1, receiving", takesShortData, trunked.Having(personality.TakesShortData), alone)
	})
	interrogated := func(x *exchange) {
		sendsSerialNumber(x)
		x.Ask("AHYC me TSCI SLOTS=1 DESC=1", "ACKX me TSCI")
		x.Ask("AHYC me peer SLOTS=1", "ACKX me peer")
	}
	spec.Informative("11.15.1", "Interrogation at the controller", "it concerns the network", "11.15.1.1", "11.15.1.2")
	s.Test("11.15.2.1", "Interrogation on a control channel", interrogated, alone)
	s.Test("11.15.2.2", "Interrogation on a traffic channel", func(x *exchange) {
		x.Incoming()
		interrogated(x)
	})
}
