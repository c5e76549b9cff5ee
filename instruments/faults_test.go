package instruments_test

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// Each fault must give an error and no reading, and leave the next reading right.
func TestABadReplyIsNeverAReadingNorTakenForTheNext(t *testing.T) {
	saying := func(text string) func(io.ReadWriteCloser) { return func(conn io.ReadWriteCloser) { say(conn, text) } }
	for name, c := range map[string]struct {
		fault func(io.ReadWriteCloser)
		says  string
	}{
		"silence": {saying(""), "no answer within"},
		"late": {func(conn io.ReadWriteCloser) {
			time.Sleep(patience + patience/5)
			say(conn, "1\n")
		}, "no answer within"},
		"half a line":               {saying("-12.3"), "no answer within"},
		"garbage":                   {saying("\xff\x00?\x1b[2J\n1\n"), "not a number"},
		"a unit":                    {saying("4.00000000MHz\n"), "not a number"},
		"not-a-number":              {saying("NaN\n"), "not a number"},
		"overload":                  {saying("9.9E37\n"), "overload"},
		"no result":                 {saying("+9.91E+037\n"), "no result"},
		"a block with line feeds":   {saying("#208\n1\n1\n1\n1\n"), `"#208\n1\n1\n1\n1"`},
		"a block with no line end":  {saying("#15abcde"), `"#15abcde"`},
		"a block beyond all reason": {saying("#9999999999abc"), "longer than the limit"},
		"an endless line":           {saying(strings.Repeat("1", 3<<20)), "longer than the limit"},
		"hanging up in mid-reply": {func(conn io.ReadWriteCloser) {
			say(conn, "-12.")
			_ = conn.Close()
		}, "the link is lost"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, p := NewWithT(t), meterPeer()
			meter := openMeter(t, newBus(t), listen(t, p.serve))
			p.once("MEAS?", c.fault)
			g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring(c.says)))
			p.set("MEAS?", "-40\n")
			g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-40))
		})
	}
}

func TestRepliesInFragmentsAreJoinedAndAllTrafficIsKept(t *testing.T) {
	g, p, bus := NewWithT(t), meterPeer(), newBus(t)
	var traffic bytes.Buffer
	bus.Traffic = &traffic
	meter := openMeter(t, bus, listen(t, p.serve))
	p.once("MEAS?", func(conn io.ReadWriteCloser) {
		for _, fragment := range []string{"\r\n", "-1", "2.", "5\r", "\n"} {
			say(conn, fragment)
			time.Sleep(5 * time.Millisecond)
		}
	})
	g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-12.5))
	g.Expect(traffic.String()).To(MatchRegexp(`Z it > "MEAS\?"\n\S+ it < "-12.5"\n`))
	g.Expect(strings.Count(traffic.String(), " > ")).To(Equal(len(p.lines())))
}

func TestAnErrorQueueIsReadEvenIfItNeverEmpties(t *testing.T) {
	p := meterPeer()
	meter := openMeter(t, newBus(t), listen(t, p.serve))
	p.set("SYST:ERR?", "-350,\"Queue overflow\"\n")
	NewWithT(t).Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring(`after ":FREQ 100MHZ" it reports -350`)))
}

func TestAnAnsweredSettingMustBeAnsweredRightly(t *testing.T) {
	for reply, says := range map[string]string{"0\r\n": `answers "0" instead of "1"`, "2\r\n": `answers "2"`, "": "no answer within"} {
		p := &peer{replies: map[string]string{"MN?": "MN=RCDAT-6000-90\r\n", ":SETATT=90": "1\r\n", ":ATT?": "90\r\n", ":SETATT=5": reply}}
		attenuator, err := newBus(t).Attenuator(t.Context(), connection(t, instruments.RoleAttenuator, "minicircuits", listen(t, p.serve)))
		g := NewWithT(t)
		g.Expect(err).NotTo(HaveOccurred())
		_, err = attenuator.Attenuate(t.Context(), 5)
		g.Expect(err).To(MatchError(ContainSubstring(says)))
		g.Expect(attenuator.Halt(t.Context())).To(Succeed())
	}
}

func TestAConsolesEchoPromptAndAcknowledgementAreConsumedOnlyIfDescribed(t *testing.T) {
	g, p := NewWithT(t), meterPeer()
	p.handle = func(command string, conn io.ReadWriteCloser) bool {
		say(conn, command+"\r\n\r\n"+p.replies[command]+"[OK]\r\n$ ")
		return true
	}
	address := listen(t, p.serve)
	g.Expect(newBus(t).PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, "e4418b", address))).Error().To(MatchError(ContainSubstring("calls itself")))

	console := ownModel(t, instruments.RolePowerMeter, "e4418b", "[dialogue]", "[dialogue]\necho = true\nprompt = '$'\nacknowledgement = '[OK]'")
	meter, err := newBus(t).PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, console, address))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-0.698970004))
	p.once(":FREQ 100MHZ", func(conn io.ReadWriteCloser) { say(conn, ":FREQ 100MHZ\r\n[ERR]\r\n") })
	g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring(`answers "[ERR]" instead of "[OK]"`)))
}

func TestRFGoesOffOverANewConnectionIfTheOldIsLost(t *testing.T) {
	g, p := NewWithT(t), generators["smb100a"].peer()
	connections := make(chan io.Closer, 2)
	generator, err := newBus(t).Generator(t.Context(), connection(t, instruments.RoleGenerator, "smb100a", listen(t, func(conn io.ReadWriteCloser) {
		connections <- conn
		p.serve(conn)
	})))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(generator.Emit(t.Context(), carrier, 0.5)).To(Succeed())
	g.Expect((<-connections).Close()).To(Succeed())
	g.Expect(generator.Halt(t.Context())).To(Succeed())
	g.Expect(p.settings()).To(HaveSuffix("OUTP:STAT ON\nOUTP:STAT OFF\n"))
}
