package regionet43

import (
	"fmt"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

var plan = trunked.Plan{
	LastUnit: 799, LastGroup: 999, ShortestPublic: 5,
	// Table 8.4.
	Services: [][2]string{
		{"110", "RQE 8170 me"}, {"112", "RQE 8171 me"}, {"121", "RQS 8172 me LEVEL=1"}, {"131", "RQS 8173 me LEVEL=1"}, {"141", "RQS 8174 me LEVEL=1"},
		{"151", "RQS 8175 me LEVEL=1"}, {"161", "RQS 8176 me LEVEL=1"}, {"171", "RQS 8177 me LEVEL=1"}, {"181", "RQS 8178 me LEVEL=1"}, {"191", "RQS 8179 me LEVEL=1"},
	},
	Extension: "83456", ExtensionIdent: 3456, LongExtension: "8123456",
	QueueKinds: map[string][2]bool{"": {true, true}, "1": {true, false}, "2": {false, true}},
}

func numbering(s suite) {
	s.Inspection("8.2", "Keypad", "A keypad has the twelve keys of a telephone. One with fewer than ten digits marks no key * or #.")
	const explains = "it explains the numbers that 8.2.4 to 8.2.8 test"
	spec.Informative("8.2.1", "Structure of the numbers", explains)
	spec.Informative("8.2.2.1", "Numbers and addresses", explains)
	spec.Informative("8.2.2.2", "Blocks of idents", explains)
	spec.Informative("8.2.2.3", "Way of dialling", explains)
	spec.Informative("8.2.2.4", "Uniform use", explains)
	spec.Informative("8.2.2.5", "Kinds of access", explains)
	spec.Inspection("8.2.2.6.1", "Display of the dialled number", func() { s.InspectOption("A display shows the number as it is keyed in.") })
	spec.Informative("8.2.2.6.2", "Display of the caller", "it is left to the maker")
	spec.Inspection("8.2.2.6.3", "Display of a diversion", func() {
		s.InspectOption("A number that is shown after ACKT is the one that would be dialled, a telephone number with its 0.")
	})
	spec.Informative("8.2.2.7", "Access for technicians", "it recommends a lock on what 8.2.4.8 tests")
	spec.Informative("8.2.3.1", "Terms of the numbering", explains)
	s.NumberStorage()
	s.Numbers(plan, func() { spec.Informative("8.2.4.4", "Strings of four digits", "it refers to 8.2.5.4") })
	exchanges(s)
	s.PublicNumbers(plan)
	s.Initiation(func(*exchange) {})
	s.Modifiers(func() {})
	s.NetworkControl(plan)
	s.UnitControl()
	s.Summaries()
	s.Readiness()
}

func exchanges(s suite) {
	spec.Informative("8.2.5", "Numbers of a PABX", "it explains what 8.2.5.1 to 8.2.5.6 demand")
	// After the 8, the digits are IDENT1 as they stand.
	extensions := func(digits int, numbers ...int) func(*exchange) {
		return func(x *exchange) {
			for _, number := range numbers {
				x.CallsExtension(fmt.Sprintf("8%0*d#", digits, number), 0, number)
			}
		}
	}
	s.ExchangeOperators(extensions(1, 0, 9))
	s.Dialling("8.2.5.3", "PABX: three digits", extensions(2, 0, 45, 99), personality.PABX)
	s.Dialling("8.2.5.4", "PABX: four digits", extensions(3, 0, 456, 999), personality.PABX)
	// A leading 3 to 6 picks the exchange, and 8 stands for 3.
	s.Dialling("8.2.5.5.1", "PABX: five digits, sent in the request", func(x *exchange) {
		x.CallsExtension("30233#", 0, 233)
		x.CallsExtension("40001#", 1, 1)
		x.CallsExtension("53456#", 2, 3456)
		x.CallsExtension("68191#", 3, 8191)
		x.CallsExtension("88191#", 0, 8191)
	}, personality.PABX)
	s.Dialling("8.2.5.5.2", "PABX: five digits, sent on demand", func(x *exchange) {
		for _, digits := range []string{"38192", "49999", "58765", "69000"} {
			x.CallsPABX(digits+"#", digits)
		}
		x.CallsPABX("88192#", "38192")
	}, personality.PABX)
	s.Dialling("8.2.5.6", "PABX: six to nine digits", func(x *exchange) {
		for _, digits := range []string{"800000", "8123456", "89876543", "899999999"} {
			x.CallsPABX(digits+"#", digits)
		}
	}, personality.PABX)
}
