package mpt1343

import (
	"fmt"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

var plan = trunked.Plan{
	LastUnit: 899, LastGroup: 998, ShortestPublic: 8,
	// Figure 8.5.
	Services: [][2]string{
		{"100", "RQS 8170 me LEVEL=1"}, {"111", "RQS 8171 me LEVEL=1"}, {"121", "RQS 8172 me LEVEL=1"}, {"131", "RQS 8173 me LEVEL=1"},
		{"141", "RQS 8174 me LEVEL=1"}, {"151", "RQS 8175 me LEVEL=1"}, {"161", "RQS 8176 me LEVEL=1"}, {"171", "RQS 8177 me LEVEL=1"},
		{"181", "RQS 8178 me LEVEL=1"}, {"191", "RQS 8179 me LEVEL=1"}, {"999", "RQE 8180 me"},
	},
	Extension: "3456", ExtensionIdent: 2456, LongExtension: "7123456",
	QueueKinds: map[string][2]bool{"": {true, false}},
}

func numbering(s trunked.Suite) {
	spec.Informative("8.2.3.1", "Terms of the numbering", "it defines what 8.2.4 tests")
	s.NumberStorage()
	s.Numbers(plan, func() {
		spec.Informative("8.2.4.4", "Strings of four digits", "it refers to 8.2.5.4")
	})
	exchanges(s)
	s.PublicNumbers(plan)
}

func exchanges(s trunked.Suite) {
	spec.Informative("8.2.5", "Numbers of a PABX", "it explains what 8.2.5.1 to 8.2.5.7 demand")
	s.ExchangeOperators(func(*trunked.Exchange) {})
	spec.Informative("8.2.5.3", "PABX: three digits", "they are not used")
	// IDENT1 is the extension less 1000.
	s.Dialling("8.2.5.4", "PABX: four digits", func(x *trunked.Exchange) {
		x.CallsExtension("1000#", 0, 0)
		x.CallsExtension("3456#", 0, 2456)
		x.CallsExtension("8999#", 0, 7999)
	}, personality.PABX)
	// A leading 3 to 6 picks the exchange.
	s.Dialling("8.2.5.5", "PABX: five digits", func(x *trunked.Exchange) {
		for exchange, extension := range []int{1000, 3456, 8192, 8999} {
			x.CallsExtension(fmt.Sprintf("%d%d#", 3+exchange, extension), exchange, extension-1000)
		}
	}, personality.PABX)
	// The whole string is sent, with its first digit.
	long := func(numbers ...string) func(*trunked.Exchange) {
		return func(x *trunked.Exchange) {
			for _, digits := range numbers {
				x.CallsPABX(digits+"#", digits)
			}
		}
	}
	s.Dialling("8.2.5.6", "PABX: five to seven digits", long("01234", "70000", "83456", "089012", "756789", "0987654", "8999999"), personality.PABX)
	s.Dialling("8.2.5.7", "PABX: eight or nine digits", long("70123456", "89876543", "700000000", "899999999"), personality.PABX)
}

func codes(s trunked.Suite) {
	s.Initiation(func(x *trunked.Exchange) {
		has := x.Radio.Has
		for _, row := range []struct {
			keys, request string
			had           bool
		}{
			{"*1981#", "RQS ALLI me FLAG1=*", has(personality.Priority)},
			{"*1982#", "RQE ALLI me FLAG1=*", has(personality.Emergency)},
			{"*1983#", "RQS ALLI me DT=1 FLAG1=*", has(personality.Priority) && has(personality.Data)},
			{"*1984#", "RQE ALLI me D=1 FLAG1=*", has(personality.Emergency) && has(personality.Data)},
			{"*1985#", "RQC ALLI me SLOTS=*", has(personality.ShortData)},
		} {
			if row.had {
				x.Dials(row.keys, row.request)
			}
		}
		x.Refuses("*1987" + x.ToPeer())
	})
	s.Modifiers(func() {
		spec.Automated("8.2.8.2.3.2", "Short data", func() {
			s.It("normal", func(x *trunked.Exchange) {
				x.SendsShortData("*2*0123"+x.ToPeer(), "peer")
				x.End("ACK peer me")
			}, trunked.Having(personality.Keypad, personality.ShortData), trunked.OneCarrier)
		}, "8.2.8.2.3.2.2")
		spec.Excluded("8.2.8.2.3.2.1", "Short data from another device", "that device's interface is the maker's, and the formats are in section 14, outside the extract")
	})
	s.NetworkControl(plan)
	s.UnitControl()
	s.Summaries()
}
