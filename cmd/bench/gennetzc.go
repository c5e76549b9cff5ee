package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"radiobench/audio/nrz"
	"radiobench/internal/must"
	"radiobench/internal/suggest"
	"radiobench/stimulus/netzc"
)

// A netzCSchedule says what each block holds.
type netzCSchedule = func(netzc.Block) (netzc.Message, bool)

type cellKind struct {
	name   string
	fields netzc.Fields
}

var cellKinds = []cellKind{{"public", netzc.Fields{'k': 1}}, {"test", netzc.Fields{'k': 0}}, {"railway", netzc.Fields{'k': 0, 'x': 1}}}

func genNetzC(out *wavOutput) *cobra.Command {
	length := seconds((2 * netzc.Frame).Time())
	command := &cobra.Command{
		Use: "netzc [MESSAGE]...", Short: "Messages of Netz C; an idle control channel unless named",
		Long: "A MESSAGE is 18 hex digits, or a name with fields, as in LR:x=1,F=66 or VHV:Y=1 or WUE:X=0212.\n" +
			"Each takes the next block, or the next whole subframe if it is distributed. The uplink is inverted.",
	}
	flags := command.Flags()
	flags.Var(&length, "seconds", "length of the control channel, made up to whole blocks")
	cells := flags.StringSlice("cell", []string{"public"}, "`KIND` of the cell in the next slot: public, test or railway; repeatable")
	command.RunE = func(command *cobra.Command, given []string) error {
		if len(given) > 0 && (flags.Changed("cell") || flags.Changed("seconds")) {
			return errors.New("--cell and --seconds are for the idle control channel, and do not go with messages")
		}
		if err := nrz.CheckRate(out.rate); err != nil {
			return fmt.Errorf("--rate: %w", err)
		}
		schedule, end, err := oneAfterAnother(given)
		if len(given) == 0 {
			end = netzc.BlockFrom(time.Duration(length))
			schedule, err = idleCells(*cells)
		}
		if err != nil {
			return err
		}
		return out.write(command, &netzCSource{Transmitter: netzc.Transmitter{Rate: out.rate, Schedule: schedule}}, out.rate.Samples(end.Time()))
	}
	return command
}

func oneAfterAnother(texts []string) (schedule netzCSchedule, end netzc.Block, err error) {
	messages := map[netzc.Block]netzc.Message{}
	for _, text := range texts {
		m, err := netzc.Parse(text)
		if err != nil {
			return nil, 0, err
		}
		if m.Kind.Distributed() {
			end = end.Next(0)
		}
		messages[end] = m
		end += m.Kind.Length()
	}
	return func(b netzc.Block) (netzc.Message, bool) {
		m, send := messages[b]
		return m, send
	}, end, nil
}

// idleCells gives each cell one slot of every subframe.
func idleCells(names []string) (netzCSchedule, error) {
	if most := int(netzc.Subframe / netzc.Slot); len(names) == 0 || len(names) > most {
		return nil, fmt.Errorf("--cell names %d cells; a control channel has room for 1 to %d", len(names), most)
	}
	kinds := make([]cellKind, len(names))
	for i, name := range names {
		var err error
		if kinds[i], err = suggest.Find("cell", name, cellKinds, func(k cellKind) string { return k.name }); err != nil {
			return nil, err
		}
	}
	common := netzc.Fields{'d': 1, 'f': 1, 'I': 1, 'A': 4, 'p': 1, 'r': 3, 'm': 5, 'n': 5, 'u': 15, 'a': 15, 'H': int(netzc.StandardControl)}
	return func(b netzc.Block) (netzc.Message, bool) {
		cell := int(b % netzc.Subframe / netzc.Slot)
		if cell >= len(kinds) {
			return netzc.Message{}, false
		}
		idle := [...]netzc.Kind{netzc.LR, netzc.MLR}[b%netzc.Slot]
		return must.Get(netzc.New(idle, common, kinds[cell].fields, netzc.Fields{'Z': b.Z(), 'F': 66 + cell})), true
	}, nil
}

// A netzCSource is endless.
type netzCSource struct {
	netzc.Transmitter
	read int64
}

func (s *netzCSource) Read(samples []float32) (int, error) {
	s.Fill(samples, s.read)
	s.read += int64(len(samples))
	return len(samples), nil
}
