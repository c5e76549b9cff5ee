package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/stimulus/netzc"
)

func decodeNetzC(f *decodeFlags) *cobra.Command {
	dropped := 0
	command := f.system("netzc", "Netz C messages", func(rate audio.Rate) (decoder, error) {
		receiver, err := netzc.NewReceiver(rate, !f.noCorrection)
		return func(samples []float32) (items []decoded) {
			for _, heard := range receiver.Receive(nil, samples) {
				if heard.Dropped {
					dropped++
				} else {
					items = append(items, newDecodedMessage(heard))
				}
			}
			return items
		}, err
	})
	command.PostRun = func(command *cobra.Command, _ []string) {
		if dropped > 0 {
			command.PrintErrf("bench: blocks dropped for their wrong bits: %d\n", dropped)
		}
	}
	return command
}

type decodedMessage struct {
	Time      float64 `json:"time_s"`
	Type      string  `json:"type"`
	Hex       string  `json:"hex"`
	Corrected int     `json:"corrected"`
	Inverted  bool    `json:"inverted"`
	// Fields holds numbers, but for the dialled digits.
	Fields map[string]any `json:"fields"`

	message netzc.Message
}

func newDecodedMessage(r netzc.Reception) decodedMessage {
	fields := map[string]any{}
	for symbol, value := range r.Fields() {
		fields[symbol.String()] = value
	}
	if digits, ok := r.Digits(); ok {
		fields["X"] = digits
	}
	return decodedMessage{roundedSeconds(max(0, r.Start)), r.Kind.String(), r.Hex(), r.Corrected, r.Inverted, fields, r.Message}
}

func (d decodedMessage) String() string {
	line := fmt.Sprintf("%9.4f  %s  %v", d.Time, d.Hex, d.message)
	if d.Corrected > 0 {
		line += fmt.Sprintf("  (%d corrected)", d.Corrected)
	}
	return line
}
