package netzb

import "radiobench/suites/internal/spec"

// Why a requirement is not judged.
const (
	levelPlanLost = "the level plan, Anhang 3, is lost"
	textLost      = "only its heading has survived"
)

func (s suite) body() {
	s.general()
	s.surroundings()
	s.construction()
	s.powerSupply()
	s.transmitter()
	s.receiver()
	s.duplexer()
	s.selectiveCallUnit()
	s.controlUnit()
	s.selfExcitation()
	s.options()
	s.documents()
	spec.Informative("15", "Abbreviations", "it is a list")
}

// inspection declares a clause that the operator judges.
func (s suite) inspection(id, title, demand string) {
	spec.Inspection(id, title, func() { s.Inspect(demand) })
}

// option is for equipment that a telephone need not have.
func (s suite) option(id, title, demand string) {
	spec.Inspection(id, title, func() { s.InspectOption(demand) })
}
