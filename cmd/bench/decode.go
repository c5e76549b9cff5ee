package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"time"

	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/audio/wav"
	"radiobench/internal/suggest"
)

type decodeFlags struct {
	asJSON, noCorrection bool
	channel              int
}

// A decoder turns samples into lines of output. No samples mean the end of the stream.
type decoder func(samples []float32) []decoded

// A decoded item prints itself as a line of text, and marshals as a JSON object.
type decoded = fmt.Stringer

func decodeCommand() *cobra.Command {
	f := &decodeFlags{}
	command := group("decode SYSTEM", "Read the signalling in a WAV file", "system", decodeMPT1327(f), decodeNetzB(f), decodeNetzC(f), decodeZVEI2(f))
	flags := command.PersistentFlags()
	flags.BoolVar(&f.asJSON, "json", false, "print an object a line")
	flags.BoolVar(&f.noCorrection, "no-correction", false, "drop a word with wrong bits instead of mending it")
	flags.IntVar(&f.channel, "audio-channel", 1, "read channel `N` of the file")
	return command
}

// system is the command for one system.
func (f *decodeFlags) system(name, what string, open func(audio.Rate) (decoder, error)) *cobra.Command {
	return &cobra.Command{
		Use: name + " FILE", Short: "Read " + what + "; FILE may be - for standard input", Args: arguments(1, 1),
		RunE: func(command *cobra.Command, given []string) error { return f.decodeFile(command, given[0], open) },
	}
}

func (f *decodeFlags) decodeFile(command *cobra.Command, path string, open func(audio.Rate) (decoder, error)) error {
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
	decode, err := open(reader.Rate())
	if err != nil {
		return suggest.Unreadable(path, err)
	}
	found, err := f.print(reader, decode, command.OutOrStdout())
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

func (f *decodeFlags) print(source audio.Source, decode decoder, stdout io.Writer) (found int, err error) {
	output, block := bufio.NewWriter(stdout), make([]float32, 1<<15)
	for n := len(block); n > 0; {
		if n, err = source.Read(block); err != nil && !errors.Is(err, io.EOF) {
			return found, err
		}
		for _, item := range decode(block[:n]) {
			if found++; f.asJSON {
				_ = json.NewEncoder(output).Encode(item) // Flush reports it.
			} else {
				fmt.Fprintln(output, item)
			}
		}
		// Block by block, so that a live stream shows its signals as they come.
		if err := output.Flush(); err != nil {
			return found, err
		}
	}
	return found, nil
}

func roundedSeconds(d time.Duration) float64 { return math.Round(d.Seconds()*1e4) / 1e4 }
