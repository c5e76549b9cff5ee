package mpt1343

import (
	"fmt"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
)

// preferring is for a radio that prefers at least so many cells.
func preferring(cells int) trunked.Proviso {
	return trunked.Where(fmt.Sprint(cells, " or more preferred_cells"), func(r *fixtures.Personalisation) bool { return len(r.PreferredCells) >= cells })
}

func hunts(s trunked.Suite) {
	spec.Informative("9.1", "Introduction", "it describes the section, and lets an operator admit a maker's own hunts")
	s.ChannelStorage()
	s.Entry()
	spec.Automated("9.3.2", "Thresholds", func() {
		s.Thresholds()
		s.It("L.1", trunked.PortableThreshold, trunked.Having(personality.SingleThreshold), trunked.OneCarrier)
	})
	s.Test("9.3.3.1", "Order of the hunts", trunked.HuntsAtRandom)
	s.Direction()
	spec.Automated("9.3.3.3.1", "Hunt for preferred cells", func() {
		s.It("the higher priority, however weak", func(x *trunked.Exchange) {
			first, second := x.Here, x.There
			for round := range 4 {
				// They change channels, so that no order of the hunt can pass for a preference.
				first.ControlAt(x.Radio.ControlChannels[round%2], x.Code(x.Radio.PreferredCells[0]), x.Weak())
				second.Control(x.Radio.ControlChannels[1-round%2], x.Code(x.Radio.PreferredCells[1]))
				x.PowerCycle()
				x.ExpectOnWithin(first, "After switching on", trunked.Seconds(x.Radio.HuntSeconds))
			}
		}, preferring(2))
		s.It("before the cell where it is registered", func(x *trunked.Exchange) {
			x.Settle(x.Cells(1)[0], 1)
			x.There.ControlAt(x.OtherChannel(), x.Code(x.Radio.PreferredCells[len(x.Radio.PreferredCells)-1]), x.Weak())
			x.Tell("MOVE")
			x.ExpectOnWithin(x.There, "After a MOVE with no channel", trunked.Seconds(x.Radio.HuntSeconds))
		}, preferring(1))
	})
	s.Test("9.3.3.3.2", "Hunt for sampled cells", movesToSampledCell, searching, canImprove)
	spec.Automated("9.3.3.3.3", "Hunt for the cell where it is registered", func() {
		s.It("down to L.0", trunked.PrefersItsCell)
		for _, reason := range trunked.Reasons() {
			s.Tempted("after "+reason.Name, reason.Steps, reason.Provisos...)
		}
		s.Tempted("after a wrong CHAN4 in a MARK", trunked.LeavesOnChannelNumber("MARK"), trunked.Having(personality.Mark))
	})
	spec.Automated("9.3.3.4", "Normal hunt", s.NormalHunt)
	spec.Automated("9.3.3.5", "Comprehensive hunt", s.ComprehensiveHunt)
	spec.Informative("9.3.3.6", "Data on adjacent sites", "what a radio does with them is left to the maker")
}

var timeSharing = trunked.Where("time_shared_channels", func(r *fixtures.Personalisation) bool { return len(r.TimeSharedChannels) > 0 })

func confirmation(s trunked.Suite) {
	// The cell where it is registered stays on the air, and so catches a radio that gives up too soon.
	s.Test("9.3.4.1", "Finding a candidate", func(x *trunked.Exchange) {
		x.Settle(x.Cells(1)[0], 1)
		x.There.Control(x.Radio.TimeSharedChannels[0], x.Code(0))
		x.There.Stop()
		sent := x.Direct()
		// The codes that it needs, with a slot for the start-up sequence, end just inside TS.
		begins := trunked.Early(sent.End, trunked.Seconds(x.Radio.TSSeconds)) - tsc.Slots(x.Radio.NVTimeShared+1)
		x.Here.Resume(begins)
		x.WaitUntil(begins)
		x.ExpectOnWithin(x.Here, "On a time-shared channel that is silent for nearly TS", x.Confirmation()+tsc.Slots(4))
	}, timeSharing)
	spec.Automated("9.3.4.2.1", "Verifying the code", func() {
		s.It("NV", trunked.CountsCodes, trunked.SeveralCodes, trunked.OneCarrier)
		s.It("NV of a time-shared channel", func(x *trunked.Exchange) {
			x.There.Control(x.Radio.TimeSharedChannels[0], x.Here.SYS)
			x.Activates("MOVE CONT=there", tsc.Slots(2), x.Radio.NVTimeShared)
		}, timeSharing)
		s.It("a time-shared channel that stays silent", func(x *trunked.Exchange) {
			x.There.Traffic(x.Radio.TimeSharedChannels[0])
			x.WaitUntil(trunked.Late(x.Tell("MOVE CONT=there").End, trunked.Seconds(x.Radio.TSSeconds)))
			x.ExpectOnWithin(x.Here, "After TS", trunked.Seconds(x.Radio.HuntSeconds))
		}, timeSharing)
	})
	s.Test("9.3.4.2.2", "Structure of the code", trunked.RefusesOtherNetworks)
}
