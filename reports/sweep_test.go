package reports_test

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

// swept has a point of 100 calls at each step from a value on. Its limit is 89 at zero.
func swept(unit string, from, step float64, answers ...int) reports.Sweep {
	s := reports.Sweep{SweepPlan: reports.SweepPlan{Axis: reports.Axis{Name: "co-channel ratio", Unit: unit}, LeastL: 89, BothWays: unit == "Hz"}}
	for i, l := range answers {
		s.Points = append(s.Points, reports.SweepPoint{Value: from + float64(i)*step, Calls: 100, Answered: l, Fewest: l, Most: l})
	}
	return s
}

// Of 100 calls, 96 answers are the fewest whose band lies above 89, and 82 the most whose band lies below.
func TestASweepsMargin(t *testing.T) {
	for want, sweep := range map[string]reports.Sweep{
		"+2.1 dB; by the 95 % band from +1 dB to +3 dB":                                     swept("dBm", -3, 1, 50, 94, 100, 100),
		"-1.8 dB; by the 95 % band from -3 dB to -1 dB":                                     swept("dB", 0, 1, 0, 74, 94, 100),
		"0 dB; by the 95 % band from -1 dB to +1 dB":                                        swept("dB", -1, 1, 82, 89, 96),
		"-0.1 dB; by the 95 % band from -1 dB to +2 dB":                                     swept("dB", -2, 1, 0, 95, 88, 100),
		"+0.5 dB; by the 95 % band from 0 dB to +1 dB":                                      swept("dB", -3, 1, 0, 100, 78, 100),
		"at least +2 dB, where the sweep ends; by the 95 % band at least +1 dB":             swept("dB", -2, 1, 95, 100, 100),
		"less than -2 dB, where the sweep ends; by the 95 % band at most -1 dB":             swept("dB", 0, 1, 0, 0, 83),
		"at least 0 dB, where the sweep ends; the 95 % band sets no bound":                  swept("dB", 0, 1, 90),
		"±110 Hz; by the 95 % band from 0 Hz to ±1000 Hz":                                   swept("Hz", -2000, 1000, 0, 100, 100, 0),
		"±1110 Hz; by the 95 % band from ±1000 Hz to ±2000 Hz":                              swept("Hz", -2000, 1000, 0, 100, 100, 100, 100),
		"at least ±500 Hz, where the sweep ends; by the 95 % band from ±500 Hz to ±1500 Hz": swept("Hz", -1500, 500, 0, 100, 100, 100, 100),
		"none, since L is below the limit there":                                            swept("Hz", -1000, 1000, 100, 88, 100),
	} {
		NewWithT(t).Expect(sweep.Summary()).To(HaveSuffix("\nMargin to L = 89 at 0 " + sweep.Axis.Unit + ": " + want + ".\n"))
	}
}

// The bands are those of the published tables of Clopper and Pearson's interval; 0 of n ends at 1 - 0.025^(1/n).
func TestASweepsTableHoldsExactBands(t *testing.T) {
	g, sweep := NewWithT(t), swept("dB", -1, 0.5, 0, 50, 100, 50)
	sweep.Points[3].Fewest, sweep.Points[3].Most, sweep.Points[3].Outside = 0, 100, 7
	sweep.Points = append(sweep.Points, reports.SweepPoint{Calls: 4, Answered: 1, Fewest: 1, Most: 1}.Plus(reports.SweepPoint{Value: 1, Calls: 6, Answered: 4, Fewest: 4, Most: 4}))
	sweep.Virtual = true
	var table strings.Builder
	g.Expect(sweep.WriteCSV(&table)).To(Succeed())
	g.Expect(table.String()).To(Equal(`co_channel_ratio_db,calls,answered,l,l_low,l_high,m,virtual
-1,100,0,0.00,0.00,3.63,0,true
-0.5,100,50,50.00,39.83,60.17,0,true
0,100,100,100.00,96.37,100.00,0,true
0.5,100,50,50.00,0.00,100.00,7,true
1,10,5,50.00,18.70,81.30,0,true
`))
	g.Expect(sweep.Summary()).To(ContainSubstring("M counted up to 7 bursts outside a window"))
}

func TestOnlyAVirtualSweepSaysSoInTextAndPicture(t *testing.T) {
	g, sweep := NewWithT(t), swept("dB", 0, 1, 100)
	sweep.Radio = "\x1b[2J$x^{$ 無線\n" + strings.Repeat("long ", 100)
	var pictures [2]bytes.Buffer
	for i, virtual := range []bool{false, true} {
		sweep.Virtual = virtual
		g.Expect(strings.Contains(sweep.Summary(), "VIRTUAL BENCH")).To(Equal(virtual))
		g.Expect(sweep.Summary()).NotTo(ContainSubstring("\x1b"))
		g.Expect(sweep.WritePNG(&pictures[i])).To(Succeed())
	}
	g.Expect(bytes.Equal(pictures[0].Bytes(), pictures[1].Bytes())).To(BeFalse())
	g.Expect(png.Decode(&pictures[0])).Error().NotTo(HaveOccurred())
}

func TestAnIncompleteSweepHasNoMargin(t *testing.T) {
	sweep := swept("dB", -2, 1, 0, 100, 100)
	sweep.Incomplete = true
	NewWithT(t).Expect(sweep.Summary()).To(And(HaveSuffix("No margin: the sweep is incomplete.\n"), Not(ContainSubstring("Margin"))))
}

func TestASweepPointsOutWhatChanceCannotExplain(t *testing.T) {
	g := NewWithT(t)
	g.Expect(swept("dB", -3, 1, 51, 87, 20, 100).Summary()).To(ContainSubstring("At -1 dB L is worse than chance"))
	g.Expect(swept("Hz", -1, 1, 100, 100, 20, 87).Summary()).To(ContainSubstring("At 1 Hz L is worse than chance"))
	g.Expect(swept("dB", -3, 1, 51, 87, 80, 100).Summary()).NotTo(ContainSubstring("chance"))
	g.Expect(swept("Hz", -1, 1, 0, 100, 50, 0).Summary()).NotTo(ContainSubstring("chance"))
}
