package base

import (
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/internal/dsp"
	"radiobench/units"
)

// A Recording is all that one input has heard.
type Recording struct {
	rate    audio.Rate
	samples []float32
}

func (r *Recording) cut(span Span) []float32 {
	index := func(t time.Duration) int64 { return min(int64(len(r.samples)), r.rate.Samples(max(0, t))) }
	return r.samples[index(span.Start):index(max(span.Start, span.End))]
}

// Tone measures one frequency during a span: its amplitude, and its share of the power.
func (r *Recording) Tone(span Span, frequency units.Hertz) (amplitude, share float64) {
	return dsp.Tone(r.cut(span), float64(frequency)/float64(r.rate))
}

// Trace prepares a span for the meters of package fsk.
func (r *Recording) Trace(span Span) fsk.Trace { return fsk.NewTrace(r.cut(span), r.rate) }

// Swing is the difference between the highest and the lowest sample of a span.
func (r *Recording) Swing(span Span) float64 {
	if samples := r.cut(span); len(samples) > 0 {
		return float64(slices.Max(samples) - slices.Min(samples))
	}
	return 0
}

// Frequency is that of a steady tone of any shape, from the times at which it rises
// through the middle of its swing. It is zero if there is no tone.
func (r *Recording) Frequency(span Span) units.Hertz {
	samples := r.cut(span)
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
