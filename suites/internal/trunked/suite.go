// Package trunked is what the specs of RegioNet 43 and MPT 1343 are written with, and holds
// the procedures on which the two texts agree.
//
// A message is written as its mnemonic, IDENT1, IDENT2 and any fields that are not zero:
// "AHY me peer CHECK=1". notation.go has the names that may stand for values.
package trunked

import (
	"fmt"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/fixtures"
	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// A Text is what the procedures need to know of a specification.
type Text struct {
	System fixtures.System
	// Frequencies are those of a value of CHAN.
	Frequencies func(channel int) (down, up units.Hertz)
	// Weak is 1 dB below the lowest L.2 that is allowed, and Strong 1 dB above the highest.
	Weak, Strong units.DBm
}

// A Suite declares the specs of one text.
type Suite struct {
	*spec.Session
	Text Text
}

// A Proviso is something that a trial needs or relies on.
type Proviso func(*Trial)

// A Trial is one spec on the rig.
type Trial struct {
	*spec.Trial
	live.Findings
	Radio *fixtures.Personalisation

	text     Text
	carriers int
	calling  bool
	wide     bool
	diagram  []reports.Event
	// played is the length of the exchanges before the present one.
	played time.Duration
}

// It declares a spec that is one exchange, from switching the radio on to switching it off.
func (s Suite) It(condition string, script func(*Exchange), provisos ...Proviso) {
	s.Several(condition, func(t *Trial) { t.Play(script) }, provisos...)
}

// Test declares a clause with one such spec.
func (s Suite) Test(id, title string, script func(*Exchange), provisos ...Proviso) {
	spec.Automated(id, title, func() { s.It("normal", script, provisos...) })
}

// Inspection declares a clause that the operator judges.
func (s Suite) Inspection(id, title, demand string) {
	spec.Inspection(id, title, func() { s.Inspect(demand) })
}

// Several declares a spec that plays its exchanges itself.
func (s Suite) Several(condition string, steps func(*Trial), provisos ...Proviso) {
	s.Session.It(condition, func(running *spec.Trial) {
		t := &Trial{Trial: running, Radio: running.Rig.Radio().Personalisation(s.Text.System), text: s.Text, carriers: 2}
		for _, provide := range provisos {
			provide(t)
		}
		if t.RelyOn(readingMethod); t.calling && !t.Radio.Has(personality.Keypad) {
			t.Need(errNoKeypad)
		}
		if !t.authorised(0) {
			t.Need(lacks("a personalisation that admits cell 0"))
		}
		if t.carriers == 2 && t.Rig.Require(fixtures.PartInterferer) != nil {
			t.Need(lacks("2 carriers at once, and the rack offers 1: add %s", fixtures.PartInterferer))
		}
		t.Need(t.Rig.Require(fixtures.PartReceiver))
		live.Attempt(func() { steps(t) })
		t.Trace(t.diagram)
		Expect(t.RecordOn(running)).To(spec.MeetLimits())
	})
}

func lacks(format string, arguments ...any) error {
	return fmt.Errorf("%w: it needs %s", fixtures.ErrNotEquipped, fmt.Sprintf(format, arguments...))
}

// OneCarrier is for a trial that can do without generator S.
func OneCarrier(t *Trial) { t.carriers = 1 }

// Calling is for a trial outside 8.2 that needs keys. It binds every radio, so without them it is not run.
func Calling(t *Trial) { t.calling = true }

// Wide is for a trial that measures modulation.
func Wide(t *Trial) { t.wide = true }

// Having is for a trial of options.
func Having(options ...personality.Option) Proviso {
	return func(t *Trial) {
		for _, option := range options {
			t.OnlyIfDeclared(t.Radio.Has(option), "the option "+string(option))
		}
	}
}

// Where is for a trial that applies only to some personalisations.
func Where(key string, applies func(*fixtures.Personalisation) bool) Proviso {
	return func(t *Trial) { t.OnlyIfDeclared(applies(t.Radio), key) }
}

// With is for a trial that needs more of the rack.
func With(parts ...fixtures.Part) Proviso { return func(t *Trial) { t.Need(t.Rig.Require(parts...)) } }

// Relying names a reading.
func Relying(reading reports.Reading) Proviso { return func(t *Trial) { t.RelyOn(reading) } }
