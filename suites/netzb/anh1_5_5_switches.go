package netzb

import "radiobench/suites/internal/spec"

func (s suite) switches() {
	// When the search goes on, and when the receiver goes back to channel 19.
	spec.Automated("Anh1-5.5", "Choice of channel", func() {
		s.it("on, after a wrong Rückkennung", wrongEcho, relyingOn(readingEcho))
		s.it("on, after an unanswered Kanalbelegung", unansweredSeizure)
		s.it("back, after a Trennsignal", releaseIncoming)
		s.it("back, after a fruitless search", fruitlessSearch)
		s.it("back, after an unanswered Rufbestätigung", unansweredConfirmation)
		s.it("back, after an unanswered Schlußsignal", unansweredClosing)
	}, "Anh1-5.5.1", "Anh1-5.5.2", "Anh1-5.5.3", "Anh1-5.5.4", "Anh1-5.5.5")
	// When the transmitter is keyed, and when it goes off.
	spec.Automated("Anh1-5.6", "Keying the transmitter", func() {
		s.it("on, by the handset", searchKeyThenHandset)
		s.it("off, by the Trennsignal", releaseOutgoing)
		s.it("off, with no Rückkennung", noEcho, relyingOn(readingEcho))
		s.it("off, with no Wahlabruf", unansweredSeizure)
		s.it("off, with no carrier", carrierLossOutgoing)
		s.Inspect("The unit's keying contact switches within 1 ms.")
	}, "Anh1-5.6.1", "Anh1-5.6.2", "Anh1-5.6.3")
	s.speechSwitch()
	// What lifting and putting back the handset start.
	spec.Automated("Anh1-5.8", "The hook switch", func() {
		s.it("lifting it at rest", func(c *call) { c.seizesGroups(false, 1) })
		s.it("lifting it on a free channel", searchKeyThenHandset)
		s.it("lifting it for a call, and putting it back", hangUpIncoming)
		s.it("a Trennsignal while it is off", func(c *call) {
			c.talkOutgoing()
			c.release()
			released := c.Now()
			c.offer(1)
			c.expectSilence("until the handset is put back", released-releaseWithin/2, released+longestSearch)
			c.WaitUntil(c.putBack().End + 100*ms)
			c.seizesGroups(false, 1)
		})
	}, "Anh1-5.8.1", "Anh1-5.8.2", "Anh1-5.8.3", "Anh1-5.8.4")
}
