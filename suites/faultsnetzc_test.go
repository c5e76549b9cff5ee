package suites_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

func TestAFaultOfTheBenchIsNeverAVerdictOnARailwayTelephone(t *testing.T) {
	const attaching, congestion = "5.1.3.3.44", "5.3.4.1"
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"receiver unplugged":          {faultyRack{damage: unplugged(receiver, 0, 1e6)}, attaching, "receiver is quiet"},
		"receiver unplugged half-way": {faultyRack{damage: unplugged(receiver, 3.5, 1e6)}, attaching, "receiver is quiet"},
		"receiver refuses":            {replacing("R", "RFAN:FREQ 4", "RFAN:WRONG"), attaching, "-113"},
		"receiver off the channel":    {mistuned(), attaching, "not heard to attach to any cell"},
		"no selective call is heard":  {mistuned(), "squelch", "not heard to attach to any cell"},
		"hook switch refuses":         {replacing("H", "off_hook", "WRONG"), congestion, "-113"},
		"loop-back lost half-way":     {faultyRack{damage: unplugged(loopBack, 3.5, 1e6)}, attaching, "no time reference"},
		"wrong loss to the analyser":  {faultyRack{profile: []string{"loss_db = 30.4", "loss_db = 20"}}, "5.2.4", "analyser.loss_db"},
	} {
		c.rack.suite = "netzc"
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
	}
}

// The gaps fall on other steps of each test.
func TestALooseCableNeverFailsARailwayTelephone(t *testing.T) {
	for _, gap := range []struct{ length, every float64 }{{0.02, 7.1}, {0.7, 11.3}} {
		loose := changing(receiver, 4, 1e6, func(seconds float64, sample float32) float32 {
			if math.Mod(seconds, gap.every) < gap.length {
				return 0
			}
			return sample
		})
		outcomes, _ := faultyRack{suite: "netzc", damage: loose}.run(t, "5.1.3.3.22", "5.2.4", "5.3.4.1", "squelch")
		byVerdict := map[reports.Verdict][]string{}
		for _, o := range outcomes {
			byVerdict[o.Verdict] = append(byVerdict[o.Verdict], fmt.Sprint(o.Clause, ", ", o.Condition, ": ", o.Measurements))
		}
		NewWithT(t).Expect(byVerdict[reports.Fail]).To(BeEmpty())
		NewWithT(t).Expect(byVerdict[reports.Inconclusive]).NotTo(BeEmpty())
	}
}

func TestAFaultyDetectorGivesNoPower(t *testing.T) {
	weakened := func(from float64, gain float32) func(float64, [][]float32) {
		return changing(detector, from, 1e6, func(_ float64, sample float32) float32 { return gain * sample })
	}
	chopped := func(_ float64, in [][]float32) {
		// The receiver's audio swings both ways, and the detector at rest stays below this.
		if samples := in[detector]; slices.Min(samples) > 0.02 {
			clear(samples[:len(samples)/2])
		}
	}
	for says, damage := range map[string]func(float64, [][]float32){"bias was missing": weakened(0, 0.4), "and later at": weakened(13, 0.7), "not steady": chopped} {
		outcomes, _ := faultyRack{suite: "netzc", damage: damage}.run(t, "5.2.4")
		NewWithT(t).Expect(outcomes[0].Remarks).To(ContainElement(ContainSubstring(says)))
		NewWithT(t).Expect(outcomes[0].Verdict).To(Equal(reports.Inconclusive))
	}
}

// delayed lengthens the sound card's round trip.
func delayed(seconds float64) func(float64, [][]float32) {
	queues := map[int][]float32{}
	return func(_ float64, in [][]float32) {
		for input, samples := range in {
			if queues[input] == nil {
				queues[input] = make([]float32, int(seconds*48000))
			}
			queues[input] = append(queues[input], samples...)
			queues[input] = queues[input][copy(samples, queues[input]):]
		}
	}
}

func TestALateCellGivesNoFailureThatItCouldHaveCaused(t *testing.T) {
	expectNoVerdict(t, faultyRack{suite: "netzc", damage: delayed(0.5), defects: []string{"no-gassenbesetzt"}}, "5.3.4.1", "lower sound.buffer_ms")
	outcomes, _ := faultyRack{suite: "netzc", damage: delayed(0.25), defects: []string{"no-gassenbesetzt"}}.run(t, "5.3.4.1")
	NewWithT(t).Expect(outcomes).To(HaveEach(HaveField("Verdict", reports.Fail)))
}

func TestADropoutRepeatsARailwayCall(t *testing.T) {
	outcomes, _ := faultyRack{suite: "netzc", damage: unplugged(loopBack, 9, 9.1)}.run(t, "5.1.3.3.45")
	NewWithT(t).Expect(outcomes[0].Facts).To(ContainElement(HaveField("Name", "Attempt 1, repeated")))
	NewWithT(t).Expect(outcomes[0].Verdict).To(Equal(reports.Pass))
}
