// Package soundcard is a real sound card as an [audio.Duplex]. It reaches one only
// in a program built with the tag portaudio.
package soundcard

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"radiobench/audio"
)

// ErrNotBuiltIn means that this program was built without PortAudio.
var ErrNotBuiltIn = errors.New("this program was built without sound card support; install PortAudio " +
	"(Debian: portaudio19-dev and pkg-config) and build it with `go build -tags portaudio ./cmd/bench`")

// A Device is a sound card as the system lists it.
type Device struct {
	Name            string
	System          string // such as ALSA
	Inputs, Outputs int
	NativeRate      audio.Rate
}

// A Config chooses a card and how to run it.
type Config struct {
	// Device is a card's name, or a part that only one name has. InputDevice, if
	// set, names its inputs, where the system lists them apart.
	Device, InputDevice string
	// Rate, if zero, is the card's native rate.
	Rate            audio.Rate
	Inputs, Outputs int
	// Buffer is the longest stall of this machine that does no harm.
	Buffer time.Duration
}

const (
	blocksPerSecond = 100
	// patience is how long a card may deliver nothing, or take to stop.
	patience = 3 * time.Second
	// maxRestarts bounds the attempts in a row to bring a stream back.
	maxRestarts = 3
)

// A Card runs from Open to Close. Its driver's thread only copies blocks to and
// from queues, so a stall in the analysis does not stop the capture.
type Card struct {
	rate                    audio.Rate
	inputs, outputs, frames int
	lead                    int // blocks that the output is computed ahead
	start                   func() (stop func() error, err error)
	release                 func() error

	running  sync.Mutex   // guards the next two
	stop     func() error // nil while no stream is open
	restarts int
	current  atomic.Pointer[run]
	flagged  atomic.Int64
}

type block struct{ in, out [][]float32 }

// A run holds the queues of one call of Run. Blocks go round between them.
type run struct {
	captured, toPlay chan block
	starved          atomic.Bool

	// The driver's thread is so many frames into this block.
	playing block
	passed  int
}

func newCard(config Config, rate audio.Rate) *Card {
	return &Card{
		rate: rate, inputs: config.Inputs, outputs: config.Outputs, frames: int(rate) / blocksPerSecond,
		lead: max(2, int(config.Buffer*blocksPerSecond/time.Second)),
	}
}

// exchange is called on the driver's thread, with any number of frames, and never waits.
func (c *Card) exchange(in, out [][]float32, flagged bool) {
	if flagged {
		c.flagged.Add(1)
	}
	for _, channel := range out {
		clear(channel)
	}
	r := c.current.Load()
	if r == nil {
		return
	}
	for done := 0; done < len(in[0]); {
		if r.passed == 0 {
			select {
			case r.playing = <-r.toPlay:
			default:
				r.starved.Store(true)
				return
			}
		}
		n := min(len(in[0])-done, c.frames-r.passed)
		for i := range out {
			copy(out[i][done:done+n], r.playing.out[i][r.passed:])
		}
		for i := range in {
			copy(r.playing.in[i][r.passed:], in[i][done:done+n])
		}
		if done, r.passed = done+n, (r.passed+n)%c.frames; r.passed == 0 {
			r.captured <- r.playing // There is room for every block.
		}
	}
}

// Rate implements [audio.Duplex].
func (c *Card) Rate() audio.Rate { return c.rate }

// Flagged counts the blocks that the driver marked as overflowed or underflowed.
// Some drivers mark clean blocks and others miss real gaps, so this is only a hint;
// the loop-back decides.
func (c *Card) Flagged() int64 { return c.flagged.Load() }

// Run implements [audio.Duplex].
func (c *Card) Run(ctx context.Context, process func(in, out [][]float32) bool) error {
	c.running.Lock()
	defer c.running.Unlock()
	r := &run{captured: make(chan block, c.lead), toPlay: make(chan block, c.lead)}
	for range c.lead {
		r.toPlay <- block{in: c.channels(c.inputs), out: c.channels(c.outputs)}
	}
	c.current.Store(r)
	defer c.current.Store(nil)
	watchdog := time.NewTimer(patience)
	defer watchdog.Stop()
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-watchdog.C:
			return c.restart()
		case b := <-r.captured:
			if c.restarts = 0; r.starved.Load() {
				return fmt.Errorf("%w: this machine stalled for longer than the sound buffer", audio.ErrDropout)
			}
			for _, channel := range b.out {
				clear(channel)
			}
			if !process(b.in, b.out) {
				return nil
			}
			r.toPlay <- b
			watchdog.Reset(patience)
		}
	}
}

func (c *Card) channels(count int) [][]float32 {
	channels := make([][]float32, count)
	for i := range channels {
		channels[i] = make([]float32, c.frames)
	}
	return channels
}

// restart replaces a stream that has died, as PortAudio's does when it cannot
// recover from an underrun.
func (c *Card) restart() (err error) {
	if c.restarts++; c.restarts > maxRestarts {
		return errors.New("the sound card delivers nothing; see that it is still plugged in")
	}
	// A dead stream may well fail to stop; only a driver that hangs is beyond use.
	if err = c.stopStream(); !errors.Is(err, errHangs) {
		c.stop, err = c.start()
	}
	if err != nil {
		return fmt.Errorf("the sound card has stopped and does not start again: %w", err)
	}
	return fmt.Errorf("%w: the sound card stopped and was started again", audio.ErrDropout)
}

var errHangs = errors.New("the sound card's driver hangs")

func (c *Card) stopStream() error {
	stop, done := c.stop, make(chan error, 1)
	if c.stop = nil; stop == nil {
		return nil
	}
	go func() { done <- stop() }()
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		c.restarts, c.release = maxRestarts, func() error { return nil }
		return errHangs
	}
}

// Close releases the card. It gives up on a driver that hangs.
func (c *Card) Close() error {
	c.running.Lock()
	defer c.running.Unlock()
	err := c.stopStream()
	return errors.Join(err, c.release())
}
