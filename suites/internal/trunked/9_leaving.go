package trunked

import (
	"fmt"
	"time"

	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
)

// A Reason makes a radio that was tempted leave its control channel. Both texts letter them alike.
type Reason struct {
	Letter, Name string
	Steps        func(*Exchange)
	Provisos     []Proviso
}

// Reasons are those after which both texts demand a preferential hunt.
func Reasons() []Reason {
	return []Reason{
		{"a", "too many errors", LeavesOnErrors, nil},
		{"b", "another code", func(x *Exchange) {
			if slots := x.harmlessSlots(); slots > 0 {
				x.Here.codeFor(slots, x.ForeignCode())
				x.StillHere("With another code for less than TS")
			}
			x.Here.codeFor(int(Late(0, Seconds(x.Radio.TSSeconds))/tsc.Slot)+3, x.ForeignCode())
			x.Leaves("With another code for more than TS")
		}, nil},
		{"c", "no code", leavesOnSilence, nil},
		{"d", "a wrong CHAN4", LeavesOnChannelNumber("ALH"), nil},
		{"f", "a MOVE with no channel", func(x *Exchange) {
			x.Tell(fmt.Sprint("MOVE ", x.Radio.Ident^1, " M=1"))
			x.StillHere("After a MOVE for others")
			x.Tell("MOVE me M=20")
			x.Leaves("After a MOVE for it")
		}, nil},
		{"g", "a label that bars it", func(x *Exchange) {
			x.Here.codeFor(1, x.Barring())
			x.StillHere("After one such CCSC")
			x.Here.codeFor(2, x.Barring())
			x.Leaves("After two")
		}, nil},
		{"l", "ALHF", func(x *Exchange) {
			x.Tell("ALHF")
			x.Leaves("After ALHF")
		}, nil},
		{"m", "its channel goes to traffic", func(x *Exchange) {
			x.Tell(fmt.Sprint("GTC peer third CHAN=", x.FreeChannel(0)))
			x.StillHere("After a GTC for others, to another channel")
			x.Tell("GTC peer third CHAN=here")
			x.Leaves("After one to this channel")
		}, nil},
	}
}

// Barring is the code of the radio's cell, with a label for another category.
func (x *Exchange) Barring() mpt1327.SYS {
	for other := byte(1); ; other++ {
		code := x.Here.SYS&^7 | mpt1327.SYS(4+(x.Radio.Category[0]-'A'+other)%4)
		if Sendable(code) || other == 3 {
			return code
		}
	}
}

// Tempted declares the trial of a reason.
func (s Suite) Tempted(condition string, steps func(*Exchange), provisos ...Proviso) {
	s.It(condition, func(x *Exchange) {
		x.Tempt()
		steps(x)
	}, provisos...)
}

// fewErrors is the most slots that can be spoilt with no count of errors acting on them.
func (x *Exchange) fewErrors() int { return max((x.Radio.NZ2-1)*x.Radio.NC2, x.Radio.NX2)/2 - 2 }

// harmlessSlots is the longest disturbance that TS may not act on either.
func (x *Exchange) harmlessSlots() int {
	return min(int(Early(0, Seconds(x.Radio.TSSeconds))/tsc.Slot)-3, x.fewErrors())
}

// interrupt leaves a bare carrier, so that a time passes from the end of one CCSC to the end of the next.
func (x *Exchange) interrupt(length time.Duration) {
	// The radio may miss the CCSC after a transmission of its own.
	x.Wait(2 * tsc.Slot)
	lastEnd := func() time.Duration { return x.Here.SlotStart(x.Here.SlotAt(x.Soonest())) + tsc.Word }
	x.Await(x.Now()+time.Minute, func() bool { return x.Soonest() > lastEnd()+tsc.Bits(2) })
	// The start-up sequence and that CCSC.
	resumes := lastEnd() + length - tsc.Word/2 - tsc.Slot
	x.Here.Stop()
	x.Here.Resume(resumes)
	x.WaitUntil(resumes)
}

// ErrorSamples is the time after which NZ2 further error events must have followed a first.
func (x *Exchange) ErrorSamples() time.Duration {
	return time.Duration((x.Radio.NZ2+3)*x.Radio.NC2) * tsc.Word
}

// TimesTS tries both ends of TS while the radio waits for a call, and so counts no errors.
// A hunt ends on the stronger of the cell's two channels.
func TimesTS(x *Exchange) {
	timer := Seconds(x.Radio.TSSeconds)
	x.RestartIn(0, x.Here.Channel)
	x.Given(func() {
		x.ExpectOn(x.Here, "After switching on")
		x.Here.Tune(x.Here.Channel, x.Weak())
		x.There.Control(x.OtherChannel(), x.Here.SYS)
		x.Ask("AHY me peer", "ACK me peer")
	})
	x.interrupt(Early(0, timer))
	x.StillHere(fmt.Sprintf("After %v without a CCSC", Early(0, timer)))
	x.interrupt(Late(0, timer))
	x.Leaves(fmt.Sprintf("After %v without one", Late(0, timer)))
}

// leavesOnSilence is for an idle radio, which may also leave for the words that it has missed.
func leavesOnSilence(x *Exchange) {
	timer := Seconds(x.Radio.TSSeconds)
	if short := min(Early(0, timer), tsc.Slots(x.fewErrors())); short > 3*tsc.Slot {
		x.interrupt(short)
		x.StillHere(fmt.Sprintf("After %v without a CCSC", short.Round(ms)))
	}
	x.interrupt(Late(0, timer))
	x.Leaves(fmt.Sprintf("After %v without one", Late(0, timer)))
}

// LeavesOnErrors is for the count after confirmation.
func LeavesOnErrors(x *Exchange) {
	x.Here.Damage(x.Radio.NX2, x.Radio.NC2)
	x.Wait(x.ErrorSamples())
	x.Here.Damage(0, x.Radio.NC2)
	x.StillHere("With NX2 errors in each sample")
	x.Here.Damage(x.Radio.NX2+1, x.Radio.NC2)
	x.Wait(x.ErrorSamples())
	x.Here.Damage(0, x.Radio.NC2)
	x.Leaves("With one more")
}

// LeavesOnChannelNumber is for an Aloha or a MARK.
func LeavesOnChannelNumber(kind string) func(*Exchange) {
	return func(x *Exchange) {
		wrong := fmt.Sprint(kind, " CHAN4=", (x.Here.Channel+1)%16)
		x.Tell(wrong)
		x.StillHere("After one wrong CHAN4")
		x.Send(wrong)
		x.Tell(wrong)
		x.Leaves("After two")
	}
}

// ChangesNetwork is for the user's choice of another, and of the declared one again.
func ChangesNetwork(x *Exchange) {
	x.selectNetwork(2)
	x.Wait(reaction)
	left := !x.IsOn(x.Here, x.huntTime())
	// It is put back whatever was found, since the choice outlasts switching off.
	x.selectNetwork(1)
	x.Step("With another network selected", "it leaves", left, "it stays")
	x.ExpectOn(x.Here, "With its own selected again")
}
