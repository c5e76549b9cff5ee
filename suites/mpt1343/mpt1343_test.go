package mpt1343_test

import (
	"testing"

	"radiobench/suites/internal/virtualtest"
	"radiobench/suites/mpt1343"
)

// The reference radio on the virtual bench, under `go test` or the ginkgo command.
func TestMPT1343(t *testing.T) {
	virtualtest.RunSpecsOnOneRadio(t, "MPT 1343", mpt1343.Declare)
}
