// Package sharedtest finds the reference material that lies beside the project.
package sharedtest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Signal returns the path of a file in ../shared/signals, and skips the test
// where that folder is absent.
func Signal(t testing.TB, name string) string {
	t.Helper()
	return find(t, "signals", name)
}

// Specification does the same for ../shared/specs.
func Specification(t testing.TB, name string) string {
	t.Helper()
	return find(t, "specs", name)
}

func find(t testing.TB, kind, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	folder := filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", kind)
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("../shared/%s is absent, so %s is not checked", kind, name)
	}
	return filepath.Join(folder, name)
}
