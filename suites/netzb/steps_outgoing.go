package netzb

import (
	"fmt"
	"time"

	"radiobench/audio/fsk"
	"radiobench/internal/must"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzb/internal/base"
)

// The steps of a call from the telephone (4.2.1.2 to 4.2.1.4).

const (
	// longestSearch is the longest wait of 5.3.4.3 on every speech channel.
	longestSearch = 38*416*ms + reaction
	// someNumber is short, so that both readings of the wait for the Rückkennung end
	// after the Funkwahl.
	someNumber = "123"
	// passLength is the telegrams of a Funkwahl besides the number.
	passLength = 7
)

func (c *call) groupFree(group int) base.Signal {
	return c.keying.Repeated(fmt.Sprint("Gruppenfreisignal ", group), must.Get(netzb.GroupFree(group)))
}

// offer marks the speech channel as free.
func (c *call) offer(group int) {
	c.WaitUntil(c.Speech.Send(c.groupFree(group)).Start)
}

// keyedAfterSearch waits for the carrier that ends a search.
func (c *call) keyedAfterSearch(begun base.Span) base.Span {
	carrier, keyed := c.keyedAfter(begun.Start, begun.End+longestSearch)
	c.Require("Result of the search", "a carrier on the free channel", keyed, "no carrier")
	return carrier
}

func (c *call) keyedToSeize() base.Span {
	c.setNumber(someNumber)
	c.offer(1)
	return c.keyedAfterSearch(c.lift())
}

// seizes waits for the Kanalbelegung on a carrier.
func (c *call) seizes(carrier base.Span) base.Span {
	c.requireTone("Kanalbelegung", fsk.Zero, carrier.Start, carrier.Start+300*ms)
	return carrier
}

// seize makes the telephone seize the speech channel, and returns its carrier.
func (c *call) seize() base.Span { return c.seizes(c.keyedToSeize()) }

// A dialling is a Funkwahl under way.
type dialling struct {
	carrier base.Span
	// invited is when the Wahlabruf began, and start when the first telegram did.
	invited, start time.Duration
}

// invite sends the Wahlabruf until the Funkwahl begins.
func (c *call) invite(carrier base.Span) dialling {
	d := dialling{carrier: carrier, invited: c.Speech.SendAt(carrier.Start+200*ms, c.keying.Steady("Wahlabruf", fsk.One)).Start}
	c.inTime(d.invited, carrier.Start+answerWithin)
	began := c.Await(d.invited+reaction, func() bool { return len(c.Uplink.Telegrams(carrier.Start)) > 0 })
	c.Require("Answer to the Wahlabruf", "a Funkwahl", began, c.heardSince(carrier.Start))
	c.Speech.Stop()
	d.start = c.Uplink.Telegrams(carrier.Start)[0].Start
	return d
}

// echo sends a Rückkennung, from the end of so many telegrams of the Funkwahl on.
func (c *call) echo(d dialling, number string, afterTelegrams int) {
	at := d.start + netzb.Length(afterTelegrams)
	sent := c.Speech.SendAt(at, c.keying.Once("Rückkennung "+number, must.Get(netzb.Digits(number))...))
	c.inTime(sent.Start, at+netzb.Length(1))
}

// dialled waits until the telegrams have ended, and returns them.
func (c *call) dialled(d dialling) (telegrams []netzb.Signal) {
	c.Await(d.start+netzb.Length(4*(passLength+13)), func() bool {
		telegrams = c.Uplink.Telegrams(d.start)
		return c.Now() > telegrams[len(telegrams)-1].End+netzb.Length(1)+50*ms
	})
	return telegrams
}

// dial answers a seizure as a base station should, and returns the Funkwahl.
func (c *call) dial(carrier base.Span) []netzb.Signal {
	d := c.invite(carrier)
	c.echo(d, c.radio.Number, 6)
	return c.dialled(d)
}

// connected waits out the time in which a telephone that has missed its Rückkennung gives up.
func (c *call) connected(funkwahl []netzb.Signal) bool {
	c.WaitUntil(funkwahl[len(funkwahl)-1].End + 1056*ms + 100*ms)
	carrier, _ := c.Uplink.CarrierFrom(funkwahl[0].Start)
	return carrier.End == 0
}

// talkOutgoing leads an outgoing call into conversation.
func (c *call) talkOutgoing() {
	stays := c.connected(c.dial(c.seize()))
	c.Require("After the right Rückkennung", "the carrier stays", stays, "the carrier is off")
}

// twice is a whole Funkwahl in words, as [base.Describe] puts it.
func twice(opening, own, number string) string {
	pass := opening + ", " + own + number + ", Funkwahlende"
	return pass + ", " + pass
}

// expectFunkwahl records whether a Funkwahl is that of a number. Whether it asks for
// charge pulses is the user's choice.
func (c *call) expectFunkwahl(funkwahl []netzb.Signal, number string) {
	opening := "Funkwahlanfang"
	if kind, meaning := funkwahl[0].Telegram.Describe(); kind == "dial-start" {
		opening = meaning
	}
	c.ExpectText("Funkwahl", twice(opening, c.radio.Number, number), base.Describe(funkwahl))
	var pause time.Duration
	for i, signal := range funkwahl[1:] {
		pause = max(pause, signal.Start-funkwahl[i].End)
	}
	// Pulses that are too long seem to leave 2 ms. Half a pulse would upset the decoder's clock.
	c.Measure("Longest pause", pause.Seconds(), live.Precision.Seconds(), "s", atMost(fsk.Pulse/2))
}

// otherThan returns a number with one of its digits, counted from 0, changed.
func otherThan(number string, place int) string {
	digits := []byte(number)
	digits[place] = '0' + (digits[place]-'0'+1)%10
	return string(digits)
}
