package live

import (
	"math"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/audio/meter"
	"radiobench/internal/dsp"
	"radiobench/units"
)

// A Recording is what one input has heard lately.
type Recording struct {
	rate      audio.Rate
	fullScale float32
	samples   []float32
	forgotten int64
}

// memory is longer than any signal that is measured as a whole.
const memory = 15 * time.Second

// spare holds the buffers of ended recordings, since fresh memory costs more than filling it.
var spare = make(chan []float32, 4)

// NewRecording returns an empty one.
func NewRecording(rate audio.Rate) Recording { return Recording{rate: rate} }

// Take adds a block from an input that clips at fullScale.
func (r *Recording) Take(block []float32, fullScale float32) {
	kept := int(r.rate.Samples(memory))
	if r.fullScale = fullScale; r.samples == nil && block != nil {
		select {
		case r.samples = <-spare:
		default:
			r.samples = make([]float32, 0, 2*kept)
		}
	}
	if surplus := len(r.samples) - kept; surplus > 0 && len(r.samples)+len(block) > cap(r.samples) {
		r.samples, r.forgotten = r.samples[:copy(r.samples, r.samples[surplus:])], r.forgotten+int64(surplus)
	}
	r.samples = append(r.samples, block...)
}

// End gives the memory back.
func (r *Recording) End() {
	if r.samples == nil {
		return
	}
	select {
	case spare <- r.samples[:0]:
	default:
	}
	r.samples = nil
}

func (r *Recording) index(t time.Duration) int64 {
	return max(0, min(int64(len(r.samples)), r.rate.Samples(max(0, t))-r.forgotten))
}

// Cut is a span's samples, until the next block is taken.
func (r *Recording) Cut(span Span) []float32 {
	return r.samples[r.index(span.Start):r.index(max(span.Start, span.End))]
}

// Signal is a copy of a span, for the meters.
func (r *Recording) Signal(span Span) meter.Signal {
	return meter.Signal{Samples: slices.Clone(r.Cut(span)), Rate: r.rate}
}

// Clips reports whether the input is overdriven during a span.
func (r *Recording) Clips(span Span) bool {
	top := 0.995 * r.fullScale
	return slices.ContainsFunc(r.Cut(span), func(x float32) bool { return x >= top || x <= -top })
}

// Change finds the instant at which noise most likely went from one strength to another,
// and by how much. It heeds only what changes from sample to sample, so an offset does not count.
func (r *Recording) Change(span Span) (at time.Duration, by units.DB) {
	samples, shortest := r.Cut(span), int(r.rate.Samples(10*time.Millisecond))
	energy := make([]float64, len(samples))
	for i := 1; i < len(samples); i++ {
		step := float64(samples[i] - samples[i-1])
		energy[i] = energy[i-1] + step*step + 1e-12
	}
	best := math.Inf(1)
	for i := shortest; i < len(samples)-shortest; i++ {
		after := float64(len(samples) - i)
		first, second := energy[i]/float64(i), (energy[len(samples)-1]-energy[i])/after
		if cost := float64(i)*math.Log(first) + after*math.Log(second); cost < best {
			best, at, by = cost, r.rate.Duration(r.forgotten+r.index(span.Start)+int64(i)), units.DB(10*math.Log10(second/first))
		}
	}
	return at, by
}

// Tone measures one frequency during a span: its amplitude, and its share of the power.
func (r *Recording) Tone(span Span, frequency units.Hertz) (amplitude, share float64) {
	return dsp.Tone(r.Cut(span), float64(frequency)/float64(r.rate))
}

// Trace prepares a span for the meters of package fsk.
func (r *Recording) Trace(span Span) fsk.Trace { return fsk.NewTrace(r.Cut(span), r.rate) }

// Swing is the difference between the highest and the lowest sample of a span.
func (r *Recording) Swing(span Span) float64 {
	if samples := r.Cut(span); len(samples) > 0 {
		return float64(slices.Max(samples) - slices.Min(samples))
	}
	return 0
}

// Frequency is that of a steady tone of any shape, from the times at which it rises
// through the middle of its swing. It is zero if there is no tone.
func (r *Recording) Frequency(span Span) units.Hertz {
	samples := r.Cut(span)
	if len(samples) == 0 {
		return 0
	}
	low, high := slices.Min(samples), slices.Max(samples)
	var first, last, cycles int
	below := false
	for i, x := range samples {
		if below && x > low+0.6*(high-low) {
			if last, cycles = i, cycles+1; cycles == 1 {
				first = i
			}
			below = false
		}
		below = below || x < low+0.4*(high-low)
	}
	if cycles < 2 {
		return 0
	}
	return units.Hertz(float64(cycles-1) * float64(r.rate) / float64(last-first))
}

// SoundWindow is the time over which [Recording.Sounds] looks for a swing, and so how
// far its edges may be off.
const SoundWindow = 3 * time.Millisecond

// Sounds returns the parts of a span in which the swing is above a threshold.
func (r *Recording) Sounds(span Span, threshold float64) (sounds []Span) {
	on := false
	for at := span.Start; at+SoundWindow <= span.End; at += SoundWindow / 3 {
		loud := r.Swing(Span{at, at + SoundWindow}) > threshold
		if loud && !on {
			sounds = append(sounds, Span{Start: at + SoundWindow})
		} else if on && !loud {
			sounds[len(sounds)-1].End = at
		}
		on = loud
	}
	return sounds
}
