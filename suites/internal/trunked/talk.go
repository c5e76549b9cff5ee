package trunked

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/tsc"
)

// Sent is a message to the radio.
type Sent struct {
	text string
	// End is that of its last word. On a control channel, Reply is the slot after it.
	End   time.Duration
	Reply int64
	on    *Carrier
	// due is when an answer must have been heard.
	due time.Duration
}

func (s Sent) String() string { return s.text }

// From makes the next message begin no earlier than a time.
func (x *Exchange) From(at time.Duration) {
	x.Await(at, func() bool { return x.Soonest() > at-2*tsc.Slot })
	x.next = at
}

// By makes the next message end just before a time.
func (x *Exchange) By(at time.Duration) {
	length := tsc.Word + tsc.Word/2
	if x.Here.Controlling() {
		length = tsc.Slot + tsc.Word
	}
	x.InTime(x.Soonest(), at-length)
	x.From(at - length)
}

// InTime ends the trial if the bench or the operator could not act as soon as the procedure needs.
func (x *Exchange) InTime(acted, latest time.Duration) {
	if acted > latest {
		x.Need(fmt.Errorf("it was %v too slow for this procedure; it needs controls and instruments that take commands, and a short sound.buffer_ms", (acted - latest).Round(ms)))
	}
}

// Send sends a message where the radio is, with any data words.
func (x *Exchange) Send(text string, data ...mpt1327.Codeword) Sent {
	return x.Here.Send(text, data...)
}

// Send sends a message on this carrier, as soon as it can.
func (c *Carrier) Send(text string, data ...mpt1327.Codeword) Sent {
	return c.SendWords(append([]mpt1327.Codeword{c.x.encode(c, text)}, data...)...)
}

// SendWords is for words that the notation cannot make.
func (c *Carrier) SendWords(words ...mpt1327.Codeword) Sent {
	sent := c.plan(words)
	c.note(sent.End-time.Duration(len(words))*tsc.Word, "%s", sent.text)
	return sent
}

// Word is a message as it would be sent.
func (x *Exchange) Word(text string) mpt1327.Codeword { return x.encode(x.Here, text) }

func (c *Carrier) plan(words []mpt1327.Codeword) Sent {
	x := c.x
	at, sent := x.next, Sent{text: describeAll(words, mpt1327.Downlink, nil), on: c}
	x.next, c.used = 0, true
	if !c.Controlling() {
		sent.End = c.Burst(at, words...)
		sent.due = sent.End + 4*tsc.Slot
		return sent
	}
	slot := max(c.NextSlot(), c.SlotAt(at-tsc.Word-1)+1)
	for c.spoils(2*slot) || c.spoils(2*slot+1) {
		slot++
	}
	sent.Reply = c.Plan(slot, words...)
	sent.End, sent.due = c.SlotStart(slot)+time.Duration(len(words)+1)*tsc.Word, c.SlotStart(sent.Reply+4)
	return sent
}

// Tell sends a message that gets no answer, and waits until the radio has had it.
func (x *Exchange) Tell(text string, data ...mpt1327.Codeword) Sent {
	sent := x.Send(text, data...)
	x.WaitUntil(sent.End + 50*ms)
	return sent
}

// Listen tunes the measuring receiver to a carrier's uplink.
func (x *Exchange) Listen(c *Carrier) {
	if x.listening == c.Channel || x.probing {
		return
	}
	x.expectNoSurplus()
	_, up := x.trial.text.Frequencies(c.Channel)
	x.Uplink.Disregard(live.Span{Start: x.Now(), End: x.Now() + time.Hour})
	listen := x.trial.Rig.Listen
	if x.trial.wide {
		listen = x.trial.Rig.ListenWide
	}
	tuned := x.Do(func(ctx context.Context) error { return listen(ctx, up) })
	tuned.End += 20 * ms
	x.WaitUntil(tuned.End)
	x.Uplink.Disregard(tuned)
	x.listening = c.Channel
}

// goTo makes a carrier the one that the radio is thought to be on.
func (x *Exchange) goTo(c *Carrier) {
	if c != x.Here {
		x.Here, x.There = x.There, x.Here
	}
}

// Follow goes with the radio to the other carrier.
func (x *Exchange) Follow() {
	x.goTo(x.There)
	x.Listen(x.Here)
}

// Receive returns the radio's next message, if one comes before a time.
func (x *Exchange) Receive(deadline time.Duration) (m tsc.Message, came bool) {
	if !x.Await(deadline, func() bool { return x.Uplink.Whole() > x.taken }) {
		return m, false
	}
	x.taken, x.unproved = x.taken+1, false
	x.draw()
	return x.Uplink.Messages[x.taken-1], true
}

// draw puts the messages so far into the diagram, on the channel that is listened to.
func (x *Exchange) draw() {
	for _, m := range x.Uplink.Messages[len(x.drawn):x.Uplink.Whole()] {
		x.drawn = append(x.drawn, reports.Event{Time: live.Seconds(m.Start), From: reports.Radio, To: reports.BaseStation, Text: x.heard(m, nil)})
	}
}

func (x *Exchange) heard(m tsc.Message, marked []string) string {
	return fmt.Sprintf("channel %d: %s", x.listening, describeAll(m.Words, mpt1327.Uplink, marked))
}

// blame marks the last message that was received, and returns it in words.
func (x *Exchange) blame(marked []string) string {
	m := x.Uplink.Messages[x.taken-1]
	x.drawn[x.taken-1].Text, x.drawn[x.taken-1].Verdict = x.heard(m, marked), reports.Fail
	return describeAll(m.Words, mpt1327.Uplink, marked)
}

// events is the diagram from a time on, moved to begin at another.
func (x *Exchange) events(from, offset time.Duration) []reports.Event {
	x.draw()
	events := x.Between(from, x.Soonest(), slices.DeleteFunc(slices.Clone(x.drawn), func(e reports.Event) bool { return e.Text == "" }))
	for i := range events {
		events[i].Time = live.Seconds(Seconds(events[i].Time) + offset)
	}
	return events
}

// Judge holds the last message against some forms, parted by "|", and against the data
// words that must follow. One of zero stands for any.
func (x *Exchange) Judge(name string, m tsc.Message, came bool, forms string, data ...mpt1327.Codeword) {
	var expected, faults []string
	for text := range strings.SplitSeq(forms, "|") {
		f := x.parse(x.Here, text, mpt1327.Uplink)
		expected = append(expected, describe(f.word, mpt1327.Uplink, nil))
		if len(m.Words) == 0 {
			continue
		}
		if found := f.faults(m.Words[0]); len(expected) == 1 || len(found) < len(faults) {
			faults = found
		}
	}
	wanted := strings.Join(expected, ", or ")
	for _, word := range data {
		wanted += " + " + map[bool]string{true: "DATA", false: describe(word, mpt1327.Uplink, nil)}[word == 0]
	}
	x.Require(name, wanted, came, "nothing")
	if len(m.Words) > 0 && !slices.EqualFunc(m.Words[1:], data, func(seen, wanted mpt1327.Codeword) bool { return wanted == 0 || seen == wanted }) {
		faults = append(faults, "INFORMATION", "L", "LEN")
	}
	if len(m.Words) == 0 || faults != nil {
		x.Require(name, wanted, false, x.blame(faults))
	}
	if m.Traffic == x.Here.Controlling() {
		x.Require(name, wanted, false, x.blame(nil)+", with the other channel's synchronisation sequence")
	}
	x.Step(name, wanted, true, "")
}

// reaction is allowed wherever the texts give no time.
const reaction = 2 * time.Second

// Expect is for a message that the radio sends by itself.
func (x *Exchange) Expect(name, forms string) tsc.Message {
	m, came := x.Receive(x.Soonest() + reaction + x.absence())
	x.Judge(name, m, came, forms)
	return m
}

// absence is how long a radio may be away for its background search.
func (x *Exchange) absence() time.Duration {
	if x.Radio.Background == nil {
		return 0
	}
	return tsc.Slots(x.Radio.Background.THSlots + 1)
}

// Ask sends a message that demands an answer, and expects that.
func (x *Exchange) Ask(text, forms string) tsc.Message {
	sent := x.Send(text)
	if x.absence() > 0 && !x.Await(sent.due, func() bool { return x.Uplink.Whole() > x.taken }) {
		x.From(sent.End + x.absence())
		sent = x.Send(text)
	}
	return x.Answers(sent, forms)
}

// Answers expects the answer to a message: in the next slot, or at once on a traffic channel.
func (x *Exchange) Answers(sent Sent, forms string, data ...mpt1327.Codeword) tsc.Message {
	name := "Answer to " + sent.text
	m, came := x.Receive(sent.due)
	timely := m.Preamble() > sent.End && m.Preamble() < sent.End+tsc.Word
	if sent.on.Controlling() {
		timely = sent.on.SlotAt(m.Preamble()) == sent.Reply
	}
	if len(m.Words) > 0 && !timely {
		x.Require(name, "an answer straight after it", false, fmt.Sprintf("%s, %.0f bit periods after it", x.blame(nil), tsc.InBits(m.Preamble()-sent.End)))
	}
	x.Judge(name, m, came, forms, data...)
	sent.on.proved = true
	return m
}

// Quiet expects no transmission for a time from now.
func (x *Exchange) Quiet(occasion string, length time.Duration) {
	x.QuietUntil(occasion, x.Soonest()+length)
}

// QuietUntil expects none up to a time.
func (x *Exchange) QuietUntil(occasion string, until time.Duration) {
	seen := "a carrier"
	_, came := x.Receive(until)
	// What has just begun is waited for, and may have begun too late to count.
	if !came && x.Uplink.Keyed() {
		_, came = x.Receive(until + time.Second)
	}
	if came {
		seen = x.blame(nil)
	}
	x.Step(occasion, "no transmission", !came && !x.Uplink.Keyed(), seen)
	x.unproved = true
}

// Unanswered expects no answer to a message.
func (x *Exchange) Unanswered(occasion string, sent Sent) { x.QuietUntil(occasion, sent.due) }

func (x *Exchange) expectNoSurplus() {
	if _, came := x.Receive(0); came {
		x.Findings.Expect("Further messages", "none", false, x.blame(nil))
		x.taken = x.Uplink.Whole()
	}
}

// Collect takes every message up to a time.
func (x *Exchange) Collect(until time.Duration, each func(tsc.Message)) {
	for m, came := x.Receive(until); came; m, came = x.Receive(until) {
		each(m)
	}
}

// CollectUnseen does so, and leaves them out of the diagram.
func (x *Exchange) CollectUnseen(until time.Duration, each func(tsc.Message)) {
	x.Collect(until, func(m tsc.Message) {
		x.drawn[x.taken-1].Text = ""
		each(m)
	})
}

// Field reads one of a message's address word.
func Field(m tsc.Message, name string) int {
	if len(m.Words) == 0 {
		return -1
	}
	return int(m.Words[0].Decode(mpt1327.Uplink).Fields[name])
}

// Is reports a message's kind.
func Is(m tsc.Message, kind mpt1327.Kind) bool {
	return len(m.Words) > 0 && m.Words[0].Decode(mpt1327.Uplink).Kind == kind
}
