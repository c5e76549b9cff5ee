package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/internal/plaintext"
	"radiobench/reports"
	"radiobench/suites"
)

func runCommand() *cobra.Command {
	var choice rackFlags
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
	command.RunE = func(command *cobra.Command, names []string) (err error) {
		ctx, stop := interruptible(command.Context())
		defer stop()
		var j job
		if err := refuseEmpty(flags, "out"); err != nil {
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
		if *dryRun {
			return choice.dryRun(ctx, command, j.selection)
		}
		if j.rack, err = choice.reserve(ctx, command); err != nil {
			return err
		}
		if unusable := cmp.Or(j.soundFault, covers(j.setup.Radio, j.selection)); unusable != nil {
			return errors.Join(unusable, j.release())
		}
		if j.virtual == nil {
			announce(ctx, command.ErrOrStderr(), j.selection, j.setup)
		}
		return j.run(ctx, *out, command.OutOrStdout(), command.ErrOrStderr())
	}
	return command
}

func covers(radio *fixtures.Declaration, selection suites.Selection) (err error) {
	for _, suite := range selection.Suites() {
		err = cmp.Or(err, radio.Covers(suite))
	}
	return err
}

// A job is a run whose every input has been checked.
type job struct {
	selection suites.Selection
	rack
}

func (j job) run(ctx context.Context, out string, stdout, stderr io.Writer) error {
	plan := j.selection.Plan()
	plan.Program, plan.Started, plan.Virtual = program(), now(), j.virtual != nil
	plan.Radio, plan.Bench = j.setup.Radio.Facts(j.selection.Suites()...), j.setup.Profile.Facts(j.selection.Suites()...)
	journal, folder, err := beginRun(out, plan)
	if err != nil {
		return errors.Join(err, j.release())
	}
	var unrecorded error
	if fault := errors.Join(j.measure(ctx, journal, newProgress(stderr, plan)), j.release()); fault != nil {
		unrecorded = journal.Fault(errors.New(oneLine(fault)))
	}
	unrecorded = errors.Join(unrecorded, journal.Finish(now()))
	record, err := reports.Load(folder)
	if err != nil {
		return stoppedBy{errors.Join(unrecorded, err), exitInconclusive}
	}
	paths, err := record.Render(folder)
	fmt.Fprint(stdout, record.Summary(), "\nReports:\n")
	for _, path := range paths {
		fmt.Fprintln(stdout, " ", plaintext.Line(path))
	}
	return conclude(record.Verdict, errors.Join(unrecorded, err))
}

// conclude turns a verdict into an exit code. A pass that is not on disk is incomplete.
func conclude(verdict reports.Verdict, unrecorded error) error {
	code := exitInconclusive
	if verdict == reports.Fail {
		code = exitRadioFailed
	}
	switch {
	case unrecorded != nil:
		return stoppedBy{unrecorded, code}
	case verdict == reports.Pass:
		return nil
	}
	return code
}

// measure opens the rig, runs the specs and leaves the rack safe, whatever happens.
func (j job) measure(ctx context.Context, journal *reports.Journal, progress *progress) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = errors.Join(err, fmt.Errorf("a defect of the program: %v", cause))
		}
	}()
	if err := keepEvidence(journal, j.evidence()); err != nil {
		return err
	}
	traffic, err := journal.Evidence("instruments.log")
	if err != nil {
		return err
	}
	defer closing(traffic, &err)
	j.setup.Traffic, j.setup.Notify = traffic, progress.notify
	rig, err := fixtures.Open(ctx, j.setup)
	if err != nil {
		return err
	}
	defer closing(rig, &err)
	if err := journal.Instruments(rig.Instruments()); err != nil {
		return err
	}
	defer progress.end()
	return j.selection.Run(ctx, rig, suites.Hooks{
		Before: func(clause reports.ClauseID, condition string) {
			progress.begin(clause, condition)
			if j.virtual != nil {
				j.virtual.Restart(fmt.Sprint(clause, condition))
			}
		},
		After: func(outcome reports.Outcome) error {
			defer progress.finish(outcome)
			return journal.Outcome(outcome)
		},
	})
}

func (j job) evidence() map[string][]byte {
	files := j.setup.Profile.Files()
	files["radio.toml"] = j.setup.Radio.Source()
	if j.virtual != nil {
		files["virtual.toml"] = []byte(j.virtual.Describe())
	}
	return files
}

func now() time.Time { return time.Now().Truncate(time.Second) }
