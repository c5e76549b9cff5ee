package netzb

import (
	"cmp"
	"fmt"
	"time"

	"radiobench/audio/fsk"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzb/internal/base"
)

// fruitlessSearch: with no free channel, the search ends after one round.
func fruitlessSearch(c *call) {
	pressed := c.press(searchKey)
	c.expectLamp(red, true, "after one round", pressed.End+longestSearch)
	c.expectCallable()
}

// foreignGroup: with a group selected, only its Gruppenfreisignal is taken.
func foreignGroup(c *call) {
	c.adjust("group", "2")
	c.setNumber(someNumber)
	c.offer(3)
	lifted := c.lift()
	c.expectSilence("on a channel of another group", lifted.Start, lifted.End+longestSearch)
	c.WaitUntil(c.putBack().End + 100*ms)
	c.offer(2)
	c.seizes(c.keyedAfterSearch(c.lift()))
	c.Expect("A channel of the selected group", "a Kanalbelegung", true, "")
}

// findsFreeChannel leaves the telephone showing green, and returns when that began.
func (c *call) findsFreeChannel() base.Span {
	c.setNumber(someNumber)
	c.offer(1)
	return c.requireLamp(green, "on a free channel", c.press(searchKey), longestSearch)
}

func (c *call) findsNoChannel() base.Span {
	return c.requireLamp(red, "with no free channel", c.press(searchKey), longestSearch)
}

// searchKeyThenHandset: the telephone waits on the free channel, and sends only once the handset is lifted.
func searchKeyThenHandset(c *call) {
	began := c.Now()
	lit := c.findsFreeChannel()
	c.expectSilence("before the handset is lifted", began, c.Now()+time.Second)
	c.liftsOnGreen(lit)
}

// liftsOnGreen records whether lifting the handset seizes the channel that has been found.
func (c *call) liftsOnGreen(lit base.Span) {
	lifted := c.lift()
	sent := c.sends(fsk.Zero, lifted.Start, lifted.End+reaction)
	if !sent {
		c.beforeLampTimesOut(lit.Start)
	}
	c.Require("On lifting the handset", "a Kanalbelegung", sent, c.heardSince(lifted.Start))
	c.Expect("On lifting the handset", "a Kanalbelegung", true, "")
}

func lampTimesOut(lamp string, light func(*call) base.Span) func(*call) {
	return func(c *call) {
		on := light(c)
		off, _ := c.becomes(lamp, false, on.End, on.End+12*time.Second)
		c.elapsed("Time of "+lamp, on, off, lampTime)
		// A further round of the search may come first (5.5.4).
		c.WaitUntil(c.Speech.Stop() + longestSearch)
		c.expectCallable()
	}
}

// toneTimesOut times the tone that goes with a lamp, from its first sound to the first
// silence that is longer than its own pauses. A further search may bring another tone.
func toneTimesOut(light func(*call) base.Span, longestPause time.Duration) func(*call) {
	return func(c *call) {
		on := light(c)
		listened := base.Span{Start: on.Start, End: on.End + 12*time.Second}
		c.WaitUntil(listened.End)
		swing := c.Earpiece.Swing(listened)
		c.Require("Tone", "it sounds", swing > 1, "it is silent")
		sounds := c.Earpiece.Sounds(listened, swing/3)
		last := 0
		for last+1 < len(sounds) && sounds[last+1].Start-sounds[last].End <= longestPause {
			last++
		}
		end := cmp.Or(sounds[last].End, listened.End)
		c.Measure("Time of the tone", (end - sounds[0].Start).Seconds(), live.SoundWindow.Seconds(), "s", lampTime)
	}
}

// yellowFollowsHold: the lamp is on for as long as the Rufhaltung is.
func yellowFollowsHold(c *call) {
	c.expectLamp(yellow, false, "at rest", c.Now())
	carrier := c.confirms(c.page())
	c.expectLamp(yellow, false, "before any Rufhaltung", c.Now())
	c.unkeys(carrier.Start, carrier.Start+longestSignal+reaction)
	c.wait(150 * ms)
	c.ring()
	c.expectLamp(yellow, true, "during the Rufhaltung", c.Now()+reaction)
	c.expectLamp(yellow, false, "once the Rufhaltung has ended", c.Speech.Stop()+reaction)
}

// seizesGroups offers each group's Gruppenfreisignal in turn, with that group selected or none.
func (c *call) seizesGroups(selected bool, groups ...int) {
	c.setNumber(someNumber)
	for _, group := range groups {
		if selected {
			c.adjust("group", fmt.Sprint(group))
		}
		c.seizesOffer(fmt.Sprint("Gruppenfreisignal ", group), group)
	}
}

// seizesOffer records whether lifting the handset seizes the speech channel, and hangs up again.
func (c *call) seizesOffer(name string, group int) {
	c.offer(group)
	lifted := c.lift()
	seized := c.sends(fsk.Zero, lifted.Start, lifted.End+longestSearch)
	c.Expect(name, "a Kanalbelegung", seized, c.heardSince(lifted.Start))
	c.WaitUntil(c.putBack().End)
	c.Await(c.Now()+longestSignal+reaction, c.unkeyed)
	c.wait(100 * ms)
}
