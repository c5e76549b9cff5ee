package regionet43

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var readingOverload = reports.Reading{
	Topic: "A registration that meets overload",
	Text:  "After ACKX with QUAL=1, 9.4.1 (j) has the radio hunt and 10.4.1.3 has it ask again. Either is accepted.",
}

// lure leaves the radio asking to register in a new cell, while one in which it still is
// registered is on the air. Any hunt must end there.
func lure(x *exchange) tsc.Message {
	cells := x.Cells(2)
	x.Settle(cells[0], 2)
	x.Visit(cells[1])
	return asksToRegister(x)
}

func ignore(tsc.Message) {}

func leaving(s suite) {
	spec.Automated("9.4.1", "Reasons for leaving a control channel", func() {
		trials := map[string]func(){}
		tempted := func(name string, steps func(*exchange), provisos ...trunked.Proviso) {
			trials[name] = func() { s.Tempted(name, steps, provisos...) }
		}
		other := func(name string, steps func(*exchange), provisos ...trunked.Proviso) {
			trials[name] = func() { s.It(name, steps, provisos...) }
		}
		for _, reason := range trunked.Reasons() {
			tempted(fmt.Sprintf("(%s) %s", reason.Letter, reason.Name), reason.Steps, reason.Provisos...)
		}
		tempted("(d) a wrong CHAN4 in a MARK", trunked.LeavesOnChannelNumber("MARK"), withMark)
		other("(b), (d), (g) no request after the first sign", holdsRequestsBack, dials, alone)
		other("(e) another network is selected", trunked.ChangesNetwork, trunked.Having(personality.Networks), alone)
		other("(h) a registration is denied", func(x *exchange) {
			lure(x)
			x.Tell("ACKX REGI me")
			x.Leaves("After ACKX")
		})
		other("(j) a registration meets overload", func(x *exchange) {
			lure(x)
			x.Tell("ACKX REGI me QUAL=1")
			if m, again := x.Receive(x.Soonest() + 2*time.Second); again {
				x.Judge("After ACKX", m, again, registrationRequest(x))
				x.Tell("ACK REGI me")
			} else {
				x.Leaves("After ACKX")
			}
		}, trunked.Relying(readingOverload))
		other("(k) a registration gets no answer", func(x *exchange) {
			x.Collect(trunked.Late(lure(x).End, trunked.Seconds(x.Radio.TCSeconds+x.Radio.TJSeconds)), ignore)
			x.Leaves("After its last try")
		})
		// The radio may stay. If it leaves, it is for a preferential hunt.
		tempted("(n) a request meets overload", func(x *exchange) {
			x.Request()
			x.End("ACKX peer me QUAL=1")
			staysOrLeaves(x)
		}, dials)
		tempted("(p) a request gets no answer", func(x *exchange) {
			x.Collect(trunked.Late(x.Request().End, trunked.Seconds(x.Radio.TCSeconds)+timerW), ignore)
			staysOrLeaves(x)
		}, dials)
		for _, name := range slices.Sorted(maps.Keys(trials)) {
			trials[name]()
		}
	})
	whileWaiting(s)
	spec.Informative("9.5.1", "Several control channels", "it describes the section")
	s.Inspection("9.5.2", "Control categories", "The radio can be personalised with each of the categories A to D.")
	s.Test("9.5.3", "Meaning of LAB", heedsEachLabel)
	spec.Informative("9.6", "Parameters", "it lists those of 9.3.4 and 9.4")
}

func staysOrLeaves(x *exchange) {
	if x.IsOn(x.Here, tsc.Slots(4)) {
		x.Stays("It may stay")
	} else {
		x.Leaves("It may leave")
	}
}

// holdsRequestsBack opens one frame just after each sign that the channel may be a wrong one.
func holdsRequestsBack(x *exchange) {
	x.Here.Close()
	x.DialPeer()
	x.Wait(time.Second)
	for _, sign := range []struct {
		name  string
		code  mpt1327.SYS
		aloha string
	}{
		{"another code", x.ForeignCode(), "ALH N=1"},
		{"a wrong CHAN4", x.Here.SYS, fmt.Sprint("ALH N=1 CHAN4=", (x.Here.Channel+1)%16)},
		{"a label that bars it", x.Barring(), "ALH N=1"},
	} {
		if trunked.Sendable(sign.code) {
			x.Unanswered("In a frame after "+sign.name, x.Here.SendUnder(sign.code, sign.aloha))
		}
	}
	x.Here.Open()
	x.Expect("Once all is well", trunked.RequestToPeer)
	x.End("ACKX peer me")
}

func whileWaiting(s suite) {
	// The channel stays unfit, and the same cell has another.
	follows := func(name string, spoil func(*exchange)) {
		s.It(name, func(x *exchange) {
			x.There.Control(x.OtherChannel(), x.Here.SYS)
			x.Queued()
			spoil(x)
			x.ExpectOnWithin(x.There, "Afterwards", trunked.Seconds(x.Radio.TSSeconds)*11/10+x.Patience())
			x.Waits("peer", true)
		}, dials)
	}
	spec.Automated("9.4.2", "Leaving while it waits for signalling", func() {
		follows("(b) another code", func(x *exchange) { x.Here.Codes(x.ForeignCode()) })
		follows("(c) no code", func(x *exchange) { x.Here.Stop() })
		follows("(d) a wrong CHAN4", func(x *exchange) { x.Here.Idle(fmt.Sprint("ALH CHAN4=", (x.Here.Channel+1)%16)) })
		follows("(f) a MOVE", func(x *exchange) { x.Tell("MOVE CONT=there") })
		follows("(g) a label that bars it", func(x *exchange) { x.Here.Codes(x.Barring()) })
		follows("(m) its channel goes to traffic", func(x *exchange) { x.Here.Idle("GTC third peer CHAN=here") })
		s.Tempted("no other cell until the wait is over", func(x *exchange) {
			asked := x.Queued()
			x.Here.Stop()
			x.ExpectOff(x.There, "While TW runs", trunked.Early(asked.Start, timerW)-x.Soonest()-tsc.Slots(3))
			x.ExpectOnWithin(x.There, "Afterwards", timerW/5+x.Patience())
		}, dials)
		s.Tempted("(l) ALHF ends the wait", func(x *exchange) {
			x.Queued()
			x.Tell("ALHF")
			x.Leaves("After ALHF")
			x.Waits("peer", false)
		}, dials)
		s.It("TJ runs out", leavesAfterTJ)
	})
}

func leavesAfterTJ(x *exchange) {
	asked, timer := lure(x), timerJ(x)
	x.Tell(postpone)
	x.ExpectOff(x.There, "While TJ runs", trunked.Early(asked.Start, timer)-x.Soonest()-tsc.Slots(3))
	x.ExpectOnWithin(x.There, "Afterwards", timer/5+x.Patience())
}
