package netzb_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/stimulus/netzb"
)

// The tables are written out by the rules of FTZ 171 R 4, Anhang 1, 3.5 and 3.6.2: the
// start, the first digit, a zero, and the second digit reversed.
var (
	digits = []string{
		"01110 11000 0 00011", "01110 10100 0 00101", "01110 10010 0 01001", "01110 10001 0 10001", "01110 01100 0 00110",
		"01110 01010 0 01010", "01110 01001 0 10010", "01110 00110 0 01100", "01110 00101 0 10100", "01110 00011 0 11000",
	}
	// Groups 1 to 9 are the double digits 91 to 98 and 90 (5.4.2.2).
	groups = []string{
		"01110 00011 0 00101", "01110 00011 0 01001", "01110 00011 0 10001", "01110 00011 0 00110", "01110 00011 0 01010",
		"01110 00011 0 10010", "01110 00011 0 01100", "01110 00011 0 10100", "01110 00011 0 00011",
	}
	// Channels 1 to 39, of which 11, 22 and 33 are 41, 42 and 43 (3.6.2.4).
	channels = []string{
		"01110 11000 0 00101", "01110 11000 0 01001", "01110 11000 0 10001", "01110 11000 0 00110", "01110 11000 0 01010",
		"01110 11000 0 10010", "01110 11000 0 01100", "01110 11000 0 10100", "01110 11000 0 11000", "01110 10100 0 00011",
		"01110 01100 0 00101", "01110 10100 0 01001", "01110 10100 0 10001", "01110 10100 0 00110", "01110 10100 0 01010",
		"01110 10100 0 10010", "01110 10100 0 01100", "01110 10100 0 10100", "01110 10100 0 11000", "01110 10010 0 00011",
		"01110 10010 0 00101", "01110 01100 0 01001", "01110 10010 0 10001", "01110 10010 0 00110", "01110 10010 0 01010",
		"01110 10010 0 10010", "01110 10010 0 01100", "01110 10010 0 10100", "01110 10010 0 11000", "01110 10001 0 00011",
		"01110 10001 0 00101", "01110 10001 0 01001", "01110 01100 0 10001", "01110 10001 0 00110", "01110 10001 0 01010",
		"01110 10001 0 10010", "01110 10001 0 01100", "01110 10001 0 10100", "01110 10001 0 11000",
	}
)

const dialStart, dialEnd, release = "01110 01000100010", "01110 10000100001", "01110 10101010101"

func joined(codes ...string) string { return strings.ReplaceAll(strings.Join(codes, ""), " ", "") }

func telegram(code string) netzb.Telegram {
	value, err := strconv.ParseUint(joined(code), 2, 16)
	if err != nil {
		panic(err)
	}
	return netzb.Telegram(value)
}

func sent(telegrams ...netzb.Telegram) (pulses string) {
	for _, bit := range netzb.Bits(telegrams...) {
		pulses += map[bool]string{true: "1", false: "0"}[bit]
	}
	return pulses
}

func described(t netzb.Telegram) string {
	kind, meaning := t.Describe()
	return kind + ": " + meaning
}

func TestTheSignalsThatAreNoDigits(t *testing.T) {
	for signal, want := range map[netzb.Telegram][2]string{
		netzb.DialStart:        {dialStart, "dial-start: Funkwahlanfang"},
		netzb.DialStartCharged: {"01110 00100100100", "dial-start: Funkwahlanfang with charge pulses"},
		netzb.DialStartSpare:   {"01110 00010101000", "dial-start: Funkwahlanfang for free use"},
		netzb.DialEnd:          {dialEnd, "dial-end: Funkwahlende"},
		netzb.Release:          {release, "release: Schlußsignal or Trennsignal"},
	} {
		g := NewWithT(t)
		g.Expect([]string{sent(signal), signal.String()}).To(HaveEach(joined(want[0])))
		g.Expect(described(signal)).To(Equal(want[1]))
	}
}

func TestEveryDigitGruppenfreisignalAndKanalbefehl(t *testing.T) {
	g := NewWithT(t)
	for digit, code := range digits {
		g.Expect(netzb.Digits(strconv.Itoa(digit))).To(HaveExactElements(telegram(code)))
		g.Expect(described(telegram(code))).To(Equal(fmt.Sprint("digit: ", digit)))
	}
	for i, code := range groups {
		g.Expect(netzb.GroupFree(i + 1)).To(Equal(telegram(code)))
		g.Expect(described(telegram(code))).To(Equal(fmt.Sprint("group-free: Gruppenfreisignal ", i+1)))
	}
	for i, code := range channels {
		g.Expect(netzb.ChannelCommand(i + 1)).To(Equal(telegram(code)))
		g.Expect(described(telegram(code))).To(Equal(fmt.Sprint("channel-command: Kanalbefehl ", i+1)))
	}
	g.Expect(described(telegram("01110 01100 0 00011"))).To(Equal("double-digit: double digit 40"))
	g.Expect(described(telegram("01110 11100 0 00011"))).To(Equal("garbled: garbled 0111011100000011"))
}

// With the tables above, the counts show that no other pattern passes for a signal.
func TestNoOtherPatternHasAMeaning(t *testing.T) {
	counts := map[string]int{}
	for pattern := range 1 << 16 {
		candidate := netzb.Telegram(pattern)
		for name, read := range map[string]func() (int, bool){
			"number": candidate.Number, "digit": candidate.Digit, "group": candidate.Group, "channel": candidate.Channel,
		} {
			if _, ok := read(); ok {
				counts[name]++
			}
		}
	}
	NewWithT(t).Expect(counts).To(Equal(map[string]int{"number": 100, "digit": 10, "group": 9, "channel": 39}))
}

func TestASelectiveCallAndAFunkwahlInTheirOrder(t *testing.T) {
	g, own := NewWithT(t), joined(digits[5], digits[0], digits[9], digits[9], digits[3])
	call, err := netzb.SelectiveCall("50993", 22)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(sent(call...)).To(Equal(joined(own, "01110 01100 0 01001")))
	g.Expect(netzb.Length(len(call))).To(Equal(960 * ms))

	pass, err := netzb.Dialling(netzb.DialStart, "50993", "123")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(sent(pass...)).To(Equal(joined(dialStart, own, digits[1], digits[2], digits[3], dialEnd)))
}

// From Anhang 2, whose rows slip by one after the calling channel.
func TestChannelFrequencies(t *testing.T) {
	g := NewWithT(t)
	for channel, want := range map[int][2]float64{
		1: {148.41e6, 153.01e6}, 2: {148.43e6, 153.03e6}, 18: {148.75e6, 153.35e6},
		20: {148.79e6, 153.39e6}, 37: {149.13e6, 153.73e6}, 39: {149.17e6, 153.77e6},
	} {
		g.Expect(netzb.Uplink(channel)).To(BeNumerically("~", want[0], 0.001))
		g.Expect(netzb.Downlink(channel)).To(BeNumerically("~", want[1], 0.001))
	}
	g.Expect(netzb.Downlink(netzb.CallingChannel)).To(BeNumerically("~", 153.37e6, 0.001))
}

func TestWhatCannotBeSentIsRefused(t *testing.T) {
	g := NewWithT(t)
	for _, group := range []int{-1, 0, 10} {
		g.Expect(netzb.GroupFree(group)).Error().To(MatchError(ContainSubstring("outside 1 to 9")))
	}
	for _, channel := range []int{-1, 0, 40, 41} {
		g.Expect(netzb.SelectiveCall("50993", channel)).Error().To(MatchError(ContainSubstring("outside 1 to 39")))
	}
	// The slash and the colon are the digits' neighbours in ASCII.
	for own, says := range map[string]string{"": "five digits", "5099": "five digits", "509931": "five digits", "5099/": "digits alone", ":0993": "digits alone", "509ß": "digits alone"} {
		g.Expect(netzb.SelectiveCall(own, 1)).Error().To(MatchError(ContainSubstring(says)))
		g.Expect(netzb.Dialling(netzb.DialStart, own, "123")).Error().To(MatchError(ContainSubstring(says)))
	}
	g.Expect(netzb.Dialling(netzb.DialStart, "50993", "1 23")).Error().To(MatchError(`"1 23" is not made of digits alone`))
}
