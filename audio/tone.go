package audio

import (
	"fmt"
	"math"

	"radiobench/internal/dsp"
	"radiobench/units"
)

// Tone returns an endless sine of amplitude 1 that starts at zero, rising.
func Tone(frequency units.Hertz, rate Rate) (Source, error) {
	if err := rate.Check(); err != nil {
		return nil, err
	}
	if nyquist := units.Hertz(rate) / 2; !(frequency > 0 && frequency < nyquist) {
		return nil, fmt.Errorf("a tone of %v is not between 0 and %v, half the sample rate", frequency, nyquist)
	}
	return &tone{cyclesPerSample: float64(frequency) / float64(rate)}, nil
}

type tone struct {
	cyclesPerSample float64
	played          int64
	oscillator      dsp.Oscillator
}

func (t *tone) Read(samples []float32) (int, error) {
	// Each block starts from the exact phase, so rounding cannot build up.
	_, cycle := math.Modf(t.cyclesPerSample * float64(t.played))
	t.oscillator.Phase = dsp.Turns(cycle)
	t.oscillator.Sine(samples, t.cyclesPerSample)
	t.played += int64(len(samples))
	return len(samples), nil
}
