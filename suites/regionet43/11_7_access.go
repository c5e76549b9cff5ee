package regionet43

import (
	"fmt"
	"slices"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var readingUniformity = reports.Reading{
	Topic: "Choice of a slot",
	Text:  "80 choices among four slots are held against the uniform distribution by chi-squared, with a limit of 20. A conforming radio fails that less than twice in 10,000 runs.",
}

const (
	uniformSlots, uniformChoices = 4, 80
	chiSquaredLimit              = 20
)

// under lets the radio note some idle messages, and then has it call. It returns the slot of the first.
func under(x *exchange, idle ...string) int64 {
	x.Here.Close()
	x.DialPeer()
	x.Wait(500 * ms)
	return x.Here.Idle(idle...)
}

// invited expects a request while some messages fill the channel, or none.
func invited(x *exchange, wanted bool, idle ...string) {
	x.Row(func() {
		under(x, idle...)
		if occasion := "Under " + idle[0]; wanted {
			x.Expect(occasion, trunked.RequestToPeer)
		} else {
			x.Quiet(occasion, tsc.Slots(10))
			x.Here.Open()
			x.Given(func() { x.Expect("In an open frame", trunked.RequestToPeer) })
		}
		x.End("ACKX peer me")
	})
}

// frame is a marker, and what fills the rest of so many slots.
func frame(marker, filler string, slots int) []string {
	return append([]string{marker}, slices.Repeat([]string{filler}, slots-1)...)
}

// slotOf counts from 1 for the slot after a marker.
func slotOf(x *exchange, m tsc.Message, marker int64) int {
	return int(x.Here.SlotAt(m.Preamble()) - marker)
}

// attempts takes the radio's unanswered requests for a time, and then starts afresh.
func attempts(x *exchange, length time.Duration) (sent []tsc.Message) {
	x.Collect(x.Soonest()+length, func(m tsc.Message) { sent = append(sent, m) })
	x.Given(func() { x.JudgeAll("Requests", sent, trunked.RequestToPeer) })
	return sent
}

func randomAccess(s suite) {
	spec.Informative("11.7.1", "The principle", describes)
	spec.Informative("11.7.2", "Random access at the controller", "it concerns the network", "11.7.2.1", "11.7.2.2", "11.7.2.3", "11.7.2.4", "11.7.2.5")
	s.Test("11.7.3.1", "Subsets of the population", func(x *exchange) {
		aloha := func(address, m int) string { return fmt.Sprintf("ALH %s M=%d N=1", written(address), m) }
		for _, m := range []int{1, 7, 13, 14, 19} {
			invited(x, false, aloha(ownAddress(x)^1<<(m-1), m))
			invited(x, true, aloha(ownAddress(x)^1<<m, m))
		}
		invited(x, true, "ALH group M=20 N=1")
		invited(x, false, "ALH third M=20", "ACK third peer N=1")
		invited(x, false, aloha(ownAddress(x)^1, 1), "ACK third peer N=1", fmt.Sprint("GTC third peer N=1 CHAN=", x.FreeChannel(0)))
	}, dials, alone)
	spec.Automated("11.7.3.2", "The Aloha's function", func() {
		s.It("a call", func(x *exchange) {
			for _, kind := range []string{"ALH", "ALHS", "ALHX"} {
				invited(x, true, kind+" N=1")
			}
			for _, kind := range []string{"ALHD", "ALHE", "ALHR"} {
				invited(x, false, kind+" N=1", "ACK third peer N=1")
			}
		}, dials, alone)
		s.It("a registration", func(x *exchange) {
			cells := x.Cells(2)
			x.Settle(cells[0], 1)
			x.Enter(cells[1], "ALHX N=1", "ALHE N=1")
			x.Quiet("Under ALHX and ALHE", x.Verification()+tsc.Slots(10))
			x.Here.Idle("ALHR N=1")
			x.Expect("Under ALHR", registrationRequest(x))
			x.Tell("ACK REGI me")
		})
	})
	s.Test("11.7.3.3", "Frames", keepsToFrames, dials, alone)
	s.Test("11.7.3.4", "First try", func(x *exchange) {
		x.Here.Close()
		x.WaitUntil(x.Here.SlotStart(x.Send("ALH N=4").Reply + 4))
		x.DialPeer()
		x.Quiet("Dialled just after a frame", tsc.Slots(10))
		x.Keys("*#")
		marker := x.Tell("ALH N=15").Reply - 1
		x.DialPeer()
		sent := attempts(x, tsc.Slots(40))
		x.Count("Requests in a frame that had begun", len(sent), "", reports.AtMost(1))
		for _, m := range sent {
			x.Count("Its slot", slotOf(x, m, marker), "", reports.AtMost(32))
		}
	}, dials, alone)
	spec.Automated("11.7.3.5", "Choosing a slot", func() {
		s.It("at random", choosesUniformly, dials, alone, trunked.Relying(readingUniformity))
		// Every slot marks a frame of 15, so the radio must count its own to the end.
		s.It("one from each frame", func(x *exchange) {
			first := under(x, "ALH N=12 WT=0")
			sent := attempts(x, tsc.Slots(75))
			x.Require("Requests", "several", len(sent) > 1, fmt.Sprint(len(sent)))
			for i, m := range sent {
				x.Count(fmt.Sprint("Slot of request ", i+1), slotOf(x, m, first), "", reports.AtLeast(float64(15*i+1)))
			}
		}, dials, alone)
	})
	s.Test("11.7.3.6", "Withdrawn slots", heedsWithdrawal, dials, alone)
	spec.Automated("11.7.3.7", "The delay of an answer", func() {
		s.It("each WT", func(x *exchange) {
			for wt := range 8 {
				under(x, fmt.Sprint("ALH N=1 WT=", wt))
				pauses(x, fmt.Sprint("With WT=", wt), trunked.WaitSlots(wt))
				x.Afresh()
			}
		}, dials, alone)
		s.It("NW", waitsForNW, dials, alone)
	})
	spec.Automated("11.7.3.8", "Repeating and giving up", func() {
		s.It("NR", repeatsRequest(simpleCall, countR), dials, alone)
		s.It("TC", triesForTC, dials, alone)
		s.It("an answer that comes late", func(x *exchange) {
			under(x, "ALH WT=0")
			x.Send("ALH N=1 WT=0")
			x.Given(func() { x.Expect("Request", trunked.RequestToPeer) })
			x.Wait(tsc.Slots(4))
			x.Tell("ACKQ peer me")
			x.Here.Open()
			x.Quiet("After it", retryPause)
		}, dials, alone)
	})
	spec.Automated("11.7.4.1", "An Aloha to the radio alone", func() {
		s.It("while it is idle", answersEachAloha, alone)
		s.It("while it tries to call", func(x *exchange) {
			under(x, "ALH")
			x.Ask("ALHE me M=20", "ACKX TSCI me")
			x.Ask("ALHS me M=20", trunked.RequestToPeer)
			x.End("ACKX peer me")
		}, dials, alone)
	})
	move(s)
}

func triesForTC(x *exchange) { triesFor(x, trunked.Seconds(x.Radio.TCSeconds), "ALH") }

func answersEachAloha(x *exchange) {
	for _, kind := range []string{"ALH", "ALHS", "ALHD", "ALHE", "ALHX"} {
		x.Row(func() { x.Ask(kind+" me M=20 N=1", "ACKX TSCI me") })
	}
	x.Ask(demandRegistration, registrationRequest(x))
	x.Tell("ACK REGI me")
}

// keepsToFrames is Table 7-1 of MPT 1327.
func keepsToFrames(x *exchange) {
	invited(x, false, "ALH")
	gtc := fmt.Sprint("GTC third peer CHAN=", x.FreeChannel(0))
	for _, f := range []struct {
		marker string
		slots  int
	}{
		{"ALH N=1", 1}, {"ALH N=2", 2}, {"ALH N=10", 10}, {"ALH N=11", 12}, {"ALH N=12", 15}, {"ALH N=13", 19}, {"ALH N=14", 25}, {"ALH N=15", 32},
		{"ACK third peer N=5", 5}, {gtc + " N=1", 1}, {gtc + " N=2", 3}, {gtc + " N=3", 6},
	} {
		x.Row(func() {
			x.Count("Its slot after "+f.marker, draws(x, f.marker, f.slots), "", reports.Between(1, float64(f.slots)))
		})
	}
	// A radio that took N for the length would never go further. Another fails once in a million runs.
	reaches := func(marker string, plain, slots int) {
		furthest := 0
		for i := 0; i < 20 && furthest <= plain; i++ {
			furthest = max(furthest, draws(x, marker, slots))
		}
		x.Count("Its furthest slot after "+marker, furthest, "", reports.Between(float64(plain+1), float64(slots)))
	}
	reaches("ALH N=15", 15, 32)
	reaches(gtc+" N=3", 3, 6)
}

// draws marks one frame, and returns the slot that the radio takes.
func draws(x *exchange, text string, slots int) int {
	under(x, "ALH")
	marker := x.Send(text).Reply - 1
	m, came := x.Receive(x.Here.SlotStart(marker + 45))
	x.Given(func() { x.Judge("After "+text, m, came, trunked.RequestToPeer) })
	x.End("ACKX peer me")
	// A first try must not fall into what is left of it.
	x.WaitUntil(x.Here.SlotStart(marker + int64(slots) + 1))
	return slotOf(x, m, marker)
}

func choosesUniformly(x *exchange) {
	var counts [uniformSlots]int
	for taken := 0; taken < uniformChoices; {
		first := under(x, frame(fmt.Sprint("ALH WT=0 N=", uniformSlots), "ALH WT=0", uniformSlots)...)
		before := taken
		x.CollectUnseen(x.Soonest()+tsc.Slots(2*uniformSlots*countR), func(m tsc.Message) {
			if trunked.Is(m, mpt1327.RQS) && taken < uniformChoices {
				counts[(slotOf(x, m, first)-1)%uniformSlots]++
				taken++
			}
		})
		x.Require("In frames of four slots", "requests", taken > before, "none")
		x.Afresh()
	}
	x.Remark("The four slots were chosen %d, %d, %d and %d times.", counts[0], counts[1], counts[2], counts[3])
	x.Keep(reports.Measurement{Name: "Chi-squared", Quantity: reports.Count, Value: chiSquared(counts), Limit: reports.AtMost(chiSquaredLimit)})
}

func chiSquared(counts [uniformSlots]int) float64 {
	const expected = uniformChoices / uniformSlots
	sum := 0
	for _, count := range counts {
		sum += (count - expected) * (count - expected)
	}
	return float64(sum) / expected
}

// heedsWithdrawal marks frames in which one message comes before every slot but the first.
func heedsWithdrawal(x *exchange) {
	const slots = 8
	for _, filler := range []string{"AHY third peer", "AHYX third peer", "AHYC third peer SLOTS=1", "AHYQ third peer", "ALH third M=20", "damaged"} {
		x.Row(func() {
			first := under(x, frame("ALH N=8 WT=0", filler, slots)...)
			wrong := slices.DeleteFunc(attempts(x, tsc.Slots(4*slots)), func(m tsc.Message) bool { return slotOf(x, m, first)%slots == 1 })
			x.Count("Requests in a slot after "+filler, len(wrong), "", reports.AtMost(0))
			x.Afresh()
		})
	}
	x.Row(func() {
		under(x, "ALH WT=0")
		withdrawn := map[int64]bool{}
		for range 7 {
			x.Send("ALH N=8 WT=0")
			for range slots / 2 {
				withdrawn[x.Send("AHY third IPFIXI AD=1", callingAddress(x)).Reply] = true
			}
		}
		wrong := slices.DeleteFunc(attempts(x, tsc.Slots(7*(slots+1)+2)), func(m tsc.Message) bool { return !withdrawn[x.Here.SlotAt(m.Preamble())] })
		x.Count("Requests in a slot after a data word with RSA=0", len(wrong), "", reports.AtMost(0))
		x.Afresh()
	})
	for _, filler := range []string{"ACK third peer", "MARK", "BCAST SYSDEF=2 IVAL=5", "MOVE third M=20 CONT=here"} {
		x.Row(func() {
			under(x, append(frame("ALH N=15", filler, 33), slices.Repeat([]string{"ALH"}, 30)...)...)
			m, came := x.Receive(x.Soonest() + tsc.Slots(36))
			x.Judge("In a frame that is filled with "+filler, m, came, trunked.RequestToPeer)
			x.Afresh()
		})
	}
}

// pauses expects WAIT + 1 slots between requests, in which the answer may come.
func pauses(x *exchange, occasion string, wait int) {
	sent := attempts(x, tsc.Slots(3*(wait+3)))
	x.Require(occasion, "repeated requests", len(sent) > 1, fmt.Sprint(len(sent)))
	least := slotOf(x, sent[1], x.Here.SlotAt(sent[0].Preamble()))
	for i, m := range sent[1:] {
		least = min(least, slotOf(x, m, x.Here.SlotAt(sent[i].Preamble())))
	}
	x.Count(occasion+": slots between requests", least-1, "", reports.AtLeast(float64(wait+1)))
}

// waitsForNW marks the frames by acknowledgements, so that the radio never hears a WT.
// It may wait for an Aloha before it calls at all (MPT 7.3.1).
func waitsForNW(x *exchange) {
	x.Restart("ACK third peer N=1")
	x.Wait(trunked.Seconds(x.Radio.HuntSeconds))
	x.DialPeer()
	if !x.Await(x.Soonest()+2*time.Second, x.Uplink.Keyed) {
		x.Here.Open()
		x.Expect("It waits for an Aloha, and so never needs NW", trunked.RequestToPeer)
		x.End("ACKX peer me")
		return
	}
	pauses(x, "Before any Aloha", countW)
	x.Afresh()
}

func move(s suite) {
	spec.Automated("11.7.4.2", "MOVE", func() {
		s.It("whom it applies to", func(x *exchange) {
			moves := func(fields string, applies bool) {
				x.There.Control(x.OtherChannel(), x.Here.SYS)
				if x.Tell("MOVE " + fields + " CONT=there"); applies {
					x.ExpectOnWithin(x.There, "After MOVE "+fields, 2*x.Confirmation())
				} else {
					x.StillHere("After MOVE " + fields)
				}
			}
			for _, m := range []int{1, 13, 19} {
				moves(fmt.Sprint(written(ownAddress(x)^1<<(m-1)), " M=", m), false)
				moves(fmt.Sprint(written(ownAddress(x)^1<<m), " M=", m), true)
			}
			moves("third M=20", false)
			moves("group M=20", true)
			moves("me M=20", true)
		})
		s.It("within 35 ms", trunked.MovesInTime)
		s.It("it goes on with its call", func(x *exchange) {
			under(x, "ALH")
			x.Visit(0)
			x.Expect("On the new channel", trunked.RequestToPeer)
			x.End("ACKX peer me")
		}, dials)
	})
}
