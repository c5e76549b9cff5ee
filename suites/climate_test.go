package suites_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/reports"
)

func TestTheChamberMovesOnceToEachExtreme(t *testing.T) {
	g := NewWithT(t)
	var aims []string
	outcomes, stopped := faultyRack{suite: "netzb", relay: func(e exchange) {
		if _, aim, isSetting := strings.Cut(e.command, "TEMP "); isSetting && e.is("K", "") {
			aims = append(aims, aim)
		}
		e.pass()
	}}.run(t, "7.5", "7.6", "7.8")
	g.Expect(stopped).NotTo(HaveOccurred())
	g.Expect(slices.Compact(aims)).To(HaveExactElements(HavePrefix("-20"), HavePrefix("55"), HavePrefix("2")))
	var conditions []string
	for _, o := range outcomes {
		if o.Clause == "7.5" {
			conditions = append(conditions, o.Facts[0].Value)
		}
	}
	const cold, hot = `shows -(19|20).* after a soak of 60 min; `, `shows \+5[45].* after a soak of 60 min; `
	g.Expect(conditions).To(HaveExactElements(
		HaveSuffix("12.6 V"), HaveSuffix("11.34 V"), HaveSuffix("13.86 V"),
		MatchRegexp(cold+"supply 11.34 V"), MatchRegexp(cold+"supply 13.86 V"), MatchRegexp(hot+"supply 11.34 V"), MatchRegexp(hot+"supply 13.86 V")))
}

func TestAChamberThatNeverGetsColdGivesNoVerdict(t *testing.T) {
	outcomes, _ := faultyRack{suite: "netzb", relay: func(e exchange) {
		if e.is("K", "MEAS") {
			e.answer("23\n")
			return
		}
		e.pass()
	}}.run(t, "7.5")
	NewWithT(t).Expect(outcomes[3:]).To(And(HaveLen(4), HaveEach(And(
		HaveField("Trial.Verdict", reports.Inconclusive), HaveField("Remarks", ConsistOf(ContainSubstring("still shows")))))))
}

// answers is an operator who types these lines, and keeps the questions.
type answers struct{ lines, questions []string }

func (a *answers) Ask(_ context.Context, question string) (line string, _ error) {
	line, a.lines, a.questions = a.lines[0], a.lines[1:], append(a.questions, question)
	return line, nil
}

func TestAChamberWorkedByHandIsAPromptForEachExtreme(t *testing.T) {
	g, operator := NewWithT(t), &answers{lines: []string{"", "-19.5", "", "54"}}
	outcomes, _ := faultyRack{
		suite: "netzb", operator: operator, profile: []string{`"virtual-chamber"`, `"manual"`, `address = "VIRTUAL::K"`, ""},
	}.run(t, "7.5")
	g.Expect(operator.questions).To(HaveExactElements(ContainSubstring("-20 °C"), Not(BeEmpty()), ContainSubstring("55 °C"), Not(BeEmpty())))
	g.Expect(outcomes[3].Facts[0].Value).To(ContainSubstring("shows -19.5 °C, after a soak of 60 min"))
}

// seemingReal hides that the instruments are emulated.
func seemingReal(e exchange) { e.answer(strings.ReplaceAll(e.ask(e.command), ",VIRTUAL,", ",1,")) }

func TestInspectionsRecordTheOperatorsVerdictNameAndRemark(t *testing.T) {
	g := NewWithT(t)
	operator := &answers{lines: []string{"", "Inspector 1", "yes", "PASS", "", "fail", "", "no <socket>", "later"}}
	outcomes, _ := faultyRack{suite: "netzb", operator: operator, relay: seemingReal}.run(t, "7.2", "7.3", "7.4")
	g.Expect(operator.lines).To(BeEmpty())
	g.Expect(outcomes).To(HaveExactElements(
		And(HaveField("Trial.Verdict", reports.Pass), HaveField("Inspection", Equal(&reports.Inspection{Inspector: "Inspector 1"}))),
		And(HaveField("Trial.Verdict", reports.Fail), HaveField("Inspection", Equal(&reports.Inspection{Inspector: "Inspector 1", Remark: "no <socket>"}))),
		HaveField("Trial.Verdict", reports.NotRun)))

	g.Expect(faultyRack{suite: "netzb", relay: seemingReal}.run(t, "7.2")).To(ConsistOf(HaveField("Trial.Verdict", reports.NotRun)))
	g.Expect(faultyRack{suite: "netzb", operator: operator}.run(t, "7.2")).To(ConsistOf(HaveField("Trial.Verdict", reports.NotApplicable)))
}
