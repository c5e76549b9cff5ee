package netzc

import "radiobench/units"

// A Channel is a pair of frequencies, 10 MHz apart. Odd and even numbers have their own spacing.
type Channel int

// StandardControl is the control channel that all cells share.
const StandardControl Channel = 131

// Deviation is that of a bit.
const Deviation = 2.5 * units.KHz

// Downlink is the base station's frequency.
func (c Channel) Downlink() units.Hertz {
	const top = 465750 * units.KHz
	if c%2 == 1 {
		return top - 5*units.KHz*units.Hertz(c+1)
	}
	return top - 6.25*units.KHz*units.Hertz(c)
}

// Uplink is the telephone's frequency.
func (c Channel) Uplink() units.Hertz { return c.Downlink() - 10*units.MHz }
