// Package netzb builds and reads the telegrams and tones of Netz B. Clause numbers
// are those of FTZ 171 R 4, Anhang 1.
package netzb

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"radiobench/audio/fsk"
)

// A Telegram is 16 pulses. Place 1, which is sent first, is the most significant bit.
type Telegram uint16

// TelegramLength is the nominal length of a telegram.
const TelegramLength = places * fsk.Pulse

const (
	places = 16
	// start fills places 1 to 5 of every telegram.
	start     = 0b01110 << 11
	startMask = 0b11111 << 11
)

// The telegrams that are no digits (3.5.1 to 3.5.3).
const (
	DialStart        Telegram = start | 0b01000100010 // Funkwahlanfang, no charge pulses
	DialStartCharged Telegram = start | 0b00100100100 // charge pulses wanted
	DialStartSpare   Telegram = start | 0b00010101000 // for free use
	DialEnd          Telegram = start | 0b10000100001 // Funkwahlende
	Release          Telegram = start | 0b10101010101 // Schlußsignal and Trennsignal
)

// digitCodes are the two-out-of-five codes of 3.5.4.
var digitCodes = []uint8{0b11000, 0b10100, 0b10010, 0b10001, 0b01100, 0b01010, 0b01001, 0b00110, 0b00101, 0b00011}

func mirrored(code uint8) uint8 { return bits.Reverse8(code) >> 3 }

// DoubleDigit is the telegram for a number from 0 to 99 (3.6.2). A single digit is
// that digit twice.
func DoubleDigit(number int) Telegram {
	return start | Telegram(digitCodes[number/10])<<6 | Telegram(mirrored(digitCodes[number%10]))
}

// Digits returns a telegram for each digit of a number.
func Digits(number string) ([]Telegram, error) {
	telegrams := make([]Telegram, len(number))
	for i, digit := range []byte(number) {
		if digit < '0' || digit > '9' {
			return nil, fmt.Errorf("%q is not made of digits alone", number)
		}
		telegrams[i] = DoubleDigit(11 * int(digit-'0'))
	}
	return telegrams, nil
}

// Number is the double digit that the telegram holds.
func (t Telegram) Number() (number int, ok bool) {
	tens, ones := slices.Index(digitCodes, uint8(t>>6&31)), slices.Index(digitCodes, mirrored(uint8(t&31)))
	return 10*tens + ones, tens >= 0 && ones >= 0 && t&(startMask|1<<5) == start
}

// Digit is the single digit that the telegram holds.
func (t Telegram) Digit() (digit int, ok bool) {
	number, ok := t.Number()
	return number / 11, ok && number%11 == 0
}

// Bits returns the pulses of telegrams in the order of transmission.
func Bits(telegrams ...Telegram) []bool {
	pulses := make([]bool, 0, places*len(telegrams))
	for _, t := range telegrams {
		for place := places - 1; place >= 0; place-- {
			pulses = append(pulses, t>>place&1 == 1)
		}
	}
	return pulses
}

// Length is the nominal length of so many telegrams.
func Length(telegrams int) time.Duration { return time.Duration(telegrams) * TelegramLength }

// String gives the 16 places as binary digits.
func (t Telegram) String() string { return fmt.Sprintf("%016b", uint16(t)) }
