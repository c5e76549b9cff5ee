package reports_test

import (
	"bytes"
	"encoding/csv"
	"image"
	"image/jpeg"
	"image/png"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/must"
	"radiobench/internal/tooltest"
	"radiobench/reports"
	"radiobench/units"
)

func assessed(clause reports.ClauseID, measurements ...reports.Measurement) reports.Outcome {
	const condition = "a"
	o := reports.Outcome{ClauseID: clause, Trial: reports.Trial{Condition: condition}}
	var verdicts []reports.Verdict
	for _, m := range measurements {
		m.Condition = condition
		m = assessment(reports.SharedRisk).Assess(m)
		o.Measurements, verdicts = append(o.Measurements, m), append(verdicts, m.Verdict)
	}
	o.Verdict = reports.Combine(verdicts...)
	return o
}

func power(name string, watts float64) reports.Measurement {
	return reports.Measurement{Name: name, Quantity: reports.Power, Value: watts, Unit: "W", Limit: reports.Between(7, 15)}
}

func pdfText(t *testing.T, folder string) string {
	return strings.Join(strings.Fields(string(tooltest.Output(t, "pdftotext", "-raw", filepath.Join(folder, "report.pdf"), "-"))), " ")
}

func TestTheReportHoldsWhatISO17025AsksFor(t *testing.T) {
	g, p := NewWithT(t), plan()
	var picture bytes.Buffer
	g.Expect(jpeg.Encode(&picture, image.NewGray(image.Rect(0, 0, 1800, 400)), nil)).To(Succeed())
	p.Number, p.Replaces, p.Logo, p.Assessment = "TR-7", "TR-3", must.Get(reports.NewLogo(picture.Bytes())), assessment(reports.SharedRisk)
	p.Laboratory = reports.Laboratory{Name: "Prüflabor Süd", Address: "Weg 1\nOrt", Site: "Halle Ω", Authoriser: "Signatory", Function: "head"}
	p.Customer, p.Deviations = reports.Customer{Name: "Заказчик", Address: "Οδός 2"}, []string{"The lid was off"}
	p.Ambient = reports.Ambient{Temperature: new(units.Celsius(22.5)), Humidity: new(40.0)}
	_, folder := record(t, p, func(j *reports.Journal) error {
		return j.Instruments([]reports.Instrument{
			{Role: "meter", Calibration: reports.Calibration{Serial: "S1", Calibrated: "2025-01-02", Due: "2026-01-02", Certificate: "C-9"}},
			{Role: "counter", Calibration: reports.Calibration{Due: "2026-01-01"}},
		})
	}, assessed(clause1, power("Power", 10.0449), power("Near", 15.004), reports.Measurement{Name: "Tone", Value: 5, Unit: "Hz", Limit: reports.AtMost(9)},
		reports.Measurement{Name: "L", Quantity: reports.Count, Value: 100, OutOf: 100, Limit: reports.AtLeast(99)}))
	publish(t, folder, reports.Publication{})
	text := pdfText(t, folder)
	for _, want := range []string{
		"Report number TR-7", "Date of issue 2026-01-02", "Replaces TR-3", "Prüflabor Süd, Weg 1, Ort", "Site of the tests Halle Ω", "Заказчик, Οδός 2",
		"Method and edition Specification", "The lid was off", "from 2026-01-02 03:04:05", "temperature +22.5 °C, relative humidity 40 %", "Shared risk",
		"10.0 ± 1.2 W", "15.004 ± 1.8 W", "5 Hz at most 9 Hz pass uncertainty unknown", "100 of 100 at least 99 pass 95 % interval: 96.37 to 100 %", "transmitter power 0.25 dB 0.5 dB",
		"S1 2025-01-02 due 2026-01-02, certificate C-9", "Calibration overdue: counter", "apply only to the item tested", "holds no accreditation",
		"Authorised by: Signatory, head", "End of the report TR-7.",
	} {
		g.Expect(text).To(ContainSubstring(want))
	}
	g.Expect(text).NotTo(ContainSubstring("overdue: meter"))
	g.Expect(string(tooltest.Output(t, "pdfimages", "-list", filepath.Join(folder, "report.pdf")))).To(MatchRegexp(`image +900 +200`))
	g.Expect(string(read(folder, "report.html"))).To(ContainSubstring(`src="data:image/png;base64,`))

	publish(t, folder, reports.Publication{Reissue: "A wrong name.", Amendment: &reports.Amendment{Customer: &reports.Customer{Name: "Another"}}})
	g.Expect(pdfText(t, folder)).To(And(
		ContainSubstring("Report number TR-7, issue 2"), ContainSubstring("Replaces TR-7, issue 1, of 2026-01-02. A wrong name."), ContainSubstring("Customer Another")))
}

func TestWhatIsNoLogo(t *testing.T) {
	g := NewWithT(t)
	var wide bytes.Buffer
	g.Expect(png.Encode(&wide, image.NewGray(image.Rect(0, 0, 5001, 1)))).To(Succeed())
	g.Expect(reports.NewLogo(wide.Bytes())).Error().To(MatchError(ContainSubstring("limit of 5000")))
	g.Expect(reports.NewLogo([]byte(`<svg onload="run()"/>`))).Error().To(MatchError(ContainSubstring("no PNG or JPEG")))
}

func TestOnlyThePDFLeavesOutExchangesThatExplainNoVerdict(t *testing.T) {
	g := NewWithT(t)
	passed, failed := outcome(clause1, "a", 100), outcome(clause2, "a", 42)
	passed.Exchange = []reports.Event{{From: reports.Radio, To: reports.BaseStation, Text: "routine"}}
	for range 200 {
		failed.Exchange = append(failed.Exchange, reports.Event{From: reports.Radio, To: reports.BaseStation, Text: "chatter"})
	}
	failed.Exchange[100] = reports.Event{Text: "the finding", Verdict: fail}
	_, folder := record(t, plan(), nil, passed, failed)
	publish(t, folder, reports.Publication{})
	g.Expect(pdfText(t, folder)).To(And(Not(ContainSubstring("routine")), MatchRegexp("left out here: 76.*chatter.*the finding.*chatter.*left out here: 94")))
	page := string(read(folder, "report.html"))
	g.Expect([]int{strings.Count(page, "routine"), strings.Count(page, "chatter")}).To(Equal([]int{1, 199}))
}

func TestCSVKeepsNumbersNumbersAndTextText(t *testing.T) {
	g, p := NewWithT(t), plan()
	p.Number = "=1+1"
	step := reports.Measurement{Name: "@Ж, \"x\"", Value: 1, Limit: reports.AtLeast(1), Expected: " -2+3", Seen: "a;=1\n+2"}
	_, folder := record(t, p, nil, assessed(clause1, step, reports.Measurement{Name: "Level", Value: -1.5, Unit: "dB", Limit: reports.AtMost(-1)}, power("Power", 10)))
	publish(t, folder, reports.Publication{})
	text, marked := bytes.CutPrefix(read(folder, "measurements.csv"), []byte("\ufeff"))
	rows := must.Get(csv.NewReader(bytes.NewReader(text)).ReadAll())
	g.Expect(marked).To(BeTrue())
	g.Expect(rows).To(HaveLen(6))
	g.Expect([]string{rows[1][3], rows[1][15], rows[1][16], rows[1][18]}).To(Equal([]string{"'@Ж, \"x\"", "' -2+3", "a; '=1 +2", "'=1+1"}))
	g.Expect(rows[2][3:10]).To(Equal([]string{"Level", "-1.5", "dB", "", "-1", "unknown", "pass"}))
	g.Expect(rows[3][3:10]).To(Equal([]string{"Power", "10", "W", "7", "15", "1.2", "pass"}))
	g.Expect(rows[4][3:10]).To(Equal([]string{"", "", "", "", "", "", "not-run"}))
}

func TestCompareShowsVerdictsAndWhatHasMovedTowardsALimit(t *testing.T) {
	g := NewWithT(t)
	blurred := func(watts float64) reports.Measurement {
		m := power("Blurred", watts)
		m.Range = &reports.Interval{Low: watts - 0.1, High: watts + 0.1}
		return m
	}
	a, _ := record(t, plan(), nil, assessed(clause1, power("Low (channel 1)", 9), power("High", 13), power("Better", 8), blurred(8)), assessed(clause2, power("P", 14)))
	shorter := plan()
	shorter.Clauses[1].Conditions = []string{"a"}
	b, _ := record(t, shorter, nil, assessed(clause1, power("Low (channel 7)", 8.5), power("High", 14), power("Better", 9), blurred(7.9)), assessed(clause2, power("P", 16)))
	c := reports.Compare(a, b)
	g.Expect(c.Verdicts).To(ConsistOf(reports.VerdictChange{TrialID: reports.TrialID{ClauseID: clause2, Condition: "a"}, A: pass, B: fail}))
	g.Expect(c.Margins).To(HaveExactElements(HaveField("B.Name", "P"), HaveField("B.Name", "High"), HaveField("B.Name", "Low (channel 7)")))
	g.Expect(c.Unmatched).To(ConsistOf(HaveField("Condition", "b")))
	g.Expect(c.String()).To(MatchRegexp(`High +13 W +14 W +2 W +1 W`))
	g.Expect([]bool{c.Worse(), reports.Compare(b, a).Worse()}).To(Equal([]bool{true, false}))
}
