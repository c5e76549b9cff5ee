package instruments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"radiobench/instruments/internal/link"
)

// A Connection says where an instrument is and what it is.
type Connection struct {
	// Name tells the instrument from the others, as in "generator C".
	Name    string
	Model   *Model
	Address string
	// Timeout bounds each exchange. Zero means ten seconds, enough for a reset.
	Timeout time.Duration
}

// A Bus opens instruments and keeps the record of what is said to them.
type Bus struct {
	// Dial opens the bytes to an address.
	Dial func(ctx context.Context, address string) (io.ReadWriteCloser, error)
	// Traffic, if set, gets a line for every command, reply and fault.
	Traffic io.Writer

	mu    sync.Mutex
	links []link.Link
}

// Close releases every link. It leaves the instruments as they are.
func (b *Bus) Close() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	var errs []error
	for _, l := range b.links {
		errs = append(errs, l.Close())
	}
	b.links = nil
	return errors.Join(errs...)
}

func (b *Bus) open(ctx context.Context, c Connection, role Role) (*driver, error) {
	if err := c.Model.file.check(role); err != nil {
		return nil, fmt.Errorf("%s: %s: %w", c.Name, c.Model.Title(), err)
	}
	d := &driver{name: c.Name, dialogue: c.Model.file.Dialogue, timeout: cmp.Or(c.Timeout, 10*time.Second), bus: b}
	dialing, cancel := d.deadline(ctx)
	defer cancel()
	conn, err := b.Dial(dialing, c.Address)
	if err != nil {
		return nil, d.errorf("cannot reach %s: %w", c.Address, err)
	}
	d.link = link.NewStream(conn, d.dialogue.LineEnd)
	b.mu.Lock()
	b.links = append(b.links, d.link)
	b.mu.Unlock()
	if err := d.identify(ctx, c.Model.Title()); err != nil {
		return nil, err
	}
	return d, d.do(ctx, d.dialogue.Setup...)
}

// record notes one event: > for a command, < for a reply, ! for a fault.
func (b *Bus) record(name string, event rune, text string) error {
	if b.Traffic == nil {
		return nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	_, err := fmt.Fprintf(b.Traffic, "%s %s %c %q\n", time.Now().UTC().Format("2006-01-02T15:04:05.000Z"), name, event, text)
	return err
}
