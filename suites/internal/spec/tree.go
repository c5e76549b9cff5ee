// Package spec is what suites are written with: containers that stand for clauses,
// and specs that leave a record of what they measured.
package spec

import (
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"radiobench/reports"
)

// A Kind says how a clause is covered.
type Kind string

// The kinds of clause.
const (
	KindAutomated   Kind = "automated"
	KindInspection  Kind = "inspection"
	KindInformative Kind = "informative"
	KindExcluded    Kind = "excluded"
)

// Labels carry the catalogue, so that it cannot drift from the specs.
const (
	suiteLabel  = "suite:"
	clauseLabel = "clause:"
	kindLabel   = "kind:"
	partLabel   = "part:"
	stageLabel  = "stage:"
)

// Suites holds the suites of one run. They run in the order written, and a failure
// stops nothing.
func Suites(declare func()) {
	gomega.RegisterFailHandler(ginkgo.Fail)
	ginkgo.Describe("bench", ginkgo.Ordered, ginkgo.ContinueOnFailure, declare)
}

// Suite holds the clauses of one specification.
func Suite(name, specification string, clauses func()) {
	ginkgo.Describe(specification, ginkgo.Offset(1), ginkgo.Label(suiteLabel+name), clauses)
}

// Automated holds the specs of a clause that the bench judges by itself. Parts are
// the numbers below it that these specs cover as well.
func Automated(id, title string, specs func(), parts ...string) {
	clause(KindAutomated, id, title, specs, parts...)
}

// Inspection holds the spec of a clause that the operator judges.
func Inspection(id, title string, specs func(), parts ...string) {
	clause(KindInspection, id, title, specs, parts...)
}

// Informative lists a clause that demands nothing of the radio.
func Informative(id, title, why string, parts ...string) {
	clause(KindInformative, id, title, func() { ginkgo.It(why, ginkgo.Pending) }, parts...)
}

// Excluded lists a requirement that the bench does not judge.
func Excluded(id, title, why string) {
	clause(KindExcluded, id, title, func() { ginkgo.It(why, ginkgo.Pending) })
}

func clause(kind Kind, id, title string, body func(), parts ...string) {
	labels := ginkgo.Label(clauseLabel+id, kindLabel+string(kind))
	for _, part := range parts {
		labels = append(labels, partLabel+part)
	}
	ginkgo.Describe(id+" "+title, ginkgo.Offset(2), labels, body)
}

// A Place is where a spec stands in the tree.
type Place struct {
	reports.ClauseID
	Specification, Title string
	Kind                 Kind
	Parts                []string
	Stage                Stage
	// Text is the spec's condition or, where nothing is tested, the reason.
	Text string
}

// PlaceOf reads a spec's place from its report.
func PlaceOf(report ginkgo.SpecReport) Place {
	place := Place{Text: report.LeafNodeText}
	if stage, ok := labelled(report.LeafNodeLabels, stageLabel); ok {
		place.Stage = Stage(stage)
	}
	for i, labels := range report.ContainerHierarchyLabels {
		text := report.ContainerHierarchyTexts[i]
		if name, ok := labelled(labels, suiteLabel); ok {
			place.Suite, place.Specification = name, text
		}
		if id, ok := labelled(labels, clauseLabel); ok {
			kind, _ := labelled(labels, kindLabel)
			place.Clause, place.Title, place.Kind = id, strings.TrimPrefix(text, id+" "), Kind(kind)
			for _, label := range labels {
				if part, ok := strings.CutPrefix(label, partLabel); ok {
					place.Parts = append(place.Parts, part)
				}
			}
		}
	}
	return place
}

func labelled(labels []string, prefix string) (string, bool) {
	at := slices.IndexFunc(labels, func(label string) bool { return strings.HasPrefix(label, prefix) })
	if at < 0 {
		return "", false
	}
	return strings.TrimPrefix(labels[at], prefix), true
}

// Filter is the label query that selects one stage of these clauses.
func Filter(stage Stage, clauses []reports.ClauseID) string {
	terms := make([]string, len(clauses))
	for i, id := range clauses {
		terms[i] = "(" + suiteLabel + id.Suite + " && " + clauseLabel + id.Clause + ")"
	}
	return stageLabel + string(stage) + " && (" + strings.Join(terms, " || ") + ")"
}
