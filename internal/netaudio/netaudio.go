// Package netaudio carries a stereo [audio.Duplex] over a socket, block by block and
// in lockstep. It is how `bench virtual` is heard where no sound device is used.
package netaudio

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"time"

	"radiobench/audio"
)

// The server greets; then for each run the client sends one byte, and the two take
// turns with blocks, the server first.
const greeting = "radiobench sound 1\n"

// Rate is the sample rate of both channels.
const Rate audio.Rate = 48000

// Frames is the length of every block.
const Frames = 240

// patience is how long either side waits for the other's block.
const patience = 10 * time.Second

type block struct {
	More    bool
	Samples [2][Frames]float32
}

func (b *block) channels() [][]float32 { return [][]float32{b.Samples[0][:], b.Samples[1][:]} }

func (b *block) send(conn net.Conn) error {
	return errors.Join(conn.SetWriteDeadline(time.Now().Add(patience)), binary.Write(conn, binary.LittleEndian, b))
}

func (b *block) receive(conn net.Conn) error {
	return errors.Join(conn.SetReadDeadline(time.Now().Add(patience)), binary.Read(conn, binary.LittleEndian, b))
}

// Serve lets the client on conn run card, until it hangs up. The card must have
// this rate and block length; its first two channels are carried.
func Serve(ctx context.Context, conn net.Conn, card audio.Duplex) error {
	_, err := io.WriteString(conn, greeting)
	for err == nil {
		if err = conn.SetReadDeadline(time.Time{}); err == nil {
			_, err = conn.Read(make([]byte, 1))
		}
		if err != nil {
			break
		}
		var b block
		var broken error
		err = card.Run(ctx, func(in, out [][]float32) bool {
			copyChannels(b.channels(), in)
			if broken = b.send(conn); broken == nil {
				broken = b.receive(conn)
			}
			copyChannels(out, b.channels())
			return broken == nil && b.More
		})
		err = errors.Join(err, broken)
	}
	return err
}

func copyChannels(to, from [][]float32) {
	for i := range min(len(to), len(from)) {
		copy(to[i], from[i])
	}
}

// A Client is the card at the other end of a socket.
type Client struct{ conn net.Conn }

// Dial connects to a server.
func Dial(ctx context.Context, hostPort string) (*Client, error) {
	conn, err := (&net.Dialer{Timeout: patience}).DialContext(ctx, "tcp", hostPort)
	if err != nil {
		return nil, err
	}
	heard := make([]byte, len(greeting))
	if err = conn.SetReadDeadline(time.Now().Add(patience)); err == nil {
		_, err = io.ReadFull(conn, heard)
	}
	if err != nil || string(heard) != greeting {
		return nil, errors.Join(fmt.Errorf("%s is not the sound port of `bench virtual`", hostPort), conn.Close())
	}
	return &Client{conn}, nil
}

// Rate implements [audio.Duplex].
func (*Client) Rate() audio.Rate { return Rate }

// Run implements [audio.Duplex].
func (c *Client) Run(ctx context.Context, process func(in, out [][]float32) bool) error {
	_, err := c.conn.Write([]byte{1})
	for more := true; more && err == nil; {
		var in, out block
		if err = in.receive(c.conn); err == nil {
			more = ctx.Err() == nil && process(in.channels(), out.channels())
			out.More = more
			err = out.send(c.conn)
		}
	}
	if err != nil {
		_ = c.conn.Close() // Half a block may be under way, so nothing later could be trusted.
		return fmt.Errorf("the sound link to the virtual bench is lost: %w", err)
	}
	return context.Cause(ctx)
}

// Close hangs up.
func (c *Client) Close() error {
	if err := c.conn.Close(); !errors.Is(err, net.ErrClosed) {
		return err
	}
	return nil
}
