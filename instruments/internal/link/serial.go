package link

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sync/atomic"
	"time"

	"go.bug.st/serial"

	"radiobench/internal/suggest"
)

// Backends are the serial libraries to choose from. The first is the default.
var Backends = []string{"bugst", "tarm"}

// pollTime is how long one read waits, and so how long closing may take.
const pollTime = 100 * time.Millisecond

// OpenSerial opens a port at 8N1 and drops whatever was waiting in it.
func OpenSerial(name string, baud int, backend string) (io.ReadWriteCloser, error) {
	open := openBugst
	if backend == "tarm" {
		open = openTarm
	}
	port, err := open(name, baud)
	if err != nil {
		return nil, explainPort(name, err)
	}
	return &patientPort{ReadWriteCloser: port}, nil
}

func openBugst(name string, baud int) (io.ReadWriteCloser, error) {
	port, err := serial.Open(name, &serial.Mode{BaudRate: baud})
	if err != nil {
		return nil, err
	}
	if err := errors.Join(port.SetReadTimeout(pollTime), port.ResetInputBuffer()); err != nil {
		return nil, errors.Join(err, port.Close())
	}
	return port, nil
}

func explainPort(name string, err error) error {
	portErr, isPortErr := errors.AsType[*serial.PortError](err)
	if errors.Is(err, fs.ErrPermission) || isPortErr && portErr.Code() == serial.PermissionDenied {
		return fmt.Errorf("%w; on Debian, join the group dialout", err)
	}
	if ports, _ := Ports(); len(ports) > 0 && !slices.Contains(ports, name) && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; did you mean %q?", err, suggest.Nearest(name, ports))
	}
	return err
}

// Ports lists the machine's serial ports.
func Ports() ([]string, error) { return serial.GetPortsList() }

// A patientPort reads as a socket does: it waits for data, and fails only when the
// device is gone. The libraries report silence as no bytes with nil or with EOF.
// A vanished device gives the same, but at once.
type patientPort struct {
	io.ReadWriteCloser
	closed atomic.Bool
}

func (p *patientPort) Read(buffer []byte) (int, error) {
	for hasty := 0; hasty < 10; {
		began := time.Now()
		n, err := p.ReadWriteCloser.Read(buffer)
		switch {
		case n > 0:
			return n, nil
		case p.closed.Load():
			return 0, io.ErrClosedPipe
		case err != nil && !errors.Is(err, io.EOF):
			return 0, fmt.Errorf("the serial device has vanished: %w", err)
		case time.Since(began) < pollTime/4:
			hasty++
		default:
			hasty = 0
		}
	}
	return 0, errors.New("the serial device has vanished")
}

func (p *patientPort) Close() error {
	p.closed.Store(true)
	return p.ReadWriteCloser.Close()
}

// StatusLines are the inputs of a serial port that a comparator can drive.
var StatusLines = []string{"CTS", "DSR", "DCD", "RI"}

// OpenStatusLine opens a port, and returns a function that reads one of its lines.
func OpenStatusLine(name, line string) (read func() (bool, error), port io.Closer, err error) {
	opened, err := serial.Open(name, &serial.Mode{})
	if err != nil {
		return nil, nil, explainPort(name, err)
	}
	return func() (bool, error) {
		bits, err := opened.GetModemStatusBits()
		if err != nil {
			return false, err
		}
		return [...]bool{bits.CTS, bits.DSR, bits.DCD, bits.RI}[slices.Index(StatusLines, line)], nil
	}, opened, nil
}
