package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
)

// A Reopening is a [Stream] that is opened again after it was lost, so that RF can
// still be switched off. The loss is always reported first: the instrument may have
// been restarted meanwhile, and no measurement may span that.
type Reopening struct {
	dial    func(context.Context) (io.ReadWriteCloser, error)
	framing Framing

	mu     sync.Mutex
	stream *Stream
	lost   bool
}

// Open dials for the first time.
func Open(ctx context.Context, dial func(context.Context) (io.ReadWriteCloser, error), framing Framing) (*Reopening, error) {
	conn, err := dial(ctx)
	if err != nil {
		return nil, err
	}
	return &Reopening{dial: dial, framing: framing, stream: NewStream(conn, framing)}, nil
}

func (r *Reopening) use(ctx context.Context, do func(*Stream) error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.lost {
		_ = r.stream.Close() // It is known to be broken.
		conn, err := r.dial(ctx)
		if err != nil {
			return fmt.Errorf("%w: %w", ErrLost, err)
		}
		r.stream = NewStream(conn, r.framing)
	}
	err := do(r.stream)
	r.lost = errors.Is(err, ErrLost)
	return err
}

// Send implements [Link].
func (r *Reopening) Send(ctx context.Context, command string) error {
	return r.use(ctx, func(s *Stream) error { return s.Send(ctx, command) })
}

// Receive implements [Link].
func (r *Reopening) Receive(ctx context.Context) (reply string, err error) {
	err = r.use(ctx, func(s *Stream) (err error) {
		reply, err = s.Receive(ctx)
		return err
	})
	return reply, err
}

// Discard implements [Link].
func (r *Reopening) Discard(ctx context.Context) error {
	return r.use(ctx, func(s *Stream) error { return s.Discard(ctx) })
}

// Close releases the connection.
func (r *Reopening) Close() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.stream.Close(); !r.lost {
		return err
	}
	return nil
}
