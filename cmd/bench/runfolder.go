package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"

	"radiobench/reports"
)

// beginRun claims the folder that the user named, or else a new one in runs/.
func beginRun(out string, plan reports.Plan) (*reports.Journal, string, error) {
	folder := out
	for attempt := 1; ; attempt++ {
		if out == "" {
			folder = filepath.Join("runs", plan.Started.Format("2006-01-02_150405_")+plan.Clauses[0].Suite)
			if attempt > 1 {
				folder += fmt.Sprint("_", attempt)
			}
		}
		journal, err := reports.Begin(folder, plan)
		if err == nil {
			return journal, folder, nil
		}
		if out != "" || !errors.Is(err, reports.ErrTaken) {
			return nil, "", fmt.Errorf("cannot use the folder %q: %w; choose another with --out", folder, err)
		}
	}
}

// program names this build for a report.
func program() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return "bench " + info.Main.Version
	}
	return "bench (development build)"
}
