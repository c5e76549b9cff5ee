package suites_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/sharedtest"
	"radiobench/suites"
)

// textOf returns a specification from one mark to the next.
func textOf(t *testing.T, name, from, to string) string {
	data, err := os.ReadFile(sharedtest.Specification(t, name))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	_, text, begins := strings.Cut(string(data), from)
	text, _, ends := strings.Cut(text, to)
	NewWithT(t).Expect(begins && ends).To(BeTrue())
	return text
}

// expectListed demands each number in the catalogue: as a clause, a part of one, or a heading above some.
func expectListed(t *testing.T, suite, prefix, text string, numbers *regexp.Regexp, atLeast int) {
	g := NewWithT(t)
	clauses, err := suites.Catalogue(suite)
	g.Expect(err).NotTo(HaveOccurred())
	found := numbers.FindAllStringSubmatch(text, -1)
	g.Expect(len(found)).To(BeNumerically(">=", atLeast))
	var missing []string
	for _, match := range found {
		id := prefix + match[1]
		if !slices.ContainsFunc(clauses, func(c suites.Clause) bool {
			untestedAbove := c.Reason != "" && strings.HasPrefix(id, c.Clause+".")
			return untestedAbove || strings.HasPrefix(c.Clause+".", id+".") || slices.Contains(c.Includes, id)
		}) {
			missing = append(missing, id)
		}
	}
	g.Expect(strings.Join(missing, " ")).To(BeEmpty())
}

func TestEveryNumberOfNetzBIsListed(t *testing.T) {
	const name = "netzb-ftz171r4.txt"
	numbers := regexp.MustCompile(`(?m)^[#* ]*(\d+(?:\.\d+)+)\b`)
	expectListed(t, "netzb", "", textOf(t, name, "Sprechfunkanlagen für FuFeAs müssen", "Inhaltsangabe:"), numbers, 120)
	expectListed(t, "netzb", "Anh1-", textOf(t, name, "Inhaltsangabe:", "\n1.5.1"), numbers, 100)
}

func TestWhatIsNotTestedSaysWhy(t *testing.T) {
	clauses, err := suites.Catalogue()
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	NewWithT(t).Expect(clauses).To(HaveEach(Or(HaveField("Kind", BeElementOf("automated", "inspection")), HaveField("Reason", Not(BeEmpty())))))
}

func TestEveryNumberOfTheTrunkedTextsIsListed(t *testing.T) {
	// Some headings follow another on the same line.
	numbers := regexp.MustCompile(`(?m)(?:^[#* -]*|\*\*\*\*|^#+ <u>)(\d+(?:\.\d+)+)\.?\s`)
	text := strings.Replace(textOf(t, "regionet43.txt", "1. Überblick\n", "Anhang A -"), "1.1.3.3.1 Funktion", "11.1.3.3.1 Funktion", 1)
	expectListed(t, "regionet43", "", text, numbers, 400)
	expectListed(t, "mpt1343", "", textOf(t, "mpt1343-extract.txt", "Block Size", "LAB - Label"), numbers, 80)
}
