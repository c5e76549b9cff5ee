// Package link carries lines of text to and from instruments, under deadlines.
package link

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
)

// A Link is the way to one instrument.
type Link interface {
	// Send writes one command.
	Send(ctx context.Context, command string) error
	// Receive reads the next line that is not blank, without its ending.
	Receive(ctx context.Context) (string, error)
	Close() error
}

// ErrLost means that the other end is gone, as opposed to silent.
var ErrLost = errors.New("the link is lost")

// maxLine is far beyond the longest reply that a driver expects.
const maxLine = 64 << 10

// A Stream is a [Link] over plain bytes. It does its own waiting, because serial
// libraries and sockets disagree about what a timeout looks like.
type Stream struct {
	conn    io.ReadWriteCloser
	lineEnd string
	chunks  chan []byte
	readErr error         // set before chunks closes
	writing chan struct{} // held while a write is under way
	closed  chan struct{}
	close   func() error
	pending []byte
}

// NewStream takes over conn. Commands are ended with lineEnd.
func NewStream(conn io.ReadWriteCloser, lineEnd string) *Stream {
	s := &Stream{conn: conn, lineEnd: lineEnd, chunks: make(chan []byte, 16), writing: make(chan struct{}, 1), closed: make(chan struct{})}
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
		if n > 0 {
			select {
			case s.chunks <- bytes.Clone(buffer[:n]):
			case <-s.closed:
			}
		}
		select {
		case <-s.closed:
			s.readErr = io.ErrClosedPipe
		default:
		}
	}
}

// Send implements [Link].
func (s *Stream) Send(ctx context.Context, command string) error {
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
		line := command + s.lineEnd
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
		if end := bytes.IndexAny(s.pending, "\r\n"); end >= 0 {
			line := bytes.TrimSpace(s.pending[:end])
			if s.pending = s.pending[end+1:]; len(line) > 0 {
				return string(line), nil
			}
			continue
		}
		if len(s.pending) > maxLine {
			s.pending = nil
			return "", fmt.Errorf("a reply is longer than %d bytes", maxLine)
		}
		if err := s.fill(ctx); err != nil {
			return "", err
		}
	}
	return "", context.Cause(ctx)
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

// Close implements [Link].
func (s *Stream) Close() error { return s.close() }
