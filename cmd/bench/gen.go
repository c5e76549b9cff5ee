package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"radiobench/annexA"
	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/audio/wav"
	"radiobench/internal/atomicfile"
	"radiobench/stimulus/mpt1327"
	"radiobench/stimulus/v52"
	"radiobench/units"
)

// maxSeconds is ten hours.
const maxSeconds = 36000

// A wavOutput is where and how a signal is written.
type wavOutput struct {
	path      string
	rate      audio.Rate
	amplitude float64
}

func genCommand() *cobra.Command {
	out := &wavOutput{}
	command := group("gen SIGNAL", "Write a test signal as a mono 16-bit WAV file", "signal",
		genAnnexA(out), genMPT1327(out), genNetzB(out), genNetzC(out), genV52(out), genTone(out))
	flags := command.PersistentFlags()
	flags.StringVarP(&out.path, "output", "o", "", "the WAV `FILE` to write, or - for standard output")
	flags.IntVar((*int)(&out.rate), "rate", 48000, "sample rate in `HZ`")
	flags.Float64Var(&out.amplitude, "amplitude", 0.5, "peak as a `FRACTION` of full scale")
	return command
}

func (o *wavOutput) write(command *cobra.Command, source audio.Source, samples int64) error {
	switch {
	case o.path == "":
		return errors.New("name the file to write with -o FILE.wav")
	case !(o.amplitude > 0 && o.amplitude <= 1):
		return fmt.Errorf("--amplitude is %g; it must be above 0 and at most 1", o.amplitude)
	}
	fill := func(w io.Writer) error { return wav.Write(w, source, o.rate, samples, o.amplitude) }
	if o.path == "-" {
		return fill(command.OutOrStdout())
	}
	return atomicfile.Write(o.path, fill)
}

func (o *wavOutput) writeBits(command *cobra.Command, bits []bool) error {
	source, err := ffsk.Modulate(bits, o.rate)
	if err != nil {
		return err
	}
	return o.write(command, source, (int64(len(bits))*int64(o.rate)+ffsk.BitRate-1)/ffsk.BitRate)
}

// seconds is a flag for a length of signal.
type seconds time.Duration

func (s *seconds) Type() string   { return "S" }
func (s *seconds) String() string { return fmt.Sprint(time.Duration(*s).Seconds()) }

func (s *seconds) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value <= maxSeconds) {
		return fmt.Errorf("it must be a number of seconds from 0 to %d", maxSeconds)
	}
	*s = seconds(math.Round(value * float64(time.Second)))
	return nil
}

func (s seconds) bits() int { return int(audio.Rate(ffsk.BitRate).Samples(time.Duration(s))) }

// A cell is the control channel that a signal belongs to.
type cell struct {
	channel int
	sys     mpt1327.SYS
}

func (c *cell) register(command *cobra.Command) {
	command.Flags().IntVar(&c.channel, "channel", 5, "number `N` of the control channel")
	command.Flags().Uint16Var((*uint16)(&c.sys), "sys", 0, "system identity code `SYS`")
	command.PreRunE = func(*cobra.Command, []string) error {
		if c.channel < 0 || c.channel > 1023 {
			return fmt.Errorf("--channel is %d, outside 0 to 1023", c.channel)
		}
		return nil
	}
}

func genAnnexA(out *wavOutput) *cobra.Command {
	var stream annexA.Stream
	var where cell
	command := &cobra.Command{Use: "annexA", Short: "The stream of RegioNet 43, Figure A-2", Args: arguments(0, 0)}
	where.register(command)
	flags := command.Flags()
	flags.IntVar(&stream.Address.Prefix, "prefix", 91, "prefix `N` of the radio")
	flags.IntVar(&stream.Address.Ident, "ident", 7275, "ident `N` of the radio")
	flags.BoolVar(&stream.NearMisses, "wrong-address", false, "call the 20 neighbouring addresses, as test 6 does")
	flags.Var((*seconds)(&stream.LeadIn), "lead-in", "seconds of CCSC MARK slots before the figure")
	command.RunE = func(command *cobra.Command, _ []string) error {
		stream.Channel, stream.SYS = where.channel, where.sys
		bits, err := stream.Bits()
		if err != nil {
			return err
		}
		return out.writeBits(command, bits)
	}
	return command
}

func genV52(out *wavOutput) *cobra.Command {
	length := seconds(10 * time.Second)
	command := &cobra.Command{Use: "v52", Short: "The 511-bit pattern of V.52 as FFSK", Args: arguments(0, 0)}
	command.Flags().Var(&length, "seconds", "length")
	command.RunE = func(command *cobra.Command, _ []string) error {
		return out.writeBits(command, v52.Pattern(length.bits()))
	}
	return command
}

func genTone(out *wavOutput) *cobra.Command {
	length := seconds(10 * time.Second)
	command := &cobra.Command{Use: "tone [HZ]", Short: "A sine; 400 Hz, as in test 4, unless named", Args: arguments(0, 1)}
	command.Flags().Var(&length, "seconds", "length")
	command.RunE = func(command *cobra.Command, given []string) (err error) {
		frequency := 400.0
		if len(given) > 0 {
			if frequency, err = strconv.ParseFloat(given[0], 64); err != nil {
				return fmt.Errorf("the tone %q is not a plain number of hertz, such as 400", given[0])
			}
		}
		tone, err := audio.Tone(units.Hertz(frequency), out.rate)
		if err != nil {
			return err
		}
		return out.write(command, tone, out.rate.Samples(time.Duration(length)))
	}
	return command
}
