package instruments_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/units"
)

// With 10 dB of attenuation, a floor of -150 dBm/Hz shows as -100 dBm in 10 kHz.
var (
	broad  = instruments.Sweep{From: 200e6, To: 700e6, Attenuation: 10}
	narrow = instruments.Sweep{From: 300e6, To: 301e6, Attenuation: 10}
)

func search(t *testing.T, sweep instruments.Sweep, limit units.DBm, features ...feature) (instruments.Emission, []screen) {
	g := NewWithT(t)
	analyser, p := openAnalyser(t, features...)
	found, err := analyser.Search(t.Context(), sweep, limit)
	g.Expect(err).NotTo(HaveOccurred())

	// However it got there, the trace runs through the whole range in order.
	g.Expect(slices.IsSortedFunc(found.Trace, func(a, b instruments.Line) int {
		return cmp.Compare(math.Round(float64(a.Frequency)), math.Round(float64(b.Frequency)))
	})).To(BeTrue())
	g.Expect(found.Trace[0].Frequency).To(BeNumerically("~", sweep.From, 1))
	g.Expect(found.Trace[len(found.Trace)-1].Frequency).To(BeNumerically("~", sweep.To, 1))
	for _, s := range p.sweeps() {
		// A swept filter needs 2.5 times the span over the square of its width, in seconds.
		g.Expect(2.5 * (s.to - s.from) / (s.resolution * s.resolution)).To(BeNumerically("<", 5.01))
	}
	found.Trace = nil // It would swamp the message of a failure.
	return found, p.sweeps()
}

func TestASearchUsesThePeakDetector(t *testing.T) {
	g := NewWithT(t)
	analyser, p := openAnalyser(t, noiseFloor)
	g.Expect(analyser.Search(t.Context(), narrow, -60)).To(HaveField("Certain", false))
	g.Expect(p.settings()).To(HaveSuffix(
		"DET POS\nSWE:TIME:AUTO ON\nDISP:TRAC:Y:RLEV 0\nINP:ATT 10\nFREQ:CENT 300500000\nFREQ:SPAN 1000000\nBAND:RES 10000\nINIT\n"))
}

func TestAQuietRangeIsSweptOnceWithoutGaps(t *testing.T) {
	g := NewWithT(t)
	found, sweeps := search(t, broad, -60, noiseFloor, incoming(450e6, -70))
	g.Expect(found.Level).To(BeNumerically("~", -70, 0.01))
	g.Expect(found.Certain).To(BeFalse())
	reached := float64(broad.From)
	for _, s := range sweeps {
		g.Expect(s.from).To(BeNumerically("~", reached, 1))
		reached = s.to
	}
	g.Expect(reached).To(BeNumerically("~", broad.To, 1))
}

func TestTheStrongestLineIsFoundAnywhereInTheRange(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 11))
	// The ends of the range, the joint of two sweeps, and elsewhere.
	places := []float64{200e6, 700e6, 200e6 + 500e6/3}
	for range 8 {
		places = append(places, 200e6+500e6*random.Float64())
	}
	for _, at := range places {
		g := NewWithT(t)
		found, _ := search(t, broad, -60, noiseFloor, incoming(at, -40), incoming(555e6, -50))
		g.Expect(found.Certain).To(BeTrue(), "%.0f Hz", at)
		g.Expect(found.Frequency).To(BeNumerically("~", at, 200e3))
		g.Expect(found.Level).To(BeNumerically("~", -40, 0.01))
	}
}

func TestALineThatTheMixerMakesIsNotCertain(t *testing.T) {
	for name, c := range map[string]struct {
		limit    units.DBm
		features []feature
	}{
		"alone":                              {-60, []feature{mixerProduct(300.5e6, -59)}},
		"beside a true line below the limit": {-60, []feature{mixerProduct(300.5e6, -59), incoming(300.8e6, -61)}},
		"where more attenuation lifts the noise to its level": {-95, []feature{mixerProduct(300.5e6, -89)}},
	} {
		t.Run(name, func(t *testing.T) {
			g := NewWithT(t)
			found, _ := search(t, narrow, c.limit, append(c.features, noiseFloor)...)
			g.Expect(found.Certain).To(BeFalse())
			g.Expect(found.Frequency).To(BeNumerically("~", 300.5e6, 2000))
			g.Expect(found.Level).To(BeNumerically(">", c.limit), "it may hide a true line")
		})
	}
}

func TestATrueLineIsCertainThoughMoreAttenuationLiftsTheNoiseToItsLevel(t *testing.T) {
	for _, sweep := range []instruments.Sweep{narrow, broad} {
		g := NewWithT(t)
		found, _ := search(t, sweep, -95, noiseFloor, incoming(300.5e6, -89))
		g.Expect(found.Certain).To(BeTrue())
		g.Expect(found.Level).To(BeNumerically("~", -89, 0.4))
	}
}

func TestTheResolutionNarrowsUntilTheNoiseIsBelowTheLimit(t *testing.T) {
	for limit, floor := range map[units.DBm]float64{-99: -100, -105: -110, -112: -115.23, -118: -120} {
		found, _ := search(t, narrow, limit, noiseFloor)
		NewWithT(t).Expect(found.Level).To(BeNumerically("~", floor, 0.01))
	}
}

func TestALineIsDugOutOfTheNoise(t *testing.T) {
	g := NewWithT(t)
	found, _ := search(t, narrow, -105, noiseFloor, incoming(300.4e6, -98))
	g.Expect(found.Certain).To(BeTrue())
	g.Expect(found.Frequency).To(BeNumerically("~", 300.4e6, 1000))
	g.Expect(found.Level).To(BeNumerically("~", -98, 0.4))
}

func TestNoiseThatStaysAboveTheLimitIsNoEmissionAndEndsTheSearch(t *testing.T) {
	for _, sweep := range []instruments.Sweep{narrow, broad} {
		g := NewWithT(t)
		found, sweeps := search(t, sweep, -130, noiseFloor)
		g.Expect(found.Certain).To(BeFalse())
		g.Expect(found.Level).To(BeNumerically(">", -130))
		g.Expect(len(sweeps)).To(BeNumerically("<", 200), "100 Hz over the broad range would take 25000")
	}
}

func TestTheSkirtOfACarrierBesideTheRangeIsNoEmission(t *testing.T) {
	// 15 kHz away, a filter of 10 kHz passes it at -27 dB.
	for _, at := range []float64{300e6 - 15e3, 301e6 + 15e3} {
		g := NewWithT(t)
		found, _ := search(t, narrow, -60, noiseFloor, incoming(at, 0))
		g.Expect(found.Certain).To(BeFalse())
		g.Expect(found.Level).To(BeNumerically("<=", -60))
	}
}
