// Package tooltest runs the outside programs that tests take a second opinion from.
package tooltest

import (
	"errors"
	"os/exec"
	"testing"
)

// Path finds a program, and skips the test where it is not installed.
func Path(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed; `make test` installs it", name)
	}
	return path
}

// Output runs a program and returns its standard output.
func Output(t testing.TB, name string, arguments ...string) []byte {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), Path(t, name), arguments...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("%s %v: %v\n%s", name, arguments, err, exit.Stderr)
	} else if err != nil {
		t.Fatal(err)
	}
	return output
}
