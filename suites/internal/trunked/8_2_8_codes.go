package trunked

import (
	"fmt"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/tsc"
)

// Initiation declares 8.2.8.1. AllCalls maps the codes for ALLI to their requests.
func (s Suite) Initiation(allCalls func(*Exchange)) {
	spec.Informative("8.2.8", "Codes", "it explains what 8.2.8.1 to 8.2.8.4 demand; its examples are dialled there")
	// **nn# calls ident 8120 + nn.
	s.Test("8.2.8.1.1", "Abbreviated dialling", func(x *Exchange) {
		for _, short := range slices.Compact([]int{1, min(12, x.Radio.Abbreviations), x.Radio.Abbreviations}) {
			x.Calls(fmt.Sprintf("**%d#", short), x.Radio.Prefix, 8120+short)
		}
		x.Refuses("**0#", fmt.Sprintf("**%d#", x.Radio.Abbreviations+1))
	}, append(dialling(), abbreviating)...)
	s.Dialling("8.2.8.1.2", "Calls to all", func(x *Exchange) {
		x.Dials("*1987#", "RQS ALLI me LEVEL=1 FLAG1=*")
		allCalls(x)
	}, personality.AllCalls)
}

// group is the number of one of the fleet's groups, the texts' own example if that is one.
func (x *Exchange) group() (keys string, ident int) {
	number := x.Radio.HighestGroup
	if number > 923 {
		number = 923
	}
	return fmt.Sprint("*", number, "#"), x.groupIdent(number)
}

// ToPeer ends a string of codes.
func (x *Exchange) ToPeer() string { return fmt.Sprint("*", x.Peer(), "#") }

// Foreign is a unit under another prefix.
func (x *Exchange) Foreign() (number string, supplement Supplement) {
	prefix := x.Radio.Prefix ^ 64
	return fmt.Sprint(200+prefix, "345623"), toAddress(prefix, 2915)
}

// Modifiers declares 8.2.8.2. Data declares what the text has besides *31.
func (s Suite) Modifiers(data func()) {
	// *0 is status 0, #0 is status 31, and *0nn one of 1 to 30.
	s.Dialling("8.2.8.2.1", "Dispatcher and status calls", func(x *Exchange) {
		for _, row := range [][2]string{{"*0", "0"}, {"#0", "31"}, {"*01", "1"}, {"*030", "30"}} {
			x.Dials(row[0]+x.ToPeer(), "RQQ peer me STATUS="+row[1])
		}
		number, supplement := x.Foreign()
		if x.Dials("*07*"+number+"#", "RQQ IPFIXI me STATUS=7", supplement); x.Radio.Dispatcher != 0 {
			x.Dials("*0#", fmt.Sprint("RQQ ", x.Radio.Dispatcher, " me"))
			x.Dials("*012#", fmt.Sprint("RQQ ", x.Radio.Dispatcher, " me STATUS=12"))
		}
		x.Refuses("*031" + x.ToPeer())
	}, personality.Status)
	spec.Automated("8.2.8.2.2", "Conference and broadcast", func() {
		s.It("normal", func(x *Exchange) {
			keys, ident := x.group()
			x.Dials("*1"+keys, fmt.Sprint("RQS ", ident, " me LEVEL=1"))
			x.Dials("*11"+keys, fmt.Sprint("RQS ", ident, " me LEVEL=1 FLAG1=1"))
		}, dialling(personality.GroupCalls)...)
	}, "8.2.8.2.2.1", "8.2.8.2.2.2")
	spec.Automated("8.2.8.2.3.1", "Non-prescribed data", func() {
		s.It("the request", func(x *Exchange) {
			if x.Dials("*31"+x.ToPeer(), "RQS peer me DT=1 LEVEL=1"); x.Radio.Abbreviations >= 12 {
				x.Dials("*31**12#", "RQS 8132 me DT=1 LEVEL=1")
			}
		}, dialling(personality.Data)...)
		s.It("the call", sendsNoSpeechWithData, Having(personality.Keypad, personality.Data), With(fixtures.PartHandset))
	})
	data()
	s.Dialling("8.2.8.2.4", "Priority call", func(x *Exchange) { x.modified("*8", "RQS", "DT") }, personality.Priority)
	s.Dialling("8.2.8.2.5", "Emergency call", func(x *Exchange) {
		if x.modified("*9", "RQE", "D"); x.Radio.Emergency != 0 {
			x.Dials("*9#", fmt.Sprint("RQE ", x.Radio.Emergency, " me"))
		}
		// The special mode: a digit for FLAG1 and D, then IDENT1, and nothing else.
		x.Dials("*91#", "RQE 0 me FLAG2=1")
		x.Dials("*923#", "RQE 3 me D=1 FLAG2=1")
		x.Dials("*93100#", "RQE 100 me FLAG1=1 FLAG2=1")
		x.Dials("*948191#", "RQE 8191 me D=1 FLAG1=1 FLAG2=1")
		x.Refuses("*918192#", "*923"+x.ToPeer(), "*923*31"+x.ToPeer())
	}, personality.Emergency)
}

// modified tries a code alone, and with each other that the radio has.
func (x *Exchange) modified(code, kind, dataField string) {
	x.Dials(code+x.ToPeer(), kind+" peer me")
	number, supplement := x.Foreign()
	x.Dials(code+"*"+number+"#", kind+" IPFIXI me", supplement)
	if keys, ident := x.group(); x.Radio.Has(personality.GroupCalls) {
		x.Dials(code+"*11"+keys, fmt.Sprint(kind, " ", ident, " me FLAG1=1"))
	}
	if x.Radio.Has(personality.Data) {
		x.Dials(code+"*31"+x.ToPeer(), kind+" peer me "+dataField+"=1")
	}
	if x.Radio.Abbreviations > 0 {
		x.Dials(code+"**1#", kind+" 8121 me")
	}
}

// SendsShortData keys a message of a few digits in, and expects the request and the message.
func (x *Exchange) SendsShortData(keys, to string) {
	x.Dial(keys)
	slots := Field(x.Expect(keys, "RQC "+to+" me SLOTS=2|RQC "+to+" me SLOTS=3"), "SLOTS")
	sent := x.Send(fmt.Sprint("AHYC SDMI me SLOTS=", slots))
	// The coding of the data is outside both texts, so only its length is held against SLOTS.
	x.Await(sent.due, func() bool { return x.Uplink.Whole() > x.taken })
	words := 2*slots - 3
	if x.Uplink.Whole() > x.taken && len(x.Uplink.Messages[x.taken].Words) == words+2 {
		words++
	}
	x.Answers(sent, fmt.Sprint("HEAD ", to, " me LEN=", words-1), make([]mpt1327.Codeword, words)...)
}

// sendsNoSpeechWithData leaves it open whether the pressel keys the transmitter at all.
func sendsNoSpeechWithData(x *Exchange) {
	const tone, audible = 1000, 30
	x.Prepare()
	x.Dial("*31" + x.ToPeer())
	x.Given(func() {
		x.Expect("Request", "RQS peer me DT=1 LEVEL=1")
		x.Allocate("GTC peer me D=1")
	})
	x.Microphone.Frequency, x.Microphone.Amplitude = tone, 1
	if x.WaitUntil(x.Pressel(true).End + time.Second); x.Uplink.Keyed() {
		deviation := x.Uplink.Signal(live.Span{Start: x.Now() - 200*ms, End: x.Now()}).Tone(tone)
		x.Step("The microphone", "it is cut off", deviation < audible, fmt.Sprintf("it gives a deviation of %.0f Hz", deviation))
	}
	maintenance := 0
	x.Collect(x.Pressel(false).End+500*ms, func(m tsc.Message) {
		if Is(m, mpt1327.MAINT) {
			maintenance++
		}
	})
	x.Count("Messages of call maintenance", maintenance, "", reports.AtMost(0))
}
