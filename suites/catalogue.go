// Package suites lists the clauses that the bench knows, and runs their specs.
// It uses Ginkgo's one global tree, so its calls take turns, and none may be made
// from inside another Ginkgo suite.
package suites

import (
	"slices"
	"sync"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/types"

	"radiobench/internal/suggest"
	"radiobench/reports"
	"radiobench/suites/annexa"
	"radiobench/suites/internal/spec"
	"radiobench/suites/mpt1343"
	"radiobench/suites/netzb"
	"radiobench/suites/netzc"
	"radiobench/suites/regionet43"
)

// declare builds the tree of every suite.
func declare(session *spec.Session) {
	annexa.Declare(session)
	regionet43.Declare(session)
	mpt1343.Declare(session)
	netzb.Declare(session)
	netzc.Declare(session)
}

var treeLock sync.Mutex

// A Clause is an entry of the catalogue.
type Clause struct {
	reports.ClauseID
	Title string `json:"title"`
	// Kind is automated, inspection, informative or excluded.
	Kind string `json:"kind"`
	// Reason says why a clause is not tested.
	Reason string `json:"reason,omitempty"`
	// Includes lists the numbers below this one that its tests cover.
	Includes []string `json:"includes,omitempty"`

	specification string
	trials        []spec.Place
}

func (c Clause) tested() bool { return len(c.trials) > 0 }

var catalogue = sync.OnceValue(func() (clauses []Clause) {
	treeLock.Lock()
	defer treeLock.Unlock()
	globals.Reset()
	spec.Suites(func() { declare(&spec.Session{}) })
	for _, report := range ginkgo.PreviewSpecs("catalogue", types.NewDefaultSuiteConfig()).SpecReports {
		place := spec.PlaceOf(report)
		if len(clauses) == 0 || clauses[len(clauses)-1].ClauseID != place.ClauseID {
			clauses = append(clauses, Clause{
				ClauseID: place.ClauseID, Title: place.Title, Kind: string(place.Kind),
				Includes: place.Parts, specification: place.Specification,
			})
		}
		if last := &clauses[len(clauses)-1]; report.State == types.SpecStatePending {
			last.Reason = place.Text
		} else {
			last.trials = append(last.trials, place)
		}
	}
	return clauses
})

// Catalogue returns every clause of the named suites, in any letter case, or of
// all suites if none is named.
func Catalogue(names ...string) ([]Clause, error) {
	var known, wanted []string
	for _, clause := range catalogue() {
		known = append(known, clause.Suite)
	}
	for _, name := range names {
		suite, err := suggest.Find("suite", name, known, func(s string) string { return s })
		if err != nil {
			return nil, err
		}
		wanted = append(wanted, suite)
	}
	return slices.DeleteFunc(slices.Clone(catalogue()), func(c Clause) bool {
		return len(names) > 0 && !slices.Contains(wanted, c.Suite)
	}), nil
}
