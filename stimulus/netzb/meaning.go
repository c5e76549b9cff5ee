package netzb

import (
	"fmt"
	"slices"

	"radiobench/units"
)

// Channels count from 1. The calling channel has no uplink.
const (
	CallingChannel = 19
	LastChannel    = 39
)

// Downlink is the frequency on which the base station sends a channel.
func Downlink(channel int) units.Hertz { return 153.01*units.MHz + 20*units.KHz*units.Hertz(channel-1) }

// Uplink is the frequency on which a telephone sends a channel.
func Uplink(channel int) units.Hertz { return Downlink(channel) - 4.6*units.MHz }

// GroupFree is the Gruppenfreisignal of a group from 1 to 9 (5.4.2.2).
func GroupFree(group int) (Telegram, error) {
	if group < 1 || group > 9 {
		return 0, fmt.Errorf("group %d is outside 1 to 9", group)
	}
	return DoubleDigit(90 + group%9), nil
}

// Group is the group whose Gruppenfreisignal the telegram is.
func (t Telegram) Group() (group int, ok bool) {
	number, ok := t.Number()
	return (number-90+8)%9 + 1, ok && number >= 90 && number <= 98
}

// ChannelCommand is the Kanalbefehl for a channel. A double digit never has equal
// digits, so 11, 22 and 33 are commanded as 41, 42 and 43 (3.6.2.4).
func ChannelCommand(channel int) (Telegram, error) {
	if channel < 1 || channel > LastChannel {
		return 0, fmt.Errorf("channel %d is outside 1 to %d", channel, LastChannel)
	}
	if channel%11 == 0 {
		channel = 40 + channel/11
	}
	return DoubleDigit(channel), nil
}

// Channel is the channel that the telegram commands.
func (t Telegram) Channel() (channel int, ok bool) {
	number, ok := t.Number()
	if number >= 41 && number <= 43 {
		return 11 * (number - 40), ok
	}
	return number, ok && number <= LastChannel && number%11 != 0
}

// SelectiveCall calls a telephone by its five digits to a channel (2.12).
func SelectiveCall(own string, channel int) ([]Telegram, error) {
	digits, err := identity(own)
	if err != nil {
		return nil, err
	}
	command, err := ChannelCommand(channel)
	if err != nil {
		return nil, err
	}
	return append(digits, command), nil
}

// Dialling is one pass of a Funkwahl (2.8). The number is given without its leading 0.
func Dialling(first Telegram, own, number string) ([]Telegram, error) {
	caller, err := identity(own)
	if err != nil {
		return nil, err
	}
	called, err := Digits(number)
	if err != nil {
		return nil, err
	}
	return slices.Concat([]Telegram{first}, caller, called, []Telegram{DialEnd}), nil
}

func identity(own string) ([]Telegram, error) {
	if len(own) != 5 {
		return nil, fmt.Errorf("a telephone's number has five digits, unlike %q", own)
	}
	return Digits(own)
}

// Describe gives a telegram's type, as `bench decode` prints it, and its meaning.
func (t Telegram) Describe() (kind, meaning string) {
	switch t {
	case DialStart:
		return "dial-start", "Funkwahlanfang"
	case DialStartCharged:
		return "dial-start", "Funkwahlanfang with charge pulses"
	case DialStartSpare:
		return "dial-start", "Funkwahlanfang for free use"
	case DialEnd:
		return "dial-end", "Funkwahlende"
	case Release:
		return "release", "Schlußsignal or Trennsignal"
	}
	if digit, ok := t.Digit(); ok {
		return "digit", fmt.Sprint(digit)
	}
	if group, ok := t.Group(); ok {
		return "group-free", fmt.Sprint("Gruppenfreisignal ", group)
	}
	if channel, ok := t.Channel(); ok {
		return "channel-command", fmt.Sprint("Kanalbefehl ", channel)
	}
	if number, ok := t.Number(); ok {
		return "double-digit", fmt.Sprintf("double digit %02d", number)
	}
	return "garbled", "garbled " + t.String()
}
