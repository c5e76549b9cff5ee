package suites_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// deadGenerator makes one seem to obey, while its output stays off once it has been checked.
func deadGenerator(letter string) faultyRack {
	tunings := 0
	return faultyRack{relay: func(e exchange) {
		if e.pass(); e.is(letter, "FREQ?") {
			if tunings++; tunings > 1 {
				e.ask("OUTP OFF")
			}
		}
	}}
}

func TestAFaultOfTheBenchIsNeverAVerdictOnATrunkedRadio(t *testing.T) {
	const dialling, moving, silence = "8.2.5.1", "11.5.4", "3.3"
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"receiver unplugged":          {faultyRack{damage: unplugged(receiver, 0, 1e6)}, dialling, "receiver is quiet"},
		"receiver unplugged half-way": {faultyRack{damage: unplugged(receiver, 12, 1e6)}, silence, "receiver is quiet"},
		"receiver off the channel":    {mistuned(), dialling, "never seen to transmit"},
		"silence proves nothing":      {mistuned(), silence, "never seen to transmit"},
		"keypad refuses":              {replacing("H", "key", "WRONG"), dialling, "-113"},
		"generator S dies":            {deadGenerator("S"), moving, "generator S"},
		"earpiece unplugged":          {faultyRack{damage: unplugged(earpiece, 0, 1e6)}, "12.1", "earpiece"},
		"loop-back lost half-way":     {faultyRack{damage: unplugged(loopBack, 8, 1e6)}, silence, "no time reference"},
	} {
		c.rack.suite = "regionet43"
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
	}
}

func TestAScenarioThatNeedsTwoCarriersSaysSo(t *testing.T) {
	outcomes, _ := faultyRack{suite: "regionet43", without: "interferer"}.run(t, "8.2.5.1", "9.3.3.4")
	NewWithT(t).Expect(outcomes).To(HaveExactElements(
		HaveField("Trial.Verdict", reports.Pass),
		And(HaveField("Trial.Verdict", reports.NotRun), HaveField("Remarks", ConsistOf(ContainSubstring("2 carriers at once, and the rack offers 1")))),
	))
}
