package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
	"radiobench/suites"
)

func TestTheSelfTestOfAnnexACatchesEachDefectInItsClausesAlone(t *testing.T) {
	t.Parallel()
	g, page := NewWithT(t), filepath.Join(t.TempDir(), "matrix.html")
	text := string(output(t, "selftest", "annexA", "--whole-matrix", "--html", page))
	g.Expect(text).To(And(MatchRegexp(`poor-co-channel +- +A\.3\.4 A\.3\.5\n`), ContainSubstring("9 of 9 defects are caught"), ContainSubstring("Self-test: PASS")))
	html, err := os.ReadFile(page)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(string(html)).To(And(ContainSubstring(`<td class="caught">`), Not(ContainSubstring(`<td class="also">`)), Not(ContainSubstring(`<td class="escaped">`))))
}

func TestTheSelfTestFindsEachKindOfFault(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	clauses, err := suites.Catalogue("annexA")
	g.Expect(err).NotTo(HaveOccurred())
	probes := []*probe{
		{Suite: "annexA", Name: "<b>noisy", Seed: 1, Settings: []string{"noise_figure_db=21"}, Clauses: []string{"A.3.1", "A.3.3"}},
		{Suite: "annexA", Name: "insensitive", Seed: 1, MustFail: []string{"A.3.1", "A.3.3"}, Clauses: []string{"A.3.1", "A.3.3"}},
	}
	for _, p := range probes {
		g.Expect(p.run(t.Context())).To(Succeed())
	}
	g.Expect(probes[1].Verdicts).To(Equal(map[string]reports.Verdict{"A.3.1": reports.Pass, "A.3.3": reports.Fail}))
	test := judgeSelfTest(clauses, probes)
	g.Expect(test.Faults).To(ContainElements(
		HavePrefix("annexA: the conforming radio <b>noisy, seed 1: A.3.3, level B, gives fail"),
		"annexA: the defect insensitive escapes A.3.1, which gives pass",
		"annexA: no defect names A.3.6",
		"annexA: no conforming radio passes A.3.3",
	))
	var page strings.Builder
	g.Expect(matrixPage.Execute(&page, test)).To(Succeed())
	g.Expect(page.String()).To(And(ContainSubstring(": FAIL</h1>"), ContainSubstring(`<td class="escaped">`), Not(ContainSubstring("<b>"))))
}
