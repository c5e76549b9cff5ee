// Package audio defines how samples move: from a source, and through a sound
// card in both directions at once. A sample is a fraction of full scale.
package audio

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// Rate is a number of samples per second.
type Rate int

// The lowest rate still holds an FFSK tone; the highest is beyond any sound card.
const (
	minRate Rate = 4000
	maxRate Rate = 768000
)

// Check refuses a rate that the modems cannot work at.
func (r Rate) Check() error {
	if r < minRate || r > maxRate {
		return fmt.Errorf("a sample rate of %d Hz is outside %d to %d Hz", r, minRate, maxRate)
	}
	return nil
}

// Duration is the time that so many samples take.
func (r Rate) Duration(samples int64) time.Duration {
	whole, rest := samples/int64(r), samples%int64(r)
	return time.Duration(whole)*time.Second + time.Duration(rest)*time.Second/time.Duration(r)
}

// Samples is the number of samples nearest to a time that is not negative.
func (r Rate) Samples(d time.Duration) int64 {
	whole, rest := d/time.Second, d%time.Second
	return int64(whole)*int64(r) + int64((rest*time.Duration(r)+time.Second/2)/time.Second)
}

// A Source yields one channel of samples. Read fills the whole buffer unless
// the signal ends first; after the last sample it returns 0 and [io.EOF].
type Source interface {
	Read(samples []float32) (int, error)
}

// ErrDropout means that samples were lost, repeated or damaged. It may not happen again.
var ErrDropout = errors.New("dropout")

// A Duplex is a sound card whose inputs and outputs share one clock.
type Duplex interface {
	// Rate is the sample rate of every channel.
	Rate() Rate
	// Run plays and records without a gap until process returns false. Each
	// call gets a block from every input and fills a silent block of the same
	// length for every output. The round trip from output to input is unknown
	// and may differ from one Run to the next. Between runs the card is silent.
	Run(ctx context.Context, process func(in, out [][]float32) bool) error
}

// Pausing is a [Duplex] whose time stands still while process runs, as a simulated
// one's does. On any other, process must not wait for anything.
type Pausing interface {
	Duplex
	StandsStill()
}
