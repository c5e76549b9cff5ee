package mpt1343

import (
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

var readingSearch = reports.Reading{
	Topic: "Background search",
	Text: "The text gives no time by which a better cell must be found, so the declared one is allowed. A level margin is tried 3 dB to either side, " +
		"and TL with the 10 % of other timers. An absence is seen by the AHYs that go unanswered, one in every third slot.",
}

func searching(t *trunked.Trial) {
	t.OnlyIfDeclared(t.Radio.Background != nil, "background")
	t.RelyOn(readingSearch)
}

// canImprove is for a radio that some cell is sure to be better for. A portable takes no channel below its one threshold.
var canImprove = trunked.Where("preferred_cells, for a portable", func(r *fixtures.Personalisation) bool {
	return len(r.PreferredCells) > 0 || !r.Has(personality.SingleThreshold)
})

// A site is a cell as the radio receives it.
type site struct {
	cell  int
	level units.DBm
}

const strong units.DBm = -70

// between leaves the radio newly confirmed at one site, with another on a listed channel.
// It returns a time before that confirmation.
func between(x *trunked.Exchange, confirmed, sampled site) time.Duration {
	x.There.ControlAt(x.OtherChannel(), x.Code(confirmed.cell), confirmed.level)
	moved := x.Direct().End
	x.There.Stop()
	x.Given(func() { x.ExpectOn(x.Here, "After a MOVE") })
	x.There.ControlAt(x.OtherChannel(), x.Code(sampled.cell), sampled.level)
	return moved
}

// besideBetter does so with a site that the radio must want, by a margin of level.
func besideBetter(x *trunked.Exchange) time.Duration {
	if preferred := x.Radio.PreferredCells; len(preferred) > 0 {
		return between(x, site{0, strong}, site{preferred[0], strong + 15})
	}
	return between(x, site{0, x.Weak()}, site{0, strong + 15})
}

func within(x *trunked.Exchange) time.Duration {
	return trunked.Seconds(x.Radio.Background.WithinSeconds)
}

func movesToSampledCell(x *trunked.Exchange) {
	besideBetter(x)
	x.ExpectOnWithin(x.There, "Beside a better cell", within(x))
}

func backgroundSearch(s trunked.Suite) {
	spec.Automated("9.3.3.7.1", "When it may sample", func() {
		s.It("NS activities, TL apart", func(x *trunked.Exchange) {
			search := x.Radio.Background
			earliest := trunked.Early(besideBetter(x), trunked.Seconds(search.NS*search.TLSeconds))
			x.ExpectOff(x.There, "For NS times TL", earliest-x.Soonest()-tsc.Slots(3))
			x.ExpectOnWithin(x.There, "Afterwards", within(x))
		}, searching, canImprove)
		s.It("not while it waits for a call", func(x *trunked.Exchange) {
			besideBetter(x)
			x.Queued()
			for until := x.Now() + within(x); x.Now() < until; {
				x.Wait(10 * time.Second)
				x.Given(func() { x.Waits("peer", true) })
			}
			x.Waits("peer", true)
			x.End("ACKX peer me")
			x.ExpectOnWithin(x.There, "Once it is idle", within(x))
		}, searching, canImprove, trunked.Calling)
	})
	const unseen = "a count of errors that is paused for less than TH slots cannot be told from outside from one that is not"
	spec.Excluded("9.3.3.7.2", "Before an activity", unseen)
	s.Test("9.3.3.7.3", "Length of an activity", func(x *trunked.Exchange) {
		between(x, site{0, strong}, site{0, strong})
		longest := longestAbsence(x, within(x))
		x.Count("Longest absence that was seen", int(longest), "slots", reports.AtMost(float64(x.Radio.Background.THSlots)))
	}, searching)
	s.Test("9.3.3.7.4", "Channels that it samples", func(x *trunked.Exchange) {
		for _, channel := range x.Radio.ControlChannels {
			if besideBetter(x); channel == x.Here.Channel {
				besideBetter(x)
			}
			x.There.ControlAt(channel, x.There.SYS, strong+15)
			x.ExpectOnWithin(x.There, "Beside a better cell", within(x))
		}
	}, searching, canImprove)
	spec.Excluded("9.3.3.7.5", "After an activity", unseen)
	spec.Automated("9.3.3.7.6", "Which cells are better: Table 9-1", func() { table(s) })
}

// longestAbsence is the most slots in a row that the radio is sure to have missed.
func longestAbsence(x *trunked.Exchange, watch time.Duration) (longest int64) {
	const every = 3
	var asked []int64
	answered := map[int64]bool{}
	take := func(m tsc.Message) {
		answered[x.Here.SlotAt(m.Preamble())-1] = trunked.Is(m, mpt1327.ACK)
	}
	ping := x.Word("AHY me DUMMYI")
	for slot, until := x.Here.NextSlot()+1, x.Now()+watch; x.Now() < until; slot += every {
		asked = append(asked, x.Here.Plan(slot, ping)-1)
		x.Await(until, func() bool { return x.Soonest() >= x.Here.SlotStart(slot) })
	}
	x.CollectUnseen(x.Here.SlotStart(asked[len(asked)-1]+3), take)
	for first, i := 0, 0; i < len(asked); i++ {
		if answered[asked[i]] {
			first = i + 1
		} else {
			longest = max(longest, asked[i]-asked[first]+1)
		}
	}
	return longest
}

func table(s trunked.Suite) {
	row := func(x *trunked.Exchange, confirmed, sampled site, moves bool) {
		x.Row(func() {
			between(x, confirmed, sampled)
			occasion := fmt.Sprintf("In cell %d at %v, beside cell %d at %v", confirmed.cell, confirmed.level, sampled.cell, sampled.level)
			if moves {
				x.ExpectOnWithin(x.There, occasion, within(x))
				return
			}
			x.Wait(within(x))
			x.Stays(occasion)
		})
	}
	const tolerance = 3
	margins := func(x *trunked.Exchange, cell int, margin float64) {
		weak, above := site{cell, s.Text.Weak}, units.DBm(margin+tolerance)
		row(x, weak, site{cell, weak.level + above}, true)
		row(x, weak, site{cell, weak.level + above - 2*tolerance}, false)
		row(x, site{cell, s.Text.Strong}, site{cell, s.Text.Strong + above}, false)
	}
	s.It("(b) a higher priority", func(x *trunked.Exchange) {
		first, second := x.Radio.PreferredCells[0], x.Radio.PreferredCells[1]
		row(x, site{second, strong}, site{first, x.Weak()}, true)
		row(x, site{first, x.Weak()}, site{second, strong}, false)
	}, searching, preferring(2))
	s.It("(c) an equal priority, by LM2", func(x *trunked.Exchange) {
		margins(x, x.Radio.PreferredCells[0], x.Radio.Background.LM2)
	}, searching, preferring(1), trunked.TwoThresholds)
	// L.0 is the maker's, and only known to be no higher than the weak level.
	s.It("(d) a preferred cell, by LM3", func(x *trunked.Exchange) {
		preferred := x.Radio.PreferredCells[0]
		row(x, site{0, strong}, site{preferred, x.Weak() + units.DBm(x.Radio.Background.LM3+tolerance)}, true)
		row(x, site{preferred, x.Weak()}, site{0, strong}, false)
	}, searching, preferring(1))
	s.It("(e) neither is preferred, by LM1", func(x *trunked.Exchange) { margins(x, 0, x.Radio.Background.LM1) }, searching, trunked.TwoThresholds)
	s.It("(a) another network", func(x *trunked.Exchange) {
		besideBetter(x)
		x.There.Codes(x.There.SYS ^ x.Code(0) ^ x.ForeignCode())
		x.Wait(within(x))
		x.Stays("Beside a better cell of another network")
	}, searching, canImprove)
}
