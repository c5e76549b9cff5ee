package netzb

import (
	"cmp"
	"time"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/units"
)

// A Signal is a telegram or a steady tone found in audio.
type Signal struct {
	// Start and End are times from the first sample.
	Start, End time.Duration
	// Tone is [fsk.One] or [fsk.Zero], or zero for a telegram.
	Tone     units.Hertz
	Telegram Telegram
}

// Thresholds say what a [Receiver] takes for a tone.
type Thresholds struct {
	// Share is the least part of the speech band's power. Zero means a half.
	Share float64
	// Amplitude is the least amplitude.
	Amplitude float64
}

// In ticks of the demodulator.
const (
	perPulse    = int(fsk.Pulse / fsk.Tick)
	perTelegram = places * perPulse
	// A telegram is given out once so many ticks have brought no better timing.
	peakWait = 4
	// shortestTone is longer than any run of ones in a telegram.
	shortestTone = 40
	longestGap   = 4
	// Tones are read this far behind, where no telegram can still claim the pulses.
	toneLag = perTelegram + 2*perPulse
)

// A Receiver finds signals in a stream of audio, in their order. No data holds three
// ones in a row, so the start pattern alone frames a telegram, even a garbled one.
type Receiver struct {
	demodulator *fsk.Demodulator
	rate        audio.Rate
	thresholds  Thresholds
	fresh       []fsk.Look
	looks       [256]fsk.Look // a ring; a look ends with its tick
	now         int

	best      candidate
	lastEnd   int // the tick that ended the last telegram
	live, old toneRun
	oldNext   int // the next tick for old
}

type candidate struct {
	telegram Telegram
	score    float64
	end      int
}

// A toneRun is the ticks from first to last in which one tone was seen.
type toneRun struct {
	tone        units.Hertz
	first, last int
}

// NewReceiver returns a receiver for audio at the given rate.
func NewReceiver(rate audio.Rate, thresholds Thresholds) (*Receiver, error) {
	demodulator, err := fsk.NewDemodulator(rate)
	if err != nil {
		return nil, err
	}
	thresholds.Share = cmp.Or(thresholds.Share, 0.5)
	return &Receiver{demodulator: demodulator, rate: rate, thresholds: thresholds, lastEnd: -perTelegram}, nil
}

// Receive appends the signals that the samples complete: a telegram 4 ms after its
// end, a tone up to 190 ms after.
func (r *Receiver) Receive(found []Signal, samples []float32) []Signal {
	r.fresh = r.demodulator.Demodulate(r.fresh[:0], samples)
	for _, look := range r.fresh {
		if look.Amplitude < r.thresholds.Amplitude {
			look.Share = 0
		}
		r.looks[r.now%len(r.looks)] = look
		r.follow(&r.live, r.now)
		found = r.readTones(r.readTelegram(found), r.now-toneLag)
		r.now++
	}
	return found
}

// Flush ends the stream and appends the signals that it still held.
func (r *Receiver) Flush(found []Signal) []Signal {
	return r.Receive(found, make([]float32, r.rate.Samples(time.Duration(toneLag+2*perPulse)*fsk.Tick)))
}

// Steady is the tone that is heard now, and for how long it has been.
func (r *Receiver) Steady() (tone units.Hertz, since time.Duration) {
	return r.live.tone, time.Duration(r.live.last-r.live.first) * fsk.Tick
}

func (r *Receiver) readTelegram(found []Signal) []Signal {
	if c, ok := r.candidate(); ok && c.score > r.best.score {
		r.best = c
	}
	if r.best.score == 0 || r.now-r.best.end < peakWait {
		return found
	}
	end := time.Duration(r.best.end+1) * fsk.Tick
	// The look whose middle lies at the telegram's start.
	begins := r.best.end - perTelegram + perPulse/2
	found = r.endTone(r.readTones(found, begins), r.old)
	found = append(found, Signal{Start: max(0, end-TelegramLength), End: end, Telegram: r.best.telegram})
	r.lastEnd, r.oldNext, r.old, r.best = r.best.end, r.best.end+perPulse/2+1, toneRun{}, candidate{}
	return found
}

func (r *Receiver) candidate() (c candidate, ok bool) {
	if r.now-r.lastEnd < perTelegram-perPulse || r.now < perTelegram-perPulse {
		return c, false
	}
	for place := range places {
		look := r.looks[(r.now-(places-1-place)*perPulse)%len(r.looks)]
		if c.telegram <<= 1; look.IsOne {
			c.telegram |= 1
		}
		// With a wrong clock the outer pulses are looked at off centre.
		if look.Share < 0.6*r.thresholds.Share || (place == 4 && c.telegram<<11 != start) {
			return c, false
		}
		c.score += look.Share / places
	}
	c.end = r.now
	return c, c.score >= r.thresholds.Share
}

// follow takes one tick into a run, and returns the run that this has ended, if any.
func (r *Receiver) follow(run *toneRun, tick int) (ended toneRun) {
	look, tone := r.looks[tick%len(r.looks)], fsk.Zero
	if look.IsOne {
		tone = fsk.One
	}
	switch present := look.Share >= r.thresholds.Share; {
	case present && tone == run.tone:
		run.last = tick
	case present:
		ended, *run = *run, toneRun{tone: tone, first: tick, last: tick}
	case tick-run.last > longestGap:
		ended, *run = *run, toneRun{}
	}
	return ended
}

func (r *Receiver) readTones(found []Signal, until int) []Signal {
	for ; r.oldNext <= until; r.oldNext++ {
		found = r.endTone(found, r.follow(&r.old, r.oldNext))
	}
	return found
}

// endTone times a tone by the looks that it half fills.
func (r *Receiver) endTone(found []Signal, run toneRun) []Signal {
	if run.last-run.first < shortestTone {
		return found
	}
	middle := func(tick int) time.Duration { return max(0, time.Duration(tick+1-perPulse/2)*fsk.Tick) }
	return append(found, Signal{Start: middle(run.first), End: middle(run.last), Tone: run.tone})
}
