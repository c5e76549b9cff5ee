package trunked

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/internal/must"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

// A Carrier is one generator, as a control channel or a traffic channel.
type Carrier struct {
	*tsc.Transmitter
	Channel int
	SYS     mpt1327.SYS

	x     *Exchange
	path  fixtures.Path
	level units.DBm
	muted bool
	// codes and idle repeat from slot to slot, the latter from one slot on.
	codes, idle []mpt1327.Codeword
	idleFrom    int64
	// So many words in each period are damaged.
	damaged, period int64
	// used and proved say whether it has sent anything, and whether the radio has answered it.
	used, proved bool
}

func (c *Carrier) note(at time.Duration, format string, arguments ...any) {
	c.x.Note(at, reports.BaseStation, reports.Radio, fmt.Sprintf("channel %d: ", c.Channel)+fmt.Sprintf(format, arguments...))
}

// Tune puts it on a channel at a level, and returns when that may have happened.
func (c *Carrier) Tune(channel int, level units.DBm) live.Span {
	if channel == c.Channel && level == c.level && !c.muted {
		return live.Span{}
	}
	// Even a bare carrier would spoil the channel.
	for _, other := range []*Carrier{c.x.Here, c.x.There} {
		if other != nil && other != c && other.Channel == channel && !other.muted {
			other.Stop()
			other.Mute()
		}
	}
	down, _ := c.x.trial.text.Frequencies(channel)
	done := c.x.Do(func(ctx context.Context) error {
		return c.x.trial.Rig.Retune(ctx, c.path, instruments.Carrier{Frequency: down, Level: level, Deviation: tsc.FullDeviation})
	})
	if c.Channel, c.level, c.muted = channel, level, false; level != normalLevel {
		c.note(done.Start, "level %v", level)
	}
	// A generator that has answered may still need a moment.
	done.End += 30 * ms
	c.x.WaitUntil(done.End)
	return done
}

// Mute takes the carrier away until it is tuned again.
func (c *Carrier) Mute() live.Span {
	c.muted = true
	gone := c.x.Do(func(ctx context.Context) error { return c.x.trial.Rig.Mute(ctx, c.path) })
	c.note(gone.Start, "carrier off")
	return gone
}

// Traffic makes it a traffic channel.
func (c *Carrier) Traffic(channel int) {
	c.Stop()
	c.Tune(channel, normalLevel)
}

// Control makes it a control channel on which every slot is a frame.
func (c *Carrier) Control(channel int, code mpt1327.SYS) { c.ControlAt(channel, code, normalLevel) }

// ControlAt does so at a level.
func (c *Carrier) ControlAt(channel int, code mpt1327.SYS, level units.DBm) {
	c.Stop()
	c.Tune(channel, level)
	c.SYS = code
	c.Resume(0)
}

// Resume begins the control channel anew, with its first preamble at a time.
func (c *Carrier) Resume(at time.Duration) {
	c.used, c.damaged, c.idleFrom = true, 0, 0
	c.Start(at, c.word)
	c.codes, c.idle = ccscs(c.SYS), []mpt1327.Codeword{c.x.encode(c, "ALH N=1")}
	c.note(max(at, c.x.Soonest()), "control channel, SYS=%d (cell %d)", c.SYS, c.x.cellOf(c.SYS))
}

func (x *Exchange) cellOf(code mpt1327.SYS) int {
	return int(code) >> 3 & (1<<x.Radio.NetworkBits() - 1) >> (x.Radio.NetworkBits() - x.Radio.CellBits)
}

// Stop leaves a bare carrier.
func (c *Carrier) Stop() {
	if c.Controlling() {
		c.note(c.x.Soonest(), "the control channel ends")
	}
	c.Transmitter.Stop()
}

func ccscs(codes ...mpt1327.SYS) (words []mpt1327.Codeword) {
	for _, code := range codes {
		words = append(words, must.Get(mpt1327.NewCCSC(code)))
	}
	return words
}

// Codes sends these in turn, from now on.
func (c *Carrier) Codes(codes ...mpt1327.SYS) {
	c.codes = ccscs(codes...)
	c.note(c.x.Soonest(), "SYS=%s from now on", strings.Trim(fmt.Sprint(codes), "[]"))
}

// codeFor sends another code in so many CCSCs, and waits until they have gone out.
func (c *Carrier) codeFor(slots int, code mpt1327.SYS) {
	first := c.NextSlot() + 1
	for slot := range int64(slots) {
		c.Replace(first+slot, ccscs(code)[0])
	}
	c.note(c.SlotStart(first), "SYS=%d in %d CCSC", code, slots)
	c.x.WaitUntil(c.SlotStart(first + int64(slots)))
}

// SendUnder sends a message in a slot whose CCSC has another code.
func (c *Carrier) SendUnder(code mpt1327.SYS, text string) Sent {
	c.x.next = c.SlotStart(c.NextSlot()+1) + tsc.Word/2
	sent := c.Send(text)
	if c.Replace(sent.Reply-1, ccscs(code)[0]); code != c.SYS {
		c.note(c.SlotStart(sent.Reply-1), "SYS=%d in this slot", code)
	}
	return sent
}

// Idle fills the slots that carry no message with these, in turn. It returns the slot of the first.
func (c *Carrier) Idle(messages ...string) int64 {
	c.idle, c.idleFrom = nil, c.NextSlot()
	var texts []string
	for _, text := range messages {
		c.idle = append(c.idle, c.x.encode(c, text))
		texts = append(texts, describe(c.idle[len(c.idle)-1], mpt1327.Downlink, nil))
	}
	c.note(c.SlotStart(c.idleFrom), "from now on %s", strings.Join(slices.Compact(texts), ", "))
	return c.idleFrom
}

// Open invites requests in every slot.
func (c *Carrier) Open() { c.Idle("ALH N=1") }

// Close marks no more frames, and waits until the radio knows.
func (c *Carrier) Close() { c.x.WaitUntil(c.SlotStart(c.Idle("ALH") + 1)) }

// Damage spoils so many words in every period, beyond repair. Any period of the radio's
// own count then holds just as many.
func (c *Carrier) Damage(words, period int) {
	if 2*(words+c.x.Radio.NV+3) > period {
		c.x.Lack("a sample of at least %d words, to damage %d and leave the channel usable", 2*(words+c.x.Radio.NV+3), words)
	}
	c.damaged, c.period = int64(words), int64(period)
	c.note(c.x.Soonest(), "%d words in every %d are damaged", words, period)
}

func (c *Carrier) spoils(word int64) bool {
	return c.damaged > 0 && word%c.period < 2*c.damaged && word%c.period%2 == 1
}

// spoilt has three wrong bits in six, which no radio may mend (RegioNet 11.3.2.3).
const spoilt mpt1327.Codeword = 0b100101 << 50

func (c *Carrier) word(index int64) mpt1327.Codeword {
	slot := index / 2
	word := c.codes[slot%int64(len(c.codes))]
	if index%2 == 1 {
		word = c.idle[max(0, slot-c.idleFrom)%int64(len(c.idle))]
	}
	if c.spoils(index) {
		word ^= spoilt
	}
	return word
}
