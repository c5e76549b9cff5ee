package main

import (
	"encoding/json"
	"fmt"
	"strconv"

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
		// Each block's items are printed before the next, so their room is used again.
		var found []mpt1327.Reception
		var words []decodedWord
		var items []decoded
		return func(samples []float32) []decoded {
			found = receiver.Receive(found[:0], samples)
			if len(samples) == 0 {
				found = receiver.Flush(found)
			}
			words, items = words[:0], items[:0]
			for i, reception := range found {
				words = append(words, decodedWord{reception, framer.Direction})
				items = append(items, &words[i])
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

// String avoids package fmt, which would take a tenth of the time of decoding.
func (w decodedWord) String() string {
	const timeWidth = 9
	seconds := strconv.AppendFloat(make([]byte, 0, 2*timeWidth), roundedSeconds(w.Start), 'f', 4, 64)
	line := make([]byte, 0, 192)
	for range timeWidth - len(seconds) {
		line = append(line, ' ')
	}
	line = append(append(line, seconds...), "  "+w.sync()+"  "...)
	for shift := mpt1327.CodewordBits - 4; shift >= 0; shift -= 4 {
		line = append(line, "0123456789ABCDEF"[w.Word>>shift&15])
	}
	line = w.Word.AppendDescription(append(line, "  "...), w.direction)
	if w.Corrected > 0 {
		return fmt.Sprintf("%s  (%d corrected)", string(line), w.Corrected)
	}
	return string(line)
}
