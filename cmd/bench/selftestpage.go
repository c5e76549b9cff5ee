package main

import (
	_ "embed" // for the page
	"html/template"
	"slices"

	"radiobench/reports"
)

//go:embed selftest.html
var matrixTemplate string

var matrixPage = template.Must(template.New("").Parse(matrixTemplate))

// A mark is one cell of the matrix.
type mark struct{ Class, Sign string }

// Mark says how a clause did under this defect.
func (p *probe) Mark(clause string) mark {
	verdict, named := p.Verdicts[clause], slices.Contains(p.MustFail, clause)
	switch {
	case named && verdict == reports.Fail:
		return mark{"caught", "●"}
	case named:
		return mark{"escaped", "✕"}
	case verdict == reports.Fail:
		return mark{"also", "○"}
	case verdict != "":
		return mark{"ran", "·"}
	}
	return mark{}
}
