package base

import (
	"time"

	"radiobench/audio"
	"radiobench/audio/fsk"
	"radiobench/internal/must"
	"radiobench/internal/vector"
	"radiobench/stimulus/netzb"
	"radiobench/units"
)

// FullDeviation is what the generators are to be set to: room for two signals at once.
const FullDeviation = 8 * units.KHz

// A Signal is something to send.
type Signal struct {
	name   string
	open   func(audio.Rate) audio.Source
	length time.Duration // zero if endless
}

// Silence is a bare carrier.
var Silence Signal

// A Keying says how tones and telegrams are made. Errors are fractions.
type Keying struct {
	Deviation             units.Hertz
	ToneError, PulseError float64
}

// Nominal is the keying of 5.2.2.
var Nominal = Keying{Deviation: 4 * units.KHz}

// Once sends telegrams once.
func (k Keying) Once(name string, telegrams ...netzb.Telegram) Signal {
	signal := k.keyed(name, netzb.Bits(telegrams...), false)
	signal.length = time.Duration(float64(netzb.Length(len(telegrams))) * (1 + k.PulseError))
	return signal
}

// Repeated sends a telegram over and over.
func (k Keying) Repeated(name string, telegram netzb.Telegram) Signal {
	return k.keyed(name, netzb.Bits(telegram), true)
}

// Steady sends [fsk.One] or [fsk.Zero].
func (k Keying) Steady(name string, tone units.Hertz) Signal {
	return k.keyed(name, []bool{tone == fsk.One}, true)
}

func (k Keying) keyed(name string, bits []bool, repeat bool) Signal {
	return Signal{name: name, open: func(rate audio.Rate) audio.Source {
		keyer := &fsk.Keyer{Rate: rate, ToneError: k.ToneError, PulseError: k.PulseError}
		keyer.Send(bits, repeat)
		return scaled(keyer, k.Deviation)
	}}
}

// Tone is an endless sine. At the microphone, [FullDeviation] is the profile's level.
func Tone(name string, frequency, deviation units.Hertz) Signal {
	return Signal{name: name, open: func(rate audio.Rate) audio.Source { return scaled(must.Get(audio.Tone(frequency, rate)), deviation) }}
}

// With adds an endless signal, for as long as s lasts.
func (s Signal) With(other Signal) Signal {
	open := s.open
	s.name += " with " + other.name
	s.open = func(rate audio.Rate) audio.Source {
		added, buffer := other.open(rate), []float32(nil)
		return changed{open(rate), func(samples []float32) {
			buffer = append(buffer[:0], samples...)
			_, _ = added.Read(buffer) // It is endless.
			vector.AddScaled(samples, buffer, 1)
		}}
	}
	return s
}

// Gated switches an endless signal on and off.
func (s Signal) Gated(on, off time.Duration) Signal {
	open := s.open
	s.open = func(rate audio.Rate) audio.Source {
		played, sounding, cycle := int64(0), rate.Samples(on), rate.Samples(on+off)
		return changed{open(rate), func(samples []float32) {
			for i := range samples {
				if played++; played%cycle >= sounding {
					samples[i] = 0
				}
			}
		}}
	}
	return s
}

// changed is a source whose samples pass through a function.
type changed struct {
	audio.Source
	change func([]float32)
}

func (c changed) Read(samples []float32) (int, error) {
	n, err := c.Source.Read(samples)
	c.change(samples[:n])
	return n, err
}

func scaled(source audio.Source, deviation units.Hertz) audio.Source {
	gain := float32(deviation / FullDeviation)
	return changed{source, func(samples []float32) { vector.Scale(samples, samples, gain) }}
}
