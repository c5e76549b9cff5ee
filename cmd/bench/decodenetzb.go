package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/stimulus/netzb"
)

func decodeNetzB(f *decodeFlags) *cobra.Command {
	return f.system("netzb", "Netz B telegrams and tones", func(rate audio.Rate) (decoder, error) {
		receiver, err := netzb.NewReceiver(rate, netzb.Thresholds{})
		return func(samples []float32) (items []decoded) {
			signals := receiver.Receive(nil, samples)
			if len(samples) == 0 {
				signals = receiver.Flush(signals)
			}
			for _, signal := range signals {
				items = append(items, newDecodedSignal(signal))
			}
			return items
		}, err
	})
}

type decodedSignal struct {
	Time     float64 `json:"time_s"`
	Type     string  `json:"type"`
	Bits     string  `json:"bits,omitempty"`
	Meaning  string  `json:"meaning"`
	Duration float64 `json:"duration_s"`
	Tone     float64 `json:"tone_hz,omitempty"`
}

func newDecodedSignal(s netzb.Signal) decodedSignal {
	d := decodedSignal{Time: roundedSeconds(s.Start), Duration: roundedSeconds(s.End - s.Start), Tone: float64(s.Tone)}
	if s.Tone != 0 {
		d.Type, d.Meaning = "tone", fmt.Sprintf("%v for %.3f s", s.Tone, d.Duration)
		return d
	}
	d.Bits = s.Telegram.String()
	d.Type, d.Meaning = s.Telegram.Describe()
	return d
}

func (d decodedSignal) String() string {
	return fmt.Sprintf("%9.3f  %-16s  %-15s  %s", d.Time, d.Bits, d.Type, d.Meaning)
}
