package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/stimulus/mpt1327"
)

func decodeMPT1327(f *decodeFlags) *cobra.Command {
	var uplink bool
	command := f.system("mpt1327", "MPT 1327 codewords", func(rate audio.Rate) (decoder, error) {
		framer := mpt1327.Framer{Correct: !f.noCorrection}
		if uplink {
			framer.Direction = mpt1327.Uplink
		}
		receiver, err := mpt1327.NewBatchReceiver(rate, framer)
		return func(samples []float32) (items []decoded) {
			words := receiver.Receive(nil, samples)
			if len(samples) == 0 {
				words = receiver.Flush(words)
			}
			for _, word := range words {
				items = append(items, newDecodedWord(word, framer.Direction))
			}
			return items
		}, err
	})
	command.Flags().BoolVar(&uplink, "uplink", false, "the recording is of a radio, so read requests where the same bits would be ahoys")
	return command
}

type decodedWord struct {
	Time      float64        `json:"time_s"`
	Type      mpt1327.Kind   `json:"type"`
	Hex       string         `json:"hex"`
	Corrected int            `json:"corrected"`
	Sync      string         `json:"sync"`
	Fields    mpt1327.Fields `json:"fields"`

	word      mpt1327.Codeword
	direction mpt1327.Direction
}

func newDecodedWord(r mpt1327.Reception, direction mpt1327.Direction) decodedWord {
	message, sync := r.Word.Decode(direction), "SYNC"
	if r.Traffic {
		sync = "SYNT"
	}
	return decodedWord{roundedSeconds(r.Start), message.Kind, r.Word.String(), r.Corrected, sync, message.Fields, r.Word, direction}
}

func (w decodedWord) String() string {
	line := fmt.Sprintf("%9.4f  %s  %s  %s", w.Time, w.Sync, w.Hex, w.word.Describe(w.direction))
	if w.Corrected > 0 {
		line += fmt.Sprintf("  (%d corrected)", w.Corrected)
	}
	return line
}
