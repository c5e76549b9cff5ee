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
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/stimulus/netzc"
	"radiobench/suites"
	"radiobench/units"
)

func checkCommand() *cobra.Command {
	var choice rackFlags
	command := &cobra.Command{Use: "check", Short: "Test the rack: instruments, loop-back, levels, detector or receiver", Args: arguments(0, 0)}
	choice.register(command.Flags())
	command.RunE = func(command *cobra.Command, _ []string) error {
		ctx, stop := interruptible(command.Context())
		defer stop()
		r, err := choice.reserve(ctx, command)
		if err != nil {
			return err
		}
		warnOfCalibration(command.ErrOrStderr(), r.setup.Profile, now())
		findings := &findings{output: command.OutOrStdout()}
		carrier, callRadio := annexA.Carrier(r.setup.Radio.AnnexA(), 0), checkDetector
		if r.setup.Radio.Covers("annexA") != nil {
			short := shortestTest(r.setup.Radio)
			carrier.Frequency, callRadio = short.downlink, short.checkReceiver
		}
		if rig := fixtures.Check(ctx, r.setup, carrier, findings.print); rig != nil {
			if last := callRadio(ctx, rig); ctx.Err() == nil {
				findings.print(last)
			}
			if err := rig.Close(); err != nil {
				findings.print(fixtures.Finding{Subject: "rack", Fault: err, Advice: "Look at each generator's front panel."})
			}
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

func checkDetector(ctx context.Context, rig *fixtures.Rig) fixtures.Finding {
	responds, err := annexA.Responds(ctx, rig)
	if err == nil && !responds {
		err = errors.New("the radio was called with a strong signal, and no transmission was seen")
	}
	return fixtures.Finding{
		Subject: "detector J", Result: "it sees the radio answer a strong signal", Fault: err,
		Advice: "See that the radio is on and programmed as declared, with a long enough lead-in; then follow its output through circulator G and the load to the detector, and check [detector].",
	}
}

// A shortTest is a clause that makes the radio transmit, and a frequency in its band.
type shortTest struct {
	suite, clause string
	downlink      units.Hertz
}

func shortestTest(radio *fixtures.Declaration) shortTest {
	switch {
	case radio.Covers("netzb") == nil:
		return shortTest{"netzb", "Anh1-5.1.1", netzb.Downlink(netzb.CallingChannel)}
	case radio.Covers("regionet43") == nil:
		return shortTest{"regionet43", "11.3.2.1.1", 425 * units.MHz}
	case radio.Covers("mpt1343") == nil:
		return shortTest{"mpt1343", "9.3.4.2.2", 201.2125 * units.MHz}
	}
	return shortTest{"netzc", "5.1.3.3.45", netzc.StandardControl.Downlink()}
}

// checkReceiver takes either verdict to show that the radio is heard.
func (s shortTest) checkReceiver(ctx context.Context, rig *fixtures.Rig) fixtures.Finding {
	selection, err := suites.Select([]string{s.suite}, []string{s.clause})
	if err == nil {
		err = selection.Run(ctx, rig, suites.Hooks{After: func(o reports.Outcome) error {
			if o.Verdict != reports.Pass && o.Verdict != reports.Fail {
				return errors.New(strings.Join(o.Remarks, " "))
			}
			return nil
		}})
	}
	return fixtures.Finding{
		Subject: "uplink", Result: "receiver R hears the radio", Fault: err,
		Advice: "Follow the radio's output through circulator G and the load to the receiver, and its audio to the sound card; check [receiver] and [" + s.suite + "].",
	}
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
