package instruments_test

import (
	"math"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// Its 501 points lie 100 Hz apart.
var aroundCarrier = instruments.Sweep{From: 149.975e6, To: 150.025e6, Attenuation: 30}

func TestTheFSLStartsAnAverageWithoutWaitingForIt(t *testing.T) {
	g := NewWithT(t)
	analyser, p := openAnalyser(t)
	opening := p.settings()
	g.Expect(opening).To(HavePrefix("*CLS\n*RST\nINIT:CONT OFF\n"))
	g.Expect(analyser.Average(t.Context(), aroundCarrier, 2500*time.Millisecond)).To(Succeed())
	g.Expect(p.settings()).To(Equal(opening +
		"DET RMS\nDISP:TRAC:Y:RLEV 20\nINP:ATT 30\nFREQ:CENT 150000000\nFREQ:SPAN 50000\nBAND:RES 300\nSWE:TIME 2.5\nINIT\n"))
	g.Expect(strings.Join(p.lines(), "")).To(HaveSuffix("INIT\nSYST:ERR?\n"))

	g.Expect(analyser.Occupied(t.Context())).To(HaveField("Trace", HaveLen(501)))
	g.Expect(strings.Join(p.lines(), "")).To(MatchRegexp(`(?s)\nINIT\n.*\*OPC\?\n.*TRAC1\? TRACE1\n`))
}

func TestTheOccupiedBandLeavesHalfAPerCentOnEachSide(t *testing.T) {
	for name, c := range map[string]struct {
		power     func(offset float64) float64
		low, high float64
	}{
		// 100 points stand for -2050 to 7950 Hz.
		"a flat band": {func(offset float64) float64 { return map[bool]float64{true: 1}[offset > -2050 && offset < 7950] }, -2000, 7900},
		// 99 % lie within 2.5758 standard deviations.
		"a bell": {func(offset float64) float64 { return math.Exp(-offset * offset / (2 * 2000 * 2000)) }, -5151.7, 5151.7},
	} {
		g := NewWithT(t)
		analyser, _ := openAnalyser(t, func(_ screen, frequency float64) float64 { return c.power(frequency - 150e6) })
		g.Expect(analyser.Average(t.Context(), aroundCarrier, time.Second)).To(Succeed())
		band, err := analyser.Occupied(t.Context())
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(band.Low-150e6).To(BeNumerically("~", c.low, 3), name)
		g.Expect(band.High-150e6).To(BeNumerically("~", c.high, 3), name)
		g.Expect(band.Trace[250]).To(Equal(instruments.Line{Frequency: 150e6, Level: 0}), name)
	}
}

func TestABadReplyIsNeitherABandNorAnEmission(t *testing.T) {
	const trace = "TRAC1? TRACE1"
	levels := func(n int) string { return strings.Repeat("-90.00,", n) }
	for _, c := range []struct{ query, reply, says string }{
		{trace, levels(299) + "-9\n", "300 points instead of 501"},
		{trace, levels(501) + "-90.00\n", "502 points instead of 501"},
		{trace, levels(500) + "\n", "not a number"},
		{trace, levels(250) + "\xff?," + levels(249) + "-90.00\n", "not a number"},
		{trace, "NaN," + levels(499) + "-90.00\n", "not a number"},
		{trace, levels(500) + "9.9E37\n", "overload"},
		{trace, "9.91E37\n", "1 points instead of 501"},
		{"*OPC?", "0\n", "not 1"},
		{"SYST:ERR?", "-230,\"Data corrupt or stale\"\n", "Data corrupt or stale"},
	} {
		g, ctx := NewWithT(t), t.Context()
		analyser, p := openAnalyser(t, noiseFloor)
		g.Expect(analyser.Average(ctx, aroundCarrier, time.Second)).To(Succeed())
		p.spoil(c.query, c.reply)
		g.Expect(analyser.Occupied(ctx)).Error().To(MatchError(ContainSubstring(c.says)))
		p.spoil(c.query, c.reply)
		g.Expect(analyser.Search(ctx, aroundCarrier, -50)).Error().To(MatchError(ContainSubstring(c.says)))
		g.Expect(analyser.Search(ctx, aroundCarrier, -50)).To(HaveField("Level", BeNumerically("~", -80, 0.01)))
	}
}

func TestNoSweepStartsWithASettingThatTheAnalyserChanged(t *testing.T) {
	for query, name := range map[string]string{"FREQ:CENT?": "centre", "FREQ:SPAN?": "span", "BAND:RES?": "resolution", "INP:ATT?": "attenuation"} {
		g := NewWithT(t)
		analyser, p := openAnalyser(t)
		p.spoil(query, "10\n")
		g.Expect(analyser.Average(t.Context(), aroundCarrier, time.Second)).To(MatchError(ContainSubstring(name + " reads back as 10,")))
		g.Expect(p.sweeps()).To(BeEmpty())
	}
}

func TestASweepBeyondTheAnalyserIsNotSent(t *testing.T) {
	g := NewWithT(t)
	analyser, p := openAnalyser(t)
	for _, sweep := range []instruments.Sweep{{From: 4e9, To: 4.1e9}, {From: 151e6, To: 150e6}, {From: 150e6, To: 151e6, Attenuation: 80}} {
		g.Expect(analyser.Search(t.Context(), sweep, -50)).Error().To(MatchError(ContainSubstring("outside the model's range")))
	}
	g.Expect(p.settings()).NotTo(ContainSubstring("FREQ"))
}

// A reset leaves little attenuation, and a transmitter may be keyed before the first sweep.
func TestAnAnalyserHasFullAttenuationOnceOpenAndAfterAHalt(t *testing.T) {
	g, ctx := NewWithT(t), t.Context()
	analyser, p := openAnalyser(t)
	g.Expect(p.settings()).To(HaveSuffix("INP:ATT 50\n"))
	g.Expect(analyser.Average(ctx, aroundCarrier, time.Second)).To(Succeed())
	g.Expect(analyser.Halt(ctx)).To(Succeed())
	g.Expect(analyser.Halt(ctx)).To(Succeed())
	g.Expect(p.settings()).To(HaveSuffix("INIT\nINP:ATT 50\n"))
}

func TestAnAnalysersHaltIsRepeatedUntilItHasWorked(t *testing.T) {
	g, ctx := NewWithT(t), t.Context()
	analyser, p := openAnalyser(t)
	g.Expect(analyser.Average(ctx, aroundCarrier, time.Second)).To(Succeed())
	p.set("*OPC?", "0\n")
	g.Expect(analyser.Halt(ctx)).To(MatchError(ContainSubstring("not 1")))
	p.set("*OPC?", "1\n")
	failed := p.settings()
	g.Expect(analyser.Halt(ctx)).To(Succeed())
	g.Expect(p.settings()).To(Equal(failed + "INP:ATT 50\n"))
}
