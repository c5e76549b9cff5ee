package suites_test

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/fixtures"
	"radiobench/fixtures/virtual"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/suites"
	"radiobench/suites/internal/virtualtest"
)

// A faultyRack is the virtual bench with something wrong between it and the program.
type faultyRack struct {
	fixtures.VirtualRack
	// relay, if set, carries each command to an instrument in place of exchange.pass.
	relay func(e exchange)
	// damage may change each block that the card records, so many seconds into all playing.
	damage func(seconds float64, in [][]float32)
	// profile holds pairs of old and new text for the built-in profile.
	profile []string
	// without names a table that is cut from it.
	without  string
	defects  []string
	operator instruments.Operator
	// suite is annexA unless it is given.
	suite string
	// before holds a command for an instrument that the profile does not know.
	before map[string]string

	samples int
	mu      *sync.Mutex // relay sees one command at a time
}

// An exchange is one command on its way.
type exchange struct {
	address, command string
	// ask gives the instrument a command, and returns its reply if that is a query.
	ask func(command string) string
	// program is the link's other end.
	program io.WriteCloser
}

func (e exchange) pass() { e.answer(e.ask(e.command)) }

func (e exchange) answer(text string) {
	if text != "" {
		_, _ = io.WriteString(e.program, text) // The program may have hung up.
	}
}

func (e exchange) is(letter, prefix string) bool {
	return e.address == "VIRTUAL::"+letter && strings.HasPrefix(e.command, prefix)
}

func asker(conn io.ReadWriter) func(string) string {
	replies := bufio.NewReader(conn)
	return func(command string) (reply string) {
		if _, err := io.WriteString(conn, command+"\n"); err == nil && strings.HasSuffix(command, "?") {
			reply, _ = replies.ReadString('\n')
		}
		return reply
	}
}

func (r *faultyRack) Dial(ctx context.Context, address string) (io.ReadWriteCloser, error) {
	instrument, err := r.VirtualRack.Dial(ctx, address)
	if err != nil || r.relay == nil {
		return instrument, err
	}
	near, far := net.Pipe()
	go func() {
		ask := asker(instrument)
		for commands := bufio.NewScanner(far); commands.Scan(); {
			r.mu.Lock()
			r.relay(exchange{address: address, command: commands.Text(), ask: ask, program: far})
			r.mu.Unlock()
		}
		_ = instrument.Close()
	}()
	return near, nil
}

func (r *faultyRack) Elapse(d time.Duration) { r.VirtualRack.(*virtual.Bench).Elapse(d) }

func (r *faultyRack) Sound() audio.Duplex { return r }
func (r *faultyRack) StandsStill()        {}
func (r *faultyRack) Rate() audio.Rate    { return r.VirtualRack.Sound().Rate() }

func (r *faultyRack) Run(ctx context.Context, process func(in, out [][]float32) bool) error {
	return r.VirtualRack.Sound().Run(ctx, func(in, out [][]float32) bool {
		if r.samples += len(in[0]); r.damage != nil {
			r.damage(float64(r.samples)/float64(r.Rate()), in)
		}
		return process(in, out)
	})
}

// run runs clauses and closes the rig. It checks that the rack is then safe.
func (r faultyRack) run(t *testing.T, clauses ...string) (outcomes []reports.Outcome, stopped error) {
	g, setup := NewWithT(t), virtualtest.Setup(t, r.defects...)
	r.VirtualRack, r.mu, setup.Rack = setup.Rack.(fixtures.VirtualRack), &sync.Mutex{}, &r
	setup.Operator = r.operator
	path := filepath.Join(t.TempDir(), "bench.toml")
	profile := strings.NewReplacer(r.profile...).Replace(string(setup.Profile.Source())) + "[links]\ntimeout_s = 1\n"
	if r.without != "" {
		profile = regexp.MustCompile(`(?m)^\[`+r.without+`[.\]].*\n(?:[^\[\n].*\n|\n)*`).ReplaceAllString(profile, "")
	}
	g.Expect(os.WriteFile(path, []byte(profile), 0o600)).To(Succeed())
	var err error
	setup.Profile, err = fixtures.LoadProfile(path)
	g.Expect(err).NotTo(HaveOccurred())
	selection, err := suites.Select([]string{cmp.Or(r.suite, "annexA")}, clauses)
	g.Expect(err).NotTo(HaveOccurred())

	for letter, command := range r.before {
		g.Expect(r.direct(t, letter, command+";*OPC?")).To(Equal("1\n"))
	}
	rig := virtualtest.Open(t, setup)
	stopped = selection.Run(t.Context(), rig, suites.Hooks{After: func(o reports.Outcome) error {
		outcomes = append(outcomes, o)
		return nil
	}})
	_ = rig.Close() // What counts is the state of the instruments.

	r.mu.Lock()
	defer r.mu.Unlock()
	for _, safe := range [][3]string{{"C", "OUTP?", "0"}, {"S", "OUTP?", "0"}, {"D", "ATT1:ATT?", "110"}, {"E", "OUTP:SEL?", "0"}} {
		g.Expect(r.direct(t, safe[0], safe[1])).To(Equal(safe[2]+"\n"), "%v", safe)
	}
	return outcomes, stopped
}

// direct asks an instrument past every fault.
func (r *faultyRack) direct(t *testing.T, letter, query string) string {
	conn, err := r.VirtualRack.Dial(t.Context(), "VIRTUAL::"+letter)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	defer conn.Close()
	return asker(conn)(query)
}
