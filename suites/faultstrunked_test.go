package suites_test

import (
	"cmp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// stuckGenerator makes one seem to obey, while it stays on its first frequency.
func stuckGenerator(letter string) faultyRack {
	first, shown := "", ""
	return faultyRack{relay: func(e exchange) {
		switch {
		case e.is(letter, "FREQ?"):
			e.answer(shown + "\n")
		case e.is(letter, "FREQ "):
			e.pass()
			first, shown = cmp.Or(first, e.command), strings.TrimSpace(e.ask("FREQ?"))
			e.ask(first)
		default:
			e.pass()
		}
	}}
}

func TestAFaultOfTheBenchIsNeverAVerdictOnATrunkedRadio(t *testing.T) {
	const dialling, moving, silence = "8.2.5.1", "9.3.3.4", "3.3"
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"receiver unplugged":          {faultyRack{damage: unplugged(receiver, 0, 1e6)}, dialling, "receiver is quiet"},
		"receiver unplugged half-way": {faultyRack{damage: unplugged(receiver, 12, 1e6)}, silence, "receiver is quiet"},
		"receiver off the channel":    {mistuned(), dialling, "never seen to transmit"},
		"silence proves nothing":      {mistuned(), silence, "never seen to transmit"},
		"keypad refuses":              {replacing("H", "key", "WRONG"), dialling, "-113"},
		"generator S does not retune": {stuckGenerator("S"), moving, "generator S"},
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
