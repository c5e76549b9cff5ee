// Package virtualtest sets the virtual bench up for the suites' own tests.
package virtualtest

import (
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
	"radiobench/suites/internal/spec"
)

// Setup is the built-in profile and declaration on a reference radio with the given defects.
func Setup(t *testing.T, defects ...string) fixtures.Setup {
	t.Helper()
	g := gomega.NewWithT(t)
	profile, err := fixtures.LoadProfile("")
	g.Expect(err).NotTo(gomega.HaveOccurred())
	radio, err := fixtures.LoadDeclaration("")
	g.Expect(err).NotTo(gomega.HaveOccurred())
	declared := radio.AnnexA()
	bench, err := virtual.New(virtual.Options{
		Address: declared.Address(), Channel: declared.Channel, SYS: declared.SYS,
		Number: radio.NetzB().Number, LastChannel: radio.NetzB().Channels, Defects: defects,
		RegioNet43: radio.Personalisation(fixtures.RegioNet43), MPT1343: radio.Personalisation(fixtures.MPT1343), Railway: radio.NetzC(),
	})
	g.Expect(err).NotTo(gomega.HaveOccurred())
	return fixtures.Setup{Profile: profile, Radio: radio, Rack: bench}
}

// Open opens a rig until the test ends. A test that cares how it closes closes it itself.
func Open(t *testing.T, setup fixtures.Setup) *fixtures.Rig {
	t.Helper()
	rig, err := fixtures.Open(t.Context(), setup)
	gomega.NewWithT(t).Expect(err).NotTo(gomega.HaveOccurred())
	t.Cleanup(func() { _ = rig.Close() })
	return rig
}

// RunSpecs runs a suite on the reference radio under Ginkgo's own reporter, in the
// order of its clauses. The noise is another than that of `bench run`.
func RunSpecs(t *testing.T, name string, declare func(*spec.Session)) {
	t.Helper()
	setup := Setup(t)
	session := &spec.Session{Rig: Open(t, setup), Before: func(place spec.Place) {
		setup.Rack.(*virtual.Bench).Restart(place.Clause + place.Text)
	}}
	spec.Suites(func() { declare(session) })
	ginkgo.RunSpecs(t, name)
}

// RunSpecsOnOneRadio does so with a radio that remembers the tests before, as a real one does.
func RunSpecsOnOneRadio(t *testing.T, name string, declare func(*spec.Session)) {
	t.Helper()
	session := &spec.Session{Rig: Open(t, Setup(t))}
	spec.Suites(func() { declare(session) })
	ginkgo.RunSpecs(t, name)
}
