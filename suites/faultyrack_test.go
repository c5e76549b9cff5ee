package suites_test

import (
	"context"
	"io"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites"
	"radiobench/suites/internal/virtualtest"
)

// A faultyRack is the virtual bench with something wrong between it and the program.
type faultyRack struct {
	fixtures.Rack
	// rewrite may change each command on its way to an instrument.
	rewrite func(address, command string) string
	// damage may change each block that the card records, so many seconds into all playing.
	damage  func(seconds float64, in [][]float32)
	samples int
}

func (r *faultyRack) Dial(ctx context.Context, address string) (io.ReadWriteCloser, error) {
	conn, err := r.Rack.Dial(ctx, address)
	if err != nil || r.rewrite == nil {
		return conn, err
	}
	return rewriter{conn, func(command string) string { return r.rewrite(address, command) }}, nil
}

type rewriter struct {
	io.ReadWriteCloser
	rewrite func(string) string
}

func (w rewriter) Write(line []byte) (int, error) {
	_, err := io.WriteString(w.ReadWriteCloser, w.rewrite(strings.TrimSpace(string(line)))+"\n")
	return len(line), err
}

func (r *faultyRack) Sound() audio.Duplex { return r }
func (r *faultyRack) Rate() audio.Rate    { return r.Rack.Sound().Rate() }

func (r *faultyRack) Run(ctx context.Context, process func(in, out [][]float32) bool) error {
	return r.Rack.Sound().Run(ctx, func(in, out [][]float32) bool {
		if r.samples += len(in[0]); r.damage != nil {
			r.damage(float64(r.samples)/float64(r.Rate()), in)
		}
		return process(in, out)
	})
}

func replacing(address, prefix, with string) func(string, string) string {
	return func(to, command string) string {
		if to == address && strings.HasPrefix(command, prefix) {
			return with
		}
		return command
	}
}

func unplugging(input int, from float64) func(float64, [][]float32) {
	return func(seconds float64, in [][]float32) {
		if seconds >= from {
			clear(in[input])
		}
	}
}

// runOn runs a clause on a faulty rack, and checks that it ends with RF off.
func runOn(t *testing.T, clause string, rack faultyRack, defects ...string) []reports.Outcome {
	g, setup := NewWithT(t), virtualtest.Setup(t, defects...)
	rack.Rack, setup.Rack = setup.Rack, &rack
	selection, err := suites.Select([]string{"annexA"}, []string{clause})
	g.Expect(err).NotTo(HaveOccurred())
	var outcomes []reports.Outcome
	_ = selection.Run(t.Context(), virtualtest.Open(t, setup), suites.Hooks{After: func(o reports.Outcome) error {
		outcomes = append(outcomes, o)
		return nil
	}})
	for _, generator := range []string{"VIRTUAL::C", "VIRTUAL::S"} {
		conn, err := rack.Rack.Dial(t.Context(), generator)
		g.Expect(err).NotTo(HaveOccurred())
		reply := make([]byte, 2)
		g.Expect(io.WriteString(conn, "OUTP?\n")).To(Equal(6))
		g.Expect(io.ReadFull(conn, reply)).To(Equal(2))
		g.Expect(string(reply)).To(Equal("0\n"), "RF of %s", generator)
		g.Expect(conn.Close()).To(Succeed())
	}
	return outcomes
}

func TestAFaultOfTheBenchIsNeverAVerdict(t *testing.T) {
	const detector, loopBack = 0, 1
	for name, c := range map[string]struct {
		clause string
		rack   faultyRack
		says   string
	}{
		"detector unplugged":           {"A.3.1", faultyRack{damage: unplugging(detector, 0)}, "not seen to transmit"},
		"detector unplugged half-way":  {"A.3.1", faultyRack{damage: unplugging(detector, 15)}, "not seen to transmit"},
		"no detector for the silence":  {"A.3.6", faultyRack{damage: unplugging(detector, 0)}, "silence proves nothing"},
		"detector lost in the silence": {"A.3.6", faultyRack{damage: unplugging(detector, 15)}, "0 of 5 after"},
		"detector stuck": {"A.3.1", faultyRack{damage: func(_ float64, in [][]float32) {
			for i := range in[detector] {
				in[detector][i] = 0.3
			}
		}}, "all the time"},
		"loop-back unplugged":      {"A.3.1", faultyRack{damage: unplugging(loopBack, 0)}, "no time reference"},
		"loop-back lost half-way":  {"A.3.1", faultyRack{damage: unplugging(loopBack, 15)}, "Fault of the bench"},
		"attenuator bypassed":      {"A.3.3", faultyRack{rewrite: replacing("VIRTUAL::D", "ATT1", "ATT1:ATT 0")}, "with attenuator D at 10 dB"},
		"lossy cable":              {"A.3.3", faultyRack{rewrite: replacing("VIRTUAL::C", "POW:OFFS", "POW:OFFS 3")}, "level check: from generator C"},
		"interferer not connected": {"A.3.4", faultyRack{rewrite: replacing("VIRTUAL::T", "ATT1", "ATT1:ATT 139")}, "power meter N"},
		"ignition source dead":     {"A.3.2", faultyRack{rewrite: replacing("VIRTUAL::E", "OUTP:GEN", "OUTP:GEN 0")}, "draws 0 A"},
		"command refused":          {"A.3.1", faultyRack{rewrite: replacing("VIRTUAL::C", "FM 1", "FM:WRONG")}, "-113"},
		"command without effect":   {"A.3.1", faultyRack{rewrite: replacing("VIRTUAL::C", "FREQ 4", "*WAI")}, "frequency reads back"},
		"garbage for a reading":    {"A.3.1", faultyRack{rewrite: replacing("VIRTUAL::N", "MEAS?", "SYST:ERR?")}, "not a number"},
	} {
		t.Run(name, func(t *testing.T) {
			outcomes := runOn(t, c.clause, c.rack)
			g := NewWithT(t)
			g.Expect(outcomes).To(HaveEach(HaveField("Trial.Verdict", reports.Inconclusive)))
			g.Expect(outcomes[0].Remarks).To(ContainElement(ContainSubstring(c.says)))
			g.Expect(outcomes[0].Measurements).NotTo(ContainElement(HaveField("Verdict", BeElementOf(reports.Pass, reports.Fail))))
		})
	}
}

func TestTheSameHarnessWithoutAFaultGivesVerdicts(t *testing.T) {
	g := NewWithT(t)
	sound := faultyRack{rewrite: replacing("nobody", "", ""), damage: unplugging(0, 1e6)}
	g.Expect(runOn(t, "A.3.1", sound)).To(ConsistOf(HaveField("Trial.Verdict", reports.Pass)))
	g.Expect(runOn(t, "A.3.1", sound, "deaf")).To(ConsistOf(HaveField("Trial.Verdict", reports.Fail)))
}
