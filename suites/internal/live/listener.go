package live

import (
	"errors"
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
	"radiobench/internal/vector"
)

// A Listener is what the measuring receiver has heard of the radio, in Hz of deviation.
type Listener struct {
	Recording
	// Carriers are in their order.
	Carriers []Span

	hiss     *vector.Cascade
	filtered []float32
	energy   float64
	looked   int64 // samples
	on       bool
	contrary int // looks in a row that speak against on
}

// An open FM receiver hisses until a carrier quietens it. Above the speech band that
// hiss is thousands of Hz of deviation, and any modulation leaves less than a few hundred.
const (
	hissAbove      = 6000
	quietBelow     = 500
	lookLength     = time.Millisecond
	looksToBelieve = 5
)

// Precision bounds the error of each time of a carrier.
const Precision = 2 * time.Millisecond

// ErrNoHiss is for a receiver that would take any silence for a carrier.
var ErrNoHiss = errors.New("the measuring receiver is quiet although nothing sends: open its squelch, and check its audio cable and receiver.volts_per_khz")

// NewListener returns one that has heard nothing.
func NewListener(rate audio.Rate) Listener {
	return Listener{Recording: Recording{rate: rate}, hiss: vector.NewCascade(dsp.HighPass(3, hissAbove/float64(rate)).Sections()...)}
}

// Take adds a block, and looks for carriers in it.
func (u *Listener) Take(block []float32, fullScale float32) {
	u.Recording.Take(block, fullScale)
	perLook := u.rate.Samples(lookLength)
	u.filtered = append(u.filtered[:0], block...)
	u.hiss.Run(u.filtered)
	for hiss := u.filtered; len(hiss) > 0; {
		n := min(int64(len(hiss)), perLook-u.looked%perLook)
		u.energy, hiss = u.energy+float64(vector.Dot(hiss[:n], hiss)), hiss[n:]
		if u.looked += n; u.looked%perLook != 0 {
			continue
		}
		if u.contrary++; u.on == (u.energy < quietBelow*quietBelow*float64(perLook)) {
			u.contrary = 0
		}
		if u.energy = 0; u.contrary == looksToBelieve {
			u.toggle(u.rate.Duration(u.looked - looksToBelieve*perLook))
		}
	}
}

// toggle takes the start of the first look that showed the change. A quiet look lies
// wholly after a carrier's start, and a noisy one holds its end.
func (u *Listener) toggle(look time.Duration) {
	if u.on, u.contrary = !u.on, 0; u.on {
		u.Carriers = append(u.Carriers, Span{Start: look - lookLength/2})
	} else {
		u.Carriers[len(u.Carriers)-1].End = look + lookLength/2
	}
}

// Keyed reports whether there is a carrier now.
func (u *Listener) Keyed() bool { return u.on }

// CarrierFrom returns the first carrier that is on at a time or after it.
func (u *Listener) CarrierFrom(t time.Duration) (Span, bool) {
	for _, carrier := range u.Carriers {
		if carrier.End == 0 || carrier.End > t {
			return carrier, true
		}
	}
	return Span{}, false
}
