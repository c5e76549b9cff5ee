package instruments_test

import (
	"io"
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/units"
)

func openSupply(t *testing.T, channel int) (instruments.Supply, *peer) {
	p := scpiPeer("ROHDE&SCHWARZ,HMP4040,1,1", map[string]string{"MEAS:VOLT?": "13.199", "MEAS:CURR?": "0.8000"})
	to := connection(t, instruments.RoleSupply, "hmp4040", listen(t, p.serve))
	to.Channel = channel
	supply, err := newBus(t).Supply(t.Context(), to, 2)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return supply, p
}

// Another channel may be in use, so there is no reset, and the master switch stays on.
func TestTheHMP4040IsWorkedOnlyOnItsChannel(t *testing.T) {
	for channel, choose := range map[int]string{0: "INST:NSEL 1\n", 3: "INST:NSEL 3\n"} {
		g := NewWithT(t)
		supply, p := openSupply(t, channel)
		g.Expect(p.settings()).To(Equal("*CLS\n"))
		g.Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
		g.Expect(supply.Halt(t.Context())).To(Succeed())
		g.Expect(p.settings()).To(Equal("*CLS\n" + choose + "VOLT 13.2\nCURR 2\nOUTP:SEL 1\nOUTP:GEN 1\n" + choose + choose + "OUTP:SEL 0\n"))
	}
}

func TestASupplyMayTakeAMomentToComeUp(t *testing.T) {
	supply, p := openSupply(t, 1)
	p.answerOnce("MEAS:VOLT?", "4.100\n")
	NewWithT(t).Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
}

func TestASupplyInCurrentLimitIsAFault(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	supply, p := openSupply(t, 1)
	g.Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
	p.set("MEAS:VOLT?", "9.400\n")
	p.set("MEAS:CURR?", "2.0000\n")
	limited := MatchError("it: it gives 9.4 V instead of 13.2 V, at 2 A with a limit of 2 A")
	g.Expect(supply.Verify(t.Context())).To(limited)
	g.Expect(supply.Feed(t.Context(), 13.2)).To(limited)
	g.Expect(supply.Halt(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(HaveSuffix("OUTP:SEL 0\n"))
}

func TestASupplyMustHoldItsVoltageToOnePerCent(t *testing.T) {
	g := NewWithT(t)
	supply, p := openSupply(t, 1)
	g.Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
	for volts, holds := range map[string]bool{"13.07": true, "13.33": true, "13.06": false, "13.34": false, "0.000": false, "-13.2": false} {
		p.set("MEAS:VOLT?", volts+"\n")
		g.Expect(supply.Verify(t.Context()) == nil).To(Equal(holds), volts)
	}
}

func TestABadReplyVerifiesNoSupply(t *testing.T) {
	for _, c := range []struct{ query, reply, says string }{
		{"MEAS:VOLT?", "13,2\n", "not a number"},
		{"MEAS:VOLT?", "NaN\n", "not a number"},
		{"MEAS:VOLT?", "9.91E37\n", "no result"},
		{"MEAS:CURR?", "9.9E37\n", "overload"},
		{"SYST:ERR?", "-300,\"Device-specific error\"\n", "Device-specific error"},
	} {
		g := NewWithT(t)
		supply, p := openSupply(t, 1)
		g.Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
		p.answerOnce(c.query, c.reply)
		g.Expect(supply.Verify(t.Context())).To(MatchError(ContainSubstring(c.says)))
		g.Expect(supply.Verify(t.Context())).To(Succeed())
	}
}

func TestASupplysComplaintAboutItsReadingIsHeard(t *testing.T) {
	g := NewWithT(t)
	supply, p := openSupply(t, 1)
	g.Expect(supply.Feed(t.Context(), 13.2)).To(Succeed())
	p.once("MEAS:VOLT?", func(conn io.ReadWriteCloser) {
		p.answerOnce("SYST:ERR?", "-230,\"Data corrupt or stale\"\n")
		say(conn, "13.199\n")
	})
	g.Expect(supply.Verify(t.Context())).To(MatchError(ContainSubstring("Data corrupt or stale")))
}

func TestNoVoltageIsSentIfTheChannelWasRefused(t *testing.T) {
	g := NewWithT(t)
	supply, p := openSupply(t, 4)
	p.answerOnce("SYST:ERR?", "-222,\"Data out of range\"\n")
	g.Expect(supply.Feed(t.Context(), 13.2)).To(MatchError(ContainSubstring("Data out of range")))
	g.Expect(p.settings()).To(Equal("*CLS\nINST:NSEL 4\n"))
}

func TestAVoltageBeyondTheSupplyIsNotSent(t *testing.T) {
	g := NewWithT(t)
	supply, p := openSupply(t, 1)
	for _, volts := range []float64{-12, 132, math.NaN()} {
		g.Expect(supply.Feed(t.Context(), units.Volts(volts))).To(MatchError(ContainSubstring("outside the model's range")))
	}
	g.Expect(p.settings()).NotTo(Or(ContainSubstring("VOLT"), ContainSubstring("OUTP")))
}

func TestASupplyGoesOffOverANewConnectionIfTheOldIsLost(t *testing.T) {
	g := NewWithT(t)
	supply, p := openSupply(t, 2)
	p.once("INST:NSEL 2", func(conn io.ReadWriteCloser) { _ = conn.Close() })
	g.Expect(supply.Halt(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(HaveSuffix("INST:NSEL 2\nOUTP:SEL 0\n"))
}

func TestTheOperatorWorksAManualSupply(t *testing.T) {
	g, ctx, o := NewWithT(t), t.Context(), &operator{}
	supply, err := (&instruments.Bus{Operator: o}).Supply(ctx, connection(t, instruments.RoleSupply, "manual", ""), 2)
	g.Expect(err).NotTo(HaveOccurred())
	for _, volts := range []units.Volts{13.2, 13.2, 10.8} {
		g.Expect(supply.Feed(ctx, volts)).To(Succeed())
	}
	g.Expect(supply.Halt(ctx)).To(Succeed())
	g.Expect(supply.Feed(ctx, 10.8)).To(Succeed())
	g.Expect(o.asked).To(HaveExactElements(
		HavePrefix("it: set 13.2 V"), HavePrefix("it: set 10.8 V"), HavePrefix("it: switch the output off"), HavePrefix("it: set 10.8 V")))
}
