package annexa_test

import (
	"testing"

	"radiobench/suites/annexa"
	"radiobench/suites/internal/virtualtest"
)

// The reference radio on the virtual bench, under `go test` or the ginkgo command.
func TestAnnexA(t *testing.T) { virtualtest.RunSpecs(t, "Annex A", annexa.Declare) }
