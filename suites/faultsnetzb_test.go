package suites_test

import (
	"math"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// The measuring receiver shares the first input with the detector.
const receiver, earpiece, signalling, criterion, keying = detector, 2, 3, 4, 5

func TestAFaultOfTheBenchIsNeverAVerdictOnATelephone(t *testing.T) {
	const incoming, atRest = "Anh1-4.2.2.3", "Anh1-4.1.3"
	hum := func(seconds float64, sample float32) float32 {
		return sample + float32(3e-4*math.Sin(2*math.Pi*50*seconds))
	}
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"receiver unplugged":            {faultyRack{damage: unplugged(receiver, 0, 1e6)}, incoming, "receiver is quiet"},
		"receiver unplugged half-way":   {faultyRack{damage: unplugged(receiver, 3.5, 1e6)}, incoming, "receiver is quiet"},
		"receiver off the channel":      {mistuned(), incoming, "never seen to transmit"},
		"silence proves nothing":        {mistuned(), atRest, "never seen to transmit"},
		"receiver refuses":              {replacing("R", "RFAN:FREQ 1", "RFAN:WRONG"), incoming, "-113"},
		"hook switch refuses":           {replacing("H", "off_hook", "WRONG"), incoming, "-113"},
		"earpiece unplugged":            {faultyRack{damage: unplugged(earpiece, 0, 1e6)}, "8.15", "earpiece"},
		"receiver unplugged in 7.14":    {faultyRack{damage: unplugged(receiver, 0, 1e6)}, "7.14", "does not hear the tone"},
		"keying line unplugged":         {faultyRack{damage: unplugged(keying, 0, 1e6)}, "7.7", "keying line does not move"},
		"criterion unplugged":           {faultyRack{damage: unplugged(criterion, 0, 1e6)}, "8.9.1", "criterion"},
		"signalling line unplugged":     {faultyRack{damage: unplugged(signalling, 0, 1e6)}, "8.2.2", "signalling"},
		"power meter off the load":      {reading("P", "-90"), "7.5", "sees no carrier"},
		"receiver unplugged in 12.1":    {faultyRack{damage: unplugged(receiver, 0, 1e6)}, "12.1", "receiver is quiet"},
		"hum at the earpiece":           {faultyRack{damage: changing(earpiece, 0, 1e6, hum)}, "8.7.1", "ground loop"},
		"wrong loss to the analyser":    {faultyRack{profile: []string{"loss_db = 30.4", "loss_db = 20"}}, "8.13", "analyser.loss_db"},
		"wrong loss to the power meter": {faultyRack{profile: []string{"loss_db = 40.3", "loss_db = 30.3"}}, "7.5", "transmit_meter.loss_db"},
		"supply refuses":                {replacing("U", "VOLT ", "WRONG"), "7.14", "supply U"},
		"loop-back lost half-way":       {faultyRack{damage: unplugged(loopBack, 3.5, 1e6)}, incoming, "no time reference"},
	} {
		c.rack.suite = "netzb"
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
	}
}

func TestAToneThatTheBenchCannotHearIsNoFailure(t *testing.T) {
	overdriven := changing(earpiece, 0, 1e6, func(_ float64, sample float32) float32 { return max(-1, min(1, 4*sample)) })
	for says, damage := range map[string]func(float64, [][]float32){"check [handset]": unplugged(earpiece, 0, 1e6), "overdriven": overdriven} {
		outcomes, _ := faultyRack{suite: "netzb", damage: damage}.run(t, "11.6")
		NewWithT(t).Expect(outcomes[1]).To(And(HaveField("Trial.Verdict", reports.Inconclusive), HaveField("Remarks", ConsistOf(ContainSubstring(says)))))
	}
}

// mistuned makes the receiver seem to obey, while it stays on another frequency.
func mistuned() faultyRack {
	const tune = "RFAN:FREQ "
	shown := ""
	return faultyRack{relay: func(e exchange) {
		switch {
		case e.is("R", "RFAN:FREQ?"):
			e.answer(shown + "\n")
		case e.is("R", tune):
			e.pass()
			shown = strings.TrimSpace(e.ask("RFAN:FREQ?"))
			e.ask(tune + "150000000")
		default:
			e.pass()
		}
	}}
}

// reading makes a meter show one value, whatever reaches it.
func reading(letter, value string) faultyRack {
	return faultyRack{relay: func(e exchange) {
		if e.is(letter, "MEAS?") {
			e.answer(value + "\n")
			return
		}
		e.pass()
	}}
}
