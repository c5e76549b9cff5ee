package trunked

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
)

// eachKind runs steps with no n, with 1 for speech and with 2 for data. They are the values of SD too.
func eachKind(steps func(n, sd string)) {
	for sd, n := range []string{"", "1", "2"} {
		steps(n, fmt.Sprint(" SD=", sd))
	}
}

// NetworkControl declares 8.2.8.3.
func (s Suite) NetworkControl(plan Plan) {
	s.Dialling("8.2.8.3.1", "Diverting own calls", func(x *Exchange) {
		eachKind(func(n, sd string) { x.Dials("*41"+n+x.ToPeer(), "RQT peer me"+sd) })
		number, supplement := x.Foreign()
		if x.Dials("*41*"+number+"#", "RQT IPFIXI me", supplement); x.Radio.Has(personality.PABX) {
			x.Dials("*411*"+plan.Extension+"#", "RQT PABXI me SD=1", toExtension(0, plan.ExtensionIdent))
			x.Dials("*41*53456#", "RQT PABXI me", toExtension(2, plan.ExtensionIdent))
			x.Dials("*41*"+plan.LongExtension+"#", "RQT PABXI me", toPABX(plan.LongExtension))
		}
		if x.Radio.Has(personality.PSTN) {
			x.Dials("*41*0691234567#", "RQT PSTNGI me", ToPSTN("691234567"))
			x.Dials("*41*06912345678#", "RQT PSTNGI me FLAG1=1", ToPSTN("6912345678"))
		}
		if x.Radio.Abbreviations > 0 {
			x.Dials("*41**1#", "RQT 8121 me")
		}
		x.Refuses("*41#")
	}, personality.Diversion)
	s.Dialling("8.2.8.3.2", "Ending the diversion of own calls", func(x *Exchange) {
		eachKind(func(n, sd string) { x.Dials("#41"+n+"#", "RQT me me DIV=1"+sd) })
	}, personality.Diversion)
	// The third party's address goes with an AHYC of its own, before the other or after it.
	s.Dialling("8.2.8.3.3", "Diverting a third party's calls", func(x *Exchange) {
		party, blocked := fmt.Sprint("*", x.Peer()), address("DIVERTI", x.Radio.Prefix, x.unitIdent(x.Peer()))
		eachKind(func(n, sd string) {
			x.Dials(fmt.Sprint("*44", n, party, "*", x.Third(), "#"), "RQT third me FLAG2=1"+sd, blocked)
		})
		number, supplement := x.Foreign()
		if x.Dials("*44"+party+"*"+number+"#", "RQT IPFIXI me FLAG2=1", blocked, supplement); x.Radio.Has(personality.PABX) {
			x.Dials("*441"+party+"*"+plan.Extension+"#", "RQT PABXI me SD=1 FLAG2=1", toExtension(0, plan.ExtensionIdent), blocked)
		}
		x.Refuses("*44#", "*44"+party+"#")
	}, personality.ThirdParties)
	s.Dialling("8.2.8.3.4", "Ending a third party's diversion", func(x *Exchange) {
		eachKind(func(n, sd string) { x.Dials("#44"+n+x.ToPeer(), "RQT peer me DIV=1"+sd) })
		number, supplement := x.Foreign()
		x.Dials("#44*"+number+"#", "RQT IPFIXI me DIV=1", supplement)
		x.Refuses("#44#")
	}, personality.ThirdParties)
	s.Dialling("8.2.8.3.5", "Cancelling diversions to the radio", func(x *Exchange) {
		eachKind(func(n, sd string) { x.Dials("#45"+n+"#", "RQT DIVERTI me DIV=1"+sd) })
	}, personality.ThirdParties)

	queue, busy := mode{"48", "ACKB me peer", plan.QueueKinds}, mode{"49", "ACKV me peer QUAL=1", map[string][2]bool{"": {true, true}, "1": {true, false}, "2": {false, true}}}
	s.Dialling("8.2.8.3.6", "Queueing incoming calls", func(x *Exchange) {
		if queue.sets(x); x.Radio.Has(personality.DoNotDisturb) {
			x.Keys("*49#*48#")
			x.Wait(500 * ms)
			x.Ask("AHY me peer", queue.answer)
			x.Keys("#48##49#")
		}
	}, personality.CallQueue)
	s.Dialling("8.2.8.3.7", "Ending the queueing", queue.cancels, personality.CallQueue)
	s.Dialling("8.2.8.3.8", "Do not disturb", busy.sets, personality.DoNotDisturb)
	s.Dialling("8.2.8.3.9", "Ending do not disturb", busy.cancels, personality.DoNotDisturb)
}

// A mode makes the radio give another answer to calls of speech, of data, or both.
type mode struct {
	code, answer string
	kinds        map[string][2]bool
}

func (m mode) sets(x *Exchange) {
	for _, n := range slices.Sorted(maps.Keys(m.kinds)) {
		m.expect(x, "*"+m.code+n+"#", m.kinds[n])
		x.Keys("#" + m.code + "#")
	}
}

func (m mode) cancels(x *Exchange) {
	for _, n := range slices.Sorted(maps.Keys(m.kinds)) {
		all, ended := m.kinds[""], m.kinds[n]
		m.expect(x, "*"+m.code+"##"+m.code+n+"#", [2]bool{all[0] && !ended[0], all[1] && !ended[1]})
		x.Keys("#" + m.code + "#")
	}
}

func (m mode) expect(x *Exchange, keys string, holds [2]bool) {
	x.WaitUntil(x.Keys(keys).End + 500*ms)
	defer func(prefix string) { x.Prefix = prefix }(x.Prefix)
	x.Prefix = keys + ": "
	for d, held := range holds {
		if d == 1 && !x.Radio.Has(personality.Data) {
			continue
		}
		if call := fmt.Sprint("AHY me peer D=", d); held {
			x.Ask(call, m.answer)
		} else {
			// Its data equipment may not be there.
			x.Ask(call, []string{"ACK me peer", "ACK me peer|ACKX me peer"}[d])
			x.Given(func() { x.Ask("AHYX me peer", "ACK me peer QUAL=1") })
		}
	}
}

// UnitControl declares 8.2.8.4.
func (s Suite) UnitControl() {
	spec.Automated("8.2.8.4.1", "Abandoning and ending a call", func() {
		s.It("before the request", CancelsUnsent, dialling()...)
		s.It("after the request", Cancels, dialling()...)
		s.It("after off-hook", func(x *Exchange) {
			x.Accepted()
			x.HangUp()
			x.Expect("*#", "RQQ TSCI me STATUS=31")
			x.End("ACK TSCI me")
		}, dialling()...)
		s.It("on a traffic channel", func(x *Exchange) {
			x.Outgoing()
			x.Keys("*#")
			x.Disconnects("*#")
			x.Returns("Afterwards")
		}, Having(personality.Keypad))
	})
	// While the radio alerts, # answers, and digits that were keyed in before are dropped.
	s.Dialling("8.2.8.4.2", "Accepting a call", func(x *Exchange) {
		x.Keys("2")
		x.Alerted()
		x.Keys("#")
		x.Expect("#", "RQQ TSCI me")
		x.Send("ACK TSCI me")
		x.Given(func() { x.Ask("AHYX me peer", "ACK me peer QUAL=1") })
		x.Calls(fmt.Sprint(x.Third(), "#"), x.Radio.Prefix, x.unitIdent(x.Third()))
	})
}

// CancelsUnsent expects a call that is given up before its request to leave no trace.
func CancelsUnsent(x *Exchange) {
	x.Here.Close()
	x.Dial(fmt.Sprint(x.Peer(), "#*#"))
	x.Wait(500 * ms)
	x.Here.Open()
	x.Quiet("After *#", reaction)
}

// Cancels expects an RQX for a call that has been asked for.
func Cancels(x *Exchange) {
	x.Queued()
	x.Keys("*#")
	x.Expect("*#", "RQX peer me")
	x.Tell("ACK peer me QUAL=1")
	x.Waits("peer", false)
}

// Readiness declares 8.3.
func (s Suite) Readiness() {
	s.Inspection("8.3.1", "Readiness for communication", "There is a control by which the user shows readiness, and it cannot be left in a position that shows it falsely.")
	spec.Informative("8.3.2", "Form of the control", "it gives advice")
	// The control starts, answers, cancels and ends a call. 8.2.8.4 tests the keys that do the same.
	spec.Automated("8.3.3", "What the control must do", func() {
		hook := Having(personality.Hook)
		s.It("starting and cancelling", func(x *Exchange) {
			x.Keys(strconv.Itoa(x.Peer()))
			// The control may be several (8.3.1).
			if lifted := x.Hook(true); !x.Await(lifted.End+reaction+x.absence(), x.Uplink.Keyed) {
				x.Keys("#")
			}
			x.Expect("Off the hook, or with #", RequestToPeer)
			x.Tell("ACKQ peer me")
			x.Hook(false)
			x.Expect("On the hook", "RQX peer me")
			x.Tell("ACK peer me QUAL=1")
		}, hook, OneCarrier)
		s.It("answering and ending", func(x *Exchange) {
			x.Prepare()
			x.Alerted()
			x.Hook(true)
			x.Expect("Off the hook", "RQQ TSCI me")
			x.Allocate("GTC me peer")
			x.Hook(false)
			x.Disconnects("On the hook")
		}, hook)
		s.Inspect("The control, or *#, ends any lasting indication of a failed or ended call.")
	})
}
