package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
	"radiobench/internal/suggest"
	"radiobench/reports"
	"radiobench/suites"
)

// virtualFlags are the flags that shape the virtual bench's radio.
type virtualFlags struct {
	seed              uint64
	defects, settings []string
}

func (f *virtualFlags) register(flags *pflag.FlagSet) {
	flags.Uint64Var(&f.seed, "seed", 1, "seed `N` of the virtual bench's noise")
	flags.StringArrayVar(&f.defects, "defect", nil, "give the virtual radio the defect `NAME` (repeatable; see bench defects)")
	flags.StringArrayVar(&f.settings, "set", nil, "change the virtual radio by `KEY=VALUE` (repeatable; see bench defects)")
}

// bench builds a virtual bench whose radio is programmed as declared.
func (f *virtualFlags) bench(radio *fixtures.Declaration) (*virtual.Bench, error) {
	declared := radio.AnnexA()
	options := virtual.Options{
		Address: declared.Address(), Channel: declared.Channel, SYS: declared.SYS,
		Number: radio.NetzB().Number, LastChannel: radio.NetzB().Channels, Supply: radio.NetzB().Supply,
		RegioNet43: radio.Personalisation(fixtures.RegioNet43), MPT1343: radio.Personalisation(fixtures.MPT1343), Railway: radio.NetzC(),
		Defects: f.defects, Settings: map[string]float64{}, Seed: f.seed,
	}
	for _, text := range f.settings {
		key, value, _ := strings.Cut(text, "=")
		setting, err := suggest.Find("key", strings.TrimSpace(key), virtual.Settings(), func(s virtual.Setting) string { return s.Key })
		if err != nil {
			return nil, err
		}
		if options.Settings[setting.Key], err = strconv.ParseFloat(strings.TrimSpace(value), 64); err != nil {
			return nil, fmt.Errorf("--set %q needs a plain number, as in %s=%g", text, setting.Key, setting.Default)
		}
	}
	return virtual.New(options)
}

// simulate runs tests on such a bench, and keeps no record.
func (f *virtualFlags) simulate(ctx context.Context, selection suites.Selection, radio *fixtures.Declaration, each func(reports.Outcome, *fixtures.Rig)) (err error) {
	bench, err := f.bench(radio)
	if err != nil {
		return err
	}
	setup := fixtures.Setup{Radio: radio, Rack: bench}
	if setup.Profile, err = fixtures.LoadProfile(""); err != nil {
		return err
	}
	rig, err := fixtures.Open(ctx, setup)
	if err != nil {
		return err
	}
	defer closing(rig, &err)
	return selection.Run(ctx, rig, suites.Hooks{
		Before: func(clause reports.ClauseID, condition string) { bench.Restart(fmt.Sprint(clause, condition)) },
		After: func(outcome reports.Outcome) error {
			each(outcome, rig)
			return nil
		},
	})
}
