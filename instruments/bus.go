package instruments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"radiobench/instruments/internal/link"
)

// A Connection says what an instrument is and where.
type Connection struct {
	// Name tells the instrument from the others, as in "generator C".
	Name    string
	Model   *Model
	Address Address
	// Channel chooses one of an attenuator's several. Zero means the first.
	Channel int
	// Baud, if not zero, replaces the model's rate on a serial port.
	Baud int
}

// A GPIBAdapter is the Prologix or AR488 that controls one bus.
type GPIBAdapter struct {
	Address Address
	AR488   bool
}

// A Bus opens instruments and keeps the record of what is said to them. Open them
// one at a time; once open, they may be used at the same time.
type Bus struct {
	// DialVirtual opens the bytes to an address in the virtual bench.
	DialVirtual func(ctx context.Context, address string) (io.ReadWriteCloser, error)
	// Adapters holds the controller of each GPIB board number.
	Adapters map[int]GPIBAdapter
	// SerialBackend is one of [SerialBackends], or empty for the default.
	SerialBackend string
	// Timeout bounds each exchange. Zero means ten seconds, enough for a reset.
	Timeout time.Duration
	// Operator stands in for manual instruments. It is nil if nobody can be asked.
	Operator Operator
	// Traffic, if set, gets a line for every command, reply and fault.
	Traffic io.Writer

	drivers  map[string]*driver
	adapters map[int]*link.Adapter
	closers  []io.Closer

	logging sync.Mutex
	logErr  error
}

// Close releases every link, and reports if the record of the traffic has a gap.
// It leaves the instruments as they are.
func (b *Bus) Close() error {
	var errs []error
	for _, closer := range b.closers {
		errs = append(errs, closer.Close())
	}
	b.closers, b.drivers, b.adapters = nil, nil, nil
	b.logging.Lock()
	defer b.logging.Unlock()
	return errors.Join(append(errs, b.logErr)...)
}

func (b *Bus) deadline(ctx context.Context) (context.Context, context.CancelFunc) {
	timeout := cmp.Or(b.Timeout, 10*time.Second)
	return context.WithTimeoutCause(ctx, timeout, fmt.Errorf("no answer within %v", timeout))
}

// open identifies an instrument, sends first, and sets the instrument up. The
// channels of one instrument share a driver.
func (b *Bus) open(ctx context.Context, c Connection, first ...string) (*driver, error) {
	if d, known := b.drivers[c.Address.Canonical()]; known {
		return d, nil
	}
	d := &driver{name: c.Name, dialogue: c.Model.file.Dialogue, bus: b}
	var err error
	if d.link, err = b.dial(ctx, c); err != nil {
		return nil, d.errorf("cannot reach %v: %w", c.Address, err)
	}
	if err := d.identify(ctx, c); err != nil {
		return nil, err
	}
	if err := d.do(ctx, append(first, d.dialogue.Setup...)...); err != nil {
		return nil, err
	}
	if b.drivers == nil {
		b.drivers = map[string]*driver{}
	}
	b.drivers[c.Address.Canonical()] = d
	return d, d.checkSetup(ctx)
}

func (b *Bus) dial(ctx context.Context, c Connection) (link.Link, error) {
	ctx, cancel := b.deadline(ctx)
	defer cancel()
	board, onGPIB := c.Address.Board()
	if !onGPIB {
		d := c.Model.file.Dialogue
		return b.stream(ctx, c.Address, cmp.Or(c.Baud, d.Baud, 9600), link.Framing{LineEnd: d.LineEnd, Prompt: d.Prompt, XonXoff: d.XonXoff})
	}
	if b.adapters[board] == nil {
		settings, known := b.Adapters[board]
		if !known {
			return nil, fmt.Errorf("GPIB board %d has no adapter", board)
		}
		stream, err := b.stream(ctx, settings.Address, 115200, link.Framing{LineEnd: "\n"})
		if err != nil {
			return nil, fmt.Errorf("its adapter at %v: %w", settings.Address, err)
		}
		adapter, err := link.OpenAdapter(ctx, stream, settings.AR488, func(event rune, text string) { b.record(fmt.Sprint("GPIB", board), event, text) })
		if err != nil {
			return nil, errors.Join(err, stream.Close())
		}
		if b.adapters == nil {
			b.adapters = map[int]*link.Adapter{}
		}
		b.adapters[board] = adapter
	}
	return b.adapters[board].Instrument(c.Address.parsed), nil
}

func (b *Bus) stream(ctx context.Context, address Address, baud int, framing link.Framing) (*link.Reopening, error) {
	stream, err := link.Open(ctx, func(ctx context.Context) (io.ReadWriteCloser, error) {
		switch target := address.parsed.Target; {
		case address.parsed.Kind == link.TCP:
			return new(net.Dialer).DialContext(ctx, "tcp", target)
		case address.parsed.Kind == link.Serial:
			return link.OpenSerial(target, baud, b.SerialBackend)
		case address.Virtual() && b.DialVirtual != nil:
			return b.DialVirtual(ctx, target)
		}
		return nil, errors.New("no link of that kind can be opened here")
	}, framing)
	if err == nil {
		b.closers = append(b.closers, stream)
	}
	return stream, err
}

// Note puts an exchange that took another way into the record of the traffic.
// Empty parts are left out.
func (b *Bus) Note(name, command, reply string, fault error) {
	if command != "" {
		b.record(name, '>', command)
	}
	if reply != "" {
		b.record(name, '<', reply)
	}
	if fault != nil {
		b.record(name, '!', fault.Error())
	}
}

// record notes one event: > for a command, < for a reply, ! for a fault. A failure
// to write waits for Close, because a full disk must not keep RF on.
func (b *Bus) record(name string, event rune, text string) {
	if b.Traffic == nil {
		return
	}
	b.logging.Lock()
	defer b.logging.Unlock()
	_, err := fmt.Fprintf(b.Traffic, "%s %s %c %.4096q\n", time.Now().UTC().Format("2006-01-02T15:04:05.000Z"), name, event, text)
	b.logErr = cmp.Or(b.logErr, err)
}
