package annexa_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"

	"radiobench/suites/annexa"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/virtualtest"
)

// The reference radio on the virtual bench, under `go test` or the ginkgo command.
func TestAnnexA(t *testing.T) {
	session := &spec.Session{Rig: virtualtest.Open(t, virtualtest.Setup(t))}
	spec.Suites(func() { annexa.Declare(session) })
	RunSpecs(t, "Annex A")
}
