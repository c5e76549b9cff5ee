package main

import (
	"fmt"
	"os"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

func TestTheReferenceRadioPassesTenStreamsAtThePrintedLimits(t *testing.T) {
	t.Parallel()
	g, run := NewWithT(t), runAnnexA(t)
	g.Expect(run.code).To(Equal(0))
	g.Expect(run.Run).To(And(HaveField("Verdict", reports.Pass), HaveField("Virtual", true), HaveField("AirTime", BeNumerically(">", 10*32.187))))
	var got []string
	for _, clause := range run.Clauses {
		for i, trial := range clause.Trials {
			got = append(got, fmt.Sprint(clause.Clause, "; ", trial.Facts[0].Value, "; ", trial.Facts[1].Value, "; ", clause.Measurements[2*i], "; ", clause.Measurements[2*i+1]))
		}
	}
	stream := func(clause, level, disturbance, l string) OmegaMatcher {
		return MatchRegexp(`^%s; %s dBm .* 420.0625 MHz, deviation 1500 Hz; %s; L: expected %s, seen \d+; M: expected at most 0, seen 0$`, clause, level, disturbance, l)
	}
	const tone, data = "400 Hz tone, -109 dBm .* ", "V.52 .*, -109 dBm .* "
	g.Expect(got).To(HaveExactElements(
		stream("A.3.1", "-105", "none.*", "at least 99"),
		stream("A.3.2", "-105", "ignition pulses.*", "at least 89"),
		stream("A.3.3", "-112", "none.*", "at least 89"),
		stream("A.3.4", "-99", tone+"420.0625 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.4", "-99", tone+"420.0637 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.4", "-99", tone+"420.0613 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.5", "-99", data+"420.0625 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.5", "-99", data+"420.0637 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.5", "-99", data+"420.0613 MHz, deviation 1500 Hz", "at least 89"),
		stream("A.3.6", "-105", "none.*", "at most 0"),
	))
	g.Expect(run.Clauses[1].Trials[0].Facts).To(ContainElement(HaveField("Value", MatchRegexp(`; \d{3} short pulses ignored`))))

	expectReadingsIn(t, run.Run, "annex-a.md")
}

func expectReadingsIn(t *testing.T, run reports.Run, pages ...string) {
	g := NewWithT(t)
	var manual []byte
	for _, page := range pages {
		text, err := os.ReadFile("../../docs/" + page)
		g.Expect(err).NotTo(HaveOccurred())
		manual = append(manual, text...)
	}
	g.Expect(run.Readings).NotTo(BeEmpty())
	for _, reading := range run.Readings {
		g.Expect(string(manual)).To(ContainSubstring("| "+reading.Topic+" |"), "the manual must list every reading")
	}
}

func TestEveryIgnoredAddressBitIsFoundAtItsPlace(t *testing.T) {
	t.Parallel()
	for _, bit := range []int{1, 7, 8, 20} {
		run := runAnnexA(t, "--clause", "A.3.6", "--set", fmt.Sprint("ignored_address_bit=", bit))
		NewWithT(t).Expect(run.Clauses[0].Trials[0].Remarks).To(HaveExactElements("L: expected at most 0, seen 5.",
			fmt.Sprintf("The radio transmitted after AHOYs %d to %d; the wrong address bit there was %d.", 5*bit-4, 5*bit, bit)))
	}
}

// The radio's burst is 106 bit periods long, so it fits the window from 20 to 36.
func TestTheVerdictTurnsAtTheWindowsLimits(t *testing.T) {
	t.Parallel()
	for start, code := range map[float64]int{18: 1, 19.5: 1, 20: 3, 20.5: 0, 24: 0, 35.5: 0, 36: 3, 36.5: 1, 60: 1} {
		run := runAnnexA(t, "--clause", "A.3.1", "--set", fmt.Sprint("reply_start_bits=", start))
		NewWithT(t).Expect(run.code).To(Equal(code), "%g", start)
		NewWithT(t).Expect(run.Clauses[0].Trials[0].Plot.Bursts).To(And(HaveLen(100), HaveEach(HaveField("Start", BeNumerically("~", start/1200, 0.2/1200)))))
	}
}

// A weak burst crosses the threshold late, which would favour an early radio.
func TestAWeakEarlyBurstDoesNotPass(t *testing.T) {
	t.Parallel()
	NewWithT(t).Expect(runAnnexA(t, "--clause", "A.3.1", "--set", "reply_start_bits=19.5", "--set", "tx_power_w=0.03", "--set", "rise_bits=2", "--set", "link_bits=6").code).To(Equal(3))
}

func TestLFallsSmoothlyWithTheNoiseFigure(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	count := func(clause string, noiseFigure int) float64 {
		return runAnnexA(t, "--clause", clause, "--set", fmt.Sprint("noise_figure_db=", noiseFigure)).Clauses[0].Measurements[0].Value
	}
	// In the IF's 7.5 kHz, level B is 23 dB above thermal noise. An FM receiver
	// works 10 dB above its noise and is lost 2 dB above it.
	curve := []float64{count("A.3.3", 13)}
	for noiseFigure := 14; noiseFigure <= 22; noiseFigure++ {
		last, next := curve[len(curve)-1], count("A.3.3", noiseFigure)
		g.Expect(last-next).To(And(BeNumerically(">=", -3), BeNumerically("<", 55)), "at %d dB", noiseFigure)
		curve = append(curve, next)
	}
	g.Expect([]float64{curve[0], curve[9]}).To(Equal([]float64{100, 0}))
	// Only the ratio of signal to noise counts, and level A is 7 dB higher.
	g.Expect(curve[5]).To(BeNumerically("~", 55, 25))
	g.Expect(count("A.3.1", 18+7)).To(BeNumerically("~", curve[5], 20))
}

func TestTheSeedAloneDecidesAMeasurement(t *testing.T) {
	t.Parallel()
	marginal := func(arguments ...string) reports.Clause {
		run := runAnnexA(t, append(arguments, "--clause", "A.3.3", "--set", "noise_figure_db=18")...)
		return run.Clauses[len(run.Clauses)-1]
	}
	g, alone := NewWithT(t), marginal("--seed", "7")
	g.Expect(marginal("--seed", "7", "--clause", "A.3.2")).To(Equal(alone))
	g.Expect(marginal("--seed", "8").Trials[0].Plot.Unanswered).NotTo(Equal(alone.Trials[0].Plot.Unanswered))
}
