package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

func resumeCommand() *cobra.Command {
	var sitting sittingFlags
	command := &cobra.Command{
		Use: "resume DIR", Short: "Set the rack up again and go on with a run", Args: arguments(1, 1),
		Long: "Set the rack up again, from the profile and declaration in the run's folder, and make the tests\n" +
			"that did not run or were broken off. A pass or a failure is never repeated.",
	}
	repeat := command.Flags().Bool("repeat-inconclusive", false, "also repeat every inconclusive test; the report keeps the earlier attempts")
	sitting.register(command.Flags())
	command.RunE = func(command *cobra.Command, given []string) error {
		ctx, stop := interruptible(command.Context())
		defer stop()
		ambient, key, err := sitting.read(command.Flags())
		if err != nil {
			return err
		}
		stored, err := reports.Open(given[0])
		if err != nil {
			return err
		}
		j, run := job{folder: given[0], key: key}, stored.Run()
		pending := run.Pending(*repeat)
		if pending == nil && run.Faults == nil {
			command.PrintErrln("Nothing is left to run.")
			return publish(stored, reports.Publication{Key: key}, command.OutOrStdout(), nil)
		}
		if err := j.restore(ctx, command, stored, pending); err != nil {
			return errors.Join(err, stored.Close())
		}
		journal, err := stored.Resume(reports.Sitting{Program: program(), Started: now(), Ambient: ambient})
		if err != nil {
			return stoppedBy{errors.Join(err, stored.Close(), j.release()), exitInconclusive}
		}
		return j.run(ctx, journal, len(pending), command)
	}
	return command
}

// restore makes the job of a stored run, and reserves its rack.
func (j *job) restore(ctx context.Context, command *cobra.Command, stored *reports.Stored, pending []reports.TrialID) (err error) {
	plan := stored.Plan()
	recipe := plan.Recipe
	if recipe == nil {
		return fmt.Errorf("the run in %q is from a release that could not resume; `bench report` still renders it", j.folder)
	}
	if j.selection, err = suites.Remaining(stored.Run(), pending); err != nil {
		return err
	}
	var setup fixtures.Setup
	if setup.Profile, err = fixtures.RestoreProfile(reports.EvidenceFolder(j.folder)); err != nil {
		return err
	}
	if setup.Radio, err = fixtures.RestoreDeclaration(reports.EvidenceFolder(j.folder), recipe.RadioFolder); err != nil {
		return err
	}
	if !plan.Assessment.Equal(setup.Profile.Assessment()) {
		return fmt.Errorf("this release has other uncertainty budgets than %s, which began the run; resume it with that one", plan.Program)
	}
	choice := rackFlags{virtual: virtualFlags{seed: recipe.Seed, defects: recipe.Defects, settings: recipe.Settings}}
	j.keepAudio = cmp.Or(recipe.KeepAudio, keepUnpassed)
	return j.reserve(ctx, command, &choice, setup)
}
