package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"radiobench/annexA"
	"radiobench/fixtures"
	"radiobench/internal/plaintext"
)

func checkCommand() *cobra.Command {
	var choice rackFlags
	command := &cobra.Command{Use: "check", Short: "Test the rack: instruments, loop-back, levels and detector", Args: arguments(0, 0)}
	choice.register(command.Flags())
	command.RunE = func(command *cobra.Command, _ []string) error {
		ctx, stop := interruptible(command.Context())
		defer stop()
		r, err := choice.reserve(ctx, command)
		if err != nil {
			return err
		}
		findings := &findings{output: command.OutOrStdout()}
		if rig := fixtures.Check(ctx, r.setup, annexA.Carrier(r.setup.Radio.AnnexA(), 0), findings.print); rig != nil {
			checkDetector(ctx, rig, findings)
		} else {
			fmt.Fprintln(findings.output, "The steps that build on these were left out.")
		}
		if err := r.release(); err != nil {
			findings.print(fixtures.Finding{Subject: "sound card", Fault: err, Advice: "Unplug it and plug it in again."})
		}
		if ctx.Err() != nil {
			return stoppedBy{errors.New("the check was interrupted"), exitInconclusive}
		}
		if findings.faults > 0 {
			return stoppedBy{fmt.Errorf("the rack is not ready: %d faults", findings.faults), exitInconclusive}
		}
		fmt.Fprintln(findings.output, "The rack is ready.")
		return nil
	}
	return command
}

// checkDetector calls the radio, and closes the rig.
func checkDetector(ctx context.Context, rig *fixtures.Rig, findings *findings) {
	defer func() {
		if err := rig.Close(); err != nil {
			findings.print(fixtures.Finding{Subject: "rack", Fault: err, Advice: "Look at each generator's front panel."})
		}
	}()
	responds, err := annexA.Responds(ctx, rig)
	if ctx.Err() != nil {
		return
	}
	if err == nil && !responds {
		err = errors.New("the radio was called with a strong signal, and no transmission was seen")
	}
	findings.print(fixtures.Finding{
		Subject: "detector J", Result: "it sees the radio answer a strong signal", Fault: err,
		Advice: "See that the radio is on and programmed as declared, with a long enough lead-in; then follow its output through circulator G and the load to the detector, and check [detector].",
	})
}

type findings struct {
	output io.Writer
	faults int
}

func (f *findings) print(finding fixtures.Finding) {
	if finding.Fault == nil {
		fmt.Fprintf(f.output, "ok     %s: %s\n", finding.Subject, plaintext.Line(finding.Result))
		return
	}
	f.faults++
	fmt.Fprintf(f.output, "FAULT  %s: %s\n       What to do: %s\n", finding.Subject, strings.TrimPrefix(oneLine(finding.Fault), finding.Subject+": "), finding.Advice)
}
