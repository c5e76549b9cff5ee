// Package link carries lines of text to and from instruments, under deadlines.
package link

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// A Link is the way to one instrument.
type Link interface {
	// Send writes one command.
	Send(ctx context.Context, command string) error
	// Receive reads the next reply that is not blank, without its ending.
	Receive(ctx context.Context) (string, error)
	// Discard drops what has come in, until the instrument falls silent.
	Discard(ctx context.Context) error
}

// ErrLost means that the other end is gone, as opposed to silent.
var ErrLost = errors.New("the link is lost")

const (
	// maxReply is far beyond the longest reply that a driver expects.
	maxReply = 1 << 20
	// silence is a gap that no instrument leaves within one answer.
	silence = 100 * time.Millisecond

	xon, xoff = 0x11, 0x13
)

// Framing is how an instrument marks off its messages.
type Framing struct {
	// LineEnd follows each command.
	LineEnd string
	// Prompt, if the instrument shows one, is dropped from the start of replies.
	Prompt string
	// XonXoff lets the instrument hold commands back.
	XonXoff bool
}

// A Stream is a [Link] over plain bytes. It does its own waiting, because serial
// libraries and sockets disagree about what a timeout looks like.
type Stream struct {
	conn    io.ReadWriteCloser
	framing Framing
	chunks  chan []byte
	readErr error         // set before chunks closes
	writing chan struct{} // held while a write is under way
	held    atomic.Bool   // by XOFF
	closed  chan struct{}
	close   func() error
	pending []byte
}

// NewStream takes over conn.
func NewStream(conn io.ReadWriteCloser, framing Framing) *Stream {
	s := &Stream{conn: conn, framing: framing, chunks: make(chan []byte, 64), writing: make(chan struct{}, 1), closed: make(chan struct{})}
	s.close = sync.OnceValue(func() error { close(s.closed); return conn.Close() })
	go s.read()
	return s
}

func (s *Stream) read() {
	defer close(s.chunks)
	buffer := make([]byte, 4096)
	for s.readErr == nil {
		var n int
		n, s.readErr = s.conn.Read(buffer)
		chunk := make([]byte, 0, n)
		for _, b := range buffer[:n] {
			if s.framing.XonXoff && (b == xon || b == xoff) {
				s.held.Store(b == xoff)
			} else {
				chunk = append(chunk, b)
			}
		}
		if len(chunk) == 0 {
			continue
		}
		select {
		case s.chunks <- chunk:
		case <-s.closed:
			s.readErr = io.ErrClosedPipe
		}
	}
}

// Send implements [Link].
func (s *Stream) Send(ctx context.Context, command string) error {
	// An XON may get lost, and RF off must go out: so the wait has an end.
	for waited := 0; s.held.Load() && waited < 200 && ctx.Err() == nil; waited++ {
		time.Sleep(5 * time.Millisecond)
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	// A write that outlived its deadline must end before the next begins.
	select {
	case s.writing <- struct{}{}:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	done := make(chan error, 1)
	go func() {
		defer func() { <-s.writing }()
		line := command + s.framing.LineEnd
		n, err := io.WriteString(s.conn, line)
		if err == nil && n < len(line) {
			err = io.ErrShortWrite
		}
		done <- err
	}()
	select {
	case err := <-done:
		if err != nil {
			return fmt.Errorf("%w: %w", ErrLost, err)
		}
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Receive implements [Link].
func (s *Stream) Receive(ctx context.Context) (string, error) {
	for ctx.Err() == nil {
		length, whole := s.nextReply()
		if length > maxReply {
			return "", errors.Join(fmt.Errorf("a reply is longer than the limit of %d bytes", maxReply), s.Discard(ctx))
		}
		if whole {
			reply := string(s.pending[:length])
			s.pending = s.pending[length:]
			return reply, nil
		}
		if err := s.fill(ctx); err != nil {
			return "", err
		}
	}
	return "", context.Cause(ctx)
}

var blockHeader = regexp.MustCompile(`^#([1-9])(\d+)`)

// nextReply drops what stands before a reply, and says how long it is so far. An
// IEEE 488.2 block goes by its count: it may hold line ends, and need not have one.
func (s *Stream) nextReply() (length int, whole bool) {
	for before := -1; before != len(s.pending); {
		before = len(s.pending)
		s.pending = bytes.TrimPrefix(bytes.TrimLeft(s.pending, "\r\n\t "), []byte(s.framing.Prompt))
	}
	if header := blockHeader.FindSubmatch(s.pending); header != nil {
		if digits := int(header[1][0] - '0'); len(header[2]) >= digits {
			count, _ := strconv.Atoi(string(header[2][:digits])) // At most nine digits.
			return 2 + digits + count, len(s.pending) >= 2+digits+count
		}
	}
	end := bytes.IndexAny(s.pending, "\r\n")
	if end < 0 {
		return len(s.pending), false
	}
	return len(bytes.TrimRight(s.pending[:end], "\t ")), true
}

func (s *Stream) fill(ctx context.Context) error {
	select {
	case chunk, open := <-s.chunks:
		if !open {
			return fmt.Errorf("%w: %w", ErrLost, s.readErr)
		}
		s.pending = append(s.pending, chunk...)
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Discard implements [Link].
func (s *Stream) Discard(ctx context.Context) error {
	for ctx.Err() == nil {
		waiting, cancel := context.WithTimeout(ctx, silence)
		err := s.fill(waiting)
		cancel()
		if s.pending = nil; err != nil && ctx.Err() == nil {
			if errors.Is(err, ErrLost) {
				return err
			}
			return nil
		}
	}
	return context.Cause(ctx)
}

// Close releases the connection.
func (s *Stream) Close() error { return s.close() }
