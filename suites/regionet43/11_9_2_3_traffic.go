package regionet43

import (
	"fmt"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var readingItem = reports.Reading{
	Topic: "An item that is too long",
	Text:  "After TT the radio may end the call with Disconnect messages, or only stop sending (MPT 1327 9.2.3.6 A and B).",
}

// item holds the pressel, and takes the messages of one operation after another.
func item(x *exchange, address string, length time.Duration) (carrier live.Span, byOperation [3][]tsc.Message) {
	sent := x.Item(length)
	x.Given(func() {
		x.JudgeAll("Messages of an item", sent, fmt.Sprintf("MAINT %[1]s OPER=0|MAINT %[1]s OPER=1|MAINT %[1]s OPER=2", address))
	})
	for _, m := range sent {
		byOperation[trunked.Field(m, "OPER")] = append(byOperation[trunked.Field(m, "OPER")], m)
	}
	x.Require("The last message of an item", "Pressel Off", trunked.Field(sent[len(sent)-1], "OPER") == 1, "another")
	return x.Uplink.Carriers[sent[0].Carrier], byOperation
}

// speaksAnItem expects all three kinds of message, and no longer interval than one.
func speaksAnItem(x *exchange, address string, interval time.Duration) {
	carrier, sent := item(x, address, 2*interval+time.Second)
	x.Count("Pressel On messages from "+address, len(sent[0]), "", reports.AtLeast(1))
	longest, last := time.Duration(0), carrier.Start
	for _, m := range append(sent[2], sent[1][0]) {
		longest, last = max(longest, m.Preamble()-last), m.Preamble()
	}
	x.Measure("Longest time without a periodic message", longest.Seconds(), 0.005, "s", reports.AtMost(interval.Seconds()))
}

func maintainsAsTold(x *exchange) {
	x.Tell("BCAST SYSDEF=2 IVAL=2 ID=1")
	x.Joined("GTC group peer")
	x.Prefix = "With IVAL=2 and ID=1: "
	speaksAnItem(x, "me", 2200*ms)
	x.Clear()
	x.Tell("BCAST SYSDEF=2 PER=1 PON=1")
	x.Joined("GTC group peer")
	x.Prefix = "With PER=1 and PON=1: "
	_, sent := item(x, "group", timerP+time.Second)
	x.Count("Pressel On and periodic messages", len(sent[0])+len(sent[2]), "", reports.AtMost(0))
}

func disconnects(x *exchange, name string, count int) {
	x.Keys("*#")
	x.Count(name, len(x.Disconnects("*#")), "", reports.Between(float64(count), float64(count)))
	x.Given(func() { x.Returns("Afterwards") })
}

func disconnectsAsCalled(x *exchange) {
	x.Incoming()
	disconnects(x, "ND1", countD1)
}

func disconnectsAsCaller(x *exchange) {
	x.Outgoing()
	disconnects(x, "ND2", countD2)
}

func leavesAfterTN(x *exchange) {
	timer := trunked.Seconds(x.Radio.TNSeconds)
	x.Incoming()
	channel, gone := x.Here.Channel, x.Here.Mute()
	x.WaitUntil(trunked.Early(gone.Start, timer) - 200*ms)
	x.InTime(x.Here.Tune(channel, -70).End, trunked.Early(gone.Start, timer))
	x.InCall("After a silence of less than TN")
	x.WaitUntil(trunked.Late(x.Here.Mute().End, timer))
	x.Here.Traffic(channel)
	x.NotInCall("After one of more")
	x.Returns("Afterwards")
}

func stopsAfterTT(x *exchange) {
	timer := trunked.Seconds(x.Radio.TTSeconds)
	x.Incoming()
	sent := x.Transmission("An item", trunked.Late(x.Pressel(true).End, timer)+2*time.Second)
	ended := x.Uplink.Carriers[sent[0].Carrier].End != 0
	x.Pressel(false)
	x.Step("With the pressel held beyond TT", "its carrier ends", ended, "it stays on")
	for _, m := range sent {
		if trunked.Is(m, mpt1327.MAINT) && trunked.Field(m, "OPER") == 1 {
			length := m.Preamble() - x.Uplink.Carriers[m.Carrier].Start
			x.Measure("Length of the item", length.Seconds(), 0.005, "s", live.Within(timer.Seconds(), 10))
			x.Collect(x.Soonest()+time.Second, ignore)
			return
		}
	}
	x.Step("With the pressel held beyond TT", "Pressel Off", false, "none")
}

func traffic(s suite) {
	spec.Automated("11.9.2.3.1", "Messages of call maintenance", func() {
		s.It("speech", func(x *exchange) {
			x.Incoming()
			speaksAnItem(x, "me", timerP*11/10)
		})
		s.It("as the caller of a group", func(x *exchange) {
			x.Joined("GTC group me")
			speaksAnItem(x, "me", timerP*11/10)
		})
	})
	s.Test("11.9.2.3.2", "Check on a traffic channel", func(x *exchange) {
		x.Incoming()
		answersCallers(x)
		x.Waits("third", false)
		x.Unanswered("An AHY for another", x.Send("AHY third peer"))
	})
	s.Test("11.9.2.3.3", "Barring the pressel", func(x *exchange) {
		for _, row := range []struct {
			gtc, maint string
			bars       bool
		}{
			{"GTC me peer", "MAINT me OPER=7", true}, {"GTC group peer", "MAINT group OPER=7", true}, {"GTC me peer", "MAINT ALLI OPER=7", true},
			{"GTC group me", "MAINT group OPER=7", false}, {"GTC me peer", "MAINT third OPER=7", false}, {"GTC me peer", "MAINT me OPER=7 CHAN=there", false},
		} {
			x.Row(func() {
				x.Joined(row.gtc)
				x.Tell(row.maint)
				if occasion := fmt.Sprintf("The pressel after %s and %s", row.gtc, row.maint); row.bars {
					x.Mute(occasion)
				} else {
					speaksBriefly(x, occasion)
				}
				x.Clear()
			})
		}
	})
	spec.Automated("11.9.2.3.4", "Another traffic channel", func() {
		s.It("within 35 ms", replacesInTime)
		s.It("whom it applies to", func(x *exchange) {
			x.Joined("GTC group peer")
			x.Prepare()
			x.InCall("After " + x.Offer("GTC third peer").String())
			x.Allocate("GTC ALLI peer")
			x.Mute("The pressel after a GTC to all")
			x.Prepare()
			x.Allocate("GTC group peer")
			speaksBriefly(x, "The pressel after a GTC to its group")
		})
	})
	spec.Automated("11.9.2.3.5", "Going on-hook", func() {
		s.It("the called radio", disconnectsAsCalled, dials)
		s.It("the caller", disconnectsAsCaller, dials)
		s.It("a member of a group", func(x *exchange) {
			x.Joined("GTC group peer")
			x.Keys("*#")
			x.Quiet("*#", time.Second)
			x.Returns("Afterwards")
		}, dials)
	})
	spec.Automated("11.9.2.3.6", "Time-outs", func() {
		s.It("TN", leavesAfterTN)
		s.It("TT", stopsAfterTT, trunked.Relying(readingItem))
	})
	s.Test("11.9.2.3.7", "Selective clear-down", func(x *exchange) {
		x.Incoming()
		ignores(x, "MAINT me OPER=6", "MAINT peer OPER=6", "MAINT third OPER=6 CHAN=there")
		x.SwitchesToControl("MAINT third OPER=6")
	})
	spec.Automated("11.9.2.3.8", "CLEAR", func() {
		s.It("which one counts", func(x *exchange) {
			x.Incoming()
			ignores(x, "CLEAR CHAN=there", "CLEAR REVS=2731")
			x.SwitchesToControl("CLEAR")
		})
		s.It("to another control channel", trunked.ClearsToChannelInTime)
	})
}

func ignores(x *exchange, messages ...string) {
	for _, message := range messages {
		x.InCall("After " + x.Tell(message).String())
	}
}

func speaksBriefly(x *exchange, occasion string) {
	x.Pressel(true)
	keyed := x.Await(x.Soonest()+time.Second, x.Uplink.Keyed)
	x.Wait(300 * ms)
	x.Collect(x.Pressel(false).End+500*ms, ignore)
	x.Step(occasion, "it transmits", keyed, "it does not")
}
