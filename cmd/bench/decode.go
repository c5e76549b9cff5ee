package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/spf13/cobra"

	"radiobench/audio/wav"
	"radiobench/internal/suggest"
	"radiobench/stimulus/mpt1327"
)

type decodeFlags struct {
	asJSON, noCorrection, uplink bool
	channel                      int
}

func decodeCommand() *cobra.Command {
	var f decodeFlags
	mpt := &cobra.Command{
		Use: "mpt1327 FILE", Short: "Read MPT 1327 codewords; FILE may be - for standard input", Args: arguments(1, 1),
		RunE: func(command *cobra.Command, given []string) error { return f.decodeFile(command, given[0]) },
	}
	mpt.Flags().BoolVar(&f.uplink, "uplink", false, "the recording is of a radio, so read requests where the same bits would be ahoys")
	command := group("decode SYSTEM", "Read the signalling in a WAV file", "system", mpt)
	flags := command.PersistentFlags()
	flags.BoolVar(&f.asJSON, "json", false, "print an object a line")
	flags.BoolVar(&f.noCorrection, "no-correction", false, "drop a word with wrong bits instead of mending it")
	flags.IntVar(&f.channel, "audio-channel", 1, "read channel `N` of the file")
	return command
}

func (f *decodeFlags) decodeFile(command *cobra.Command, path string) error {
	input := command.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return suggest.Unreadable(path, err)
		}
		defer file.Close()
		input = file
	}
	reader, err := wav.NewReader(input, f.channel)
	if err != nil {
		return suggest.Unreadable(path, err)
	}
	found, err := f.decode(reader, command.OutOrStdout())
	if err != nil {
		return fmt.Errorf("decoding %q: %w", path, err)
	}
	if reader.CutShort() {
		command.PrintErrln("bench: the file is shorter than its header says; it was read as far as it goes")
	}
	if found == 0 && reader.Channels() > 1 {
		command.PrintErrf("bench: nothing in channel %d of %d; --audio-channel chooses another\n", f.channel, reader.Channels())
	}
	return nil
}

func (f *decodeFlags) decode(reader *wav.Reader, stdout io.Writer) (found int, err error) {
	framer := mpt1327.Framer{Correct: !f.noCorrection}
	if f.uplink {
		framer.Direction = mpt1327.Uplink
	}
	receiver, err := mpt1327.NewReceiver(reader.Rate(), framer)
	if err != nil {
		return 0, err
	}
	output, block := bufio.NewWriter(stdout), make([]float32, 8192)
	var words []mpt1327.Reception
	for ended := false; !ended; {
		n, err := reader.Read(block)
		if ended = errors.Is(err, io.EOF); ended {
			words = receiver.Flush(words[:0])
		} else if words = receiver.Receive(words[:0], block[:n]); err != nil {
			return found, err
		}
		for _, word := range words {
			f.print(output, word, framer.Direction)
		}
		// Block by block, so that a live stream shows its words as they come.
		if found += len(words); output.Flush() != nil {
			return found, output.Flush()
		}
	}
	return found, nil
}

type decodedWord struct {
	Time      float64        `json:"time_s"`
	Type      mpt1327.Kind   `json:"type"`
	Hex       string         `json:"hex"`
	Corrected int            `json:"corrected"`
	Sync      string         `json:"sync"`
	Fields    mpt1327.Fields `json:"fields"`
}

// print leaves errors in output, whose Flush reports them.
func (f *decodeFlags) print(output *bufio.Writer, word mpt1327.Reception, direction mpt1327.Direction) {
	start, sync := math.Round(word.Start.Seconds()*1e4)/1e4, "SYNC"
	if word.Traffic {
		sync = "SYNT"
	}
	if f.asJSON {
		message := word.Word.Decode(direction)
		_ = json.NewEncoder(output).Encode(decodedWord{start, message.Kind, word.Word.String(), word.Corrected, sync, message.Fields})
		return
	}
	fmt.Fprintf(output, "%9.4f  %s  %v  %s", start, sync, word.Word, word.Word.Describe(direction))
	if word.Corrected > 0 {
		fmt.Fprintf(output, "  (%d corrected)", word.Corrected)
	}
	fmt.Fprintln(output)
}
