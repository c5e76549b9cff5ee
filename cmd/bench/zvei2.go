package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/stimulus/zvei2"
)

func genZVEI2(out *wavOutput) *cobra.Command {
	return &cobra.Command{
		Use: "zvei2 DIGITS", Short: "The tones of ZVEI II for some digits, or for the pager of a security number", Args: arguments(1, 1),
		Example: "  bench gen zvei2 11347 -o call.wav\n  bench gen zvei2 011/03/121347 -o call.wav",
		RunE: func(command *cobra.Command, given []string) error {
			source, samples, err := zvei2.Modulate(given[0], out.rate)
			if err != nil {
				return err
			}
			return out.write(command, source, samples)
		},
	}
}

func decodeZVEI2(f *decodeFlags) *cobra.Command {
	return f.system("zvei2", "ZVEI II sequences of three tones or more", func(rate audio.Rate) (decoder, error) {
		receiver, err := zvei2.NewReceiver(rate)
		return func(samples []float32) (items []decoded) {
			sequences := receiver.Receive(nil, samples)
			if len(samples) == 0 {
				sequences = receiver.Flush(sequences)
			}
			for _, s := range sequences {
				items = append(items, decodedSequence{roundedSeconds(s.Start), s.Digits})
			}
			return items
		}, err
	})
}

type decodedSequence struct {
	Time   float64 `json:"time_s"`
	Digits string  `json:"digits"`
}

func (d decodedSequence) String() string { return fmt.Sprintf("%9.3f  %s", d.Time, d.Digits) }
