package netzb

import (
	"time"

	"radiobench/audio/fsk"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

func (s suite) indicators() {
	// What switches each lamp on and off, and the ringer with the yellow one.
	spec.Automated("Anh1-5.9", "Lamps and ringer", func() {
		s.it("green, until the channel is seized", func(c *call) {
			c.liftsOnGreen(c.findsFreeChannel())
			c.expectLamp(green, false, "once the Gruppenfreisignal has ended", c.Speech.Send(c.keying.Steady("Wahlabruf", fsk.One)).Start+reaction)
		}, withLamps)
		s.it("green, until another takes the channel", func(c *call) {
			c.findsFreeChannel()
			c.expectLamp(green, false, "on a channel that is no longer free", c.Speech.Send(base.Speech(4000)).Start+reaction)
		}, withLamps)
		s.it("green, at the longest", lampTimesOut(green, (*call).findsFreeChannel), withLamps, relyingOn(readingLamps))
		s.it("red, until a new search", func(c *call) {
			c.findsNoChannel()
			c.offer(1)
			c.expectLamp(red, false, "on a new search", c.press(searchKey).End+reaction)
		}, withLamps)
		s.it("red, until a call", func(c *call) {
			c.findsNoChannel()
			c.ring()
			c.expectLamp(red, false, "on a call", c.Now()+reaction)
		}, withLamps)
		s.it("red, until the handset is put back", func(c *call) {
			c.requireLamp(red, "with no free channel", c.lift(), longestSearch)
			c.expectLamp(red, false, "on putting the handset back", c.putBack().End+reaction)
		}, withLamps)
		s.it("red, at the longest", lampTimesOut(red, (*call).findsNoChannel), withLamps, relyingOn(readingLamps))
		s.it("yellow", yellowFollowsHold)
		s.it("the ringer", func(c *call) {
			sounds := func(from time.Duration) bool {
				c.WaitUntil(from + time.Second)
				return c.Earpiece.Swing(base.Span{Start: from, End: c.Now()}) > 1
			}
			c.ring()
			c.Expect("Ringer during the Rufhaltung", "it sounds", sounds(c.Now()), "it is silent")
			c.Expect("Ringer after it", "it is silent", !sounds(c.Speech.Stop()+reaction), "it sounds")
		}, withHandset)
	}, "Anh1-5.9.1", "Anh1-5.9.1.1", "Anh1-5.9.1.1.1", "Anh1-5.9.1.1.2", "Anh1-5.9.1.2", "Anh1-5.9.1.2.1", "Anh1-5.9.1.2.2",
		"Anh1-5.9.1.3", "Anh1-5.9.1.3.1", "Anh1-5.9.1.3.2", "Anh1-5.9.2", "Anh1-5.9.2.1", "Anh1-5.9.2.2", "Anh1-5.9.2.3")
	s.strapping()
}
