package regionet43

import (
	"fmt"
	"time"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var readingInclude = reports.Reading{
	Topic: "Include",
	Text: "No text says how it is dialled: the bench keys the number and # during a call. Through a sound card it may answer later than NT, " +
		"so it answers each repeated request too.",
}

var including = []trunked.Proviso{dials, trunked.Having(personality.Include), trunked.Relying(readingInclude)}

const includeRequest = "RQS third me LEVEL=1"

func includeKeys(x *exchange) string { return fmt.Sprint(x.Third(), "#") }

// includePause is enough for the soonest repetition, and shorter than TI.
func includePause(x *exchange) time.Duration { return tsc.Bits(float64(x.Radio.NT + 300)) }

// answersUntilQuiet returns the last of the radio's requests.
func answersUntilQuiet(x *exchange, occasion, form, answer string) (last tsc.Message) {
	last = x.Expect(occasion, form)
	for tries := 1; ; tries++ {
		x.Send(answer)
		m, again := x.Receive(x.Soonest() + includePause(x))
		if !again {
			x.Step("After "+answer, "it stops asking", tries < countI, "it asks as often as if there were no answer")
			return last
		}
		x.Given(func() { x.Judge(occasion, m, again, form) })
		last = m
	}
}

func includes(x *exchange, answer string) tsc.Message {
	x.Dial(includeKeys(x))
	return answersUntilQuiet(x, "Include", includeRequest, answer)
}

func unansweredIncludes(x *exchange) (sent []tsc.Message) {
	x.Incoming()
	x.Keys(includeKeys(x))
	for m, came := x.Receive(x.Soonest() + 2*time.Second); came && len(sent) < 4*countI; m, came = x.Receive(m.End + 2*time.Second) {
		sent = append(sent, m)
	}
	x.Require("Include", "repeated requests", len(sent) > 1, fmt.Sprint(len(sent)))
	x.JudgeAll("Include", sent, includeRequest)
	return sent
}

func repeatsInclude(x *exchange) {
	x.Count("NI", len(unansweredIncludes(x)), "", reports.Between(countI, countI))
}

func waitsForTI(x *exchange) {
	x.Incoming()
	x.By(trunked.Early(includes(x, "ACKI third me QUAL=1").Start, timerI))
	x.Prefix = "Just before TI has run out: "
	x.From(trunked.Late(x.Waits("third", true).End, timerI))
	x.Prefix = "Just after it: "
	x.Waits("third", false)
}

func include(s suite) {
	spec.Informative("11.11.1", "Include at the controller", "it concerns the network")
	spec.Automated("11.11.2", "Include", func() {
		s.It("MPT 11.2.1, NI", repeatsInclude, including...)
		s.It("MPT 11.2.1, the pressel is barred", func(x *exchange) {
			x.Incoming()
			includes(x, "ACKI third me QUAL=1")
			var until time.Duration
			x.Given(func() { until = trunked.Early(x.Waits("third", true).Start, timerI) })
			x.InTime(x.Pressel(true).End, until-500*ms)
			x.QuietUntil("The pressel while it waits", until)
			x.Afresh()
		}, including...)
		s.It("MPT 11.2.2 and 11.2.4, answers", func(x *exchange) {
			for _, answer := range []string{"ACKI", "ACKQ", "ACKX", "ACKV", "ACK"} {
				x.Incoming()
				includes(x, answer+" third me")
				waits := answer == "ACKI" || answer == "ACKQ"
				if x.Waits("third", waits); !waits {
					speaksBriefly(x, "The pressel after "+answer)
				}
				x.Afresh()
			}
		}, including...)
		s.It("MPT 11.2.5, TI", waitsForTI, including...)
		s.It("MPT 11.2.6, cancelling", func(x *exchange) {
			x.Incoming()
			includes(x, "ACKI third me QUAL=1")
			x.Given(func() { x.Waits("third", true) })
			x.Keys("*#")
			// A radio may take *# for going on-hook, since cancelling is only allowed.
			m, came := x.Receive(x.Soonest() + time.Second)
			x.Judge("*#", m, came, "RQX third me|MAINT me OPER=3")
			if x.Send("ACK third me QUAL=1"); trunked.Is(m, mpt1327.RQX) {
				x.Collect(x.Soonest()+includePause(x), func(tsc.Message) { x.Send("ACK third me QUAL=1") })
				x.Waits("third", false)
			}
			x.Afresh()
		}, including...)
		s.It("MPT 11.2.7, not when it is barred", func(x *exchange) {
			x.Incoming()
			x.Tell("MAINT me OPER=7")
			x.Keys(includeKeys(x))
			x.Quiet("Include", 2*time.Second)
		}, including...)
	})
	s.Test("11.11.3.1", "Sending an address on a traffic channel", func(x *exchange) {
		number, address := x.Foreign()
		x.Incoming()
		x.Ask("AHYC IPFIXI me SLOTS=1", "ACKX IPFIXI me")
		x.Keys(number + "#")
		answersUntilQuiet(x, "Include", "RQS IPFIXI me LEVEL=1", "ACKI IPFIXI me QUAL=1")
		x.Supplies(address)
	}, append(including, trunked.Having(personality.ExtendedInclude))...)
}
