package netzb

import (
	"fmt"

	"radiobench/audio/fsk"
	"radiobench/stimulus/netzb"
)

// ignores records whether a selective call has no effect. The right one follows without
// a pause, and a telephone that had left the calling channel would miss it.
func (c *call) ignores(what string, telegrams []netzb.Telegram) {
	wrong := c.send(telegrams)
	right := c.Calling.SendAt(wrong.End, c.keying.Once("the right Selektivruf", c.callTo(c.radio.Number, c.channel)...))
	carrier, keyed := c.keyedAfter(wrong.Start, right.End+confirmationWait)
	seen := "the right call after it is not answered"
	if keyed {
		seen = "it is answered"
		c.unkeys(carrier.Start, carrier.Start+longestSignal+reaction)
	}
	c.Expect("Selective call with "+what, "no effect", keyed && carrier.Start > right.End-fsk.Pulse, seen)
	c.WaitUntil(max(c.Now(), right.End) + 150*ms)
}

func wrongNumbers(c *call) {
	for place := range 5 {
		c.ignores(fmt.Sprintf("digit %d wrong", place+1), c.callTo(otherThan(c.radio.Number, place), c.channel))
	}
}

func unmirroredDigit(c *call) {
	telegrams, digit := c.callTo(c.radio.Number, c.channel), int(c.radio.Number[1]-'0')
	telegrams[1] = netzb.DoubleDigit(10*digit + (digit+1)%10)
	c.ignores("a digit that is not mirrored", telegrams)
}

func speechChannels(last int) (channels []int) {
	for channel := 1; channel <= last; channel++ {
		if channel != netzb.CallingChannel {
			channels = append(channels, channel)
		}
	}
	return channels
}

// onChannels pages the telephone to each channel. It must send there, and hear the Rufhaltung there.
func onChannels(channels func(last int) []int) func(*call) {
	return func(c *call) {
		for _, channel := range channels(c.radio.Channels) {
			c.moveTo(channel)
			before := len(c.Found)
			if c.attempt(func(c *call) { c.ring(); c.release() }) {
				c.Expect(fmt.Sprint("Channel ", channel), "it sends and receives there", true, "")
				continue
			}
			c.Found[before].Name = fmt.Sprintf("Channel %d: %s", channel, c.Found[before].Name)
			c.restart()
		}
	}
}
