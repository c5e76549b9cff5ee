package fsk

import (
	"math"
	"math/cmplx"
	"time"

	"gonum.org/v1/gonum/stat"

	"radiobench/audio"
	"radiobench/units"
)

// A Trace is a stretch of signal as amplitude and phase, for measuring. Times count
// from its first sample.
type Trace struct {
	interval  float64 // between points, in seconds
	amplitude []float64
	phase     []float64 // against the centre frequency, in cycles, unwrapped
}

// Resolution is how far a trace smears a sudden change, to either side.
const Resolution = 500 * time.Microsecond

const centre = (One + Zero) / 2

// NewTrace analyses samples. Its first and last [Resolution] are not to be trusted.
func NewTrace(samples []float32, rate audio.Rate) Trace {
	// A Hann window of this length has a null at the mirror image, and one at DC.
	half, stride := int(rate.Samples(Resolution)), max(1, int(rate)/8000)
	turn := -2 * math.Pi * float64(centre) / float64(rate)
	kernel := make([]complex128, 2*half+1)
	for i := range kernel {
		kernel[i] = cmplx.Rect((1+math.Cos(math.Pi*float64(i-half)/float64(half)))/float64(half), turn*float64(i-half))
	}
	t := Trace{interval: float64(stride) / float64(rate)}
	var last complex128
	var phase float64
	for at := 0; at < len(samples); at += stride {
		var z complex128
		for i := max(0, at-half); i <= min(len(samples)-1, at+half); i++ {
			z += kernel[i-at+half] * complex(float64(samples[i]), 0)
		}
		z *= cmplx.Rect(1, turn*float64(at))
		phase += cmplx.Phase(z*cmplx.Conj(last)) / (2 * math.Pi)
		t.amplitude, t.phase, last = append(t.amplitude, cmplx.Abs(z)), append(t.phase, phase), z
	}
	return t
}

func (t Trace) index(at time.Duration) int {
	return max(0, min(len(t.phase), int(math.Round(at.Seconds()/t.interval))))
}

// Frequency is the mean frequency between two times.
func (t Trace) Frequency(from, to time.Duration) units.Hertz {
	phases := t.phase[t.index(from):t.index(to)]
	times := make([]float64, len(phases))
	for i := range times {
		times[i] = float64(i) * t.interval
	}
	_, slope := stat.LinearRegression(times, phases, nil, false)
	return centre + units.Hertz(slope)
}

// Level is the mean amplitude between two times.
func (t Trace) Level(from, to time.Duration) float64 {
	return stat.Mean(t.amplitude[t.index(from):t.index(to)], nil)
}

// A Train is a run of pulses with known bits.
type Train struct {
	Bits []bool
	// Start is that of the first pulse, and Pulse their length, in seconds.
	Start, Pulse float64
}

func (p Train) edge(i int) time.Duration {
	return time.Duration((p.Start + float64(i)*p.Pulse) * float64(time.Second))
}

// Fit measures the start and pulse length of a train whose start is known to 3 ms.
// At each change of tone the phase has a corner; a line is fitted to their times.
func (t Trace) Fit(bits []bool, start time.Duration) Train {
	// A corner that is looked for off centre seems displaced, so it takes a second pass.
	return t.refine(t.refine(Train{Bits: bits, Start: start.Seconds(), Pulse: Pulse.Seconds()}))
}

func (t Trace) refine(train Train) Train {
	bits := train.Bits
	var places, times []float64
	for i := 1; i < len(bits); i++ {
		from, to := t.index(train.edge(i)-Pulse*2/5), t.index(train.edge(i)+Pulse*2/5)
		if bits[i] == bits[i-1] || to-from < 3 {
			continue
		}
		// The corner is where the phase lies farthest from the chord across it.
		slope, corner, farthest := (t.phase[to-1]-t.phase[from])/float64(to-1-from), from, 0.0
		for j := from; j < to; j++ {
			if away := math.Abs(t.phase[j] - t.phase[from] - slope*float64(j-from)); away > farthest {
				corner, farthest = j, away
			}
		}
		// Each corner sharpens the guess at the next, so a wrong clock is followed.
		if places, times = append(places, float64(i)), append(times, float64(corner)*t.interval); len(places) >= 3 {
			train.Start, train.Pulse = stat.LinearRegression(places, times, nil, false)
		} else {
			train.Start = float64(corner)*t.interval - float64(i)*train.Pulse
		}
	}
	return train
}

// Shape holds a train against the steady levels of the tones for zero and one. Rise is
// the longest that a pulse takes to reach nine tenths of its level, and excess the
// longest time in a row above eleven tenths.
func (t Trace) Shape(train Train, zero, one float64) (rise, excess time.Duration) {
	var late, above, longest int
	for i, bit := range train.Bits {
		steady := zero
		if bit {
			steady = one
		}
		from := t.index(train.edge(i))
		pulse := t.amplitude[from:t.index(train.edge(i+1))]
		reached := len(pulse)
		for j, amplitude := range pulse {
			if amplitude >= 0.9*steady && j >= t.index(Resolution) {
				reached = min(reached, j)
			}
			if above++; amplitude <= 1.1*steady {
				above = 0
			}
			longest = max(longest, above)
		}
		late = max(late, reached)
	}
	duration := func(points int) time.Duration {
		return time.Duration(float64(points) * t.interval * float64(time.Second))
	}
	return duration(late), duration(longest)
}
