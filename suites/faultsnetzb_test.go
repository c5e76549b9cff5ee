package suites_test

import (
	"strings"
	"testing"
)

// The measuring receiver shares the first input with the detector.
const receiver = detector

func TestAFaultOfTheBenchIsNeverAVerdictOnATelephone(t *testing.T) {
	const incoming, atRest = "Anh1-4.2.2.3", "Anh1-4.1.3"
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"receiver unplugged":          {faultyRack{damage: unplugged(receiver, 0, 1e6)}, incoming, "receiver is quiet"},
		"receiver unplugged half-way": {faultyRack{damage: unplugged(receiver, 3.5, 1e6)}, incoming, "receiver is quiet"},
		"receiver off the channel":    {mistuned(), incoming, "never seen to transmit"},
		"silence proves nothing":      {mistuned(), atRest, "never seen to transmit"},
		"receiver refuses":            {replacing("R", "RFAN:FREQ 1", "RFAN:WRONG"), incoming, "-113"},
		"hook switch refuses":         {replacing("H", "off_hook", "WRONG"), incoming, "-113"},
		"loop-back lost half-way":     {faultyRack{damage: unplugged(loopBack, 3.5, 1e6)}, incoming, "no time reference"},
	} {
		c.rack.suite = "netzb"
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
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
