package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
	"radiobench/internal/plaintext"
	"radiobench/reports"
	"radiobench/suites"
)

type runFlags struct {
	clauses           []string
	bench, radio, out string
	virtual           virtualFlags
}

func runCommand() *cobra.Command {
	var f runFlags
	command := &cobra.Command{
		Use: "run SUITE...", Short: "Test a radio and write the reports", Args: arguments(1, math.MaxInt),
		Example: "  bench run annexA\n  bench run annexA --clause A.3.4 --defect poor-co-channel",
	}
	flags := command.Flags()
	flags.StringArrayVar(&f.clauses, "clause", nil, "run only clause `ID` and those below it (repeatable)")
	flags.StringVar(&f.bench, "bench", "", "bench profile `FILE` (default: the virtual bench)")
	flags.StringVar(&f.radio, "radio", "", "radio declaration `FILE` (default: the reference radio)")
	flags.StringVar(&f.out, "out", "", "`DIR` for this run's files (default: a new folder in runs/)")
	f.virtual.register(flags)
	command.RunE = func(command *cobra.Command, names []string) error {
		if err := refuseEmpty(flags, "bench", "radio", "out"); err != nil {
			return err
		}
		j, err := f.prepare(names)
		if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
		defer stop()
		return j.run(ctx, f.out, command.OutOrStdout(), command.ErrOrStderr())
	}
	return command
}

// A job is a run whose every input has been checked.
type job struct {
	selection suites.Selection
	profile   *fixtures.Profile
	radio     *fixtures.Declaration
	virtual   *virtual.Bench
}

func (f *runFlags) prepare(names []string) (j job, err error) {
	if j.selection, err = suites.Select(names, f.clauses); err != nil {
		return j, err
	}
	if j.profile, err = fixtures.LoadProfile(f.bench); err != nil {
		return j, err
	}
	if j.radio, err = fixtures.LoadDeclaration(f.radio); err != nil {
		return j, err
	}
	j.virtual, err = f.virtual.bench(j.radio)
	return j, err
}

func (j job) run(ctx context.Context, out string, stdout, stderr io.Writer) error {
	plan := j.selection.Plan()
	plan.Program, plan.Started, plan.Virtual = program(), now(), j.virtual != nil
	plan.Radio, plan.Bench = j.radio.Facts(), j.profile.Facts()
	journal, folder, err := beginRun(out, plan)
	if err != nil {
		return err
	}
	var unrecorded error
	if fault := j.measure(ctx, journal, newProgress(stderr, plan)); fault != nil {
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
	evidence := map[string][]byte{"bench.toml": j.profile.Source(), "radio.toml": j.radio.Source()}
	if j.virtual != nil {
		evidence["virtual.toml"] = []byte(j.virtual.Describe())
	}
	if err := keepEvidence(journal, evidence); err != nil {
		return err
	}
	traffic, err := journal.Evidence("instruments.log")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, traffic.Close()) }()
	rig, err := fixtures.Open(ctx, fixtures.Setup{Profile: j.profile, Radio: j.radio, Rack: j.virtual, Traffic: traffic})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rig.Close()) }()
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

func now() time.Time { return time.Now().Truncate(time.Second) }
