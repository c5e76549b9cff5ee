package suites_test

import (
	"math"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/reports"
)

// The inputs of the virtual sound card.
const detector, loopBack = 0, 1

var withoutBias = []string{"bias_v = 0.01", ""}

func expectNoVerdict(t *testing.T, rack faultyRack, clause, says string) {
	outcomes, _ := rack.run(t, clause)
	// An inspection rests on no instrument.
	outcomes = slices.DeleteFunc(outcomes, func(o reports.Outcome) bool { return o.Condition == "inspection" })
	g := NewWithT(t)
	g.Expect(outcomes).To(HaveEach(HaveField("Trial.Verdict", reports.Inconclusive)))
	g.Expect(outcomes[0].Remarks).To(ContainElement(ContainSubstring(says)))
	g.Expect(outcomes[0].Measurements).NotTo(ContainElement(HaveField("Verdict", BeElementOf(reports.Pass, reports.Fail))))
}

// changing changes every sample of an input for a while. Opening the rig takes the
// first two seconds.
func changing(input int, from, to float64, change func(seconds float64, sample float32) float32) func(float64, [][]float32) {
	return func(seconds float64, in [][]float32) {
		for i, sample := range in[input] {
			if seconds >= from && seconds < to {
				in[input][i] = change(seconds+float64(i)/48000, sample)
			}
		}
	}
}

func unplugged(input int, from, to float64) func(float64, [][]float32) {
	return changing(input, from, to, func(float64, float32) float32 { return 0 })
}

// unbiased takes the detector's bias off first, so that losing it does not show.
func unbiased(then func(float64, [][]float32)) faultyRack {
	return faultyRack{profile: withoutBias, damage: func(seconds float64, in [][]float32) {
		changing(detector, 0, 1e6, func(_ float64, sample float32) float32 { return sample - 0.01/1.414 })(seconds, in)
		then(seconds, in)
	}}
}

func acCoupled(corner float32) func(float64, [][]float32) {
	var charge float32
	return changing(detector, 0, 1e6, func(_ float64, sample float32) float32 {
		charge += (sample - charge) * 2 * math.Pi * corner / 48000
		return charge - sample // This card inverts as well.
	})
}

func TestAFaultOfDetectorOrSoundIsNeverAVerdict(t *testing.T) {
	hum := func(seconds float64, _ float32) float32 { return float32(0.03 * math.Sin(2*math.Pi*50*seconds)) }
	everyFiveSeconds := func(seconds float64, sample float32) float32 {
		return map[bool]float32{false: sample}[math.Mod(seconds, 5) > 4.99]
	}
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"detector unplugged":             {faultyRack{damage: unplugged(detector, 0, 1e6)}, "A.3.1", "bias was missing"},
		"detector loose for a second":    {faultyRack{damage: unplugged(detector, 15, 16)}, "A.3.1", "bias was missing"},
		"detector loose in test 6":       {faultyRack{damage: unplugged(detector, 10, 33), defects: []string{"address-bit-ignored"}}, "A.3.6", "bias was missing"},
		"unbiased, unplugged":            {unbiased(unplugged(detector, 0, 1e6)), "A.3.1", "not seen to transmit"},
		"unbiased, unplugged half-way":   {unbiased(unplugged(detector, 15, 1e6)), "A.3.1", "not seen to transmit"},
		"unbiased, lost at the very end": {unbiased(unplugged(detector, 33, 1e6)), "A.3.3", "not seen to transmit"},
		"volume turned down half-way":    {faultyRack{damage: changing(loopBack, 10, 1e6, func(_ float64, x float32) float32 { return 0.9 * x })}, "A.3.1", "dB off the profile"},
		"unbiased, absent in test 6":     {unbiased(unplugged(detector, 0, 1e6)), "A.3.6", "silence proves nothing"},
		"unbiased, lost in test 6":       {unbiased(unplugged(detector, 15, 1e6)), "A.3.6", "0 of 5 after"},
		"hum on an open input":           {unbiased(changing(detector, 0, 1e6, hum)), "A.3.6", "swings both ways"},
		"AC coupling not declared":       {unbiased(acCoupled(5)), "A.3.1", "coupling_hz"},
		"detector stuck half-way":        {faultyRack{damage: changing(detector, 15, 1e6, func(float64, float32) float32 { return 0.3 })}, "A.3.1", "without end"},
		"threshold in the noise":         {faultyRack{profile: []string{"threshold_v = 0.02", "threshold_v = 0.0001"}}, "A.3.1", "raise detector.threshold_v"},
		"pulses taken for bursts":        {faultyRack{profile: []string{"burst_ms = 0.3", "burst_ms = 0.01"}}, "A.3.2", "takes the ignition pulses for bursts"},
		"loop-back lost half-way":        {faultyRack{damage: unplugged(loopBack, 15, 1e6)}, "A.3.1", "no time reference"},
		"dropouts without end":           {faultyRack{damage: changing(loopBack, 0, 1e6, everyFiveSeconds)}, "A.3.1", "all 4 attempts failed"},
	} {
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
	}
}

func replacing(letter, prefix, with string) faultyRack {
	return faultyRack{relay: func(e exchange) {
		if e.is(letter, prefix) {
			e.command = with
		}
		e.pass()
	}}
}

// bypassed makes an attenuator seem to obey, while the path stays as the command sets it.
func bypassed(letter, command string) faultyRack {
	shown := ""
	return faultyRack{relay: func(e exchange) {
		switch {
		case e.is(letter, "ATT1:ATT?"):
			e.answer(shown + "\n")
		case e.is(letter, "ATT1:ATT "):
			if shown = e.command[len("ATT1:ATT "):]; shown != "110.00" {
				e.command = command
			}
			fallthrough
		default:
			e.pass()
		}
	}}
}

// onceOnAir has fault deal with the first such command to generator C once that is on for the stream.
func onceOnAir(prefix string, fault func(e exchange)) faultyRack {
	switchedOn, done := 0, false
	return faultyRack{relay: func(e exchange) {
		if e.is("C", "OUTP:STAT ON") {
			switchedOn++
		}
		if switchedOn == 2 && !done && e.is("C", prefix) {
			done = true
			fault(e)
			return
		}
		e.pass()
	}}
}

func answering(text string) faultyRack {
	return onceOnAir("FREQ?", func(e exchange) { e.answer(text) })
}

func TestAFaultOfAnInstrumentOrItsLinkIsNeverAVerdict(t *testing.T) {
	meddling := func(command string) faultyRack {
		return onceOnAir("OUTP:PROT:TRIP?", func(e exchange) { e.ask(command); e.pass() })
	}
	for name, c := range map[string]struct {
		rack         faultyRack
		clause, says string
	}{
		"attenuator bypassed":      {bypassed("D", "ATT1:ATT 0"), "A.3.3", "with attenuator D at 10 dB"},
		"lossy cable":              {replacing("C", "POW:OFFS", "POW:OFFS 3"), "A.3.3", "level check: from generator C"},
		"interferer not connected": {bypassed("T", "ATT1:ATT 139"), "A.3.4", "power meter N"},
		"ignition source dead":     {replacing("E", "OUTP:GEN", "OUTP:GEN 0"), "A.3.2", "draws 0 A"},
		"command refused":          {replacing("C", "FM 1", "FM:WRONG"), "A.3.1", "-113"},
		"command without effect":   {replacing("C", "FREQ 4", "*WAI"), "A.3.1", "frequency reads back"},
		"FM switched off by hand":  {meddling("FM:STAT OFF"), "A.3.1", "not as it was set up"},
		"level changed by hand":    {meddling("POW -10"), "A.3.1", "level reads back"},
		"level above the ceiling":  {faultyRack{profile: []string{"ceiling_dbm = -20", "ceiling_dbm = -40", "meter_db = 13.7", "meter_db = 13.4"}}, "A.3.4", "refused to set generator S"},

		"no reply":                 {answering(""), "A.3.1", "no answer within"},
		"garbage":                  {answering("\xfe\x00\x1b\n1\n1\n"), "A.3.1", "not a number"},
		"a block with line feeds":  {answering("#141\n1\n\n"), "A.3.1", "not a number"},
		"a block with no line end": {answering("#11x"), "A.3.1", "not a number"},
		"console chatter":          {answering("\r\n420062500\r\n[OK]\r\n"), "A.3.1", `"[OK]"`},
		"unplugged in mid-reply":   {onceOnAir("FREQ?", func(e exchange) { e.answer("4200"); _ = e.program.Close() }), "A.3.1", "link is lost"},
		"a reply one query late":   {lateReply(), "A.3.1", "no answer within"},
	} {
		t.Run(name, func(t *testing.T) { expectNoVerdict(t, c.rack, c.clause, c.says) })
	}
}

// lateReply holds one *OPC?'s answer back until the next query.
func lateReply() faultyRack {
	held := ""
	rack := onceOnAir("*OPC?", func(e exchange) { held = e.ask(e.command) })
	relay := rack.relay
	rack.relay = func(e exchange) {
		if e.is("C", "*IDN?") {
			e.answer(held)
			held = ""
		}
		relay(e)
	}
	return rack
}

func TestATrippedProtectionStopsTheRun(t *testing.T) {
	g := NewWithT(t)
	outcomes, stopped := onceOnAir("OUTP:PROT:TRIP?", func(e exchange) { e.answer("1\n") }).run(t, "A.3")
	g.Expect(stopped).To(MatchError(instruments.ErrReversePower))
	g.Expect(outcomes).To(ConsistOf(HaveField("Trial.Verdict", reports.Inconclusive)))
}

func TestADeadInstrumentStopsTheRunAndTheOthersAreMadeSafe(t *testing.T) {
	g, dead := NewWithT(t), false
	outcomes, stopped := faultyRack{relay: func(e exchange) {
		if dead = dead || e.is("S", "OUTP:STAT ON"); !dead || !e.is("T", "") {
			e.pass()
		}
	}}.run(t, "A.3.4")
	g.Expect(stopped).To(MatchError(ContainSubstring("attenuator T")))
	g.Expect(outcomes).To(ConsistOf(HaveField("Trial.Verdict", reports.Inconclusive)))
}

func TestAPanicWithRFOnLeavesTheRackSafe(t *testing.T) {
	expectNoVerdict(t, faultyRack{damage: changing(detector, 10, 1e6, func(float64, float32) float32 { panic("a bug") })}, "A.3.2", "a bug")
}

func TestWhatIsNoFaultStillGivesVerdicts(t *testing.T) {
	coupled := []string{"bias_v = 0.01", "coupling_hz = 5"}
	for name, c := range map[string]struct {
		rack   faultyRack
		clause string
		want   reports.Verdict
	}{
		"the harness alone":      {replacing("nobody", "", ""), "A.3.1", reports.Pass},
		"a deaf radio, unbiased": {faultyRack{profile: withoutBias, damage: unbiased(unplugged(detector, 0, 0)).damage, defects: []string{"deaf"}}, "A.3.1", reports.Fail},
		"AC-coupled, ignition":   {faultyRack{profile: coupled, damage: acCoupled(8)}, "A.3.2", reports.Pass},
		"AC-coupled, silence":    {faultyRack{profile: coupled, damage: acCoupled(3)}, "A.3.6", reports.Pass},
		"AC-coupled, early":      {faultyRack{profile: coupled, damage: acCoupled(5), defects: []string{"early-reply"}}, "A.3.1", reports.Fail},
		"no attenuator T":        {faultyRack{profile: []string{`"rsc", address = "VIRTUAL::T"`, `"none"`}, before: map[string]string{"T": "ATT1:ATT 0"}}, "A.3.4", reports.Pass},
	} {
		t.Run(name, func(t *testing.T) {
			NewWithT(t).Expect(c.rack.run(t, c.clause)).To(HaveEach(HaveField("Trial.Verdict", c.want)))
		})
	}
}

func TestADropoutRepeatsTheStreamOnTheRecord(t *testing.T) {
	NewWithT(t).Expect(faultyRack{damage: unplugged(loopBack, 12, 12.01)}.run(t, "A.3.1")).To(ConsistOf(And(
		HaveField("Trial.Verdict", reports.Pass),
		HaveField("Trial.Facts", ContainElement(And(HaveField("Name", "Attempt 1, repeated"), HaveField("Value", MatchRegexp(`dropout.* 9.\d+ s into`))))))))
}
