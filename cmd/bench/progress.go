package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"radiobench/internal/plaintext"
	"radiobench/reports"
)

// progress prints a line for each finished trial and, on a terminal, a bar below them.
type progress struct {
	output      io.Writer
	bar         *progressbar.ProgressBar
	done, total int
}

func newProgress(output io.Writer, trials int) *progress {
	p := &progress{output: output, total: trials}
	file, isFile := output.(*os.File)
	p.bar = progressbar.NewOptions(p.total,
		progressbar.OptionSetWriter(output), progressbar.OptionSetWidth(12), progressbar.OptionClearOnFinish(),
		progressbar.OptionSetVisibility(isFile && term.IsTerminal(int(file.Fd()))))
	return p
}

func (p *progress) begin(clause reports.ClauseID, condition string) {
	p.bar.Describe(clause.Clause + " " + condition)
}

// finish ignores errors: a run goes on even if nobody can watch it.
func (p *progress) finish(outcome reports.Outcome) {
	p.done++
	_ = p.bar.Clear()
	fmt.Fprintf(p.output, "[%d/%d] %s %s: %s\n", p.done, p.total, outcome.Clause, outcome.Condition, outcome.Verdict)
	_ = p.bar.Add(1)
}

func (p *progress) notify(text string) {
	_ = p.bar.Clear()
	fmt.Fprintln(p.output, time.Now().Format(time.TimeOnly), plaintext.Line(text))
}

func (p *progress) end() { _ = p.bar.Finish() }
