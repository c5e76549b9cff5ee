package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"

	"radiobench/audio"
	"radiobench/audio/soundcard"
	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
	"radiobench/internal/plaintext"
)

// servedMark opens a profile that `bench virtual` wrote, and so may write again.
const servedMark = "# Written by `bench virtual`. It is valid while that runs.\n"

type serveFlags struct {
	profile, device, radio string
	bufferMs               int
	virtual                virtualFlags
}

func virtualCommand() *cobra.Command {
	var f serveFlags
	command := &cobra.Command{
		Use: "virtual --profile FILE", Short: "Serve the virtual bench in real time, until interrupted", Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return f.serve(command) },
	}
	flags := command.Flags()
	flags.StringVar(&f.profile, "profile", "", "write the profile that reaches the bench to `FILE`")
	flags.StringVar(&f.device, "audio", "", "put the radio behind this sound `DEVICE` (default: a loopback port)")
	flags.IntVar(&f.bufferMs, "buffer-ms", 200, "`MS` of sound buffer on each side, with --audio")
	flags.StringVar(&f.radio, "radio", "", "program the radio by this declaration `FILE`")
	f.virtual.register(flags)
	return command
}

func (f *serveFlags) check() error {
	if f.profile == "" {
		return errors.New("name the profile to write with --profile FILE")
	}
	if f.bufferMs < 20 || f.bufferMs > 1000 {
		return fmt.Errorf("--buffer-ms is %d, outside 20 to 1000", f.bufferMs)
	}
	if info, err := os.Stat(f.profile); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		if old, err := os.ReadFile(f.profile); err != nil || !bytes.HasPrefix(old, []byte(servedMark)) {
			return fmt.Errorf("%q is not a profile that `bench virtual` wrote, and is left as it is; name another file", f.profile)
		}
	}
	return nil
}

func (f *serveFlags) serve(command *cobra.Command) (err error) {
	ctx, stop := interruptible(command.Context())
	defer stop()
	if err := errors.Join(refuseEmpty(command.Flags(), "audio", "radio"), f.check()); err != nil {
		return err
	}
	radio, err := fixtures.LoadDeclaration(f.radio)
	if err != nil {
		return err
	}
	bench, err := f.virtual.bench(radio)
	if err != nil {
		return err
	}
	var sound audio.Duplex
	if f.device != "" {
		var card *soundcard.Card
		config := soundcard.Config{Device: f.device, Rate: bench.Sound().Rate(), Inputs: 2, Outputs: 2, Buffer: time.Duration(f.bufferMs) * time.Millisecond}
		if card, err = soundcard.Open(ctx, config); err != nil {
			return err
		}
		defer closing(card, &err)
		sound = card
	}
	served := false
	err = bench.Serve(ctx, sound, func(endpoints virtual.Endpoints) error {
		err := f.announce(command, endpoints)
		served = err == nil
		return err
	})
	if err != nil && served {
		return stoppedBy{err, exitInconclusive}
	}
	return err
}

// announce writes the built-in profile with the served addresses in it.
func (f *serveFlags) announce(command *cobra.Command, endpoints virtual.Endpoints) error {
	builtIn, err := fixtures.LoadProfile("")
	if err != nil {
		return err
	}
	type sound struct {
		Device   string `toml:"device"`
		Rate     int    `toml:"rate_hz,omitempty"`
		BufferMs int    `toml:"buffer_ms,omitempty"`
	}
	card := sound{Device: f.device, Rate: 48000, BufferMs: f.bufferMs}
	if f.device == "" {
		card = sound{Device: endpoints.Sound}
	}
	soundKeys, err := toml.Marshal(card)
	if err != nil {
		return err
	}
	changes := []string{"device = \"virtual\"\n", string(soundKeys)}
	for inside, outside := range endpoints.Instruments {
		changes = append(changes, inside, outside)
	}
	_, keys, _ := strings.Cut(string(builtIn.Source()), "\nformat")
	// Sound is served in stereo, which leaves no channel for the handset and the test socket.
	keys, _, _ = strings.Cut(keys, "\n# The handset")
	text := servedMark + "format" + strings.NewReplacer(changes...).Replace(keys)
	if err := writeText(f.profile, []byte(text)); err != nil {
		return err
	}
	for _, inside := range slices.Sorted(maps.Keys(endpoints.Instruments)) {
		fmt.Fprintln(command.OutOrStdout(), inside, endpoints.Instruments[inside])
	}
	fmt.Fprintf(command.OutOrStdout(), "Serving the virtual bench; reach it with --bench %s. Ctrl-C stops it.\n", plaintext.Line(f.profile))
	return nil
}
