package instruments_test

import (
	"context"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// An operator gives its answers in turn, and then just presses Enter.
type operator struct{ asked, answers []string }

func (o *operator) Ask(_ context.Context, question string) (answer string, _ error) {
	if o.asked = append(o.asked, question); len(o.answers) > 0 {
		answer, o.answers = o.answers[0], o.answers[1:]
	}
	return answer, nil
}

func TestTheOperatorStandsInAndIsAskedOnlyForChanges(t *testing.T) {
	g, ctx, o := NewWithT(t), t.Context(), &operator{}
	bus := &instruments.Bus{Operator: o}
	generator, err := bus.Generator(ctx, connection(t, instruments.RoleGenerator, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	attenuator, err := bus.Attenuator(ctx, connection(t, instruments.RoleAttenuator, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	ignition, err := bus.IgnitionSource(ctx, connection(t, instruments.RoleSupply, "manual", ""), instruments.IgnitionFeed{})
	g.Expect(err).NotTo(HaveOccurred())

	g.Expect(generator.Emit(ctx, carrier, 1)).To(Succeed())
	g.Expect(attenuator.Attenuate(ctx, 64.6)).To(BeEquivalentTo(65))
	g.Expect(ignition.Start(ctx)).To(Succeed())
	for _, instrument := range []instruments.Instrument{generator, generator, attenuator, ignition} {
		g.Expect(instrument.Halt(ctx)).To(Succeed())
	}
	g.Expect(o.asked).To(HaveExactElements(
		"it: set 420.0625 MHz and -47.0 dBm, external FM with a deviation of 1500 Hz for 1 V peak, and RF on, then press Enter.",
		HavePrefix("it: set 65 dB"), HavePrefix("it: switch the pulses on"),
		HavePrefix("it: switch RF off"), HavePrefix("it: set the maximum"), HavePrefix("it: switch the pulses off")))

	bus.Operator = nil
	g.Expect(generator.Emit(ctx, carrier, 1)).To(MatchError(instruments.ErrNoOperator))
}

func TestATypedReadingIsAskedForAgainButNotForever(t *testing.T) {
	g, o := NewWithT(t), &operator{answers: []string{"", "low", " -38,75 dBm"}}
	meter, err := (&instruments.Bus{Operator: o}).PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-38.75))
	g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring("no usable answer")))
}
