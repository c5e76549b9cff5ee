package instruments_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/units"
)

func openChamber(t *testing.T) (instruments.Chamber, *peer) {
	p := scpiPeer("radiobench,CHAMBER,1,1", map[string]string{"TEMP?": "-10", "MEAS:TEMP?": "-3.5"})
	chamber, err := newBus(t).Chamber(t.Context(), connection(t, instruments.RoleChamber, "virtual-chamber", listen(t, p.serve)))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return chamber, p
}

func TestAChamberIsAimedReadAndSentBackToRoomTemperature(t *testing.T) {
	g := NewWithT(t)
	chamber, p := openChamber(t)
	g.Expect(chamber.Aim(t.Context(), -10)).To(Succeed())
	g.Expect(chamber.Temperature(t.Context())).To(BeEquivalentTo(-3.5))
	p.set("TEMP?", "0\n")
	g.Expect(chamber.Aim(t.Context(), 0)).To(Succeed())
	p.set("TEMP?", "20\n")
	g.Expect(chamber.Halt(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(Equal("*CLS\nTEMP -10\nTEMP 0\nTEMP 20\n"))
}

func TestAChamberThatKeepsItsOldAimIsAFault(t *testing.T) {
	g := NewWithT(t)
	chamber, p := openChamber(t)
	g.Expect(chamber.Halt(t.Context())).To(MatchError(ContainSubstring("reads back as -10")))
	g.Expect(p.settings()).To(Equal("*CLS\nTEMP 20\nTEMP 20\n"), "a halt is tried twice")
}

func TestATemperatureBeyondTheChamberIsNotSent(t *testing.T) {
	g := NewWithT(t)
	chamber, p := openChamber(t)
	for _, temperature := range []float64{-80, 293, math.NaN()} {
		g.Expect(chamber.Aim(t.Context(), units.Celsius(temperature))).To(MatchError(ContainSubstring("outside the model's range")))
	}
	g.Expect(p.settings()).To(Equal("*CLS\n"))
}

func TestABadReplyIsNoTemperature(t *testing.T) {
	for _, c := range []struct{ query, reply, says string }{
		{"MEAS:TEMP?", "OPEN\n", "not a number"},
		{"MEAS:TEMP?", "-9.9E37\n", "overload"},
		{"SYST:ERR?", "-240,\"Hardware error\"\n", "Hardware error"},
	} {
		g := NewWithT(t)
		chamber, p := openChamber(t)
		p.answerOnce(c.query, c.reply)
		g.Expect(chamber.Temperature(t.Context())).Error().To(MatchError(ContainSubstring(c.says)))
		g.Expect(chamber.Temperature(t.Context())).To(BeEquivalentTo(-3.5))
	}
}

func TestTheOperatorWorksAManualChamber(t *testing.T) {
	// The first reading is in kelvin, and the second has a typographic minus.
	g, ctx, o := NewWithT(t), t.Context(), &operator{answers: []string{"", "263", "\u22129,5 °C"}}
	bus := &instruments.Bus{Operator: o}
	chamber, err := bus.Chamber(ctx, connection(t, instruments.RoleChamber, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(chamber.Aim(ctx, -10)).To(Succeed())
	g.Expect(chamber.Temperature(ctx)).To(BeEquivalentTo(-9.5))
	g.Expect(chamber.Halt(ctx)).To(Succeed())
	reading := HavePrefix("it: type the temperature")
	g.Expect(o.asked).To(HaveExactElements(HavePrefix("it: set -10 °C"), reading, reading, ContainSubstring("room temperature")))

	bus.Operator = nil
	g.Expect(chamber.Temperature(ctx)).Error().To(MatchError(instruments.ErrNoOperator))
}
