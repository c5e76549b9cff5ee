package trunked

import (
	"errors"
	"time"

	"radiobench/audio/meter"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

// Hear sends a tone where the radio is, and returns the earpiece's signal.
func (x *Exchange) Hear(frequency units.Hertz) meter.Signal {
	const deviation, settling, length = 1000, 60 * ms, 100 * ms
	x.Here.Speech.Frequency, x.Here.Speech.Amplitude = frequency, float64(deviation/tsc.FullDeviation)
	span := live.Span{Start: x.Soonest() + settling, End: x.Soonest() + settling + length}
	if x.WaitUntil(span.End); x.Earpiece.Clips(span) {
		x.Need(errors.New("the earpiece overdrives its input; raise handset.earpiece_divider, or turn the volume down"))
	}
	x.Here.Speech.Amplitude = 0
	return x.Earpiece.Signal(span)
}

// speechTone is unlike the tones that radios signal with.
const speechTone = 1330

// SpeechLevel returns the earpiece's level in a call, which also proves its cable.
func (x *Exchange) SpeechLevel() float64 {
	const signalEnds = 600 * ms
	x.Wait(signalEnds)
	heard := x.Hear(speechTone)
	level := heard.Tone(speechTone)
	if level < 1e-3 || level < heard.Level(meter.Band(300, 3000)).RMS {
		x.Need(errors.New("a tone on the traffic channel is not heard in the earpiece; check [handset] and the volume"))
	}
	return level
}

// Muted expects a tone on a bare carrier not to be heard during a time.
func (x *Exchange) Muted(occasion string, speech float64, length time.Duration) {
	loudest := 0.0
	for until := x.Now() + length; loudest == 0 || x.Now() < until; {
		loudest = max(loudest, x.Hear(speechTone).Tone(speechTone), speech*1e-4)
	}
	x.MeasureAs(reports.AudioRatio, "Attenuation "+occasion, float64(meter.Ratio(speech, loudest)), 0.5, "dB", reports.AtLeast(35))
}
