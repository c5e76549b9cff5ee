package regionet43

import (
	"fmt"
	"slices"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

const describes = "it describes the protocol"

// Each bit is held against the ideal one. Half of it tells a bit that is there from one that is not.
var present = reports.AtLeast(50)

func onBothChannels(s suite, steps func(*exchange), provisos ...trunked.Proviso) {
	s.It("on a control channel", steps, append(provisos, alone)...)
	s.It("on a traffic channel", func(x *exchange) {
		x.Incoming()
		steps(x)
	}, provisos...)
}

func answersPing(x *exchange) { x.Ask("AHY me DUMMYI", "ACK me DUMMYI") }

// callingAddress is the data word that an AHY or AHYQ may have appended (MPT 5.5.3.2.1).
func callingAddress(x *exchange) mpt1327.Codeword {
	return mpt1327.Seal(uint64(x.Radio.Prefix^64)<<13 | 2915)
}

func answersCallerAbroad(x *exchange) {
	x.Answers(x.Send("AHY me IPFIXI AD=1", callingAddress(x)), "ACK me IPFIXI")
}

func answersCallers(x *exchange) {
	x.Ask("AHY me peer", "ACK me peer")
	answersCallerAbroad(x)
}

func callsAbroad(x *exchange) {
	number, address := x.Foreign()
	x.Dials(number+"#", "RQS IPFIXI me LEVEL=1", address)
}

func callsPeer(x *exchange) { x.Dials(simpleCall(x).keys, trunked.RequestToPeer) }

func facilities(s suite) {
	spec.Informative("11.1.1.1", "Kinds of call", describes)
	spec.Automated("11.1.1.2", "Making calls", func() {
		s.It("the own prefix", callsPeer, dials, alone)
		s.It("another prefix", callsAbroad, dials, alone)
	})
	s.Test("11.1.1.3", "Receiving calls", answersCallers, alone)
	spec.Informative("11.1.1.4", "Diverting calls", "it makes an option of what 11.12 tests")
	spec.Automated("11.1.2.1", "Addresses", func() {
		s.It("each declared group", func(x *exchange) {
			for _, group := range x.Radio.Groups {
				x.Row(func() {
					x.Prepare()
					x.Allocate(fmt.Sprint("GTC ", group, " peer"))
					x.Clear()
				})
			}
		})
		s.It("each bit of its own", func(x *exchange) {
			for bit := range 20 {
				if other := ownAddress(x) ^ 1<<bit; other&8191 != 0 && other&8191 <= 8100 && !slices.Contains(x.Radio.Groups, other&8191) {
					x.Row(func() {
						x.Unanswered(fmt.Sprint("An AHY with bit ", 20-bit, " inverted"), x.Send("AHY "+written(other)+" IDENT2=DUMMYI"))
					})
				}
			}
			answersPing(x)
		}, alone)
		s.Inspect("The radio can hold four group addresses.")
	})
	spec.Informative("11.1.2.2", "Control of the system", describes)
	spec.Informative("11.1.2.3", "Handling of calls", describes)
	spec.Informative("11.1.2.4", "Several cells", describes)
	spec.Informative("11.1.3", "Guide to the protocol", "it describes the protocol; the calls that it makes mandatory are those of 11.1.1.2",
		"11.1.3.1", "11.1.3.2", "11.1.3.3", "11.1.3.3.1", "11.1.3.3.2", "11.1.3.4", "11.1.3.5", "11.1.3.5.1", "11.1.3.5.2", "11.1.3.5.3", "11.1.3.5.4")
	spec.Informative("11.2", "Definitions", "it refers to 3.1")
}

func ownAddress(x *exchange) int { return x.Radio.Prefix<<13 | x.Radio.Ident }

// written gives the fields of an address of 20 bits.
func written(address int) string { return fmt.Sprintf("PFIX=%d IDENT1=%d", address>>13, address&8191) }

func formats(s suite) {
	facilities(s)
	spec.Automated("11.3.1.1", "Link establishment time", func() {
		timed(s, "on a control channel", controlReply, linkTime(reports.AtLeast(6)), alone)
		timed(s, "on a traffic channel", trafficReply, linkTime(reports.AtLeast(12)))
	})
	spec.Automated("11.3.1.2", "Preamble", func() {
		onBothChannels(s, func(x *exchange) {
			x.MeasureAs(reports.AudioRatio, "Weakest of the 16 bits", 100*slices.Min(x.Uplink.Fit(ping(x)).Shares[:16]), 2, "%", present)
		})
	})
	s.Test("11.3.1.3", "Message", sendsDataWords, dials, trunked.Having(personality.PSTN), alone)
	spec.Automated("11.3.1.4", "Hang-over bit", func() {
		onBothChannels(s, func(x *exchange) {
			shares := x.Uplink.Fit(ping(x)).Shares
			x.MeasureAs(reports.AudioRatio, "The bit after the last word", 100*shares[len(shares)-1], 2, "%", present)
		})
	})
	s.Test("11.3.2.1.1", "Synchronisation on a control channel", answersPing, alone)
	s.Test("11.3.2.1.2", "Synchronisation on a traffic channel", func(x *exchange) {
		x.Incoming()
		answersPing(x)
	})
	spec.Automated("11.3.2.2", "Codewords", func() { onBothChannels(s, answersPing) })
	// The errors lie among the check bits, or in fields that leave the word a call to the radio.
	s.Test("11.3.2.3", "Coding and error checking", func(x *exchange) {
		for _, burst := range []mpt1327.Codeword{0b100101, 0b110001, 0b111111} {
			for _, last := range []int{0, 5, 10, 21} {
				x.Row(func() {
					x.Unanswered(fmt.Sprintf("An AHY with the errors %06b from bit %d on", uint64(burst), 59-last), x.Here.SendWords(x.Word("AHY me DUMMYI")^burst<<last))
					x.Wait(trunked.Seconds(x.Radio.NC2) / 1200 * mpt1327.CodewordBits)
				})
			}
		}
		answersPing(x)
	}, alone)
	variants(s)
	s.Test("11.4", "Addressing", func(x *exchange) {
		for _, gateway := range []string{"IPFIXI", "PSTNGI", "PABXI", "INCI"} {
			x.Row(func() { x.Ask("AHY me "+gateway, "ACK me "+gateway) })
		}
		answersPing(x)
	}, alone)
}

func sendsDataWords(x *exchange) {
	const digits = trunked.LongestPublic
	x.Dials("0"+digits+"#", "RQS PSTNGI me LEVEL=1 FLAG1=1", trunked.ToPSTN(digits))
}

func variants(s suite) {
	s.Test("11.3.3.1", "A single message", func(x *exchange) {
		m := ping(x)
		x.Wait(tsc.Slot)
		x.Count("Messages on the carrier of an answer", len(x.Uplink.Messages)-slices.IndexFunc(x.Uplink.Messages, func(o tsc.Message) bool { return o.Carrier == m.Carrier }), "", reports.Between(1, 1))
	}, alone)
	s.Test("11.3.3.2", "Several messages on a traffic channel", func(x *exchange) {
		x.Incoming()
		x.Keys("*#")
		sent := x.Disconnects("*#")
		x.Require("Disconnect messages", "several", len(sent) > 1, "one")
		for i, m := range sent[1:] {
			reversals := tsc.InBits(m.Start-sent[i].End) - 16
			x.Measure(fmt.Sprint("Bit reversals before message ", i+2), reversals, 0.2, "bits", reports.Between(15.5, 16.5))
		}
	}, dials)
	s.Test("11.3.3.3.1", "Format of the control channel", keepsUpWithSlots, alone)
	s.Test("11.3.3.3.2", "Displacement by data words", func(x *exchange) {
		data := slices.Repeat([]mpt1327.Codeword{mpt1327.Seal(0x1234)}, 4)
		for range 3 {
			x.Send("HEAD third peer LEN=3", data...)
		}
		answersPing(x)
		answersCallerAbroad(x)
	}, alone)
}

// keepsUpWithSlots starts the channel anew, each time with slots that lie elsewhere.
func keepsUpWithSlots(x *exchange) {
	for _, bits := range []float64{37, 64, 101} {
		resumes := x.Here.SlotStart(x.Here.NextSlot()+2) + tsc.Bits(bits)
		x.Here.Stop()
		x.Here.Resume(resumes)
		x.From(x.Here.SlotStart(2) + tsc.Word/2)
		x.Prefix = fmt.Sprintf("With the slots moved by %g bits: ", bits)
		answersPing(x)
	}
}
