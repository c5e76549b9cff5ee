package instruments_test

import (
	"bufio"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// A peer plays an instrument: it notes each line, and answers as it is told.
type peer struct {
	mu    sync.Mutex
	heard []string
	// replies holds the bytes to send for a command, whatever its line ending.
	replies map[string]string
	// handle, if set, sees each command first, and may deal with it.
	handle func(command string, conn io.ReadWriteCloser) (handled bool)
}

func (p *peer) serve(conn io.ReadWriteCloser) {
	defer conn.Close()
	lines := bufio.NewReader(conn)
	for line, err := lines.ReadString('\n'); err == nil; line, err = lines.ReadString('\n') {
		command := strings.TrimRight(line, "\r\n")
		p.mu.Lock()
		p.heard = append(p.heard, line)
		reply, handle := p.replies[command], p.handle
		p.mu.Unlock()
		if handle == nil || !handle(command, conn) {
			say(conn, reply)
		}
	}
}

// say ignores errors: the driver under test may have hung up.
func say(conn io.Writer, text string) {
	if text != "" {
		_, _ = io.WriteString(conn, text)
	}
}

func (p *peer) set(command, reply string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.replies[command] = reply
}

// once has the next such command dealt with by do.
func (p *peer) once(command string, do func(conn io.ReadWriteCloser)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	var done bool
	p.handle = func(heard string, conn io.ReadWriteCloser) bool {
		if done || heard != command {
			return false
		}
		done = true
		do(conn)
		return true
	}
}

func (p *peer) lines() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.heard)
}

// settings returns the lines that were no queries, as they were sent.
func (p *peer) settings() string {
	return strings.Join(slices.DeleteFunc(p.lines(), func(line string) bool { return strings.Contains(line, "?") }), "")
}

// listen serves on a loopback port and returns its resource string.
func listen(t *testing.T, serve func(io.ReadWriteCloser)) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go serve(conn)
		}
	}()
	return "TCPIP::" + strings.Replace(listener.Addr().String(), ":", "::", 1) + "::SOCKET"
}

func parsed(t *testing.T, text string) instruments.Address {
	address, err := instruments.ParseAddress(text)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return address
}

func connection(t *testing.T, role instruments.Role, model, address string) instruments.Connection {
	loaded, err := instruments.LoadModel(role, model)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	c := instruments.Connection{Name: "it", Model: loaded}
	if address != "" {
		c.Address = parsed(t, address)
	}
	return c
}

// patience is the bus's timeout in tests that wait for one, and ample on a busy machine.
const patience = 1500 * time.Millisecond

func newBus(t *testing.T) *instruments.Bus {
	bus := &instruments.Bus{Timeout: patience}
	t.Cleanup(func() { _ = bus.Close() })
	return bus
}

func meterPeer() *peer {
	return &peer{replies: map[string]string{
		"*IDN?": "HEWLETT-PACKARD,E4418B,1,1\n", "*OPC?": "1\n", "SYST:ERR?": "+0,\"No error\"\n", "MEAS?": "-6.98970004E-001\n",
	}}
}

func openMeter(t *testing.T, bus *instruments.Bus, address string) instruments.PowerMeter {
	meter, err := bus.PowerMeter(t.Context(), connection(t, instruments.RolePowerMeter, "e4418b", address))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return meter
}
