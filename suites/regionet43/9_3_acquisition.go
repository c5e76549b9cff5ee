package regionet43

import (
	"fmt"
	"strings"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

func acquisition(s suite) {
	spec.Informative("9.1", "Introduction", "it describes the section")
	s.ChannelStorage()
	s.Entry()
	spec.Automated("9.3.2", "Thresholds", s.Thresholds)
	s.Test("9.3.3.1", "Order of the hunts", trunked.HuntsAtRandom)
	s.Direction()
	s.Test("9.3.3.4", "Preferential hunt", trunked.PrefersItsCell)
	spec.Automated("9.3.3.5", "Normal hunt", s.NormalHunt)
	spec.Automated("9.3.3.6", "Comprehensive hunt", s.ComprehensiveHunt)
	spec.Informative("9.3.3.7", "Data on adjacent cells", "what a radio does with them is left to the maker")
}

func confirmation(s suite) {
	spec.Informative("9.3.4.1", "Finding a candidate", "method and time are left to the maker")
	spec.Automated("9.3.4.2.1", "Verifying the code", func() {
		s.It("fewer than NV codes", trunked.CountsCodes, trunked.SeveralCodes, alone)
		s.It("NV codes", trunked.MovesInTime)
	})
	s.Test("9.3.4.2.2", "Structure of the code", trunked.RefusesOtherNetworks)
	s.Inspection("9.3.4.2.3", "Authorisation data", "For each network the radio can hold LZ, LA and at least eight zones, cells or full identities, each with its kind.")
	// Both sides of every border between what is authorised and what is not, or by other data.
	s.Test("9.3.4.2.4", "Use of the authorisation data", func(x *exchange) {
		last := 1<<x.Radio.NetworkBits() - 1
		for identity := range last + 1 {
			by := x.Authority(identity)
			if identity > 0 && identity < last && by == x.Authority(identity-1) && by == x.Authority(identity+1) {
				continue
			}
			why := map[bool]string{true: "not authorised", false: "authorised by " + by}[by == ""]
			x.Row(func() { x.Offers(fmt.Sprintf("Identity %d, %s", identity, why), x.Identity(identity), by != "") })
		}
	})
	s.Test("9.3.4.2.5", "The label", heedsEachLabel)
	spec.Automated("9.3.4.2.6", "The cell", func() {
		s.It("one that has denied it", func(x *exchange) {
			denied := x.Cells(2)[1]
			lure(x)
			x.Tell("ACKX REGI me")
			x.Given(func() { x.Leaves("After ACKX") })
			x.Offers("The cell that has denied it", x.Code(denied), false)
		})
		s.It("in a preferential hunt", trunked.PrefersItsCell)
	})
	errorChecks(s)
}

func heedsEachLabel(x *exchange) {
	for label := 1; label < len(trunked.Labels); label++ {
		admitted := trunked.Labels[label]
		x.Row(func() {
			x.Offers(fmt.Sprintf("LAB=%03b, for %s", label, admitted), x.Code(0)&^7|mpt1327.SYS(label), strings.Contains(admitted, x.Radio.Category))
		})
	}
}

func errorChecks(s suite) {
	spec.Automated("9.3.4.3", "Counting errors", func() {
		s.Tempted("more than NX2 in NC2 words", trunked.LeavesOnErrors)
		// Every second CCSC is right, so that TS never runs out.
		s.Tempted("words under another code count", func(x *exchange) {
			if x.Radio.NX2 >= x.Radio.NC2/2-2 {
				x.Lack("an nx2 well below half of nc2")
			}
			x.Here.Codes(x.Here.SYS, x.ForeignCode())
			x.Wait(x.ErrorSamples())
			x.Here.Codes(x.Here.SYS)
			x.Leaves("With another code in half of the slots")
		})
		// A radio that had left would have to take the other channel, since this one is weak.
		s.It("not while it waits for signalling", func(x *exchange) {
			x.Here.Tune(x.Here.Channel, x.Weak())
			x.There.Control(x.OtherChannel(), x.Here.SYS)
			x.Queued()
			x.Here.Damage(x.Radio.NX2+1, x.Radio.NC2)
			for until := x.Now() + x.ErrorSamples(); x.Now() < until; {
				x.Wait(min(until-x.Now(), timerW/2))
				x.Given(func() { x.Waits("peer", true) })
			}
			x.Waits("peer", true)
		}, dials)
	})
	spec.Automated("9.3.4.4", "The last check of a weak channel", func() {
		s.It("NX1", func(x *exchange) {
			x.Here.Tune(x.Here.Channel, x.Weak())
			x.Here.Damage(x.Radio.NX1+1, x.Radio.NC1)
			x.PowerCycle()
			x.ExpectOff(x.Here, "With one error more than NX1 in each sample", x.Patience()+x.Confirmation())
			x.Here.Damage(x.Radio.NX1, x.Radio.NC1)
			x.ExpectOnWithin(x.Here, "With NX1 errors", x.Patience()+2*x.Confirmation())
		}, alone)
		// A MOVE leaves no doubt about when it began to count.
		s.It("NZ1", func(x *exchange) {
			x.There.ControlAt(x.OtherChannel(), x.Here.SYS, x.Weak())
			moved := x.Direct().End
			first := x.ExpectOnWithin(x.Here, "After a MOVE", x.Patience()+x.Confirmation())
			x.Count("Words before its first transmission", int((first-moved)/tsc.Word), "", reports.AtLeast(float64(x.Radio.NZ1*x.Radio.NC1)))
		})
	})
}

var withMark = trunked.Having(personality.Mark)
