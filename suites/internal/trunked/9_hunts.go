package trunked

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

// Procedures of section 9 on which the two texts agree.

// Comprehensive is for a radio whose comprehensive hunt is not suppressed.
var Comprehensive = Where("comprehensive_hunt_s", func(r *fixtures.Personalisation) bool { return r.ComprehensiveSeconds > 0 })

// ChannelStorage declares 9.2.
func (s Suite) ChannelStorage() {
	spec.Automated("9.2.1", "What must be stored", func() {
		s.It("the channels of the normal hunt", findsEachListedChannel, OneCarrier)
		s.It("the last registration, through switching off", RemembersRegistration)
		s.Inspect("For each network the radio can hold 32 channels with a mark for time sharing, the band's ends, its authorisation, one category, a bar on the comprehensive hunt, and eight denials.")
	})
	spec.Informative("9.2.2", "What may be stored", "it lists options, which 9.3.3 tests where they are declared")
}

// Entry declares 9.3.1.
func (s Suite) Entry() {
	spec.Automated("9.3.1", "Entering acquisition", func() {
		s.It("at the end of a call", returnsAfterEachEnding, Calling)
		s.It("when another network is selected", ChangesNetwork, Having(personality.Networks), OneCarrier)
		s.It("the earpiece is muted", MutesWhileHunting, With(fixtures.PartHandset), Relying(ReadingMuting))
	})
}

func findsEachListedChannel(x *Exchange) {
	for _, channel := range x.Radio.ControlChannels {
		x.RestartIn(x.plainCell(), channel)
		x.ExpectOnWithin(x.Here, "After switching on", x.huntTime())
	}
}

// RemembersRegistration is for the prime record, which outlasts switching off.
func RemembersRegistration(x *Exchange) {
	cells := x.Cells(2)
	x.Settle(cells[0], 1)
	x.PowerCycle()
	x.Registers("Switched on in the same cell", false)
	x.RestartIn(cells[1], x.Here.Channel)
	x.Registers("Switched on in another", true)
}

func returnsAfterEachEnding(x *Exchange) {
	for _, message := range []string{"CLEAR", "MAINT third OPER=6"} {
		x.Incoming()
		x.Tell(message)
		x.Returns("After " + strings.Fields(message)[0])
	}
	x.Incoming()
	x.Keys("*#")
	x.Given(func() { x.Disconnects("*#") })
	x.Returns("After its Disconnect messages")
	x.Joined("GTC group peer")
	x.Keys("*#")
	x.Returns("After leaving a group call")
	x.Incoming()
	x.WaitUntil(Late(x.Here.Mute().End, Seconds(x.Radio.TNSeconds)))
	x.Returns("After TN")
}

// MutesWhileHunting sends speech on a listed channel that is no control channel.
func MutesWhileHunting(x *Exchange) {
	x.Incoming()
	speech := x.SpeechLevel()
	x.Clear()
	x.Here.Stop()
	x.Muted("while it loses the channel and hunts", speech, Seconds(x.Radio.TSSeconds)+x.huntTime())
}

// Thresholds declares the trials of 9.3.2 for a radio with two of them.
func (s Suite) Thresholds() {
	// With the weak cell first in the list at least half of the time, a wrong L.2 escapes once in 256 runs.
	s.It("L.2", func(x *Exchange) {
		const rounds = 8
		strong, weak := x.There, x.Here
		weak.ControlAt(x.Radio.ControlChannels[0], x.Code(0), s.Text.Weak)
		x.PowerCycle()
		x.ExpectOn(weak, fmt.Sprint("With nothing but ", s.Text.Weak))
		strong.ControlAt(x.OtherChannel(), x.Code(0), s.Text.Strong)
		for round := range rounds {
			if round > 0 {
				x.Direct()
				x.Given(func() { x.ExpectOn(weak, "After a MOVE") })
			}
			x.Tell("MOVE")
			x.ExpectOn(strong, fmt.Sprintf("Hunt %d, with %v against %v", round+1, s.Text.Strong, s.Text.Weak))
		}
	}, TwoThresholds, Relying(readingThresholds))
}

// PortableThreshold is for L.1 of MPT 1343 9.3.2.
func PortableThreshold(x *Exchange) {
	x.Here.ControlAt(x.Here.Channel, x.Here.SYS, belowPortable)
	x.PowerCycle()
	x.ExpectOff(x.Here, fmt.Sprint("At ", belowPortable), x.Patience())
	x.Here.Tune(x.Here.Channel, abovePortable)
	x.ExpectOn(x.Here, fmt.Sprint("At ", abovePortable))
}

// HuntsAtRandom offers two cells, until each has been chosen. Neither needs a
// registration, so the radio has no reason to prefer one.
func HuntsAtRandom(x *Exchange) {
	x.trial.RelyOn(readingRandomness)
	listed := x.Radio.ControlChannels
	// A channel comes first with a chance of at least 1/n. That one of two is missed in 9.2 n rounds has one of 2 in 10,000.
	most := int(math.Ceil(9.2 * float64(len(listed)+len(x.Radio.TimeSharedChannels))))
	pair := [2]int{listed[0], listed[len(listed)/2]}
	x.RestartIn(0, pair[0])
	x.There.Control(pair[1], x.Code(0))
	chosen, rounds := map[int]bool{}, 0
	x.Given(func() {
		for x.findOnEither(); rounds < most && len(chosen) < 2; rounds++ {
			// Every hunt starts from the same channel: a radio that just took the next one would also choose both.
			if x.Here.Channel != pair[0] {
				x.Direct()
				x.ExpectOn(x.Here, "After a MOVE")
			}
			// A radio may also take the stronger one.
			bias := units.DBm(3 - 6*(rounds%2))
			x.Here.Tune(pair[0], normalLevel+bias)
			x.There.Tune(pair[1], normalLevel-bias)
			x.Tell("MOVE")
			x.findOnEither()
			chosen[x.Here.Channel] = true
		}
	})
	x.Step(fmt.Sprintf("Choice between channels %d and %d in %d hunts", pair[0], pair[1], rounds), "each is taken", len(chosen) == 2, "always the same")
}

func (x *Exchange) findOnEither() {
	for deadline := x.Now() + x.Patience(); x.Now() < deadline; {
		if x.IsOn(x.Here, 2*tsc.Slot) || x.IsOn(x.There, 2*tsc.Slot) {
			return
		}
	}
	x.ExpectOnWithin(x.Here, "After a hunt", 2*tsc.Slot)
}

// Direction declares 9.3.3.2.1 and 9.3.3.2.2.
func (s Suite) Direction() {
	// After a call it is on its last control channel within 35 ms, and hunts if that has gone.
	spec.Automated("9.3.3.2.1", "Resuming a control channel", func() {
		for _, ending := range []string{"CLEAR", "MAINT third OPER=6"} {
			s.It("after "+strings.Fields(ending)[0], func(x *Exchange) {
				x.Incoming()
				x.SwitchesToControl(ending)
			})
		}
		s.It("the channel has gone to another network", func(x *Exchange) {
			x.Incoming()
			x.There.Codes(x.ForeignCode())
			x.Tell("CLEAR")
			x.Here.Control(x.Radio.ControlChannels[1], x.There.SYS)
			x.ExpectOn(x.Here, "After CLEAR")
		})
	})
	// It goes to the channel that CONT names within 35 ms.
	spec.Automated("9.3.3.2.2", "Single channel hunt", func() {
		s.It("after MOVE", MovesInTime)
		s.It("after CLEAR", ClearsToChannelInTime)
		s.It("after switching on", func(x *Exchange) {
			// A radio that hunted would take the stronger one.
			x.There.ControlAt(x.OtherChannel(), x.Here.SYS, x.Weak())
			x.Direct()
			x.Given(func() { x.ExpectOn(x.Here, "After a MOVE") })
			x.PowerCycle()
			x.ExpectOn(x.Here, "After switching on")
		}, Having(personality.RemembersLast), Where("a radio without preferred_cells", func(r *fixtures.Personalisation) bool { return len(r.PreferredCells) == 0 }))
	})
}

// MovesInTime is for a MOVE that names a channel.
func MovesInTime(x *Exchange) {
	x.There.Control(x.OtherChannel(), x.Here.SYS)
	x.SwitchesToControl("MOVE CONT=there")
}

// ClearsToChannelInTime is for a CLEAR that does.
func ClearsToChannelInTime(x *Exchange) {
	x.Incoming()
	x.There.Control(x.Radio.ControlChannels[1], x.There.SYS)
	x.SwitchesToControl("CLEAR CONT=there")
}

// ForeignCode is that of another network.
func (x *Exchange) ForeignCode() mpt1327.SYS {
	for _, bits := range []mpt1327.SYS{2, 3} {
		if code := x.Code(0) ^ bits<<(3+x.Radio.NetworkBits()); Sendable(code) {
			return code
		}
	}
	return x.Code(0) ^ 1<<(3+x.Radio.NetworkBits())
}

// PrefersItsCell expects a hunt to end in the weak cell where the radio is registered.
func PrefersItsCell(x *Exchange) {
	x.Tempt()
	x.There.Tune(x.There.Channel, x.Weak())
	x.Tell("MOVE")
	x.Leaves("With its own cell weak and another strong")
}

// weakBesideUnlisted leaves the radio on a weak listed channel, beside a strong one that is not listed.
func weakBesideUnlisted(x *Exchange) {
	x.RestartIn(0, x.Here.Channel)
	x.Here.Tune(x.Here.Channel, x.Weak())
	x.Given(func() { x.ExpectOn(x.Here, "After switching on") })
	x.There.Control(x.FreeChannel(0), x.Code(0))
}

// NormalHunt declares the trials of the normal hunt sequence.
func (s Suite) NormalHunt() {
	s.It("its list comes first, down to L.0", func(x *Exchange) {
		weakBesideUnlisted(x)
		x.Tell("MOVE")
		x.ExpectOnWithin(x.Here, "With a strong cell on a channel that is not listed", x.huntTime())
	})
	s.It("a channel that is announced and withdrawn", HeedsAnnouncements, Having(personality.Announcements), TwoThresholds)
}

// TwoThresholds is for a radio that is no portable.
var TwoThresholds = Where("a radio that is no portable", func(r *fixtures.Personalisation) bool { return !r.Has(personality.SingleThreshold) })

// HeedsAnnouncements is for the broadcasts that add a channel to the list, and take it off.
func HeedsAnnouncements(x *Exchange) {
	weakBesideUnlisted(x)
	x.Tell("BCAST SYSDEF=0 CHAN=there")
	x.Tell("MOVE")
	x.ExpectOnWithin(x.There, "Once it is announced", x.huntTime())
	x.Tell("BCAST SYSDEF=1")
	x.Tell("MOVE")
	x.ExpectOnWithin(x.There, "Once it is withdrawn", x.huntTime())
}

// ComprehensiveHunt declares the trials of the comprehensive hunt sequence.
func (s Suite) ComprehensiveHunt() {
	s.It("both ends of the band", func(x *Exchange) {
		for i, channel := range []int{x.Radio.LowestChannel, x.Radio.HighestChannel} {
			level := []units.DBm{normalLevel, x.Weak()}[i]
			x.Here.ControlAt(channel, x.Code(0), level)
			x.PowerCycle()
			x.ExpectOn(x.Here, fmt.Sprint("With nothing else on the air, at ", level))
		}
	}, Comprehensive, OneCarrier)
	s.It("suppressed", func(x *Exchange) {
		x.RestartIn(0, x.FreeChannel(0))
		x.ExpectOff(x.Here, "On a channel that is not listed", 10*x.huntTime())
	}, Where("a comprehensive_hunt_s of 0", func(r *fixtures.Personalisation) bool { return r.ComprehensiveSeconds == 0 }), OneCarrier)
}

// CountsCodes expects a code that never comes NV times in a row not to be taken.
func CountsCodes(x *Exchange) {
	cells := x.Cells(2)
	x.Here.Codes(append(slices.Repeat([]mpt1327.SYS{x.Code(cells[0])}, x.Radio.NV-1), x.Code(cells[1]))...)
	x.Here.SYS = x.Code(cells[0])
	x.PowerCycle()
	x.ExpectOff(x.Here, "With the same code only NV - 1 times in a row", x.Patience())
	x.Here.Codes(x.Here.SYS)
	x.ExpectOn(x.Here, "With a steady code")
}

// SeveralCodes is for a radio that needs more than one.
var SeveralCodes = Where("an nv above 1", func(r *fixtures.Personalisation) bool { return r.NV > 1 })

// Offers sends the radio to a channel with a code, which it must take or leave.
func (x *Exchange) Offers(occasion string, code mpt1327.SYS, taken bool) {
	if !Sendable(code) {
		return
	}
	x.There.Control(x.OtherChannel(), code)
	if x.Direct(); taken {
		x.There.Stop()
		x.ExpectOn(x.Here, occasion)
		return
	}
	x.ExpectOff(x.Here, occasion, 2*x.Confirmation())
	x.Given(func() { x.ExpectOn(x.There, "Afterwards") })
}

// RefusesOtherNetworks is for the first bit of SYS and the network's code.
func RefusesOtherNetworks(x *Exchange) {
	x.Offers("Another operator's network", x.ForeignCode(), false)
	x.Offers("The same bits in the other kind of network", x.Code(0)^1<<14, false)
	x.Offers("Its own network", x.Code(0), true)
}
