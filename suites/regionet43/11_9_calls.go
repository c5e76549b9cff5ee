package regionet43

import (
	"fmt"
	"time"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

func numbered(parent string, count int) (ids []string) {
	for i := range count {
		ids = append(ids, fmt.Sprint(parent, ".", i+1))
	}
	return ids
}

var (
	callProgress = []string{"ACKI", "ACKI QUAL=1", "ACKQ", "ACKQ QUAL=1"}
	callEnds     = []string{"ACKX", "ACKX QUAL=1", "ACKV", "ACKV QUAL=1", "ACKB", "ACKT"}
)

func calling(s suite) {
	spec.Informative("11.9.1.1", "Setting calls up at the controller", "it concerns the network", numbered("11.9.1.1", 12)...)
	spec.Informative("11.9.1.2", "Keeping and ending them there", "it concerns the network", numbered("11.9.1.2", 6)...)
	spec.Automated("11.9.2.1.1", "Requesting a call", func() {
		s.It("the own prefix and another", func(x *exchange) {
			callsPeer(x)
			callsAbroad(x)
		}, dials, alone)
		s.It("one at a time", keepsOneAtATime(simpleCall), dials, alone)
		s.It("it still waits after its last try", repeatsRequest(simpleCall, countR), dials, alone)
	})
	spec.Automated("11.9.2.1.2", "Answers to a short request", func() {
		s.It("acknowledgements and AHY", takesAsResponse(simpleCall, "ACKI", "ACKI QUAL=1", "ACKQ", "ACKX", "ACKV", "ACKB", "ACKT", "AHY", "AHY POINT=1"), dials, alone)
		s.It("GTC", func(x *exchange) {
			for _, gtc := range []string{"GTC peer me", "GTC me peer"} {
				x.Prepare()
				x.Request()
				x.Joined(gtc)
				x.Clear()
				x.Quiet("After the call by "+gtc, retryPause)
				x.Waits("peer", false)
			}
		}, dials)
	})
	spec.Automated("11.9.2.1.3", "Answers to an extended request", func() {
		s.It("acknowledgements", takesAsResponse(abroad(simpleCall), "ACKI QUAL=1", "ACKX", "ACKV"), dials, alone)
		s.It("AHYC", suppliesAddress(simpleCall), dials, alone)
	})
	spec.Automated("11.9.2.1.4", "Acknowledgements", func() {
		s.It("waiting and giving up", heeds(simpleCall, callProgress, callEnds), dials, alone)
		s.It("TB", barsForTB(simpleCall, "ACKX", "ACKV", "ACKB", "ACKT"), dials, alone)
	})
	spec.Automated("11.9.2.1.5", "Check and channel for its own call", func() {
		s.It("the own prefix", func(x *exchange) {
			x.Queued()
			x.Waits("peer", true)
			x.Prepare()
			x.Allocate("GTC peer me")
			x.Clear()
			x.Waits("peer", false)
		}, dials)
		s.It("another prefix", func(x *exchange) {
			r := abroad(simpleCall)(x)
			_, address := x.Foreign()
			r.send(x)
			x.Supplies(address)
			x.Prepare()
			x.Allocate("GTC IPFIXI me")
			x.Clear()
			r.waits(x, false)
		}, dials)
		s.It("another call comes between", func(x *exchange) {
			x.Queued()
			x.Joined("GTC me third")
			x.Clear()
			x.Waits("peer", true)
		}, dials)
	})
	s.Test("11.9.2.1.6", "Time-out", timesOut(simpleCall, callTimer), dials, alone)
	cancelling(s)
}

func cancelling(s suite) {
	begins := func(x *exchange) {
		x.Queued()
		x.Keys("*#")
		x.Expect("*#", "RQX peer me")
	}
	spec.Automated("11.9.2.1.7", "Cancelling", func() {
		s.It("before the request", trunked.CancelsUnsent, dials, alone)
		s.It("(a) to (c) what ends it", func(x *exchange) {
			for _, ending := range []string{"ACK peer me QUAL=1", "AHYX peer me", "ACKX peer me", "ACKV peer me", "ACKT third me", "ACKB peer me"} {
				x.Row(func() {
					x.Given(func() { begins(x) })
					x.End(ending)
					x.Quiet("After "+ending, time.Second)
					x.Given(func() { x.Waits("peer", false) })
					x.Afresh()
				})
			}
		}, dials, alone)
		s.It("(d) the call comes after all", func(x *exchange) {
			x.Prepare()
			begins(x)
			x.Offer("GTC peer me")
			x.Follow()
			// It may take part, or end the call at once.
			if _, ends := x.Receive(x.Soonest() + 500*ms); ends {
				x.Collect(x.Soonest()+time.Second, ignore)
			} else {
				x.InCall("After GTC")
				x.Tell("CLEAR")
			}
			x.Returns("Afterwards")
			x.Waits("peer", false)
		}, dials)
		s.It("(e) no answer", func(x *exchange) {
			x.Queued()
			repeats(x, "Cancellations with no answer", "RQX peer me", countR, func() { x.Keys("*#") })
			x.Waits("peer", true)
		}, dials, alone)
		s.It("with no call", func(x *exchange) {
			x.Keys("*#")
			x.Quiet("*#", retryPause)
		}, dials, alone)
	})
}

func called(s suite) {
	spec.Automated("11.9.2.2.1", "Sending an address", func() {
		s.It("only when it is due", func(x *exchange) {
			r := abroad(simpleCall)(x)
			_, address := x.Foreign()
			x.Ask("AHYC IPFIXI me SLOTS=1", "ACKX IPFIXI me")
			r.hold(x)
			x.Ask("AHYC PABXI me SLOTS=1 DESC=2", "ACKX PABXI me")
			x.Ask("AHYC IPFIXI me SLOTS=1 DESC=1", "ACKX IPFIXI me")
			x.Ask("AHYC IPFIXI me SLOTS=2", "ACKX IPFIXI me")
			x.Supplies(address)
			x.Supplies(address)
			r.refuse(x)
		}, dials, alone)
	})
	availability(s)
	s.Test("11.9.2.2.3", "Check on the caller", func(x *exchange) {
		x.Waits("peer", false)
		x.Queued()
		x.Waits("peer", true)
		x.Waits("third", false)
		x.Ask("AHY peer me POINT=1 E=1", "ACKX peer me")
		x.Answers(x.Send("AHY peer me POINT=1 AD=1", callingAddress(x)), "ACK peer me")
	}, dials, alone)
	spec.Automated("11.9.2.2.4", "The call does not come", func() {
		s.It("AHYX", func(x *exchange) {
			x.Alerted()
			x.Ask("AHYX me third", "ACK me third QUAL=1")
			obeys(x, "GTC group peer", "Waiting still", false)
			x.Ask("AHYX me peer", "ACK me peer QUAL=1")
			obeys(x, "GTC group peer", "After AHYX", true)
		})
		s.It("TA", waitsForTA)
	})
	spec.Automated("11.9.2.2.5", "Going to a traffic channel", func() { allocation(s) })
	spec.Automated("11.9.2.2.6", "Parameters of call maintenance", func() {
		s.It("before any broadcast", func(x *exchange) {
			x.Restart()
			x.Given(func() { x.ExpectOn(x.Here, "After switching on") })
			x.Joined("GTC group peer")
			speaksAnItem(x, "group", timerP*11/10)
		})
		s.It("as they are broadcast", maintainsAsTold)
	})
}

func availability(s suite) {
	spec.Automated("11.9.2.2.2", "Check on the called radio", func() {
		s.It("(A) a call", func(x *exchange) {
			x.Ask("AHY me peer", "ACK me peer")
			x.Ask("AHY me peer E=1", "ACK me peer")
			x.Ask("AHY me third D=1", map[bool]string{true: "ACK me third|ACKX me third", false: "ACKX me third"}[x.Radio.Has(personality.Data)])
			for _, caller := range []string{"peer", "IPFIXI", "PSTNGI", "PABXI", "INCI"} {
				x.Row(func() { x.Ask("AHY me "+caller+" CHECK=1", "ACKI me "+caller) })
			}
			x.Unanswered("An AHY for its group", x.Send("AHY group peer"))
		}, alone)
		s.It("(A) a repeated AHY", func(x *exchange) {
			x.Accepted()
			x.Ask("AHY me peer CHECK=1", "ACK me peer")
			x.Shows("alert", "Once the user has answered", false)
		}, dials, alone)
		s.It("(B) to (D) other checks", func(x *exchange) {
			x.Ask("AHY me SDMI", map[bool]string{true: "ACK me SDMI", false: "ACK me SDMI|ACKX me SDMI"}[x.Radio.Has(personality.TakesShortData)])
			answersPing(x)
			for _, invalid := range []string{"REGI", "DIVERTI", "TSCI", "ALLI", "8110"} {
				x.Row(func() { x.Ask("AHY me "+invalid, "ACKX me "+invalid) })
			}
		}, alone)
	})
}

// obeys expects a GTC to be obeyed or ignored, and leaves the radio on its control channel.
func obeys(x *exchange, gtc, occasion string, wanted bool) {
	defer func(prefix string) { x.Prefix = prefix }(x.Prefix)
	x.Prefix = occasion + ": "
	if x.Prepare(); wanted {
		x.Allocate(gtc)
		x.Clear()
		return
	}
	x.Stays("After " + x.Offer(gtc).String())
}

// waitsForTA sees the wait by the group calls that the radio ignores meanwhile.
func waitsForTA(x *exchange) {
	x.Prepare()
	// A repeated AHY starts the timer anew.
	x.From(x.Alerted().End + timerA/4)
	last := x.Alerted()
	x.By(trunked.Early(last.Start, timerA))
	x.Offer("GTC group peer")
	x.Stays("A group call just before TA has run out")
	x.WaitUntil(trunked.Late(last.End, timerA))
	obeys(x, "GTC group peer", "Just after it", true)
}

func allocation(s suite) {
	s.It("(5) while it is idle", func(x *exchange) {
		for _, gtc := range []string{"GTC me peer", "GTC peer me", "GTC group peer", "GTC ALLI peer"} {
			obeys(x, gtc, "Idle", true)
		}
		obeys(x, "GTC third peer", "Idle", false)
		obeys(x, fmt.Sprint("GTC me peer PFIX=", x.Radio.Prefix^1), "Idle", false)
	})
	s.It("(4) while it calls", func(x *exchange) {
		x.Queued()
		obeys(x, "GTC group third", "Calling", false)
		obeys(x, "GTC ALLI third", "Calling", true)
	}, dials)
	s.It("(3) while it is called", func(x *exchange) {
		x.Alerted()
		obeys(x, "GTC group third", "Called", false)
		obeys(x, "GTC ALLI third", "Called", true)
	})
	s.It("(2) while it is called in an emergency", func(x *exchange) {
		x.Ask("AHY me peer E=1", "ACK me peer")
		obeys(x, "GTC ALLI third", "Called in an emergency", false)
		obeys(x, "GTC me peer", "Called in an emergency", true)
	})
	s.It("(a) within 35 ms", switchesToTraffic)
	s.It("(d) a call to all", func(x *exchange) {
		x.Joined("GTC ALLI peer")
		x.Mute("The pressel")
	})
}
