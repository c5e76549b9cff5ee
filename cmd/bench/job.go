package main

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

// A job is a run, or the rest of one, whose every input has been checked.
type job struct {
	selection suites.Selection
	rack
	folder, keepAudio string
	key               ed25519.PrivateKey
}

// reserve holds the rack, and says what the user should know before it is used.
func (j *job) reserve(ctx context.Context, command *cobra.Command, choice *rackFlags, setup fixtures.Setup) (err error) {
	if j.rack, err = choice.reserveFor(ctx, command, setup); err != nil {
		return err
	}
	if unusable := cmp.Or(j.soundFault, covers(j.setup.Radio, j.selection)); unusable != nil {
		return errors.Join(unusable, j.release())
	}
	warnOfCalibration(command.ErrOrStderr(), j.setup.Profile, now())
	if j.virtual == nil {
		announce(ctx, command.ErrOrStderr(), j.selection, j.setup)
	}
	return nil
}

// run makes so many trials, and ends the journal with a report.
func (j job) run(ctx context.Context, journal *reports.Journal, trials int, command *cobra.Command) error {
	var unrecorded error
	if fault := errors.Join(j.measure(ctx, journal, newProgress(command.ErrOrStderr(), trials)), j.release()); fault != nil {
		// A journal that lacks the fault must not seem to have ended well.
		if unrecorded = journal.Fault(errors.New(oneLine(fault))); unrecorded != nil {
			unrecorded = errors.Join(fault, journal.Close())
		}
	}
	if unrecorded == nil {
		unrecorded = journal.Finish(now())
	}
	stored, err := reports.Open(j.folder)
	if err != nil {
		return stoppedBy{errors.Join(unrecorded, err), exitInconclusive}
	}
	return publish(stored, reports.Publication{Key: j.key}, command.OutOrStdout(), unrecorded)
}

// measure opens the rig, runs the specs and leaves the rack safe, whatever happens.
func (j job) measure(ctx context.Context, journal *reports.Journal, progress *progress) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = errors.Join(err, fmt.Errorf("a defect of the program: %v", cause))
		}
	}()
	evidence, err := openEvidence(journal, j.keepAudio)
	if err != nil {
		return err
	}
	defer closing(evidence, &err)
	j.setup.Traffic, j.setup.Recorder, j.setup.Notify = evidence.traffic, evidence, progress.notify
	rig, err := fixtures.Open(ctx, j.setup)
	if err != nil {
		return err
	}
	defer closing(rig, &err)
	if err := journal.Instruments(rig.Equipment()); err != nil {
		return err
	}
	defer progress.end()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	return j.selection.Run(ctx, rig, suites.Hooks{
		Before: func(clause reports.ClauseID, condition string) {
			progress.begin(clause, condition)
			trial := reports.TrialID{ClauseID: clause, Condition: condition}
			if attempt, err := journal.Begun(trial, now()); err != nil {
				stop(err)
			} else {
				evidence.beginTrial(attempt, trial)
			}
			if j.virtual != nil {
				j.virtual.Restart(fmt.Sprint(clause, condition))
			}
		},
		After: func(outcome reports.Outcome) error {
			defer progress.finish(outcome)
			unkept := evidence.endTrial(&outcome)
			return errors.Join(unkept, journal.Outcome(outcome))
		},
	})
}
