package regionet43_test

import (
	"testing"

	"radiobench/suites/internal/virtualtest"
	"radiobench/suites/regionet43"
)

// The reference radio on the virtual bench, under `go test` or the ginkgo command.
func TestRegioNet43(t *testing.T) {
	virtualtest.RunSpecsOnOneRadio(t, "RegioNet 43", regionet43.Declare)
}
