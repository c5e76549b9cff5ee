//go:build linux

package instruments_test

import (
	"io"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	. "github.com/onsi/gomega"
	"golang.org/x/term"

	"radiobench/instruments"
)

// serialPort returns a pseudo-terminal's name, and its far end for a peer to serve.
func serialPort(t *testing.T) (name string, far *os.File) {
	g := NewWithT(t)
	far, near, err := pty.Open()
	g.Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _, _ = near.Close(), far.Close() })
	_, err = term.MakeRaw(int(near.Fd()))
	g.Expect(err).NotTo(HaveOccurred())
	return near.Name(), far
}

func TestBothSerialBackends(t *testing.T) {
	NewWithT(t).Expect(instruments.SerialBackends()).To(Equal([]string{"bugst", "tarm"}))
	for _, backend := range instruments.SerialBackends() {
		t.Run(backend, func(t *testing.T) {
			t.Parallel()
			g, p, bus := NewWithT(t), meterPeer(), newBus(t)
			bus.SerialBackend = backend
			name, far := serialPort(t)
			say(far, "left by the last user\n")
			go p.serve(far)
			meter := openMeter(t, bus, "ASRL"+name+"::INSTR")
			g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-0.698970004))

			// One library shows silence as no bytes and no error, the other as EOF.
			p.once("MEAS?", func(io.ReadWriteCloser) {})
			g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(HaveSuffix("no answer within 1.5s")))
			g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-0.698970004))

			p.once("MEAS?", func(conn io.ReadWriteCloser) {
				say(conn, "-12.")
				_ = conn.Close()
			})
			g.Expect(meter.Measure(t.Context(), 1e8)).Error().To(MatchError(ContainSubstring("the link is lost: the serial device has vanished")))
			g.Expect(bus.Close()).To(Succeed())

			g.Expect(bus.PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, "e4418b", t.TempDir()+"/absent"))).Error().To(MatchError(syscall.ENOENT))
		})
	}
}

func TestXOFFHoldsCommandsBackAndStaysOutOfReplies(t *testing.T) {
	g, p := NewWithT(t), meterPeer()
	name, far := serialPort(t)
	go p.serve(far)
	model := ownModel(t, instruments.RolePowerMeter, "e4418b", "[dialogue]", "[dialogue]\nxon_xoff = true")
	meter, err := newBus(t).PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, model, name))
	g.Expect(err).NotTo(HaveOccurred())
	lastBeforeXON := make(chan string, 1)
	p.once("MEAS?", func(conn io.ReadWriteCloser) {
		say(conn, "-1\x132\n")
		time.AfterFunc(50*time.Millisecond, func() {
			lines := p.lines()
			lastBeforeXON <- lines[len(lines)-1]
			say(conn, "\x11")
		})
	})
	g.Expect(meter.Measure(t.Context(), 1e8)).To(BeEquivalentTo(-12))
	g.Expect(<-lastBeforeXON).To(Equal("MEAS?\n"))
}

func TestAPortWithoutStatusLinesIsNoDetector(t *testing.T) {
	name, _ := serialPort(t)
	NewWithT(t).Expect(newBus(t).StatusLine(parsed(t, name), "CTS")).Error().To(MatchError(ContainSubstring("cannot read CTS")))
}
