package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
)

// The virtual path is flat, so a table that claims more loss at the second harmonic raises it by just that.
func TestAnEmissionIsReferredByTheLossAtItsOwnFrequency(t *testing.T) {
	g, folder := NewWithT(t), t.TempDir()
	profile := strings.Replace(string(must.Get(os.ReadFile("../../fixtures/bench.toml"))), "loss_db = 30.4", `loss_table = "tap.csv"`, 1)
	g.Expect(os.WriteFile(filepath.Join(folder, "lab.toml"), []byte(profile), 0o600)).To(Succeed())
	g.Expect(os.WriteFile(filepath.Join(folder, "tap.csv"), []byte("MHz,dB\n0.1,30.4\n200,30.4\n250,31.4\n2000,31.4\n"), 0o600)).To(Succeed())
	harmonic := func(arguments ...string) float64 {
		run := runNetzB(t, append(arguments, "--clause", "7.9", "--normal-only", "--defect", "harmonics")...)
		g.Expect(run.code).To(Equal(1))
		return 10 * math.Log10(run.Clauses[0].Measurements[0].Value)
	}
	g.Expect(harmonic("--bench", filepath.Join(folder, "lab.toml")) - harmonic()).To(BeNumerically("~", 1, 0.15))
}

func TestASearchForEmissionsLooksBelowTheGuardBand(t *testing.T) {
	g, path := NewWithT(t), filepath.Join(t.TempDir(), "guarded.toml")
	g.Expect(os.WriteFile(path, append(must.Get(os.ReadFile("../../fixtures/bench.toml")), "[decision]\nrule = 'guard-band'\n"...), 0o600)).To(Succeed())
	g.Expect(runNetzB(t, "--bench", path, "--clause", "7.9", "--normal-only").code).To(BeZero())
}
