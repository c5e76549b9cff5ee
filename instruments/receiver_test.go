package instruments_test

import (
	"io"
	"math"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
	"radiobench/units"
)

const flatFM = "DISP TX\nAFAN:INP 'FM Demod'\nAFAN:FILT1 '<20Hz HPF'\nAFAN:FILT2 '15kHz LPF'\nAFAN:DEMP 'Off'\n"

func receiverPeer() *peer {
	return &peer{replies: map[string]string{
		"*IDN?": "Hewlett-Packard,8920A,1,1\n", "*OPC?": "1\n", "SYST:ERR?": "+0,\"No error\"\n", "RFAN:FREQ?": "+1.48410000E+008\n",
	}}
}

func openReceiver(t *testing.T, p *peer) instruments.ModulationMeter {
	receiver, err := newBus(t).Receiver(t.Context(), connection(t, instruments.RoleReceiver, "hp8920", listen(t, p.serve)))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return receiver
}

func (p *peer) answerOnce(query, reply string) {
	p.once(query, func(conn io.ReadWriteCloser) { say(conn, reply) })
}

func TestTheHP8920IsSetUpOnceAndAgainAfterAHalt(t *testing.T) {
	g, ctx, p := NewWithT(t), t.Context(), receiverPeer()
	receiver := openReceiver(t, p)
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
	p.set("RFAN:FREQ?", "+1.49170000E+008\n")
	g.Expect(receiver.Tune(ctx, 149.17e6)).To(Succeed())
	g.Expect(receiver.Verify(ctx)).To(Succeed())
	g.Expect(receiver.Halt(ctx)).To(Succeed())
	g.Expect(receiver.Halt(ctx)).To(Succeed())
	g.Expect(receiver.Tune(ctx, 149.17e6)).To(Succeed())
	g.Expect(p.settings()).To(Equal("*CLS\n*RST\n" + flatFM + "RFAN:FREQ 148410000\nRFAN:FREQ 149170000\n*RST\n" + flatFM + "RFAN:FREQ 149170000\n"))
}

func TestABadReplyFailsBothTuningAndVerifying(t *testing.T) {
	for _, c := range []struct{ query, reply, says string }{
		{"RFAN:FREQ?", "+1.48430000E+008\n", "reads back as 148430000"},
		{"RFAN:FREQ?", "148.41 MHz\n", "not a number"},
		{"RFAN:FREQ?", "9.91E37\n", "no result"},
		{"SYST:ERR?", "-222,\"Data out of range\"\n", "Data out of range"},
		{"SYST:ERR?", "ready\n", "no entry of an error queue"},
	} {
		g, ctx, p := NewWithT(t), t.Context(), receiverPeer()
		receiver := openReceiver(t, p)
		p.answerOnce(c.query, c.reply)
		g.Expect(receiver.Tune(ctx, 148.41e6)).To(MatchError(ContainSubstring(c.says)))
		g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
		p.answerOnce(c.query, c.reply)
		g.Expect(receiver.Verify(ctx)).To(MatchError(ContainSubstring(c.says)))
	}
}

// Otherwise the next Tune would succeed with the de-emphasis perhaps still on.
func TestAReceiversSetupIsSentAgainIfItFailedOrMayHaveBeenReset(t *testing.T) {
	g, ctx, p := NewWithT(t), t.Context(), receiverPeer()
	receiver := openReceiver(t, p)
	p.answerOnce("SYST:ERR?", "-221,\"Settings conflict\"\n")
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(MatchError(ContainSubstring("Settings conflict")))
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
	g.Expect(strings.Count(p.settings(), flatFM)).To(Equal(2))

	p.set("*OPC?", "0\n")
	g.Expect(receiver.Halt(ctx)).To(MatchError(ContainSubstring("not 1")))
	p.set("*OPC?", "1\n")
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
	g.Expect(p.settings()).To(HaveSuffix("*RST\n" + flatFM + "RFAN:FREQ 148410000\n"))
}

func TestAFrequencyBeyondTheReceiverIsNotSent(t *testing.T) {
	g, p := NewWithT(t), receiverPeer()
	receiver := openReceiver(t, p)
	for _, frequency := range []float64{148.41, 1.1e9, math.NaN()} {
		g.Expect(receiver.Tune(t.Context(), units.Hertz(frequency))).To(MatchError(ContainSubstring("outside the model's range")))
	}
	g.Expect(p.settings()).NotTo(ContainSubstring("RFAN:FREQ"))
}

func TestAnotherInstrumentAtTheReceiversAddressIsNotReset(t *testing.T) {
	g, p := NewWithT(t), meterPeer()
	g.Expect(newBus(t).Receiver(t.Context(), connection(t, instruments.RoleReceiver, "hp8920", listen(t, p.serve)))).Error().To(MatchError(ContainSubstring("no HP 8920")))
	g.Expect(p.settings()).To(BeEmpty())
}

func TestTheOperatorTunesAManualReceiver(t *testing.T) {
	g, o := NewWithT(t), &operator{}
	receiver, err := (&instruments.Bus{Operator: o}).Receiver(t.Context(), connection(t, instruments.RoleReceiver, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(receiver.Tune(t.Context(), 148.41e6)).To(Succeed())
	g.Expect(receiver.Halt(t.Context())).To(Succeed())
	g.Expect(o.asked).To(HaveExactElements(MatchRegexp(`^it: tune to 148\.410* MHz, FM with no de-emphasis, a channel's IF filter and the squelch open`)))
}

func TestTheIFFilterIsOpenedAfterTuningAndUntilAHalt(t *testing.T) {
	g, ctx, p := NewWithT(t), t.Context(), receiverPeer()
	receiver := openReceiver(t, p)
	g.Expect(receiver.TuneWide(ctx, 148.41e6)).To(Succeed())
	g.Expect(receiver.Verify(ctx)).To(Succeed())
	g.Expect(receiver.Halt(ctx)).To(Succeed())
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
	const tuned = "*RST\n" + flatFM + "RFAN:FREQ 148410000\n"
	// No document gives the filter's command, so only its place is checked.
	g.Expect(p.settings()).To(MatchRegexp(`^\Q%s\ERFAN:IFBW .*\n\Q%s\E$`, "*CLS\n"+tuned, tuned))
}

func TestTuningWideFailsIfTheFrequencyOrTheFilterIsRefused(t *testing.T) {
	g, ctx, p := NewWithT(t), t.Context(), receiverPeer()
	receiver, err := newBus(t).Receiver(ctx, connection(t, instruments.RoleReceiver,
		ownModel(t, instruments.RoleReceiver, "hp8920", `wide = [`, `wide = ["WIDE", `), listen(t, p.serve)))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(receiver.TuneWide(ctx, 149.17e6)).To(MatchError(ContainSubstring("reads back as 148410000")))
	p.once("WIDE", func(io.ReadWriteCloser) { p.answerOnce("SYST:ERR?", "-113,\"Undefined header\"\n") })
	g.Expect(receiver.TuneWide(ctx, 148.41e6)).To(MatchError(ContainSubstring("Undefined header")))
}

func TestTheOperatorIsToldOfEachChangeOfTheIFFilter(t *testing.T) {
	g, ctx, o := NewWithT(t), t.Context(), &operator{}
	receiver, err := (&instruments.Bus{Operator: o}).Receiver(ctx, connection(t, instruments.RoleReceiver, "manual", ""))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(receiver.TuneWide(ctx, 148.41e6)).To(Succeed())
	g.Expect(receiver.TuneWide(ctx, 148.41e6)).To(Succeed())
	g.Expect(receiver.Tune(ctx, 148.41e6)).To(Succeed())
	g.Expect(o.asked).To(HaveExactElements(MatchRegexp(`148\.41 MHz, .* IF filter of 100 kHz or more`), ContainSubstring("a channel's IF filter")))
}
