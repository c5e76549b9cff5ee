package main

import (
	"cmp"
	"errors"
	"math"
	"time"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

func runCommand() *cobra.Command {
	var choice rackFlags
	var record recordFlags
	command := &cobra.Command{
		Use: "run SUITE...", Short: "Test a radio and write the reports", Args: arguments(1, math.MaxInt),
		Example: "  bench run annexA\n  bench run annexA --clause A.3.4 --defect poor-co-channel\n  bench run annexA --bench lab.toml --radio radio.toml",
	}
	flags := command.Flags()
	clauses := flags.StringArray("clause", nil, "run only clause `ID` and those below it (repeatable)")
	out := flags.String("out", "", "`DIR` for this run's files (default: a new folder in runs/)")
	normalOnly := flags.Bool("normal-only", false, "leave out the tests at an extreme temperature or supply; the report says so")
	dryRun := flags.Bool("dry-run", false, "touch nothing; list the tests with their times, instruments and prompts")
	choice.register(flags)
	record.register(flags)
	command.RunE = func(command *cobra.Command, names []string) (err error) {
		ctx, stop := interruptible(command.Context())
		defer stop()
		var j job
		if err := cmp.Or(refuseEmpty(flags, "out"), record.check(flags)); err != nil {
			return err
		}
		ambient, key, err := record.read(flags)
		if err != nil {
			return err
		}
		if j.selection, err = suites.Select(names, *clauses); err != nil {
			return err
		}
		if *normalOnly {
			if j.selection, err = j.selection.NormalOnly(); err != nil {
				return err
			}
		}
		setup, err := choice.load(command)
		if err != nil {
			return err
		}
		if *dryRun {
			warnOfCalibration(command.ErrOrStderr(), setup.Profile, now())
			return choice.dryRun(ctx, command, j.selection)
		}
		if err := j.reserve(ctx, command, &choice, setup); err != nil {
			return err
		}
		j.keepAudio, j.key = record.keepAudio, key
		plan := j.plan(record, choice.virtual)
		if plan.Ambient = ambient; j.virtual == nil {
			warnOfGaps(command.ErrOrStderr(), plan)
		}
		var journal *reports.Journal
		if journal, j.folder, err = beginRun(*out, plan); err != nil {
			return errors.Join(err, j.release())
		}
		return j.run(ctx, journal, plan.Trials(), command)
	}
	return command
}

func covers(radio *fixtures.Declaration, selection suites.Selection) (err error) {
	for _, suite := range selection.Suites() {
		err = cmp.Or(err, radio.Covers(suite))
	}
	return err
}

func (j job) plan(record recordFlags, virtual virtualFlags) reports.Plan {
	plan, profile, radio := j.selection.Plan(), j.setup.Profile, j.setup.Radio
	plan.Program, plan.Started, plan.Virtual = program(), now(), j.virtual != nil
	plan.Radio, plan.Bench = radio.Facts(j.selection.Suites()...), profile.Facts(j.selection.Suites()...)
	plan.Number = cmp.Or(record.number, reports.NewNumber(profile.ReportPrefix(), plan.Started))
	plan.Replaces, plan.Deviations, plan.Customer, plan.Assessment = record.replaces, record.deviations, radio.Customer(), profile.Assessment()
	plan.Laboratory, plan.Logo = profile.Laboratory()
	plan.Recipe = &reports.Recipe{RadioFolder: radio.CommandFolder(), KeepAudio: j.keepAudio, Seed: virtual.seed, Defects: virtual.defects, Settings: virtual.settings}
	plan.Inputs = profile.Files()
	plan.Inputs[fixtures.DeclarationName] = radio.Source()
	if j.virtual != nil {
		plan.Inputs["virtual.toml"] = []byte(j.virtual.Describe())
	}
	return plan
}

func now() time.Time { return time.Now().Truncate(time.Second) }
