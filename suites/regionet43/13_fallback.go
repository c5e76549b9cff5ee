package regionet43

import (
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

var (
	fallsBack = trunked.Where("fallback_channel", func(r *fixtures.Personalisation) bool { return r.FallbackChannel != 0 })
	// A radio may look for a normal channel whenever it is idle (13.5). Then nothing shows that it would have stayed.
	neverSearches = trunked.Where("a radio without searches-in-fallback", func(r *fixtures.Personalisation) bool { return !r.Has(personality.FallbackSearch) })
)

const fallbackFrames = "ALHF N=1"

// toFallback ends the normal channel with an ALHF. The fall-back channel is the only one left.
func toFallback(x *exchange) {
	x.There.Control(x.Radio.FallbackChannel, x.Code(x.Radio.FallbackCell))
	x.There.Idle(fallbackFrames)
	x.Here.Idle(fallbackFrames)
	x.Tell("ALHF")
	x.Here.Stop()
	x.Follow()
}

func inFallback(x *exchange) {
	toFallback(x)
	x.Given(func() { x.ExpectOn(x.Here, "After ALHF") })
}

// temptedInFallback has a normal channel on the air too, in which any hunt must end.
func temptedInFallback(x *exchange) {
	inFallback(x)
	x.There.Control(x.Radio.ControlChannels[0], x.Code(0))
}

// callsInFallback turns the fall-back channel into the radio's traffic channel.
func callsInFallback(x *exchange) {
	x.Tell("GTC me peer CHAN=here")
	x.Here.Stop()
	x.Given(func() { x.InCall("After its GTC") })
}

func holdsChannelForTF(x *exchange) {
	temptedInFallback(x)
	last := x.Soonest()
	x.Here.Stop()
	x.ExpectOff(x.There, "While TF runs", trunked.Early(last-tsc.Slot, timerF)-x.Soonest()-tsc.Slots(3))
	x.ExpectOnWithin(x.There, "Afterwards", timerF/5+x.Patience())
}

func fallback(s suite) {
	spec.Informative("13.1", "Introduction", "it describes the section")
	spec.Automated("13.2", "What must be stored", func() {
		s.It("channel and code", func(x *exchange) {
			toFallback(x)
			x.Here.Codes(x.Code(x.Cells(1)[0]))
			x.ExpectOff(x.Here, "Under another cell's code", 2*x.Patience())
			x.Here.Codes(x.Here.SYS)
			x.ExpectOn(x.Here, "Under the fall-back code")
		}, fallsBack)
		s.It("no fall-back channel", func(x *exchange) {
			x.Here.Idle(fallbackFrames)
			x.Wait(time.Second)
			x.DialPeer()
			x.Quiet("A call while there is nothing but ALHF", x.Patience())
		}, trunked.Where("a fallback_channel of 0", func(r *fixtures.Personalisation) bool { return r.FallbackChannel == 0 }), dials, alone)
	})
	spec.Automated("13.3", "Entering fall-back", func() {
		s.It("with no normal channel", func(x *exchange) {
			x.Queued()
			toFallback(x)
			x.ExpectOn(x.Here, "After ALHF")
			x.Waits("peer", false)
		}, fallsBack, dials)
		s.It("with one", func(x *exchange) {
			x.There.Control(x.OtherChannel(), x.Code(0))
			x.Tell("ALHF")
			x.Here.Control(x.Radio.FallbackChannel, x.Code(x.Radio.FallbackCell))
			x.Here.Idle(fallbackFrames)
			x.ExpectOn(x.There, "After ALHF")
		}, fallsBack)
	})
	fallbackCalls(s)
	fallbackDiscipline(s)
	endOfFallback(s)
}

func fallbackCalls(s suite) {
	spec.Automated("13.4.1", "Calls in fall-back", func() {
		s.It("(a), (b) it calls without registering", func(x *exchange) {
			toFallback(x)
			x.Registers("On the fall-back channel", false)
			x.Queued()
			x.Keys("*#")
			x.Expect("*#", "RQX peer me")
			x.End("ACK peer me QUAL=1")
			for _, r := range optionalRequests(x) {
				r.send(x)
				r.refuse(x)
			}
		}, fallsBack, dials)
		s.It("(c) no telephones", func(x *exchange) {
			inFallback(x)
			x.Refuses("0691234567#", "83456#", "8123456#")
		}, fallsBack, dials)
		s.It("(d) TC is TX", triesForTX, fallsBack, dials)
	})
}

func triesForTX(x *exchange) {
	inFallback(x)
	triesFor(x, timerX, "ALHF")
}

func fallbackDiscipline(s suite) {
	spec.Automated("13.4.2", "Discipline in fall-back", func() {
		s.It("(a), (f) errors and others' calls", func(x *exchange) {
			temptedInFallback(x)
			x.Here.Damage(x.Radio.NX2+1, x.Radio.NC2)
			x.Wait(x.ErrorSamples())
			x.Here.Damage(0, x.Radio.NC2)
			x.StillHere("After too many errors")
			x.Tell("GTC peer third CHAN=here")
			x.StillHere("After a GTC for others")
		}, fallsBack, neverSearches)
		s.It("(b) it comes back after a hunt", func(x *exchange) {
			inFallback(x)
			x.Here.Idle(fmt.Sprint("ALHF CHAN4=", (x.Here.Channel+1)%16))
			x.Wait(tsc.Slots(4))
			x.Here.Idle(fallbackFrames)
			x.ExpectOn(x.Here, "After a wrong CHAN4")
		}, fallsBack)
		s.It("(c) another code", func(x *exchange) {
			inFallback(x)
			x.Here.Codes(x.Code(x.Cells(1)[0]))
			x.Wait(tsc.Slots(3))
			x.DialPeer()
			x.Quiet("A call under another code", 2*time.Second)
			x.Here.Codes(x.Here.SYS)
			x.Expect("Under its own again", trunked.RequestToPeer)
			x.End("ACKX peer me")
		}, fallsBack, dials)
		s.It("(d) TS is TF", holdsChannelForTF, fallsBack, neverSearches)
		s.It("(e) the earpiece", func(x *exchange) {
			inFallback(x)
			callsInFallback(x)
			speech := x.SpeechLevel()
			x.Tell("CLEAR")
			x.Muted("after CLEAR", speech, time.Second)
		}, fallsBack, listens, trunked.Relying(trunked.ReadingMuting))
		// One CCSC follows the start-up sequence, and an AHY that.
		s.It("(g) one code is enough", func(x *exchange) {
			toFallback(x)
			x.Here.Stop()
			x.Wait(x.Patience())
			x.Here.Resume(x.Soonest() + tsc.Slots(3))
			x.Here.Idle(fallbackFrames)
			x.From(x.Here.SlotStart(1) + tsc.Word/2)
			x.Ask("AHY me DUMMYI", "ACK me DUMMYI")
		}, fallsBack, neverSearches)
	})
}

func endOfFallback(s suite) {
	spec.Automated("13.5", "Leaving fall-back", func() {
		s.It("(a) MOVE", func(x *exchange) {
			temptedInFallback(x)
			x.Tell("MOVE me M=20 CONT=there")
			x.ExpectOnWithin(x.There, "After a MOVE", 2*x.Confirmation())
		}, fallsBack)
		s.It("(b) CLEAR", func(x *exchange) {
			temptedInFallback(x)
			callsInFallback(x)
			x.Tell("CLEAR CONT=there")
			x.ExpectOnWithin(x.There, "After a CLEAR that names a channel", 2*x.Confirmation())
		}, fallsBack)
		s.It("(a), (b) those that do not end it", func(x *exchange) {
			temptedInFallback(x)
			x.Tell("MOVE peer M=20 CONT=there")
			x.StillHere("After a MOVE for another")
			for _, message := range []string{"CLEAR", "CLEAR CONT=here"} {
				callsInFallback(x)
				x.Tell(message)
				x.Here.Resume(0)
				x.Here.Idle(fallbackFrames)
				x.StillHere("After " + message)
			}
		}, fallsBack, neverSearches)
		s.It("(c) a normal Aloha", func(x *exchange) {
			x.Settle(x.Cells(1)[0], 1)
			inFallback(x)
			x.Here.Open()
			m, came := x.Receive(x.Soonest() + x.Patience())
			x.Judge("On a normal channel, in a cell for which it has no record", m, came, registrationRequest(x))
			x.Tell("ACK REGI me")
		}, fallsBack, trunked.Where("a fallback_cell other than 0", func(r *fixtures.Personalisation) bool { return r.FallbackCell != 0 }))
	})
	s.Test("13.6", "Another network, and back", func(x *exchange) {
		inFallback(x)
		trunked.ChangesNetwork(x)
	}, fallsBack, trunked.Having(personality.Networks))
}
