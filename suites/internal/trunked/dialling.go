package trunked

import (
	"fmt"
	"strconv"
	"strings"

	"radiobench/internal/must"
	"radiobench/internal/personality"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
)

// A Supplement is what the radio must send for an AHYC, beyond its request.
type Supplement struct {
	ahoy, answer string
	data         []mpt1327.Codeword
}

func address(gateway string, prefix, ident int) Supplement {
	return Supplement{ahoy: "AHYC " + gateway + " me SLOTS=1", answer: fmt.Sprint("SAMIS DESC=0 PARAMETERS1=", prefix<<13+ident)}
}

// toAddress is for a call to another prefix.
func toAddress(prefix, ident int) Supplement { return address("IPFIXI", prefix, ident) }

// toExtension is for a diversion to a short PABX number.
func toExtension(exchange, number int) Supplement {
	return Supplement{ahoy: "AHYC PABXI me SLOTS=1 DESC=2", answer: fmt.Sprintf("SAMIS DESC=2 SP=1 EXCHANGE=%d NUMBER=%d", exchange, number)}
}

// inBCD gives nine digits as fields, and eleven to each data word. F is NULL.
func inBCD(digits string) (fields string, data []mpt1327.Codeword) {
	padded := digits + strings.Repeat("F", 31-len(digits))
	for i := range 9 {
		fields += fmt.Sprintf(" BCD%d=%d", i+1, must.Get(strconv.ParseUint(padded[i:i+1], 16, 4)))
	}
	for at := 9; at < len(digits); at += 11 {
		data = append(data, mpt1327.Seal(must.Get(strconv.ParseUint(padded[at:at+11], 16, 44))))
	}
	return fields, data
}

// toPABX is for a long PABX number.
func toPABX(digits string) Supplement {
	fields, _ := inBCD(digits)
	return Supplement{ahoy: "AHYC PABXI me SLOTS=1 DESC=2", answer: "SAMIS DESC=2 SP=0" + fields}
}

// LongestPublic is a telephone number after its 0 that fills both data words.
const LongestPublic = "6912345607891234567809876543210"

// ToPSTN is for the digits of a telephone number after its 0.
func ToPSTN(digits string) Supplement {
	fields, data := inBCD(digits)
	return Supplement{fmt.Sprint("AHYC PSTNGI me DESC=1 SLOTS=", 1+min(1, len(data))), fmt.Sprint("SAMIS DESC=1 L=", len(data), fields), data}
}

// Supplies asks for a supplement.
func (x *Exchange) Supplies(s Supplement) tsc.Message { return x.Supplied(x.Demand(s), s) }

// Demand is the first half of that.
func (x *Exchange) Demand(s Supplement) Sent { return x.Send(s.ahoy) }

// Supplied is the second.
func (x *Exchange) Supplied(demand Sent, s Supplement) tsc.Message {
	return x.Answers(demand, s.answer, s.data...)
}

// Dials expects a string to give a request, and that request its supplements. Then the network refuses it.
func (x *Exchange) Dials(keys, request string, supplements ...Supplement) {
	x.Row(func() {
		wanted := tsc.Message{Words: []mpt1327.Codeword{x.parse(x.Here, request, mpt1327.Uplink).word}}
		called := Field(wanted, "IDENT1")
		if Field(wanted, "EXT") == 1 {
			called = specialIdents["PABXI"]
		}
		if x.bar.until != 0 && x.bar.ident != called {
			x.bar.until = x.Now()
		}
		x.Dial(keys)
		x.Expect(keys, request)
		if Is(wanted, mpt1327.RQE) {
			x.Send(fmt.Sprintf("ACKE %d me", called))
		}
		for _, s := range supplements {
			x.Supplies(s)
		}
		x.End(fmt.Sprintf("ACKX %d me", called))
	})
}

// Refuses expects these strings to give no request.
func (x *Exchange) Refuses(strings ...string) {
	for _, keys := range strings {
		x.Row(func() {
			x.Dial(keys)
			x.Quiet(keys, reaction+x.absence())
			x.bar = bar{-1, x.Now()}
		})
	}
}

// Calls expects an ordinary call to a unit, through the gateway if its prefix is another.
func (x *Exchange) Calls(keys string, prefix, ident int) { x.calls(keys, prefix, ident, "") }

func (x *Exchange) calls(keys string, prefix, ident int, more string) {
	switch {
	case prefix != x.Radio.Prefix:
		x.Dials(keys, "RQS IPFIXI me LEVEL=1"+more, toAddress(prefix, ident))
	case ident != x.Radio.Ident:
		x.Dials(keys, fmt.Sprintf("RQS %d me LEVEL=1%s", ident, more))
	}
}

// callsGroup does the same for a group, if the radio can call one.
func (x *Exchange) callsGroup(keys string, prefix, ident int) {
	if x.Radio.Has(personality.GroupCalls) {
		x.calls(keys, prefix, ident, " FLAG1=*")
	}
}

// callsForeignGroup is for one of another fleet, which may be barred.
func (x *Exchange) callsForeignGroup(keys string, prefix, ident int) {
	if x.Radio.BarsGroups {
		x.Refuses(keys)
	} else {
		x.callsGroup(keys, prefix, ident)
	}
}

// CallsExtension expects a short call to a PABX, behind one of four exchanges.
func (x *Exchange) CallsExtension(keys string, exchange, ident int) {
	x.Dials(keys, fmt.Sprintf("RQS %d me LEVEL=1 EXT=1 FLAG1=%d FLAG2=%d", ident, exchange>>1, exchange&1))
}

// CallsPABX expects a long one.
func (x *Exchange) CallsPABX(keys, digits string) {
	x.Dials(keys, "RQS PABXI me LEVEL=1", toPABX(digits))
}

// Dialling declares a clause of 8.2, which needs a keypad and perhaps more.
func (s Suite) Dialling(id, title string, script func(*Exchange), options ...personality.Option) {
	s.Test(id, title, script, dialling(options...)...)
}

func dialling(options ...personality.Option) []Proviso {
	return []Proviso{Having(personality.Keypad), Having(options...), OneCarrier, Relying(readingDialling)}
}
