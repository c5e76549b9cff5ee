package main

import (
	"regexp"
	"strconv"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
	"radiobench/suites/annexa"
)

// A word that is mended wrongly can silence the radio for a whole stream, so this one mends none.
func TestEachDecibelOfNoiseFigureCostsOneOfMargin(t *testing.T) {
	t.Parallel()
	margin := func(noiseFigure, from, to string) float64 {
		text := output(t, "sweep", "level", "--from", from, "--to", to, "--step", "1", "--set", "noise_figure_db="+noiseFigure, "--set", "error_correction=0", "--out", t.TempDir())
		found := regexp.MustCompile(`Margin to L = 89 at -112 dBm: (\S+) dB;`).FindSubmatch(text)
		NewWithT(t).Expect(found).NotTo(BeNil(), "%s", text)
		return must.Get(strconv.ParseFloat(string(found[1]), 64))
	}
	NewWithT(t).Expect(margin("13", "-116", "-112") - margin("17", "-112", "-108")).To(BeNumerically("~", 4, 0.6))
}

func TestASweepsValuesAreTidyAndHoldTheClausesOwn(t *testing.T) {
	values, err := span{-112.25, -111.8, 0.1}.values(span{-150, -40, 0.01}, annexa.LevelSweep())
	NewWithT(t).Expect(values, err).To(Equal([]float64{-112.25, -112.15, -112.05, -112, -111.95, -111.85, -111.8}))
}
