package instruments_test

import (
	"maps"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// scpiPeer is ready at once and has no errors. Replies are given without their line end.
func scpiPeer(identity string, replies map[string]string) *peer {
	all := map[string]string{"*IDN?": identity, "*OPC?": "1", "SYST:ERR?": `+0,"No error"`}
	maps.Copy(all, replies)
	for query := range all {
		all[query] += "\n"
	}
	return &peer{replies: all}
}

func openCounter(t *testing.T) (instruments.Counter, *peer) {
	p := scpiPeer("HEWLETT-PACKARD,53131A,0,3944", map[string]string{":READ?": "+1.48410123400E+008"})
	counter, err := newBus(t).Counter(t.Context(), connection(t, instruments.RoleCounter, "hp53131a", listen(t, p.serve)))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return counter, p
}

func TestThe53131AIsGatedByTimeAndRead(t *testing.T) {
	g := NewWithT(t)
	counter, p := openCounter(t)
	g.Expect(counter.Count(t.Context())).To(BeEquivalentTo(148410123.4))
	g.Expect(counter.Halt(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(Equal(
		"*CLS\n*RST\n:FUNC 'FREQ 1'\n:INP1:IMP 50\n:FREQ:ARM:STAR:SOUR IMM\n:FREQ:ARM:STOP:SOUR TIM\n:FREQ:ARM:STOP:TIM 0.1\n"))
}

func TestABadReplyIsNoCount(t *testing.T) {
	for _, c := range []struct{ query, reply, says string }{
		{":READ?", "\xff\x00?\n", "not a number"},
		{":READ?", "148.41 MHz\n", "not a number"},
		{":READ?", "+1.4841E+\n", "not a number"},
		{":READ?", "9.9E37\n", "overload"},
		{":READ?", "+9.91000000000E+037\n", "no result"},
		{"SYST:ERR?", "-230,\"Data corrupt or stale\"\n", "Data corrupt or stale"},
		{"SYST:ERR?", "ready\n", "no entry of an error queue"},
	} {
		g := NewWithT(t)
		counter, p := openCounter(t)
		p.answerOnce(c.query, c.reply)
		g.Expect(counter.Count(t.Context())).Error().To(MatchError(ContainSubstring(c.says)))
		g.Expect(counter.Count(t.Context())).To(BeEquivalentTo(148410123.4))
	}
}

func TestTheOperatorTypesACountInMegahertz(t *testing.T) {
	// The first answer is in Hz.
	g, o := NewWithT(t), &operator{answers: []string{"148410120", "148,41012 MHz", "0", "-148.41", "148410120"}}
	counter, err := (&instruments.Bus{Operator: o}).Counter(t.Context(), connection(t, instruments.RoleCounter, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(counter.Count(t.Context())).To(BeNumerically("~", 148410120, 1e-3))
	g.Expect(counter.Count(t.Context())).Error().To(MatchError(ContainSubstring("no usable answer")))
	g.Expect(o.asked).To(And(HaveLen(5), HaveEach(ContainSubstring("in MHz"))))
}
