package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

// A rehearsed test has run on the virtual bench, with a reference radio that is programmed
// as the real one is declared.
type rehearsed struct {
	reports.Outcome
	fixtures.Forecast
}

func (r rehearsed) inspection() bool { return r.Condition == "inspection" }

func (r rehearsed) runs() bool {
	return r.Missing == nil && (r.inspection() || r.Verdict != reports.NotApplicable && r.Verdict != reports.NotRun)
}

func (r rehearsed) duration() time.Duration {
	return time.Duration(r.AirTime*float64(time.Second)) + r.Waiting
}

func rehearse(ctx context.Context, selection suites.Selection, actual fixtures.Setup) (tests []rehearsed, err error) {
	err = new(virtualFlags).simulate(ctx, selection, actual.Radio, func(outcome reports.Outcome, rig *fixtures.Rig) {
		test := rehearsed{outcome, rig.TakeNeeds().On(actual.Profile, actual.Radio)}
		if test.inspection() {
			test.Prompts["inspection"] = 1
		}
		tests = append(tests, test)
	})
	return tests, err
}

// announce tells how long a run on a real rack will take. A failed rehearsal keeps no run from starting.
func announce(ctx context.Context, output io.Writer, selection suites.Selection, setup fixtures.Setup) {
	fmt.Fprintln(output, "Rehearsing on the virtual bench, to tell how long this will take.")
	if tests, err := rehearse(ctx, selection, setup); err == nil {
		fmt.Fprintln(output, expectation(tests))
	}
}

func expectation(tests []rehearsed) string {
	var total time.Duration
	running, prompts := 0, 0
	for _, test := range tests {
		if !test.runs() {
			continue
		}
		running, total = running+1, total+test.duration()
		for _, times := range test.Prompts {
			prompts += times
		}
	}
	return fmt.Sprintf("Expected duration: %v for %d of %d tests, plus the time that instruments and %d prompts take.", total.Round(time.Second), running, len(tests), prompts)
}

func (f *rackFlags) dryRun(ctx context.Context, command *cobra.Command, selection suites.Selection) error {
	setup, err := f.load(command)
	if err != nil {
		return err
	}
	if err := covers(setup.Radio, selection); err != nil {
		return err
	}
	tests, err := rehearse(ctx, selection, setup)
	if err != nil {
		return stoppedBy{err, exitInconclusive}
	}
	table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "SUITE\tCLAUSE\tCONDITION\tTIME\tPROMPTS\tNEEDS, BESIDES GENERATOR C AND METER N")
	for _, test := range tests {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", test.Suite, test.Clause, test.Condition, test.columns())
	}
	fmt.Fprintln(table, "\n"+expectation(tests))
	if names := setup.Profile.ByHand(); names != nil {
		fmt.Fprintf(table, "Each change of these is a further prompt: %s.\n", strings.Join(names, ", "))
	}
	return table.Flush()
}

func (r rehearsed) columns() string {
	names := func(parts []fixtures.Part) string {
		var all []string
		for _, part := range parts {
			all = append(all, part.Name())
		}
		return cmp.Or(strings.Join(all, "; "), "-")
	}
	switch {
	case r.Missing != nil:
		return "not-run\t-\tmissing: " + names(r.Missing)
	case !r.runs():
		return string(r.Verdict) + "\t-\t" + strings.Join(r.Remarks, " ")
	}
	var prompts []string
	for _, control := range slices.Sorted(maps.Keys(r.Prompts)) {
		prompts = append(prompts, fmt.Sprintf("%s ×%d", control, r.Prompts[control]))
	}
	return fmt.Sprintf("%v\t%s\t%s", r.duration().Round(time.Second), cmp.Or(strings.Join(prompts, ", "), "-"), names(r.Parts))
}
