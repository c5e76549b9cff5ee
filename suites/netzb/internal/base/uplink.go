package base

import (
	"time"

	"radiobench/audio"
	"radiobench/internal/must"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// An Uplink is what the measuring receiver has heard of the telephone.
type Uplink struct {
	live.Listener
	// Signals are in their order. A tone is listed some 190 ms after its end.
	Signals []netzb.Signal

	receiver *netzb.Receiver
}

func newUplink(rate audio.Rate) *Uplink {
	return &Uplink{Listener: live.NewListener(rate), receiver: must.Get(netzb.NewReceiver(rate, netzb.Thresholds{Amplitude: 200}))}
}

func (u *Uplink) take(block []float32, fullScale float32) {
	u.Take(block, fullScale)
	u.Signals = u.receiver.Receive(u.Signals, block)
}

// Steady is the tone that is heard now, and for how long it has been.
func (u *Uplink) Steady() (units.Hertz, time.Duration) {
	// The receiver's filters ring on after the carrier has gone.
	if !u.Keyed() {
		return 0, 0
	}
	return u.receiver.Steady()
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
