package instruments_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

func manualAnalyser(t *testing.T, answers ...string) (instruments.Analyser, *operator) {
	o := &operator{answers: answers}
	analyser, err := (&instruments.Bus{Operator: o}).Analyser(t.Context(), connection(t, instruments.RoleAnalyser, "manual", ""))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return analyser, o
}

func TestALevelWithinTheLimitIsAllThatTheOperatorIsAskedFor(t *testing.T) {
	g := NewWithT(t)
	analyser, o := manualAnalyser(t, "-60 dBm")
	g.Expect(analyser.Search(t.Context(), broad, -60)).To(And(HaveField("Level", BeEquivalentTo(-60)), HaveField("Certain", false)))
	g.Expect(o.asked).To(HaveExactElements(MatchRegexp(`10 dB of input attenuation, sweep from 200 MHz to 700 MHz, .* below -60 dBm`)))
}

func TestTheOperatorPlacesAndProvesALineAboveTheLimit(t *testing.T) {
	for answer, certain := range map[string]bool{"Y": true, "no": false} {
		// 150 MHz is outside the range.
		analyser, _ := manualAnalyser(t, "-42,5", "150", "445.25 MHz", "perhaps", answer)
		NewWithT(t).Expect(analyser.Search(t.Context(), broad, -60)).To(Equal(
			instruments.Emission{Line: instruments.Line{Frequency: 445.25e6, Level: -42.5}, Certain: certain}))
	}
}

func TestAnUnfinishedSearchByHandIsNoEmission(t *testing.T) {
	for _, answers := range [][]string{{"low", "", "400"}, {"-42"}, {"-42", "445"}} {
		analyser, _ := manualAnalyser(t, answers...)
		NewWithT(t).Expect(analyser.Search(t.Context(), broad, -60)).Error().To(MatchError(ContainSubstring("no usable answer")))
	}
}

func TestTheOperatorStartsEachAverageAndTypesItsEdges(t *testing.T) {
	// The first upper edge is below the lower one.
	g, ctx := NewWithT(t), t.Context()
	analyser, o := manualAnalyser(t, "", "", "149.995", "149.99", "150.006", "149.995")
	for range 2 {
		g.Expect(analyser.Average(ctx, aroundCarrier, 4*time.Second)).To(Succeed())
	}
	g.Expect(o.asked).To(And(HaveLen(2), HaveEach(MatchRegexp(`30 dB .* 300 Hz and the RMS detector, .* 4s from 149.975 MHz to 150.025 MHz`))))
	g.Expect(analyser.Occupied(ctx)).To(And(
		HaveField("Low", BeNumerically("~", 149.995e6, 1e-3)), HaveField("High", BeNumerically("~", 150.006e6, 1e-3)), HaveField("Trace", BeEmpty())))
	g.Expect(analyser.Occupied(ctx)).Error().To(MatchError(ContainSubstring("no usable answer")))
}
