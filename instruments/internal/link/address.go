package link

import (
	"cmp"
	"fmt"
	"net"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

// A Kind is a way of reaching an instrument.
type Kind int

// The kinds of address.
const (
	Virtual Kind = iota
	TCP
	Serial
	GPIB
)

// An Address is a parsed resource string.
type Address struct {
	Kind Kind
	// Target is host:port, a port's name, or a GPIB address as ++addr takes it.
	Target string
	Board  int // of a GPIB address
}

var (
	virtualAddress = regexp.MustCompile(`(?i)^VIRTUAL::\w+$`)
	socketAddress  = regexp.MustCompile(`(?i)^TCPIP\d*::(\[[^\]]+\]|[^:\s]+)::(\d+)::SOCKET$`)
	adapterSocket  = regexp.MustCompile(`(?i)^PRLGX-TCPIP\d*::(\[[^\]]+\]|[^:\s]+)(?:::(\d+))?::INTFC$`)
	adapterPort    = regexp.MustCompile(`(?i)^PRLGX-ASRL\d*::(.+)::INTFC$`)
	visaPort       = regexp.MustCompile(`(?i)^ASRL(\d{1,3}|COM\d+|/.+?)(?:::INSTR)?$`)
	plainPort      = regexp.MustCompile(`(?i)^(COM\d+|\.{0,2}/.+)$`)
	gpibAddress    = regexp.MustCompile(`(?i)^GPIB(\d{0,2})::(\d{1,3})(?:::(\d{1,3}))?(?:::INSTR)?$`)
)

// Parse reads a VISA resource string or the name of a serial port.
func Parse(text string) (Address, error) {
	if virtualAddress.MatchString(text) {
		return Address{Kind: Virtual, Target: strings.ToUpper(text)}, nil
	}
	for _, form := range []*regexp.Regexp{socketAddress, adapterSocket} {
		if parts := form.FindStringSubmatch(text); parts != nil {
			port, err := strconv.ParseUint(cmp.Or(parts[2], "1234"), 10, 16)
			if err != nil || port == 0 {
				return Address{}, fmt.Errorf("the port in %q is outside 1 to 65535", text)
			}
			return Address{Kind: TCP, Target: net.JoinHostPort(strings.Trim(parts[1], "[]"), fmt.Sprint(port))}, nil
		}
	}
	for _, form := range []*regexp.Regexp{adapterPort, visaPort, plainPort} {
		if parts := form.FindStringSubmatch(text); parts != nil {
			return Address{Kind: Serial, Target: portName(parts[1])}, nil
		}
	}
	if parts := gpibAddress.FindStringSubmatch(text); parts != nil {
		return parseGPIB(text, parts[1], parts[2], parts[3])
	}
	switch upper := strings.ToUpper(text); {
	case strings.HasPrefix(upper, "TCPIP") && !strings.HasSuffix(upper, "SOCKET"):
		return Address{}, fmt.Errorf("%q means VXI-11 or HiSLIP, which the bench does not speak; use the raw socket, as in TCPIP::host::5025::SOCKET", text)
	case strings.HasPrefix(upper, "USB"):
		return Address{}, fmt.Errorf("%q means USBTMC, which the bench does not speak; use the instrument's LAN, serial or GPIB port", text)
	}
	return Address{}, fmt.Errorf("%q is no address; write TCPIP::host::5025::SOCKET, GPIB0::19::INSTR, or a port such as /dev/ttyUSB0 or COM3", text)
}

func number(digits string) int {
	value, _ := strconv.Atoi(digits) // The patterns admit only a few digits, or none for zero.
	return value
}

// portName turns VISA's port numbers, which count from 1, into names.
func portName(name string) string {
	switch {
	case strings.Trim(name, "0123456789") != "":
		return name
	case runtime.GOOS == "windows":
		return "COM" + name
	}
	return fmt.Sprint("/dev/ttyS", max(0, number(name)-1))
}

func parseGPIB(text, board, primary, secondary string) (Address, error) {
	if number(primary) > 30 || number(secondary) > 30 {
		return Address{}, fmt.Errorf("a GPIB address in %q is outside 0 to 30", text)
	}
	address := Address{Kind: GPIB, Board: number(board), Target: fmt.Sprint(number(primary))}
	if secondary != "" {
		address.Target += fmt.Sprint(" ", 96+number(secondary))
	}
	return address, nil
}

// Canonical is the same for the common spellings of one address.
func (a Address) Canonical() string {
	switch a.Kind {
	case TCP:
		return strings.Replace(strings.ToLower(a.Target), "localhost:", "127.0.0.1:", 1)
	case GPIB:
		return fmt.Sprintf("GPIB%d::%s", a.Board, a.Target)
	case Serial:
		if device, err := filepath.EvalSymlinks(a.Target); err == nil {
			return device
		}
		return strings.ToUpper(a.Target)
	default:
		return a.Target
	}
}
