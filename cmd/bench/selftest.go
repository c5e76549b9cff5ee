package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"radiobench/fixtures/virtual"
	"radiobench/internal/atomicfile"
	"radiobench/reports"
	"radiobench/suites"
)

type selfTestFlags struct {
	seeds, jobs int
	whole       bool
	page        string
}

func selfTestCommand() *cobra.Command {
	f := &selfTestFlags{}
	command := &cobra.Command{
		Use: "selftest [SUITE]", Short: "Prove on the virtual bench that conforming radios pass and every defect is caught", Args: arguments(0, 1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.IntVar(&f.seeds, "seeds", 1, "test each conforming radio with the seeds 1 to `N`")
	flags.IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` processes")
	flags.BoolVar(&f.whole, "whole-matrix", false, "run every clause under each defect, not only those that it names; takes hours")
	flags.StringVar(&f.page, "html", "selftest.html", "write the matrix to `FILE`")
	return command
}

func (f *selfTestFlags) run(command *cobra.Command, names []string) error {
	if f.seeds < 1 || f.seeds > 1000 || f.jobs < 1 || f.jobs > 1024 {
		return errors.New("--seeds must be 1 to 1000, and --jobs 1 to 1024")
	}
	clauses, err := suites.Catalogue(names...)
	if err != nil {
		return err
	}
	// An unusable path should not cost a whole run.
	if err := atomicfile.Write(f.page, func(w io.Writer) error { return matrixPage.Execute(w, selfTest{Unfinished: true}) }); err != nil {
		return err
	}
	probes := f.plan(clauses)
	if err := runProbes(command.Context(), probes, f.jobs, command.ErrOrStderr()); err != nil {
		return stoppedBy{err, exitInconclusive}
	}
	test := judgeSelfTest(clauses, probes)
	if err := errors.Join(atomicfile.Write(f.page, func(w io.Writer) error { return matrixPage.Execute(w, test) }), test.print(command.OutOrStdout(), f.page)); err != nil {
		return err
	}
	if len(test.Faults) > 0 {
		return exitRadioFailed
	}
	return nil
}

// plan has the conforming radios first, since they take longest.
func (f *selfTestFlags) plan(clauses []suites.Clause) (probes []*probe) {
	wanted := func(suite string) bool {
		return slices.ContainsFunc(clauses, func(c suites.Clause) bool { return c.Suite == suite })
	}
	for seed := range uint64(f.seeds) {
		for _, radio := range conformingRadios() {
			if radio.Seed = seed + 1; wanted(radio.Suite) {
				probes = append(probes, &radio)
			}
		}
	}
	for _, defect := range virtual.Defects() {
		p := &probe{Suite: defect.Suite, Name: defect.Name, Description: defect.Description, Seed: 1, MustFail: defect.Fails, Clauses: defect.Fails}
		if f.whole {
			p.Clauses = nil
		}
		if wanted(p.Suite) {
			probes = append(probes, p)
		}
	}
	return probes
}

// A selfTest is the judged result.
type selfTest struct {
	Unfinished bool
	Matrices   []matrix
	Faults     []string
}

// A matrix holds one suite's automated clauses, and what each radio got in them.
type matrix struct {
	Suite               string
	Clauses             []suites.Clause
	Conforming, Defects []*probe
}

func judgeSelfTest(clauses []suites.Clause, probes []*probe) (test selfTest) {
	for _, clause := range clauses {
		if len(test.Matrices) == 0 || test.Matrices[len(test.Matrices)-1].Suite != clause.Suite {
			test.Matrices = append(test.Matrices, matrix{Suite: clause.Suite})
		}
		if m := &test.Matrices[len(test.Matrices)-1]; clause.Kind == "automated" {
			m.Clauses = append(m.Clauses, clause)
		}
	}
	for i := range test.Matrices {
		m := &test.Matrices[i]
		for _, p := range probes {
			if p.Suite == m.Suite && p.MustFail == nil {
				m.Conforming = append(m.Conforming, p)
			} else if p.Suite == m.Suite {
				m.Defects = append(m.Defects, p)
			}
		}
		test.Faults = append(test.Faults, m.faults()...)
	}
	return test
}

func (m matrix) faults() (faults []string) {
	for _, p := range m.Conforming {
		for _, fault := range p.Faults {
			faults = append(faults, fmt.Sprintf("%s: the conforming radio %s, seed %d: %s", m.Suite, p.Name, p.Seed, fault))
		}
		if p.Count(reports.Pass) == 0 {
			faults = append(faults, fmt.Sprintf("%s: the conforming radio %s passed nothing", m.Suite, p.Name))
		}
	}
	for _, p := range m.Defects {
		for _, clause := range p.escaped() {
			faults = append(faults, fmt.Sprintf("%s: the defect %s escapes %s, which gives %s", m.Suite, p.Name, clause, cmp.Or(p.Verdicts[clause], reports.NotRun)))
		}
	}
	for _, clause := range m.Clauses {
		if !slices.ContainsFunc(m.Defects, func(p *probe) bool { return slices.Contains(p.MustFail, clause.Clause) }) {
			faults = append(faults, fmt.Sprintf("%s: no defect names %s", m.Suite, clause.Clause))
		}
		if !slices.ContainsFunc(m.Conforming, func(p *probe) bool { return p.Verdicts[clause.Clause] == reports.Pass }) {
			faults = append(faults, fmt.Sprintf("%s: no conforming radio passes %s", m.Suite, clause.Clause))
		}
	}
	return faults
}

// Summary counts one suite's results.
func (m matrix) Summary() string {
	passing, caught := 0, 0
	for _, p := range m.Conforming {
		if p.Faults == nil {
			passing++
		}
	}
	for _, p := range m.Defects {
		if p.escaped() == nil {
			caught++
		}
	}
	return fmt.Sprintf("%d of %d runs of conforming radios pass; %d of %d defects are caught, in %d automated clauses", passing, len(m.Conforming), caught, len(m.Defects), len(m.Clauses))
}

func (t selfTest) print(output io.Writer, page string) error {
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "SUITE\tDEFECT\tESCAPES\tFAILS")
	for _, m := range t.Matrices {
		for _, p := range m.Defects {
			var failed []string
			for _, clause := range m.Clauses {
				if p.Verdicts[clause.Clause] == reports.Fail {
					failed = append(failed, clause.Clause)
				}
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", m.Suite, p.Name, cmp.Or(strings.Join(p.escaped(), " "), "-"), strings.Join(failed, " "))
		}
	}
	fmt.Fprintln(table)
	for _, m := range t.Matrices {
		fmt.Fprintf(table, "%s:\t%s\n", m.Suite, m.Summary())
	}
	for _, fault := range t.Faults {
		fmt.Fprintln(table, "FAULT", oneLine(errors.New(fault)))
	}
	fmt.Fprintf(table, "\nSelf-test: %s, on the virtual bench. The matrix is in %s\n", map[bool]string{true: "PASS", false: "FAIL"}[t.Faults == nil], page)
	return table.Flush()
}
