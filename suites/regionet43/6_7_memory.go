package regionet43

import (
	"fmt"

	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

func memory(s suite) {
	spec.Informative("6.1", "Introduction", "it describes the section; B.2 holds every timer to its 10 %")
	spec.Automated("6.2", "Kinds of memory", func() {
		s.It("type B outlasts switching off", trunked.RemembersRegistration)
		s.Inspect("Memory of type B keeps its data for 120 hours without a supply. The radio cannot write to types A and D.")
	})
	s.Inspection("6.3", "Table 6.1", "The radio has room for each item of Table 6.1 that is mandatory or that its options need, over its whole range.")
	spec.Automated("7", "Security number", func() {
		s.It("as it is sent", sendsSerialNumber, alone)
		s.Inspect("The declared security_number is marked on the radio as xxx/yy/zzzzzz, without check bits. Only the maker can program it.")
	})
}

// sendsSerialNumber leaves the check bits open: their formula is the licensor's secret.
func sendsSerialNumber(x *exchange) {
	maker, model, serial := x.Radio.Security()
	m := x.Ask("AHYC me TSCI SLOTS=1", fmt.Sprint("SAMIS DESC=0 PARAMETERS1=* PARAMETERS2=", serial))
	first := trunked.Field(m, "PARAMETERS1")
	x.ExpectText("Maker and model", fmt.Sprintf("%03d/%02d", maker, model), fmt.Sprintf("%03d/%02d", first>>12, first>>8&15))
}
