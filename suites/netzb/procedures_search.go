package netzb

import (
	"fmt"
	"time"

	"radiobench/audio/fsk"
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
	c.expect("A channel of the selected group", "a Kanalbelegung", true, "")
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
	c.setNumber(someNumber)
	c.offer(1)
	pressed := c.press(searchKey)
	_, found := c.becomes(green, true, pressed.Start, pressed.End+longestSearch)
	c.expectSilence("before the handset is lifted", began, c.Now()+time.Second)
	c.require("green on a free channel", "on", found, "off")
	lifted := c.lift()
	sent := c.sends(fsk.Zero, lifted.Start, lifted.End+reaction)
	c.expect("On lifting the handset", "a Kanalbelegung", sent, c.heardSince(lifted.Start))
}

func lampTimesOut(lamp string, light func(*call) base.Span) func(*call) {
	return func(c *call) {
		on := light(c)
		off, _ := c.becomes(lamp, false, on.End, on.End+12*time.Second)
		c.elapsed("Time of "+lamp, on, off, lampTime)
	}
}

// yellowFollowsHold: the lamp is on for as long as the Rufhaltung is.
func yellowFollowsHold(c *call) {
	c.expectLamp(yellow, false, "at rest", c.Now())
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
		c.offer(group)
		lifted := c.lift()
		seized := c.sends(fsk.Zero, lifted.Start, lifted.End+longestSearch)
		c.expect(fmt.Sprint("Gruppenfreisignal ", group), "a Kanalbelegung", seized, c.heardSince(lifted.Start))
		c.WaitUntil(c.putBack().End)
		c.Await(c.Now()+longestSignal+reaction, c.unkeyed)
		c.wait(100 * ms)
	}
}
