package netzb_test

import (
	"testing"

	"radiobench/suites/internal/virtualtest"
	"radiobench/suites/netzb"
)

// The reference telephone on the virtual bench, under `go test` or the ginkgo command.
func TestNetzB(t *testing.T) {
	virtualtest.RunSpecs(t, "Netz B", netzb.Declare)
}
