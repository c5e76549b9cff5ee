package netzb

import (
	"fmt"

	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
)

func (s suite) decoding() {
	// Pulses are read with errors of up to 0.4 % in their length.
	spec.Automated("Anh1-5.4", "Tolerance of the decoder", func() {
		for _, percent := range []float64{-0.4, +0.4} {
			s.it(fmt.Sprintf("pulses %+.1f %%", percent), func(c *call) {
				c.keying.PulseError = percent / 100
				c.fiveTries()
			})
		}
	})
	// Only the telephone's own number counts, in a selective call and as Rückkennung. The
	// Funkwahl is repeated even after the right one.
	spec.Automated("Anh1-5.4.1", "Single digits", func() {
		s.it("other numbers", wrongNumbers)
		s.it("a digit that is not mirrored", unmirroredDigit)
		s.it("Rückkennung in the first pass", wholeFunkwahl)
		for _, echo := range []struct {
			when  string
			after int // telegrams of the second pass
		}{{"in the second pass", 2}, {"after the second Kennung", 6}} {
			s.it("Rückkennung "+echo.when, func(c *call) {
				d := c.invite(c.seize())
				c.echo(d, c.radio.Number, passLength+len(someNumber)+echo.after)
				c.Expect("After the right Rückkennung", "the carrier stays", c.connected(c.dialled(d)), "the carrier is off")
			})
		}
		s.it("no Rückkennung", noEcho, relyingOn(readingEcho))
	}, "Anh1-5.4.1.1", "Anh1-5.4.1.2")
	spec.Automated("Anh1-5.4.2", "Double digits", func() {
		groups := []int{1, 2, 3, 4, 5, 6, 7, 8, 9}

		s.it("every Kanalbefehl", onChannels(speechChannels), relyingOn(readingChannels))
		s.it("double digits that are no Kanalbefehl", func(c *call) {
			for _, number := range []int{0, 11, 22, 40, 44, 45, 91} {
				c.ignores(fmt.Sprintf("the command %02d", number), append(c.callTo(c.radio.Number, 1)[:5], netzb.DoubleDigit(number)))
			}
		}, relyingOn(readingChannels))
		s.it("every Gruppenfreisignal", func(c *call) { c.seizesGroups(false, groups...) })
		s.it("every Gruppenfreisignal, selected", func(c *call) { c.seizesGroups(true, groups...) }, withSelector)
		s.it("a foreign Gruppenfreisignal", foreignGroup, withSelector)
		s.it("double digits that are no Gruppenfreisignal", func(c *call) {
			c.Speech.Send(c.keying.Repeated("double digit 89", netzb.DoubleDigit(89)))
			fruitlessSearch(c)
		})
	}, "Anh1-5.4.2.1", "Anh1-5.4.2.2")
	// On a speech channel the Trennsignal is obeyed at once, but not during a search.
	spec.Automated("Anh1-5.4.3", "Trennsignal", func() {
		s.it("in conversation", releaseOutgoing)
		s.it("during a search", func(c *call) {
			c.moveTo(c.radio.SearchPair[1])
			c.callOn(c.radio.SearchPair[0])
			c.Calling.Send(c.keying.Repeated("Trennsignal", netzb.Release))
			c.seizesGroups(false, 1)
		})
	}, "Anh1-5.4.3.1", "Anh1-5.4.3.2")
}
