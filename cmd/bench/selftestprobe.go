package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
)

// A probe is one radio on the virtual bench: a conforming one, or the defect of that name.
type probe struct {
	Suite, Name, Description string
	Seed                     uint64
	// Declared holds pairs of old and new text for the reference radio's declaration.
	Declared, Settings []string
	// Clauses is empty for the whole suite, and MustFail for a conforming radio.
	Clauses, MustFail []string
	NormalOnly        bool

	// Verdicts holds each clause's worst, and Faults each trial that neither passed nor was left out.
	Verdicts map[string]reports.Verdict
	Faults   []string
}

func (p *probe) escaped() (clauses []string) {
	for _, clause := range p.MustFail {
		if p.Verdicts[clause] != reports.Fail {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// Count is that of the clauses with a verdict.
func (p *probe) Count(verdict reports.Verdict) (count int) {
	for _, v := range p.Verdicts {
		if v == verdict {
			count++
		}
	}
	return count
}

const probeCommandName = "selftest-worker"

// runProbes needs processes, since Ginkgo has one tree in each.
func runProbes(ctx context.Context, probes []*probe, processes int, progress io.Writer) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	var lock sync.Mutex
	waiting, done := probes, 0
	next := func(finished *probe) (p *probe) {
		lock.Lock()
		defer lock.Unlock()
		if finished != nil {
			done++
			fmt.Fprintf(progress, "[%d/%d] %s %s\n", done, len(probes), finished.Suite, finished.Name)
		}
		if len(waiting) > 0 {
			p, waiting = waiting[0], waiting[1:]
		}
		return p
	}
	workers, ctx := errgroup.WithContext(ctx)
	for range min(processes, len(probes)) {
		workers.Go(func() error { return employ(exec.CommandContext(ctx, program, probeCommandName), next) })
	}
	return workers.Wait()
}

// employ hands a process one probe after another.
func employ(worker *exec.Cmd, next func(finished *probe) *probe) error {
	var complaints strings.Builder
	worker.Stderr = &complaints
	input, inErr := worker.StdinPipe()
	output, outErr := worker.StdoutPipe()
	err := errors.Join(inErr, outErr)
	if err == nil {
		err = worker.Start()
	}
	if err != nil {
		return err
	}
	orders, results := json.NewEncoder(input), json.NewDecoder(output)
	for p := next(nil); p != nil; p = next(p) {
		if err = errors.Join(orders.Encode(p), results.Decode(p)); err != nil {
			err = fmt.Errorf("%s %s: %w", p.Suite, p.Name, err)
			break
		}
	}
	_ = input.Close() // Wait reports what matters.
	if err = errors.Join(err, worker.Wait()); err != nil {
		return fmt.Errorf("%w: %.500s", err, complaints.String())
	}
	return nil
}

func probeCommand() *cobra.Command {
	return &cobra.Command{Use: probeCommandName, Hidden: true, Args: arguments(0, 0), RunE: func(command *cobra.Command, _ []string) error {
		orders, results := json.NewDecoder(command.InOrStdin()), json.NewEncoder(command.OutOrStdout())
		for orders.More() {
			var p probe
			if err := orders.Decode(&p); err != nil {
				return err
			}
			if err := p.run(command.Context()); err != nil {
				return err
			}
			if err := results.Encode(p); err != nil {
				return err
			}
		}
		return nil
	}}
}

func (p *probe) declaration() (*fixtures.Declaration, error) {
	text := string(fixtures.ExampleDeclaration())
	for change := range slices.Chunk(p.Declared, 2) {
		if !strings.Contains(text, change[0]) {
			return nil, fmt.Errorf("the reference radio's declaration has no %q", change[0])
		}
		text = strings.ReplaceAll(text, change[0], change[1])
	}
	folder, err := os.MkdirTemp("", "selftest")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "radio.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return nil, err
	}
	return fixtures.LoadDeclaration(path)
}

func (p *probe) run(ctx context.Context) error {
	radio, err := p.declaration()
	if err != nil {
		return err
	}
	selection, err := suites.Select([]string{p.Suite}, p.Clauses)
	if err == nil && p.NormalOnly {
		selection, err = selection.NormalOnly()
	}
	if err != nil {
		return err
	}
	shape := virtualFlags{seed: p.Seed, settings: p.Settings}
	if p.MustFail != nil {
		shape.defects = []string{p.Name}
	}
	p.Verdicts = map[string]reports.Verdict{}
	return shape.simulate(ctx, selection, radio, func(o reports.Outcome, _ *fixtures.Rig) { p.take(o) })
}

func (p *probe) take(o reports.Outcome) {
	rank := []reports.Verdict{"", reports.NotApplicable, reports.NotRun, reports.Pass, reports.Inconclusive, reports.Fail}
	if slices.Index(rank, o.Verdict) > slices.Index(rank, p.Verdicts[o.Clause]) {
		p.Verdicts[o.Clause] = o.Verdict
	}
	if o.Verdict == reports.Fail || o.Verdict == reports.Inconclusive {
		p.Faults = append(p.Faults, fmt.Sprintf("%s, %s, gives %s. %s", o.Clause, o.Condition, o.Verdict, strings.Join(o.Remarks, " ")))
	}
}
