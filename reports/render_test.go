package reports_test

import (
	"context"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/gomega"

	"radiobench/internal/tooltest"
	"radiobench/reports"
)

const awkward = `<script>document.title="run"</script> & (Prüf\Ω) Жук {nb}`

// rendered writes a virtual run with a pass, a failure and text that must stay text.
func rendered(t *testing.T) string {
	p := plan()
	p.Virtual, p.Clauses[0].Title, p.Number = true, awkward, "TR-<Ж>-1"
	p.Radio = []reports.Fact{{Name: "Model", Value: "\x1b[2J 📻 " + strings.Repeat("long ", 3000) + "last"}, {Name: "Serial", Value: strings.Repeat("9", 300)}}
	failed := outcome(clause2, "a", 42)
	failed.Plot = &reports.WindowPlot{
		Calls: 100, BitRate: 1200, From: -0.1, To: 0.2, Opens: 0.02, Closes: 0.1, Unanswered: []int{3},
		Bursts: []reports.Span{{Call: 1, Start: 0.03, End: 0.09, Verdict: pass}, {Call: 2, Start: 0.05, End: 0.9, Verdict: fail}},
	}
	failed.Curves = []reports.Curve{{
		Title: "Response", X: reports.Axis{Name: "Tone", Unit: "Hz", Logarithmic: true}, Y: reports.Axis{Name: "Gain", Unit: "dB"},
		Traces: []reports.Trace{{Name: "Channel 1", Points: [][2]float64{{300, -2}, {3000, 4}}}}, Mask: []reports.Zone{{From: 400, To: 2400, Limit: reports.Between(-1, 1)}},
	}}
	failed.Inspection = &reports.Inspection{Inspector: "Inspector <1>", Remark: "a loose lid"}
	run, folder := record(t, p, nil, outcome(clause1, "a", 100), failed)
	NewWithT(t).Expect(run.Render(folder)).To(HaveLen(5))
	return folder
}

func TestThePDFIsA4WithNoticeAndNumberOnEveryPage(t *testing.T) {
	g := NewWithT(t)
	folder := rendered(t)
	path := filepath.Join(folder, "report.pdf")
	g.Expect(string(tooltest.Output(t, "pdfinfo", path))).To(ContainSubstring("(A4)"))
	text := string(tooltest.Output(t, "pdftotext", "-layout", path, "-"))
	pages := strings.Split(strings.TrimSuffix(text, "\f"), "\f")
	g.Expect(len(pages)).To(BeNumerically(">", 2))
	for i, page := range pages {
		g.Expect(page).To(And(ContainSubstring("VIRTUAL BENCH"), ContainSubstring("TR-<Ж>-1: INCOMPLETE"), ContainSubstring(fmt.Sprintf("Page %d of %d", i+1, len(pages)))))
	}
	g.Expect(pages[0]).To(MatchRegexp(`(?s)Verdict: FAIL.*Report number.*Radio under test`))
	g.Expect(text).To(And(ContainSubstring(awkward), ContainSubstring("<U+1F4FB>"), ContainSubstring("L: expected at least 99, seen 42")))
	g.Expect(text).To(And(ContainSubstring("Tone, in Hz"), ContainSubstring("Inspector <1>"), ContainSubstring("a loose lid")))
	g.Expect(strings.Count(text, "long")).To(Equal(3000))
}

func TestTheHTMLInABrowser(t *testing.T) {
	browser := tooltest.Path(t, "chromium")
	g := NewWithT(t)
	folder := rendered(t)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	ctx, stop := context.WithTimeout(t.Context(), 3*time.Minute)
	defer stop()
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	defer stopBrowser()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()

	for _, width := range []int64{1200, 360} {
		type seen struct {
			Text, Title, Printed string
			Overflow, Foreign    int
			Drawn                []bool
		}
		g.Expect(chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate("file://"+filepath.Join(folder, "report.html")))).To(Succeed())
		page, err := chromedp.Run(ctx, chromedp.Evaluate[seen](`({
				Text: document.body.innerText, Title: document.title,
				Printed: [...document.styleSheets[0].cssRules].at(-1).cssText,
				Overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
				Foreign: document.querySelectorAll('script, link, [src]:not([src^="data:"]), [href]:not([href^="#"])').length,
				Drawn: [...document.images].map(i => i.naturalWidth > 0)})`))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(page.Text).To(And(HavePrefix("VIRTUAL BENCH"), ContainSubstring("Verdict: FAIL"), ContainSubstring(awkward)))
		g.Expect(page.Printed).To(ContainSubstring(`"VIRTUAL BENCH: `))
		g.Expect(page.Title).To(Equal("Test report: Specification"))
		g.Expect(page.Printed).To(ContainSubstring(`"Test report TR-<Ж>-1: INCOMPLETE"`))
		g.Expect(page.Drawn).To(Equal([]bool{true, true}))
		g.Expect(page.Foreign).To(BeZero())
		g.Expect(page.Overflow).To(BeZero(), "at %d pixels", width)
	}
}

func TestJUnitShowsNothingButAPassOrAnUndeclaredOptionAsHarmless(t *testing.T) {
	for verdict, want := range map[reports.Verdict][3]int{
		pass: {}, fail: {1, 0, 0}, inconclusive: {0, 1, 0}, notRun: {0, 1, 0}, notApplicable: {0, 0, 1},
	} {
		g, p := NewWithT(t), plan()
		p.Clauses[0].Title = awkward
		first := reports.Outcome{ClauseID: clause1, Trial: reports.Trial{Condition: "a", Verdict: verdict}}
		run, folder := record(t, p, nil, first, allPassing[1], allPassing[2])
		g.Expect(run.Render(folder)).To(HaveLen(5))
		data, err := os.ReadFile(filepath.Join(folder, "junit.xml"))
		g.Expect(err).NotTo(HaveOccurred())
		var got struct {
			Failures int `xml:"failures,attr"`
			Errors   int `xml:"errors,attr"`
			Skipped  int `xml:"skipped,attr"`
			Cases    []struct {
				Name string `xml:"name,attr"`
			} `xml:"testsuite>testcase"`
		}
		g.Expect(xml.Unmarshal(data, &got)).To(Succeed())
		g.Expect([3]int{got.Failures, got.Errors, got.Skipped}).To(Equal(want), "%s", verdict)
		g.Expect(got.Cases).To(HaveExactElements(HaveField("Name", "1 "+awkward), HaveField("Name", "2 Two")))
	}
}
