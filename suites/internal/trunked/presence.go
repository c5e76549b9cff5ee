package trunked

import (
	"cmp"
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
)

// The radio is seen only from outside: where it registers, and where it answers an AHY.

// ping is an availability check that changes nothing in the radio (MPT 1327 9.2.2.2 C).
const ping, pong = "AHY me DUMMYI", "ACK me DUMMYI"

// A sighting is the result of looking for the radio on a control channel.
type sighting struct {
	// heard is set by any transmission, and answered by an acknowledgement.
	heard, answered, registered bool
	// at is the time of its first transmission.
	at time.Duration
}

// find pings until the radio answers, and accepts any registration meanwhile. Only the
// last ping goes into the diagram.
func (x *Exchange) find(c *Carrier, patience time.Duration) (s sighting) {
	x.Listen(c)
	for deadline := x.Soonest() + patience; x.Now() < deadline && !s.answered; {
		sent := c.plan([]mpt1327.Codeword{x.encode(c, ping)})
		until := c.SlotStart(sent.Reply+1) + 30*ms
		for {
			m, came := x.Receive(until)
			if !came && x.Uplink.Keyed() {
				m, came = x.Receive(until + tsc.Slot)
			}
			if !came {
				break
			}
			if s.heard, s.at, c.proved = true, cmp.Or(s.at, m.Start), true; Is(m, mpt1327.RQR) {
				c.Send("ACK REGI me")
				s.registered = true
			} else if Is(m, mpt1327.ACK) || Is(m, mpt1327.ACKX) {
				c.note(sent.End-tsc.Word, "%s", sent.text)
				s.answered = true
				break
			}
		}
	}
	return s
}

func (s sighting) String() string {
	switch {
	case s.answered:
		return "it answers there"
	case s.registered:
		return "it asks to register there"
	case s.heard:
		return "it transmits there, but gives no valid answer"
	}
	return "it does not answer there"
}

func (c *Carrier) place() string {
	return fmt.Sprintf("channel %d (cell %d)", c.Channel, c.x.cellOf(c.SYS))
}

// ExpectOn expects the radio on a control channel, once it has had time to hunt. It
// returns when it was first heard there.
func (x *Exchange) ExpectOn(c *Carrier, occasion string) time.Duration {
	return x.ExpectOnWithin(c, occasion, x.Patience())
}

// ExpectOnWithin allows it so long.
func (x *Exchange) ExpectOnWithin(c *Carrier, occasion string, patience time.Duration) time.Duration {
	x.goTo(c)
	s := x.find(c, patience)
	x.Step(occasion, "it is on "+c.place(), s.answered, s.String())
	return s.at
}

// IsOn looks for the radio where it may or may not be.
func (x *Exchange) IsOn(c *Carrier, patience time.Duration) bool {
	found := x.find(c, patience).answered
	if found {
		x.goTo(c)
	}
	return found
}

// ExpectOff expects it not to use a control channel for a time.
func (x *Exchange) ExpectOff(c *Carrier, occasion string, length time.Duration) {
	s := x.find(c, length)
	x.Step(occasion, "it keeps off "+c.place(), !s.heard, s.String())
	x.unproved = true
}

// Stays expects the radio to answer at once where it is.
func (x *Exchange) Stays(occasion string) {
	x.ExpectOnWithin(x.Here, occasion, 3*tsc.Slot+x.absence())
}

// Registers expects the radio to take the channel where it is thought to be, with a registration or without.
func (x *Exchange) Registers(occasion string, must bool) {
	s := x.find(x.Here, x.Patience())
	x.Require(occasion, "it is on "+x.Here.place(), s.answered, s.String())
	words := map[bool]string{true: "it registers", false: "it does not register"}
	if x.Step(occasion, words[must], s.registered == must, words[!must]); !must {
		x.Given(func() { x.Quiet(occasion, 4*tsc.Slot) })
		x.unproved = false
	}
}

// Direct sends the radio by MOVE to the other carrier, which has been set up.
func (x *Exchange) Direct() Sent {
	x.Listen(x.There)
	sent := x.Send("MOVE CONT=there")
	x.WaitUntil(sent.End)
	x.goTo(x.There)
	return sent
}

// Visit sends the radio to a cell on another channel. The old one stays on the air.
func (x *Exchange) Visit(cell int, idle ...string) {
	if x.There.Control(x.OtherChannel(), x.Code(cell)); idle != nil {
		x.There.Idle(idle...)
	}
	x.Direct()
}

// Enter is like [Exchange.Visit], but the old channel ends.
func (x *Exchange) Enter(cell int, idle ...string) {
	x.Visit(cell, idle...)
	x.There.Stop()
}

// Settle leaves the radio registered in one cell and no other, whatever it remembered,
// and has it keep so many records from then on.
func (x *Exchange) Settle(cell, records int) {
	x.Given(func() {
		x.Enter(cell)
		x.ExpectOn(x.Here, "After a MOVE")
		// Only RegioNet's form of this broadcast is known.
		if x.trial.text.System == fixtures.RegioNet43 {
			x.Tell("BCAST SYSDEF=3 NA=1")
			x.ExpectOn(x.Here, "After the registration parameters")
			x.Tell(fmt.Sprint("BCAST SYSDEF=3 NA=", records))
		}
	})
}

// Tempt leaves the radio in cell 0, while the cell in which it is registered is on the air
// as well. Any hunt must then end there, so that it shows whether the radio has left.
func (x *Exchange) Tempt() {
	x.Settle(x.Cells(1)[0], 1)
	x.Given(func() {
		x.Visit(0)
		x.ExpectOn(x.Here, "After a MOVE")
	})
}

// Leaves expects a radio that was tempted to have gone.
func (x *Exchange) Leaves(occasion string) { x.ExpectOn(x.There, occasion) }

// StillHere expects a radio that was tempted not to have gone.
func (x *Exchange) StillHere(occasion string) {
	x.Wait(4 * tsc.Slot)
	x.Stays(occasion)
}
