package netzc_test

import (
	"testing"

	"radiobench/suites/internal/virtualtest"
	"radiobench/suites/netzc"
)

// The reference telephone on the virtual bench, under `go test` or the ginkgo command.
func TestNetzC(t *testing.T) {
	virtualtest.RunSpecs(t, "Netz C", netzc.Declare)
}
