package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/internal/plaintext"
	"radiobench/reports"
)

func reportCommand() *cobra.Command {
	var sign signFlag
	command := &cobra.Command{
		Use: "report DIR", Short: "Write the reports on whatever a run has recorded, or issue them again", Args: arguments(1, 1),
		Example: "  bench report runs/first --sign lab.key\n  bench report runs/first --reissue \"The customer's address was wrong.\" --radio radio.toml",
	}
	flags := command.Flags()
	reissue := flags.String("reissue", "", "replace the last issue by a new one, for this `REASON`")
	bench := flags.String("bench", "", "with --reissue: take [laboratory] from this profile `FILE`")
	radio := flags.String("radio", "", "with --reissue: take [customer] from this declaration `FILE`")
	deviations := flags.StringArray("deviation", nil, "with --reissue: add a deviation from the method in `TEXT` (repeatable)")
	sign.register(flags)
	command.RunE = func(command *cobra.Command, given []string) (err error) {
		if err := refuseEmpty(flags, "reissue", "bench", "radio"); err != nil {
			return err
		}
		p := reports.Publication{Reissue: *reissue}
		if p.Key, err = sign.key(flags); err != nil {
			return err
		}
		if *bench != "" || *radio != "" || *deviations != nil {
			if *reissue == "" {
				return errors.New("a report is corrected only by a new issue; give --reissue and its reason")
			}
			if p.Amendment, err = amendment(*bench, *radio, *deviations); err != nil {
				return err
			}
		}
		stored, err := reports.Open(given[0])
		if err != nil {
			return err
		}
		return publish(stored, p, command.OutOrStdout(), nil)
	}
	return command
}

func amendment(bench, radio string, deviations []string) (*reports.Amendment, error) {
	a := &reports.Amendment{Deviations: deviations}
	if bench != "" {
		profile, err := fixtures.LoadProfile(bench)
		if err != nil {
			return nil, err
		}
		laboratory, logo := profile.Laboratory()
		a.Laboratory, a.Logo = &laboratory, logo
	}
	if radio != "" {
		declaration, err := fixtures.LoadDeclaration(radio)
		if err != nil {
			return nil, err
		}
		a.Customer = new(declaration.Customer())
	}
	return a, nil
}

// publish issues a run's reports, prints its result and lets go of it. Unrecorded is what the journal failed to take.
func publish(stored *reports.Stored, p reports.Publication, stdout io.Writer, unrecorded error) error {
	p.Date = now()
	paths, err := stored.Publish(p)
	if errors.Is(err, reports.ErrNotIssued) {
		return errors.Join(err, stored.Close())
	}
	run := stored.Run()
	fmt.Fprint(stdout, run.Summary())
	if paths != nil {
		fmt.Fprint(stdout, "\nReports:\n")
	}
	for _, path := range paths {
		fmt.Fprintln(stdout, " ", plaintext.Line(path))
	}
	if run.Faults != nil || err != nil {
		fmt.Fprintf(stdout, "\nTo go on: bench resume %q\n", stored.Folder())
	}
	return conclude(run.Verdict, errors.Join(unrecorded, err, stored.Close()))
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
