package trunked

import (
	"cmp"
	"fmt"
	"slices"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
)

// A Plan is where the two texts' numbers differ.
type Plan struct {
	// LastUnit and LastGroup are the highest numbers of three digits. Those of two lack the last digit.
	LastUnit, LastGroup int
	// ShortestPublic counts a telephone number's digits with its 0.
	ShortestPublic int
	// Services maps a number to its request.
	Services [][2]string
	// Extension is a number that is sent as a short PABX call, and its value of IDENT1. LongExtension is sent in digits.
	Extension      string
	ExtensionIdent int
	LongExtension  string
	// QueueKinds are the values of n that *48n# takes, and the calls that it then holds: D=0, D=1.
	QueueKinds map[string][2]bool
}

// NumberStorage declares 8.2.3.2.
func (s Suite) NumberStorage() {
	s.Inspection("8.2.3.2.1", "What the numbering needs stored",
		"A radio that takes numbers holds, in read-only memory, its fleet's two base idents, the length and the highest value of its unit and group numbers, and a bar on calls to other fleets' groups.")
	spec.Informative("8.2.3.2.2", "What it may have stored", "it lists options, which 8.2.4.5, 8.2.8.2.1 and 8.2.8.2.5 test where they are declared")
}

// Summaries declares 8.2.9 to 8.2.11.
func (s Suite) Summaries() {
	spec.Informative("8.2.9", "Summary of the numbers", "it repeats 8.2.4 to 8.2.7")
	spec.Informative("8.2.10", "Summary of the codes", "it repeats 8.2.8")
	spec.Informative("8.2.11", "Glossary", "it defines terms")
}

// Numbers declares 8.2.4, but for its strings of four digits.
func (s Suite) Numbers(plan Plan, fourDigits func()) {
	spec.Informative("8.2.4.1", "Strings of one digit", "what they stand for is left to the maker; 8.2.5.1 tests the 0")
	// A number of the own fleet counts from its base ident, and must not be above the highest.
	s.ownFleet("8.2.4.2", "Strings of two digits", 10, plan)
	s.ownFleet("8.2.4.3", "Strings of three digits", 1, plan)
	fourDigits()
	// A routing code stands for another fleet. The examples are 28 789 and 984 98.
	s.Test("8.2.4.5", "Strings of five digits", func(x *Exchange) {
		for _, route := range x.Radio.Routes {
			cut := map[int]int{2: 1, 3: 10}[len(route.Code)]
			first, example, last, calls := 200/cut, 789/cut, plan.LastUnit/cut, x.Calls
			if route.Group && x.Radio.BarsGroups {
				continue // The texts do not say whether the bar holds for these.
			} else if route.Group {
				first, example, last, calls = 900/cut, 989/cut, plan.LastGroup/cut, x.callsGroup
			}
			last = min(last, cmp.Or(route.Highest, last))
			for _, number := range slices.Compact([]int{first, min(example, last), last}) {
				calls(fmt.Sprint(route.Code, number, "#"), route.Prefix, route.Base+number-first)
			}
		}
	}, append(dialling(), Where("routes", func(r *fixtures.Personalisation) bool { return len(r.Routes) > 0 }))...)
	// Four digits name a fleet, whose base ident is 2 (FN - 2000).
	s.Dialling("8.2.4.6", "Strings of six digits", func(x *Exchange) { x.otherFleets("", x.Radio.Prefix, 10, plan) })
	s.Dialling("8.2.4.7", "Strings of seven digits", func(x *Exchange) { x.otherFleets("", x.Radio.Prefix, 1, plan) })
	// A 1, then prefix and ident in decimal. No ident above 8100 may be called.
	s.Dialling("8.2.4.8", "Strings of eight digits", func(x *Exchange) {
		x.Calls("10120246#", 12, 246)
		x.Calls("10000001#", 0, 1)
		x.Calls("11278100#", 127, 8100)
		x.Calls(fmt.Sprintf("1%03d0246#", x.Radio.Prefix), x.Radio.Prefix, 246)
		x.Refuses("10128101#", fmt.Sprintf("1%03d8191#", x.Radio.Prefix), "10120000#", "11280246#")
	}, personality.Technician)
	// Three more digits are the prefix plus 200. The own prefix gives a short call.
	s.Dialling("8.2.4.9", "Strings of nine digits", func(x *Exchange) {
		x.Calls("245345623#", 45, 2915)
		x.callsForeignGroup("245545693#", 45, 6915)
		x.otherPrefixes(10, plan)
	})
	s.Dialling("8.2.4.10", "Strings of ten digits", func(x *Exchange) {
		x.Calls("2013578467#", 1, 3423)
		x.callsForeignGroup("2015578967#", 1, 7223)
		x.otherPrefixes(1, plan)
	})
}

// ownFleet takes the numbers of three digits divided by cut.
func (s Suite) ownFleet(id, title string, cut int, plan Plan) {
	fits := func(highest int) bool { return (highest < 100) == (cut == 10) }
	beyond := func(x *Exchange, highest, last int) {
		for _, number := range slices.Compact([]int{highest + 1, last / cut}) {
			if highest < last/cut {
				x.Refuses(fmt.Sprint(number, "#"))
			}
		}
	}
	spec.Automated(id, title, func() {
		s.It("units", func(x *Exchange) {
			for _, number := range []int{200 / cut, x.Peer(), x.Radio.HighestUnit} {
				x.Calls(fmt.Sprint(number, "#"), x.Radio.Prefix, x.Radio.IndividualBase+number-200/cut)
			}
			beyond(x, x.Radio.HighestUnit, plan.LastUnit)
		}, append(dialling(), Where("a highest_unit of this length", func(r *fixtures.Personalisation) bool { return fits(r.HighestUnit) }))...)
		s.It("groups", func(x *Exchange) {
			for _, number := range slices.Compact([]int{900 / cut, x.Radio.HighestGroup}) {
				x.callsGroup(fmt.Sprint(number, "#"), x.Radio.Prefix, x.Radio.GroupBase+number-900/cut)
			}
			beyond(x, x.Radio.HighestGroup, plan.LastGroup)
		}, append(dialling(personality.GroupCalls), Where("a highest_group of this length", func(r *fixtures.Personalisation) bool { return fits(r.HighestGroup) }))...)
	})
}

func (x *Exchange) otherFleets(lead string, prefix, cut int, plan Plan) {
	keys := func(fleet, number int) string { return fmt.Sprintf("%s%d%d#", lead, fleet, number/cut) }
	x.Calls(keys(2001, 200), prefix, 2)
	x.Calls(keys(3456, plan.LastUnit), prefix, 2912+(plan.LastUnit-200)/cut)
	x.Calls(keys(6050, 200), prefix, 8100)
	x.callsForeignGroup(keys(5456, 900), prefix, 6912)
	x.callsForeignGroup(keys(5456, plan.LastGroup), prefix, 6912+(plan.LastGroup-900)/cut)
	// Fleet numbers run from 2001 to 6050.
	x.Refuses(keys(2000, 200), keys(6051, 200))
}

func (x *Exchange) otherPrefixes(cut int, plan Plan) {
	x.otherFleets("200", 0, cut, plan)
	for _, prefix := range []int{127, x.Radio.Prefix} {
		x.Calls(fmt.Sprintf("%d3456%d#", 200+prefix, 200/cut), prefix, 2912)
	}
	x.Refuses(fmt.Sprintf("3283456%d#", 200/cut))
}

// ExchangeOperators declares 8.2.5.1 and the numbers 03 to 06 of 8.2.5.2, with any others of two digits.
func (s Suite) ExchangeOperators(others func(*Exchange)) {
	s.Dialling("8.2.5.1", "PABX: one digit", func(x *Exchange) { x.CallsExtension("0#", 0, 8000) }, personality.PABXOperator)
	s.Dialling("8.2.5.2", "PABX: two digits", func(x *Exchange) {
		for exchange := range 4 {
			x.CallsExtension(fmt.Sprintf("0%d#", 3+exchange), exchange, 8000)
		}
		others(x)
	}, personality.PABX)
}

// PublicNumbers declares 8.2.6 and 8.2.7.
func (s Suite) PublicNumbers(plan Plan) {
	s.Test("8.2.6.1", "Short numbers of the public network", func(x *Exchange) {
		for _, short := range slices.Compact([]int{1, min(15, x.Radio.Abbreviations)}) {
			x.Calls(fmt.Sprintf("**%d#", short), x.Radio.Prefix, 8120+short)
		}
	}, append(dialling(personality.PSTN), abbreviating)...)
	// The 0 is not sent. FLAG1 marks eleven digits or more, and each further eleven take a data word.
	s.Dialling("8.2.6.2", "Calls to the public network", func(x *Exchange) {
		const digits = LongestPublic
		for _, length := range []int{plan.ShortestPublic, 9, 10, 11, 21, 22, 32} {
			x.Dials("0"+digits[:length-1]+"#", fmt.Sprint("RQS PSTNGI me LEVEL=1 FLAG1=", min(1, length/11)), ToPSTN(digits[:length-1]))
		}
	}, personality.PSTN)
	s.Dialling("8.2.7", "The operator's services", func(x *Exchange) {
		for _, row := range plan.Services {
			x.Dials(row[0]+"#", row[1])
		}
	}, personality.Services)
}

var abbreviating = Where("abbreviations", func(r *fixtures.Personalisation) bool { return r.Abbreviations > 0 })
