package regionet43

import (
	"errors"
	"fmt"
	"math"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var readingTiming = reports.Reading{
	Topic: "Instants of a transmission",
	Text: "The carrier is there from when it quietens the measuring receiver, far more than 60 dB below its power. Its rise to 90 % is timed on detector J " +
		"in a second exchange, and taken to be as long in the first. Times are in bit periods gone by: bit 21 starts at 20.",
}

// A cause makes the radio transmit. Its times count from origin.
type cause struct {
	// prepare must work without hearing the radio.
	prepare func(*exchange)
	provoke func(*exchange) (origin time.Duration)
	form    string
}

var (
	controlReply = cause{nothing, func(x *exchange) time.Duration { return x.Send("AHY me DUMMYI").End }, "ACK me DUMMYI"}
	trafficReply = cause{onTrafficChannel, controlReply.provoke, controlReply.form}
	// The radio has been dialled while there was no frame.
	randomAccessSlot = cause{func(x *exchange) {
		x.Here.Close()
		x.DialPeer()
		x.Wait(time.Second)
	}, func(x *exchange) time.Duration { return x.Send("ALH N=1").End }, trunked.RequestToPeer}
)

func onTrafficChannel(x *exchange) {
	x.Prepare()
	x.Offer("GTC me peer")
	x.Follow()
}

// instants are those of one transmission, in bit periods from its origin.
type instants struct {
	on, full, preamble, hangOverEnd, off float64
	// fullDoubt allows for a detector that follows voltage or power.
	fullDoubt float64
}

var edgeDoubt = tsc.InBits(tsc.EdgePrecision)

const bitDoubt = 0.2

// timed declares a trial that sees a transmission once on the detector, and once on the measuring receiver.
func timed(s suite, condition string, c cause, judge func(*exchange, instants), provisos ...trunked.Proviso) {
	s.Several(condition, func(t *trunked.Trial) {
		var rise, doubt time.Duration
		t.Probe(func(x *exchange) {
			c.prepare(x)
			rise, doubt = riseTime(x, c.provoke(x))
		})
		t.Play(func(x *exchange) {
			c.prepare(x)
			origin := c.provoke(x)
			var m tsc.Message
			x.Given(func() { m = x.Expect("Its message", c.form) })
			x.Await(m.End+time.Second, func() bool { return x.Uplink.Carriers[m.Carrier].End != 0 })
			x.Require("After its message", "the carrier ends", x.Uplink.Carriers[m.Carrier].End != 0, "it stays on")
			x.Wait(20 * ms)
			carrier, since := x.Uplink.Edges(m.Carrier), func(at time.Duration) float64 { return tsc.InBits(at - origin) }
			judge(x, instants{
				on: since(carrier.Start), full: since(carrier.Start + rise), fullDoubt: edgeDoubt + tsc.InBits(doubt),
				preamble: since(m.Preamble()), hangOverEnd: since(m.End) + 1, off: since(carrier.End),
			})
			x.Afresh()
		})
	}, append(provisos, trunked.With(fixtures.PartEnvelope), trunked.Relying(readingTiming))...)
}

// riseTime is from the first trace of the next carrier to 90 % of its power.
func riseTime(x *exchange, origin time.Duration) (rise, doubt time.Duration) {
	const watch = 600 * ms
	x.WaitUntil(origin + watch)
	rest := x.Detector.Signal(live.Span{Start: origin - 20*ms, End: origin}).Final()
	swing := x.Detector.Swing(live.Span{Start: origin, End: origin + watch})
	if swing < 0.02 || swing < 20*x.Detector.Swing(live.Span{Start: origin - 20*ms, End: origin}) {
		x.Need(errors.New("the radio's carrier is not seen on detector J; check that it transmits, and [detector]"))
	}
	begins := origin
	for math.Abs(x.Detector.Signal(live.Span{Start: begins, End: begins + ms}).Final()-rest) < swing/2 && begins < origin+watch-tsc.Slot {
		begins += ms
	}
	envelope := x.Detector.Signal(live.Span{Start: max(origin, begins-30*ms), End: begins + 60*ms})
	first, soonest, latest := envelope.Rise(rest, 0.03), envelope.Rise(rest, 0.89), envelope.Rise(rest, 0.96)
	return (soonest+latest)/2 - first, (latest - soonest) / 2
}

func linkTime(limit reports.Limit) func(*exchange, instants) {
	return func(x *exchange, i instants) {
		x.Measure("Link establishment time", i.preamble-i.full, i.fullDoubt, "bits", limit)
	}
}

// inSlot is Figure 6-1 of MPT 1327.
func inSlot(x *exchange, i instants) {
	x.Measure("T2, start of the carrier", i.on, edgeDoubt, "bits", reports.AtLeast(20))
	x.Measure("T4, 90 % of its power", i.full, i.fullDoubt, "bits", reports.AtMost(36))
	linkTime(reports.AtLeast(6))(x, i)
	x.Measure("T3 and T5, start of the preamble", i.preamble, bitDoubt, "bits", reports.Between(29, 42))
	x.Measure("T1, end of the carrier", i.off, edgeDoubt, "bits", reports.AtMost(128+14))
}

func endsPromptly(x *exchange, i instants) {
	x.Measure("Carrier after the hang-over bit", i.off-i.hangOverEnd, edgeDoubt, "bits", reports.AtMost(6))
}

func switchesToTraffic(x *exchange) { x.SwitchesToTraffic("GTC me peer", trunked.SwitchingTime) }

func replacesInTime(x *exchange) {
	x.Incoming()
	switchesToTraffic(x)
}

func discipline(s suite) {
	spec.Informative("11.6.1", "Discipline of the controller", "it concerns the network", "11.6.1.1", "11.6.1.2", "11.6.1.2.1", "11.6.1.2.2")
	spec.Automated("11.6.2.1.1", "Acquiring a control channel", func() {
		s.It("only with an appropriate code", trunked.RefusesOtherNetworks)
		s.It("the last one, after a call", func(x *exchange) {
			x.Incoming()
			x.SwitchesToControl("CLEAR")
		})
	})
	spec.Automated("11.6.2.1.2", "Retaining a control channel", func() {
		s.It("TS", trunked.TimesTS)
		s.It("no transmission after a wrong code or CHAN4", holdsRequestsBack, dials, alone)
	})
	spec.Automated("11.6.2.1.3", "Timing on a control channel", func() {
		timed(s, "an answer", controlReply, inSlot, alone)
		timed(s, "random access", randomAccessSlot, inSlot, dials, alone)
		s.It("it hears the slot after its own", func(x *exchange) {
			first := x.Send("AHY me DUMMYI")
			x.From(x.Here.SlotStart(first.Reply+1) + tsc.Word/2)
			second := x.Send("AHYX me peer")
			x.Answers(first, "ACK me DUMMYI")
			x.Answers(second, "ACK me peer QUAL=1")
		}, alone)
		s.It("with data words", hearsAfterDataWords, dials, trunked.Having(personality.PSTN), alone)
		s.It("35 ms after a GTC", switchesToTraffic)
		s.It("142 ms after a GTC from another prefix", func(x *exchange) { x.SwitchesToTraffic("GTC me IPFIXI", 142*ms) })
		s.It("35 ms after a MOVE", trunked.MovesInTime)
	})
	spec.Automated("11.6.2.2.1", "Monitoring a traffic channel", func() {
		s.It("35 ms after a GTC", replacesInTime)
		s.It("35 ms after a CLEAR", trunked.ClearsToChannelInTime)
	})
	trafficTiming(s)
}

func hearsAfterDataWords(x *exchange) {
	const digits = trunked.LongestPublic
	x.Dial("0" + digits + "#")
	x.Given(func() { x.Expect("Request", "RQS PSTNGI me LEVEL=1 FLAG1=1") })
	demand := x.Demand(trunked.ToPSTN(digits))
	x.From(x.Here.SlotStart(demand.Reply+2) + tsc.Word/2)
	check := x.Send("AHY me DUMMYI")
	m := x.Supplied(demand, trunked.ToPSTN(digits))
	x.Answers(check, "ACK me DUMMYI")
	x.Measure("T1, end of the carrier", tsc.InBits(x.Uplink.Edges(m.Carrier).End-demand.End), edgeDoubt, "bits", reports.AtMost(2*128+14))
	x.End("ACKX PSTNGI me")
}

func trafficTiming(s suite) {
	// The user's timing does not matter here: only differences are judged.
	pressed := func(keys string, form string) cause {
		return cause{onTrafficChannel, func(x *exchange) time.Duration { return x.Keys(keys).Start }, form}
	}
	spec.Automated("11.6.2.2.2", "Timing on a traffic channel", func() {
		timed(s, "an answer", trafficReply, func(x *exchange, i instants) {
			linkTime(reports.AtLeast(12))(x, i)
			endsPromptly(x, i)
		})
		timed(s, "Disconnect messages", pressed("*#", "MAINT me OPER=3"), func(x *exchange, i instants) {
			linkTime(reports.Between(12, 24))(x, i)
			last := x.Uplink.Messages[len(x.Uplink.Messages)-1]
			x.Measure("Carrier after the hang-over bit", tsc.InBits(x.Uplink.Edges(last.Carrier).End-last.End)-1, edgeDoubt, "bits", reports.AtMost(6))
		}, dials)
	})
	spec.Automated("11.6.2.2.2.1", "An answer", func() {
		timed(s, "its instants", trafficReply, func(x *exchange, i instants) {
			x.Measure("Start of the carrier", i.on, edgeDoubt, "bits", reports.AtLeast(20))
			x.Measure("90 % of its power", i.full, i.fullDoubt, "bits", reports.AtMost(36))
			x.Measure("Start of the preamble", i.preamble, bitDoubt, "bits", reports.Between(35, 48))
		})
		s.It("it hears a message from bit 183 on", func(x *exchange) {
			x.Incoming()
			first := x.Send("AHY me DUMMYI")
			x.From(first.End + tsc.Bits(182-16))
			second := x.Send("AHY me peer")
			x.Answers(first, "ACK me DUMMYI")
			x.Answers(second, "ACK me peer")
		})
	})
	spec.Automated("11.6.2.2.2.2", "A request that needs an answer", func() {
		s.It("it waits for NT", func(x *exchange) {
			sent := unansweredIncludes(x)
			for i, m := range sent[1:] {
				x.Measure(fmt.Sprint("Pause before request ", i+2), tsc.InBits(m.Start-sent[i].End)-16, bitDoubt, "bits", reports.AtLeast(float64(x.Radio.NT+143)))
			}
		}, including...)
		s.It("it hears an answer from bit 52 on", hearsEarlyAnswer, including...)
	})
}

// hearsEarlyAnswer cannot react so soon, so it foresees the third request from the first two.
func hearsEarlyAnswer(x *exchange) {
	const margin = 2
	x.Incoming()
	x.Keys(includeKeys(x))
	var first, second, third tsc.Message
	x.Given(func() {
		first, second = x.Expect("Request", includeRequest), x.Expect("Second request", includeRequest)
	})
	foreseen := 2*second.End - first.End
	begins := foreseen + tsc.Bits(51-16+margin)
	x.InTime(x.Soonest(), begins)
	x.From(begins)
	x.Send("ACKX third me")
	x.Given(func() { third = x.Expect("Third request", includeRequest) })
	if math.Abs(tsc.InBits(third.End-foreseen)) > margin {
		x.Lack("a radio that repeats an Include request at even intervals, to answer it within 52 bit periods")
	}
	x.Quiet(fmt.Sprintf("After an ACKX at bit %.0f", 17+tsc.InBits(begins-third.End)), 2*(second.End-first.End))
}
