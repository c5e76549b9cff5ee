package instruments

import (
	"slices"

	"radiobench/instruments/internal/link"
)

// An Address is where an instrument is reached.
type Address struct {
	text   string
	parsed link.Address
}

// ParseAddress reads a VISA resource string or the name of a serial port.
func ParseAddress(text string) (Address, error) {
	parsed, err := link.Parse(text)
	return Address{text: text, parsed: parsed}, err
}

// String is the address as it was written.
func (a Address) String() string { return a.text }

// Canonical is the same for the common spellings of one address.
func (a Address) Canonical() string { return a.parsed.Canonical() }

// Virtual reports whether the address is inside the virtual bench.
func (a Address) Virtual() bool { return a.text != "" && a.parsed.Kind == link.Virtual }

// Socket returns the host and port of a raw TCP address.
func (a Address) Socket() (hostPort string, ok bool) {
	return a.parsed.Target, a.parsed.Kind == link.TCP
}

// Board returns the number of the GPIB bus that the address is on.
func (a Address) Board() (board int, ok bool) { return a.parsed.Board, a.parsed.Kind == link.GPIB }

// SerialPorts lists the machine's serial ports.
func SerialPorts() ([]string, error) { return link.Ports() }

// SerialBackends names the serial libraries. The first is the default.
func SerialBackends() []string { return slices.Clone(link.Backends) }
