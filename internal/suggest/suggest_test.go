package suggest_test

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/suggest"
)

func TestNearest(t *testing.T) {
	choices := []string{"deaf", "early-reply", "late-reply", "unprompted-bursts"}
	for typed, want := range map[string]string{
		"def": "deaf", "LATE_REPLY": "late-reply", "early": "early-reply", "burst": "unprompted-bursts",
	} {
		NewWithT(t).Expect(suggest.Nearest(typed, choices)).To(Equal(want), typed)
	}
}

func TestAMissingFileNamesItsNeighbour(t *testing.T) {
	g := NewWithT(t)
	folder := t.TempDir()
	for _, name := range []string{"radio.toml", "bench.toml"} {
		g.Expect(os.WriteFile(filepath.Join(folder, name), nil, 0o600)).To(Succeed())
	}
	typed := filepath.Join(folder, "raido.toml")
	_, err := os.Stat(typed)
	g.Expect(suggest.Unreadable(typed, err)).To(MatchError(MatchRegexp(`raido.toml.*did you mean ".*radio.toml"`)))
}
