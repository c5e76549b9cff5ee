package nrz

import (
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/units"
)

// A Frame is the bits behind a sync.
type Frame struct {
	// Framing counts among those that the demodulator was given.
	Framing int
	// Start is when the sync began.
	Start time.Duration
	// Bits are near 1 for a one and near -1 for a zero, even if the frame came inverted.
	// The nearer to 0, the less certain.
	Bits     []float32
	Inverted bool
	// SNR is worked out from the jitter of the edges.
	SNR units.DB
}

// A Demodulator finds frames in a stream, at any level and in either polarity. It bears an
// offset, AC coupling with a corner up to 50 Hz, and a clock that is 0.2 % off.
type Demodulator struct {
	grid     grid
	framings []Framing
	hunters  []*hunter
}

// NewDemodulator looks for all the given framings at once.
func NewDemodulator(rate audio.Rate, framings ...Framing) (*Demodulator, error) {
	if err := CheckRate(rate); err != nil {
		return nil, err
	}
	d := &Demodulator{grid: grid{rate: rate, room: int(rate)}, framings: framings}
	for _, f := range framings {
		d.hunters = append(d.hunters, newHunter(f))
	}
	return d, nil
}

// Receive appends the frames that end within the samples, in the order of their ends.
func (d *Demodulator) Receive(frames []Frame, samples []float32) []Frame {
	// No two frames end within a piece.
	for piece := range slices.Chunk(samples, int(d.grid.rate)/100) {
		d.grid.take(piece)
		oldest := d.grid.end()
		for i, h := range d.hunters {
			if h.hunt(&d.grid) {
				frame := slice(&d.grid, h, d.framings[i])
				frame.Framing = i
				frames = append(frames, frame)
				h.passOver()
			}
			oldest = min(oldest, h.oldest())
		}
		d.grid.forget(oldest)
	}
	return frames
}
