package instruments_test

import (
	"io"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// An adapter plays a Prologix or AR488 with a power meter at every address. Each
// reads its own address.
type adapter struct {
	peer
	version string
	deaf    int // to so many lines, while it boots
	// onRead, if set, deals with the next read of a measurement.
	onRead chan func(conn io.Writer, reply string)

	address string
	waiting map[string]string
}

func newAdapter(version string) *adapter {
	a := &adapter{version: version, waiting: map[string]string{}, onRead: make(chan func(io.Writer, string), 1)}
	a.handle = a.obey
	return a
}

func (a *adapter) obey(command string, conn io.ReadWriteCloser) bool {
	switch address, chooses := strings.CutPrefix(command, "++addr "); {
	case a.deaf > 0:
		a.deaf--
	case chooses:
		a.address = address
	case command == "++ver":
		say(conn, a.version+"\r\n")
	case command == "++read eoi":
		reply := a.waiting[a.address]
		if strings.HasPrefix(reply, "-") && len(a.onRead) > 0 {
			(<-a.onRead)(conn, reply)
			break
		}
		say(conn, reply)
		delete(a.waiting, a.address)
	case command == "MEAS?":
		a.waiting[a.address] = "-" + strings.Fields(a.address)[0] + "\n\n"
	case !strings.HasPrefix(command, "++"):
		a.waiting[a.address] = meterPeer().replies[command]
	}
	return true
}

func (a *adapter) bus(t *testing.T, ar488 bool) *instruments.Bus {
	bus := newBus(t)
	socket := listen(t, func(conn io.ReadWriteCloser) {
		say(conn, "-99\n") // left by the last user
		a.serve(conn)
	})
	address := "PRLGX-" + strings.Replace(socket, "SOCKET", "INTFC", 1)
	bus.Adapters = map[int]instruments.GPIBAdapter{0: {Address: parsed(t, address), AR488: ar488}}
	return bus
}

const options = "++mode 1\n++auto 0\n++eoi 1\n++eos 2\n++eot_enable 1\n++eot_char 10\n++read_tmo_ms 3000\n++ifc\n"

func TestAPrologixGetsEveryOptionAndEscapedData(t *testing.T) {
	t.Parallel()
	g, a := NewWithT(t), newAdapter("Prologix GPIB-USB Controller version 6.107")
	model := ownModel(t, instruments.RolePowerMeter, "e4418b", `"*RST"`, `":FREQ 1E+6"`)
	g.Expect(a.bus(t, false).PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, model, "gpib::13::2::instr"))).NotTo(BeNil())
	g.Expect(strings.Join(a.lines(), "")).To(ContainSubstring("++ver\n++savecfg 0\n" + options +
		"++addr 13 98\n*IDN?\n++addr 13 98\n++read eoi\n++addr 13 98\n*CLS\n++addr 13 98\n:FREQ 1E\x1b+6\n"))
}

func TestAnAR488IsWaitedForAndSparedItsEEPROM(t *testing.T) {
	t.Parallel()
	a := newAdapter("AR488 GPIB controller, ver. 0.53.04")
	a.deaf = 2
	bus := a.bus(t, true)
	bus.Timeout = 10 * time.Second
	openMeter(t, bus, "GPIB0::5::INSTR")
	NewWithT(t).Expect(strings.Join(a.lines(), "")).To(And(HavePrefix("++ver\n++ver\n++ver\n"), ContainSubstring("++ver\n"+options), Not(ContainSubstring("savecfg"))))
}

func TestAnAdapterThatWasLostIsSetUpAgainBeforeAnyCommand(t *testing.T) {
	t.Parallel()
	g, a := NewWithT(t), newAdapter("AR488 GPIB controller, ver. 0.53.04")
	bus := a.bus(t, true)
	bus.Timeout = 10 * time.Second
	meter := openMeter(t, bus, "GPIB0::5::INSTR")
	a.onRead <- func(conn io.Writer, _ string) {
		a.deaf = 1
		_ = conn.(io.Closer).Close()
	}
	g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring("link is lost")))
	before := len(a.lines())
	g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-5))
	g.Expect(strings.Join(a.lines()[before:], "")).To(ContainSubstring("++ver\n++ver\n" + options + "++addr 5\n:FREQ"))
}

func TestALateReplyOnTheBusIsNotGivenToAnotherInstrument(t *testing.T) {
	t.Parallel()
	g, a := NewWithT(t), newAdapter("Prologix GPIB-ETHERNET Controller version 01.06")
	bus := a.bus(t, false)
	first, second := openMeter(t, bus, "GPIB0::5::INSTR"), openMeter(t, bus, "GPIB0::6::INSTR")
	a.onRead <- func(conn io.Writer, _ string) {
		time.Sleep(patience + patience/5)
		say(conn, "1\n")
	}
	g.Expect(first.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring("no answer")))
	g.Expect(second.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-6))
	g.Expect(first.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-5))
}

func TestAnInstrumentSlowerThanTheAdapterIsAskedAgainWhileOthersGoOn(t *testing.T) {
	t.Parallel()
	g, a := NewWithT(t), newAdapter("Prologix GPIB-USB Controller version 6.107")
	bus := a.bus(t, false)
	bus.Timeout = 20 * time.Second
	slow, other := openMeter(t, bus, "GPIB0::5::INSTR"), openMeter(t, bus, "GPIB0::6::INSTR")
	read, done := make(chan struct{}), make(chan struct{})
	a.onRead <- func(io.Writer, string) { close(read) }
	go func() {
		defer close(done)
		g.Expect(slow.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-5))
	}()
	<-read
	g.Expect(other.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-6))
	<-done
}
