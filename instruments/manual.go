package instruments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"radiobench/units"
)

// An Operator is the person at the bench.
type Operator interface {
	// Ask shows a question and waits for one line.
	Ask(ctx context.Context, question string) (string, error)
}

// ErrNoOperator means that a person is needed and none can be asked.
var ErrNoOperator = errors.New("it needs the operator, and there is no terminal to ask on")

// maxTries bounds the asking for an answer that makes sense.
const maxTries = 3

// Ask puts a question to the operator on the record, until accept takes the answer.
// Subject is what the question is about. A nil accept takes any answer.
func (b *Bus) Ask(ctx context.Context, subject, question string, accept func(answer string) bool) error {
	if b.Operator == nil {
		return fmt.Errorf("%s: %w", subject, ErrNoOperator)
	}
	for range maxTries {
		b.record(subject, '>', question)
		answer, err := b.Operator.Ask(ctx, subject+": "+question)
		if err != nil {
			b.record(subject, '!', err.Error())
			return fmt.Errorf("%s: %w", subject, err)
		}
		if b.record(subject, '<', answer); accept == nil || accept(strings.TrimSpace(answer)) {
			return nil
		}
	}
	return fmt.Errorf("%s: the operator gave no usable answer to %q", subject, question)
}

var yesOrNo = map[string]bool{"y": true, "yes": true, "n": false, "no": false}

func (b *Bus) confirm(ctx context.Context, subject, question string) (yes bool, err error) {
	err = b.Ask(ctx, subject, question+" Type y or n.", func(answer string) (known bool) {
		yes, known = yesOrNo[strings.ToLower(answer)]
		return known
	})
	return yes, err
}

// A manual instrument asks the operator, but only for what changes.
type manual struct {
	bus   *Bus
	name  string
	state string // the last instruction that the operator confirmed
}

func (b *Bus) manual(c Connection) manual { return manual{bus: b, name: c.Name} }

func (*manual) Identity() string             { return "set and read by the operator" }
func (*manual) Verify(context.Context) error { return nil }

func (m *manual) instruct(ctx context.Context, instruction string) error {
	if m.state == instruction {
		return nil
	}
	m.state = ""
	err := m.bus.Ask(ctx, m.name, instruction+", then press Enter.", nil)
	if err == nil {
		m.state = instruction
	}
	return err
}

// typed asks for a number as people type it, with a decimal comma or its unit. One
// outside low to high is a slip, and is asked for again.
func (m *manual) typed(ctx context.Context, question, unit string, low, high float64) (value float64, err error) {
	err = m.bus.Ask(ctx, m.name, question, func(answer string) bool {
		answer = strings.TrimSuffix(strings.ToLower(answer), strings.ToLower(unit))
		var unreadable error
		value, unreadable = parseNumber(strings.NewReplacer(",", ".", "\u2212", "-").Replace(strings.TrimSpace(answer)), "")
		return unreadable == nil && value >= low && value <= high
	})
	if err != nil {
		return 0, err
	}
	return value, nil
}

type manualGenerator struct{ manual }

func (*manualGenerator) NominalInput() units.Volts { return 1 }

func (g *manualGenerator) Emit(ctx context.Context, carrier Carrier, input units.Volts) error {
	return g.instruct(ctx, fmt.Sprintf("set %v and %.1f dBm, external FM with a deviation of %v for %v peak, and RF on",
		carrier.Frequency, float64(carrier.Level), carrier.Deviation, input))
}

func (g *manualGenerator) Halt(ctx context.Context) error { return g.instruct(ctx, "switch RF off") }

type manualAttenuator struct{ manual }

func (a *manualAttenuator) Attenuate(ctx context.Context, wanted units.DB) (units.DB, error) {
	whole := units.DB(max(0, math.Round(float64(wanted))))
	return whole, a.instruct(ctx, fmt.Sprint("set ", whole))
}

func (a *manualAttenuator) Halt(ctx context.Context) error { return a.instruct(ctx, "set the maximum") }

type manualMeter struct {
	manual
	listener
}

func (m *manualMeter) Measure(ctx context.Context, frequency units.Hertz) (units.DBm, error) {
	level, err := m.typed(ctx, fmt.Sprintf("type the reading at %v, in dBm.", frequency), "dBm", -200, 100)
	return units.DBm(level), err
}

type manualIgnition struct{ manual }

func (s *manualIgnition) Start(ctx context.Context) error {
	return s.instruct(ctx, "switch the pulses on")
}
func (s *manualIgnition) Halt(ctx context.Context) error {
	return s.instruct(ctx, "switch the pulses off")
}
