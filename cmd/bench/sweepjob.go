package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"radiobench/annexA"
	"radiobench/fixtures"
	"radiobench/internal/atomicfile"
	"radiobench/internal/plaintext"
	"radiobench/reports"
)

const sweepTable, sweepPlot, sweepTraffic = "sweep.csv", "sweep.png", "sweep.log"

// A sweepJob is a sweep whose every input has been checked.
type sweepJob struct {
	sweep   annexA.Sweep
	values  []float64
	streams int
	folder  string
	traffic io.WriteCloser
	rack
}

// claimSweepFolder takes the folder that the user named, or else a new one in runs/, by
// creating the log of the instruments' traffic in it.
func claimSweepFolder(out string) (string, io.WriteCloser, error) {
	for attempt := 1; ; attempt++ {
		folder := out
		if out == "" {
			folder = filepath.Join("runs", now().Format("2006-01-02_150405_sweep"))
			if attempt > 1 {
				folder += fmt.Sprint("_", attempt)
			}
		}
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return "", nil, fmt.Errorf("cannot use the folder %q: %w; choose another with --out", folder, err)
		}
		log, err := createUnlessTaken(folder)
		switch {
		case err == nil:
			return folder, log, nil
		case !errors.Is(err, fs.ErrExist):
			return "", nil, fmt.Errorf("cannot use the folder %q: %w; choose another with --out", folder, err)
		case out != "":
			return "", nil, fmt.Errorf("the folder %q holds a sweep, and bench never overwrites one; choose another with --out", folder)
		}
	}
}

func createUnlessTaken(folder string) (*os.File, error) {
	for _, name := range []string{sweepTable, sweepPlot} {
		if _, err := os.Lstat(filepath.Join(folder, name)); err == nil {
			return nil, fs.ErrExist
		}
	}
	return os.OpenFile(filepath.Join(folder, sweepTraffic), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func (j sweepJob) run(ctx context.Context, stdout, stderr io.Writer) error {
	var names []string
	// Maker, model and serial number come first.
	for _, fact := range j.setup.Radio.Facts()[:3] {
		names = append(names, fact.Value)
	}
	result := reports.Sweep{SweepPlan: j.sweep.SweepPlan, Radio: strings.Join(names, ", "), Virtual: j.virtual != nil}
	fault := j.measure(ctx, &result, stderr)
	if fault != nil && ctx.Err() != nil {
		fault = errors.Join(errors.New("the sweep was interrupted"), fault)
	}
	// A rack that fails as it is closed casts doubt on what it measured.
	fault = errors.Join(fault, j.traffic.Close(), j.release())
	if result.Incomplete = fault != nil; len(result.Points) > 0 {
		table, plot := filepath.Join(j.folder, sweepTable), filepath.Join(j.folder, sweepPlot)
		unwritten := errors.Join(atomicfile.Write(table, result.WriteCSV), atomicfile.Write(plot, result.WritePNG))
		if fault = errors.Join(fault, unwritten); unwritten == nil {
			fmt.Fprintf(stdout, "Files:\n  %s\n  %s\n\n", plaintext.Line(table), plaintext.Line(plot))
		}
		fmt.Fprint(stdout, result.Summary())
	}
	if fault != nil {
		return stoppedBy{fault, exitInconclusive}
	}
	return nil
}

// measure opens the rig, adds point after point, and leaves the rack safe, whatever happens.
func (j sweepJob) measure(ctx context.Context, result *reports.Sweep, stderr io.Writer) (err error) {
	j.setup.Traffic, j.setup.Notify = j.traffic, func(text string) { fmt.Fprintln(stderr, text) }
	rig, err := fixtures.Open(ctx, j.setup)
	if err != nil {
		return err
	}
	defer closing(rig, &err)
	result.Virtual = result.Virtual || slices.ContainsFunc(rig.Instruments(), func(i reports.Instrument) bool { return i.Virtual })
	for i, value := range j.values {
		var point reports.SweepPoint
		for stream := range j.streams {
			if j.virtual != nil {
				j.virtual.Restart(fmt.Sprintln(j.sweep.Axis.Name, j.sweep.Condition, value, stream))
			}
			counted, err := j.sweep.Count(ctx, rig, value)
			if err == nil {
				err = rig.Quiet(ctx)
			}
			if err != nil {
				return fmt.Errorf("at %g %s: %w", value, j.sweep.Axis.Unit, err)
			}
			point = point.Plus(counted)
		}
		result.Points = append(result.Points, point)
		fmt.Fprintf(stderr, "[%d/%d] %g %s: L = %.1f\n", i+1, len(j.values), value, j.sweep.Axis.Unit, point.L())
	}
	return nil
}
