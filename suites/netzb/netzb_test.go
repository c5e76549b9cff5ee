package netzb_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"

	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/virtualtest"
	"radiobench/suites/netzb"
)

// The reference telephone on the virtual bench, under `go test` or the ginkgo command.
func TestNetzB(t *testing.T) {
	session := &spec.Session{Rig: virtualtest.Open(t, virtualtest.Setup(t))}
	spec.Suites(func() { netzb.Declare(session) })
	RunSpecs(t, "Netz B")
}
