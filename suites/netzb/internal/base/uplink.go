package base

import (
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
	"radiobench/internal/must"
	"radiobench/internal/vector"
	"radiobench/stimulus/netzb"
	"radiobench/units"
)

// An Uplink is what the measuring receiver has heard of the telephone, in Hz of deviation.
type Uplink struct {
	Recording
	// Carriers and Signals are in their order. A tone is listed some 190 ms after its end.
	Carriers []Span
	Signals  []netzb.Signal

	receiver *netzb.Receiver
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

// Precision bounds the error of each time in an [Uplink].
const Precision = 2 * time.Millisecond

func newUplink(rate audio.Rate) *Uplink {
	return &Uplink{
		Recording: Recording{rate: rate}, hiss: vector.NewCascade(dsp.HighPass(3, hissAbove/float64(rate)).Sections()...),
		receiver: must.Get(netzb.NewReceiver(rate, netzb.Thresholds{Amplitude: 200})),
	}
}

func (u *Uplink) take(block []float32, fullScale float32) {
	u.Recording.take(block, fullScale)
	u.Signals = u.receiver.Receive(u.Signals, block)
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
func (u *Uplink) toggle(look time.Duration) {
	if u.on, u.contrary = !u.on, 0; u.on {
		u.Carriers = append(u.Carriers, Span{Start: look - lookLength/2})
	} else {
		u.Carriers[len(u.Carriers)-1].End = look + lookLength/2
	}
}

// Keyed reports whether there is a carrier now.
func (u *Uplink) Keyed() bool { return u.on }

// Steady is the tone that is heard now, and for how long it has been.
func (u *Uplink) Steady() (units.Hertz, time.Duration) {
	// The receiver's filters ring on after the carrier has gone.
	if !u.on {
		return 0, 0
	}
	return u.receiver.Steady()
}

// CarrierFrom returns the first carrier that is on at a time or after it.
func (u *Uplink) CarrierFrom(t time.Duration) (Span, bool) {
	for _, carrier := range u.Carriers {
		if carrier.End == 0 || carrier.End > t {
			return carrier, true
		}
	}
	return Span{}, false
}

// Telegrams returns those that began at a time or after it.
func (u *Uplink) Telegrams(from time.Duration) (telegrams []netzb.Signal) {
	for _, signal := range u.Signals {
		if signal.Tone == 0 && signal.Start >= from {
			telegrams = append(telegrams, signal)
		}
	}
	return telegrams
}

// LastEnd is the end of the last tone of a frequency that is listed.
func (u *Uplink) LastEnd(tone units.Hertz) (end time.Duration) {
	for _, signal := range u.Signals {
		if signal.Tone == tone {
			end = signal.End
		}
	}
	return end
}
