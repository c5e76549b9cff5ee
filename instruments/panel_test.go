package instruments_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

func openPanel(t *testing.T) (instruments.Panel, *peer) {
	p := &peer{replies: map[string]string{
		"*IDN?": "radiobench,PANEL,0,1\n", "SYST:ERR?": "0,\"No error\"\n", "LAMP:green?": "1\n", "LAMP:red?": "0\n",
	}}
	panel, err := newBus(t).Panel(t.Context(), connection(t, instruments.RolePanel, "virtual-panel", listen(t, p.serve)))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return panel, p
}

func TestThePanelWorksControlsAndReadsLamps(t *testing.T) {
	g, ctx := NewWithT(t), t.Context()
	panel, p := openPanel(t)
	g.Expect(panel.Work(ctx, "off_hook", "")).To(Succeed())
	g.Expect(panel.Work(ctx, "key", "#")).To(Succeed())
	g.Expect(panel.Work(ctx, "adjust", "group=3")).To(Succeed())
	g.Expect(panel.Lamp(ctx, "green")).To(BeTrue())
	g.Expect(panel.Lamp(ctx, "red")).To(BeFalse())
	g.Expect(panel.Halt(ctx)).To(Succeed())
	g.Expect(p.settings()).To(Equal("*CLS\noff_hook\nkey #\nadjust group=3\n"))
}

func TestAControlThatThePanelRefusesIsAnError(t *testing.T) {
	panel, p := openPanel(t)
	p.answerOnce("SYST:ERR?", "-224,\"Illegal parameter value\"\n")
	NewWithT(t).Expect(panel.Work(t.Context(), "key", "Z")).To(MatchError(ContainSubstring(`after "key Z" it reports -224`)))
}

func TestAGarbledLampIsNeitherLitNorDark(t *testing.T) {
	g := NewWithT(t)
	panel, p := openPanel(t)
	for _, reply := range []string{"dim\n", "-1\n", "0.5\n", "1,0\n"} {
		p.answerOnce("LAMP:green?", reply)
		g.Expect(panel.Lamp(t.Context(), "green")).Error().To(MatchError(ContainSubstring("neither yes nor no")), reply)
		g.Expect(panel.Lamp(t.Context(), "green")).To(BeTrue())
	}
}

// Names come from a declaration, where a slip must not become a second command or a query.
func TestANameThatWouldChangeTheCommandIsNotSent(t *testing.T) {
	g, ctx := NewWithT(t), t.Context()
	panel, p := openPanel(t)
	before, refusal := p.lines(), MatchError(ContainSubstring("cannot be part of a command"))
	for _, name := range []string{"1;2", "1\n", "1 2", "1?", "{name}"} {
		g.Expect(panel.Work(ctx, "key", name)).To(refusal)
		g.Expect(panel.Work(ctx, name, "")).To(refusal)
		g.Expect(panel.Lamp(ctx, name)).Error().To(refusal)
	}
	g.Expect(p.lines()).To(Equal(before))
}
