package netzb

import (
	"fmt"
	"slices"
	"strings"

	"radiobench/suites/internal/spec"
)

func (s suite) coding() {
	spec.Informative("Anh1-1", "Principles", "it describes the network")
	spec.Informative("Anh1-2", "Terms", "it defines the signals that the clauses below test")
	spec.Informative("Anh1-3.1", "The method of pulse coding", "it introduces 3.5 and 3.6")
	spec.Informative("Anh1-3.2", "Synchronisation", "it introduces 3.5 and 3.6")
	spec.Informative("Anh1-3.3", "Information", "it introduces 3.5 and 3.6")
	spec.Informative("Anh1-3.4", "Marks", "it introduces 3.5 and 3.6")
	// Every telegram is 01110 and its own eleven places.
	spec.Automated("Anh1-3.5", "Coding", func() {
		const (
			dialStart, dialStartCharged = "01000100010", "00100100100"
			dialEnd, closing            = "10000100001", "10101010101"
		)
		digits := []string{"11000", "10100", "10010", "10001", "01100", "01010", "01001", "00110", "00101", "00011"}

		s.it("every digit and signal", func(c *call) {
			const number = "1234567890"
			c.setNumber(number)
			c.offer(1)
			funkwahl := c.dial(c.seizes(c.keyedAfterSearch(c.lift())))
			c.Require("Funkwahl", "17 telegrams in each pass", len(funkwahl) >= 17, c.heardSince(funkwahl[0].Start))
			if first := funkwahl[0].Telegram.String(); first != "01110"+dialStartCharged {
				c.ExpectText("Funkwahlanfang", "01110"+dialStart, first)
			}
			for i, digit := range number {
				code := strings.Split(digits[digit-'0'], "")
				forwards := strings.Join(code, "")
				slices.Reverse(code)
				c.ExpectText(fmt.Sprintf("Digit %c", digit), "01110"+forwards+"0"+strings.Join(code, ""), funkwahl[6+i].Telegram.String())
			}
			c.ExpectText("Funkwahlende", "01110"+dialEnd, funkwahl[16].Telegram.String())
			c.connected(funkwahl)
			c.ExpectText("Schlußsignal", "01110"+closing, c.Uplink.Telegrams(c.hangsUp())[0].Telegram.String())
		})
	}, "Anh1-3.5.1", "Anh1-3.5.2", "Anh1-3.5.3", "Anh1-3.5.4")
	// A single digit is checked against its mirror; in a double digit the mirror is the second digit.
	spec.Automated("Anh1-3.6", "Single and double digits", func() {
		s.it("a single digit that is not mirrored", unmirroredDigit)
		s.it("the commands 24 and 42, 41 and 43", onChannels(func(int) []int { return []int{24, 22, 11, 33} }), relyingOn(readingChannels))
	}, "Anh1-3.6.1", "Anh1-3.6.2")
}
