package annexA

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

func TestCounters(t *testing.T) {
	bits := func(n float64) time.Duration { return time.Duration(n * float64(time.Second) / 1200) }
	// In Figure A-2 the CCSC after the first AHOY starts at bit 352, and they repeat every 384.
	burst := func(call int, from, to float64) instruments.Burst {
		slot := float64(352 + 384*(call-1))
		return instruments.Burst{Start: bits(slot + from), End: bits(slot + to)}
	}
	sure := func(n int) Count { return Count{Value: n, Low: n, High: n} }
	type bursts = []instruments.Burst
	for name, c := range map[string]struct {
		bursts bursts
		l, m   Count
	}{
		"silence":                    {nil, sure(0), sure(0)},
		"just inside, first to last": {bursts{burst(1, 20.3, 141.7), burst(100, 20.3, 141.7)}, sure(2), sure(0)},
		"just early":                 {bursts{burst(7, 19.7, 130)}, sure(1), sure(1)},
		"just late":                  {bursts{burst(7, 30, 142.3)}, sure(1), sure(1)},
		"twice in one window":        {bursts{burst(7, 30, 50), burst(7, 60, 80)}, sure(1), sure(0)},
		"between windows":            {bursts{burst(7, 150, 250)}, sure(0), sure(1)},
		"across two windows":         {bursts{burst(7, 100, 450)}, sure(2), sure(1)},
		"in the figure's opening":    {bursts{burst(1, -340, -300)}, sure(0), sure(1)},
		"reaching into the figure":   {bursts{burst(1, -400, -350)}, sure(0), sure(1)},
		"in the last DUMMY":          {bursts{burst(100, 250, 300)}, sure(0), sure(1)},
		"before and after it":        {bursts{burst(1, -500, -353), burst(100, 257, 400)}, sure(0), sure(0)},
		"maybe early":                {bursts{burst(7, 20.1, 130)}, sure(1), Count{Value: 0, Low: 0, High: 1}},
		"maybe not late":             {bursts{burst(7, 30, 142.1)}, sure(1), Count{Value: 1, Low: 0, High: 1}},
		"maybe lingering":            {bursts{{Start: bits(352 + 24), End: bits(352 + 130), Tail: bits(20)}}, sure(1), Count{Value: 0, Low: 0, High: 1}},
		"maybe touching a window":    {bursts{burst(7, -50, 19.9)}, Count{Value: 0, Low: 0, High: 1}, sure(1)},
	} {
		got := newComposer(Stream{}).figure().count(c.bursts, bits(0.2))
		NewWithT(t).Expect([]Count{got.L, got.M}).To(Equal([]Count{c.l, c.m}), name)
	}

	placed := newComposer(Stream{}).figure().count(bursts{burst(7, -100, 10)}, 0).Bursts
	NewWithT(t).Expect(placed).To(ConsistOf(And(
		HaveField("Call", 7), HaveField("Start", BeNumerically("~", bits(-100), time.Microsecond)))))
}
