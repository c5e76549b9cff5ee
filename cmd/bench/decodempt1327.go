package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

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
		var words []mpt1327.Reception
		return func(samples []float32) (items []decoded) {
			words = receiver.Receive(words[:0], samples)
			if len(samples) == 0 {
				words = receiver.Flush(words)
			}
			for _, word := range words {
				items = append(items, decodedWord{word, framer.Direction})
			}
			return items
		}, err
	})
	command.Flags().BoolVar(&uplink, "uplink", false, "the recording is of a radio, so read requests where the same bits would be ahoys")
	return command
}

// A decodedWord works out its fields only in the form that is printed.
type decodedWord struct {
	mpt1327.Reception
	direction mpt1327.Direction
}

func (w decodedWord) sync() string {
	if w.Traffic {
		return "SYNT"
	}
	return "SYNC"
}

func (w decodedWord) MarshalJSON() ([]byte, error) {
	message := w.Word.Decode(w.direction)
	return json.Marshal(struct {
		Time      float64        `json:"time_s"`
		Type      mpt1327.Kind   `json:"type"`
		Hex       string         `json:"hex"`
		Corrected int            `json:"corrected"`
		Sync      string         `json:"sync"`
		Fields    mpt1327.Fields `json:"fields"`
	}{roundedSeconds(w.Start), message.Kind, w.Word.String(), w.Corrected, w.sync(), message.Fields})
}

func (w decodedWord) String() string {
	seconds := strconv.FormatFloat(roundedSeconds(w.Start), 'f', 4, 64)
	line := strings.Repeat(" ", max(0, 9-len(seconds))) + seconds + "  " + w.sync() + "  " + w.Word.String() + "  " + w.Word.Describe(w.direction)
	if w.Corrected > 0 {
		line += fmt.Sprintf("  (%d corrected)", w.Corrected)
	}
	return line
}
