package regionet43

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

// A request is one kind of transaction that the user can begin. MPT 9.2.1, 10.2, 12.2, 13.2.2
// and 14.2 have the same steps for each.
type request struct {
	option personality.Option
	// Called is IDENT1 of what the network answers with.
	keys, form, called string
}

func simpleCall(x *exchange) request {
	return request{personality.Keypad, fmt.Sprint(x.Peer(), "#"), trunked.RequestToPeer, "peer"}
}

func emergencyCall(x *exchange) request {
	return request{personality.Emergency, "*9" + x.ToPeer(), "RQE peer me", "peer"}
}

func diversionRequest(x *exchange) request {
	return request{personality.Diversion, "*41" + x.ToPeer(), "RQT peer me", "peer"}
}

func statusCall(x *exchange) request {
	return request{personality.Status, "*05" + x.ToPeer(), "RQQ peer me STATUS=5", "peer"}
}

func shortData(x *exchange) request {
	return request{personality.ShortData, x.Radio.ShortDataCode + "*0123" + x.ToPeer(), "RQC peer me SLOTS=2|RQC peer me SLOTS=3", "peer"}
}

// abroad is the same request for a unit under another prefix.
func abroad(of func(*exchange) request) func(*exchange) request {
	return func(x *exchange) request {
		r := of(x)
		number, _ := x.Foreign()
		r.keys = strings.TrimSuffix(r.keys, fmt.Sprint(x.Peer(), "#")) + number + "#"
		r.form, r.called = strings.ReplaceAll(r.form, "peer", "IPFIXI"), "IPFIXI"
		return r
	}
}

func optionalRequests(x *exchange) []request {
	all := []request{emergencyCall(x), diversionRequest(x), statusCall(x), shortData(x)}
	return slices.DeleteFunc(all, func(r request) bool { return !x.Radio.Has(r.option) })
}

func (r request) urgent() bool { return r.option == personality.Emergency }

// to addresses a mnemonic, with any fields after it, to this transaction.
func (r request) to(text string) string {
	kind, fields, _ := strings.Cut(text, " ")
	called := map[bool]string{true: "third", false: r.called}[kind == "ACKT"]
	return strings.TrimSpace(fmt.Sprint(kind, " ", called, " me ", fields))
}

func (r request) send(x *exchange) tsc.Message {
	x.Dial(r.keys)
	return x.Expect(r.keys, r.form)
}

// hold leaves the radio waiting, and returns the last message that it sent.
func (r request) hold(x *exchange) (m tsc.Message) {
	x.Given(func() { m = r.send(x) })
	x.Tell(r.to(map[bool]string{true: "ACKE", false: "ACKI QUAL=1"}[r.urgent()]))
	return m
}

// complete also fetches any data, so that every acknowledgement is appropriate.
func (r request) complete(x *exchange) {
	if r.option == personality.ShortData {
		x.Given(func() { x.SendsShortData(r.keys, r.called) })
	} else {
		r.hold(x)
	}
}

func (r request) refuse(x *exchange) {
	if r.urgent() {
		x.Send(r.to("ACKE"))
	}
	x.End(r.to("ACKX"))
}

// waits restarts the radio's timer, if it still waits.
func (r request) waits(x *exchange, waiting bool) tsc.Message {
	check := map[bool]string{true: "AHY POINT=1 E=1", false: "AHY POINT=1"}[r.urgent()]
	return x.Ask(r.to(check), r.to(map[bool]string{true: "ACK", false: "ACKX"}[waiting]))
}

// retryPause is long enough for any repetition to show.
var retryPause = tsc.Slots(20)

// takesAsResponse expects no further request after each of some messages.
func takesAsResponse(of func(*exchange) request, responses ...string) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		for _, response := range responses {
			x.Row(func() {
				x.Given(func() { r.send(x) })
				if x.Tell(r.to(response)); strings.HasPrefix(response, "AHY") && strings.Contains(response, "POINT=1") {
					x.Given(func() { x.Expect(response, r.to("ACK")) })
				}
				// After ACKT it may call the other party, but not before TB.
				x.Quiet("After "+r.to(response), map[bool]time.Duration{true: trunked.Early(0, timerB) - 3*tsc.Slot, false: retryPause}[response == "ACKT"])
				x.Afresh()
			})
		}
		x.Row(func() {
			x.Given(func() { r.send(x) })
			x.Tell("ACKX third me")
			x.Expect("After an acknowledgement for another call", r.form)
			r.refuse(x)
		})
	}
}

// suppliesAddress is for a request through a gateway.
func suppliesAddress(of func(*exchange) request) func(*exchange) {
	return func(x *exchange) {
		r := abroad(of)(x)
		_, address := x.Foreign()
		x.Given(func() { r.send(x) })
		x.Supplies(address)
		x.Quiet("After its address", retryPause)
		r.waits(x, true)
		r.refuse(x)
	}
}

// heeds expects it to go on waiting after some acknowledgements, and to be idle after others.
func heeds(of func(*exchange) request, progress, ends []string) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		for _, acknowledgement := range slices.Concat(progress, ends) {
			x.Row(func() {
				r.complete(x)
				x.Tell(r.to(acknowledgement))
				defer func(prefix string) { x.Prefix = prefix }(x.Prefix)
				x.Prefix = "After " + acknowledgement + ": "
				r.waits(x, slices.Contains(progress, acknowledgement))
				x.Afresh()
			})
		}
	}
}

// timesOut tries both ends of a timer, which each answer of the radio restarts.
func timesOut(of func(*exchange) request, timer func(*exchange) time.Duration) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		x.By(trunked.Early(r.hold(x).Start, timer(x)))
		x.Prefix = "Just before the time-out: "
		x.From(trunked.Late(r.waits(x, true).End, timer(x)))
		x.Prefix = "Just after it: "
		r.waits(x, false)
	}
}

func callTimer(*exchange) time.Duration { return timerW }

func timerJ(x *exchange) time.Duration { return trunked.Seconds(x.Radio.TJSeconds) }

func aborts(of func(*exchange) request) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		r.hold(x)
		x.Keys("*#")
		x.Expect("*#", r.to("RQX"))
		x.Tell(r.to("ACK QUAL=1"))
		r.waits(x, false)
	}
}

// keepsOneAtATime dials again while the first transaction stands.
func keepsOneAtATime(of func(*exchange) request) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		r.hold(x)
		x.Keys(fmt.Sprint(x.Third(), "#"))
		x.Quiet("A second call", retryPause)
		r.waits(x, true)
		r.refuse(x)
	}
}

// barsForTB lets the radio drop the second call, or hold it back.
func barsForTB(of func(*exchange) request, endings ...string) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		for _, ending := range endings {
			x.Row(func() {
				r.complete(x)
				ended := x.Tell(r.to(ending))
				x.InTime(x.Keys("*#"+simpleCall(x).keys).End, ended.End+timerB/2)
				x.QuietUntil("A call within TB of "+ending, trunked.Early(ended.End, timerB))
				x.Afresh()
			})
		}
	}
}

// repeats counts the requests that the radio sends with no answer.
func repeats(x *exchange, name, form string, times int, begin func()) {
	x.Here.Idle("ALH N=1 WT=0")
	x.Wait(tsc.Slots(3))
	begin()
	var sent []tsc.Message
	for m, came := x.Receive(x.Soonest() + retryPause); came && len(sent) < 3*times; m, came = x.Receive(m.End + retryPause) {
		sent = append(sent, m)
	}
	x.Given(func() { x.JudgeAll(name, sent, form) })
	x.Count(name, len(sent), "", reports.Between(float64(times), float64(times)))
	x.Here.Open()
}

func repeatsRequest(of func(*exchange) request, times int) func(*exchange) {
	return func(x *exchange) {
		r := of(x)
		repeats(x, "Requests with no answer", r.form, times, func() { x.Dial(r.keys) })
		r.waits(x, true)
		r.refuse(x)
	}
}

// triesFor marks one frame just inside a time-out on access, and one just outside it.
func triesFor(x *exchange, timer time.Duration, aloha string) {
	x.WaitUntil(x.Here.SlotStart(x.Here.Idle(aloha) + 1))
	x.By(trunked.Early(x.DialPeer().Start, timer) - tsc.Slot)
	x.Send(aloha + " N=1")
	x.Expect("In a frame just before the time-out", trunked.RequestToPeer)
	x.End("ACKX peer me")
	x.From(trunked.Late(x.DialPeer().End, timer))
	x.Unanswered("In one just after it", x.Send(aloha+" N=1"))
}
