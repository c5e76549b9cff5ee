package annexA

import (
	"context"
	"fmt"
	"slices"
	"time"

	"radiobench/audio/ffsk"
	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/units"
)

// Conditions are those of one test of A.3.
type Conditions struct {
	// Level is the wanted signal's, at the antenna socket.
	Level      units.DBm
	Ignition   bool
	Interferer *Interferer
	// NearMisses makes the stream that of test 6.
	NearMisses bool
	// Offset is the wanted signal's, from the nominal frequency. Only a sweep has one.
	Offset units.Hertz
}

// A Result is what one stream showed.
type Result struct {
	Conditions Conditions
	Counters
	// Before and After count the answers to OwnCalls calls to the radio's own
	// address around a stream of near misses.
	Before, After Count
	// Facts describe the signals as they were set and checked.
	Facts []reports.Fact
	// Uncertainty bounds the error of every edge.
	Uncertainty time.Duration
}

// OwnCalls is the number of calls that show a radio to be alive.
const OwnCalls = 5

const (
	deviation units.Hertz = 1500 // A.2
	// Channel 0 would be received here (5.1.1).
	downlinkBase   = 420 * units.MHz
	channelSpacing = 12.5 * units.KHz

	// strongLevel is 59 dB above the highest test level, and harms no receiver.
	strongLevel units.DBm = -40
	// guardSlots keep even a very late reply out of the next series.
	guardSlots = 3
)

// Measure plays one stream to the radio under the given conditions.
func Measure(ctx context.Context, rig *fixtures.Rig, conditions Conditions) (Result, error) {
	c := leadIn(rig, conditions.NearMisses)
	var before, after series
	if conditions.NearMisses {
		before = c.callOwn(OwnCalls)
		c.idle(guardSlots)
	}
	c.joinFigure()
	figure := c.figure()
	c.idle(guardSlots)
	if conditions.NearMisses {
		after = c.callOwn(OwnCalls)
	}
	capture, facts, err := play(ctx, rig, conditions, c)
	if err != nil {
		return Result{}, err
	}
	count := func(s series) Counters { return s.count(capture.Bursts, capture.Uncertainty) }
	return Result{
		Conditions: conditions, Counters: count(figure), Before: count(before).L, After: count(after).L,
		Facts: facts, Uncertainty: capture.Uncertainty,
	}, nil
}

// Responds reports whether any transmission is seen when the radio is called with
// a strong signal. That tells a deaf radio from a broken detector or cable.
func Responds(ctx context.Context, rig *fixtures.Rig) (bool, error) {
	c := leadIn(rig, false)
	calls := c.callOwn(OwnCalls)
	capture, _, err := play(ctx, rig, Conditions{Level: strongLevel}, c)
	return len(calls.count(capture.Bursts, 0).Bursts) > 0, err
}

// MistakesPulses reports whether the ignition pulses alone, on a channel that calls
// nobody, are taken for bursts.
func MistakesPulses(ctx context.Context, rig *fixtures.Rig, level units.DBm) (bool, error) {
	c := leadIn(rig, false)
	c.idleFor(2 * time.Second)
	capture, _, err := play(ctx, rig, Conditions{Level: level, Ignition: true}, c)
	tooShortForAMessage := func(b instruments.Burst) bool { return b.End-b.Start < ffsk.Duration(mpt1327.CodewordBits) }
	return slices.ContainsFunc(capture.Bursts, tooShortForAMessage), err
}

// Carrier is the wanted signal for a radio, at a level.
func Carrier(radio fixtures.AnnexA, level units.DBm) instruments.Carrier {
	return instruments.Carrier{Frequency: downlinkBase + channelSpacing*units.Hertz(radio.Channel), Level: level, Deviation: deviation}
}

func leadIn(rig *fixtures.Rig, nearMisses bool) *composer {
	radio := rig.Radio().AnnexA()
	c := newComposer(Stream{Address: radio.Address(), Channel: radio.Channel, SYS: radio.SYS, NearMisses: nearMisses})
	c.idleFor(time.Duration(radio.LeadInSeconds * float64(time.Second)))
	return c
}

func play(ctx context.Context, rig *fixtures.Rig, conditions Conditions, c *composer) (fixtures.Capture, []reports.Fact, error) {
	if c.err != nil {
		return fixtures.Capture{}, nil, c.err
	}
	scene := conditions.scene(Carrier(rig.Radio().AnnexA(), conditions.Level))
	checks, err := rig.Arrange(ctx, scene)
	if err != nil {
		return fixtures.Capture{}, nil, err
	}
	capture, err := rig.Play(ctx, func() (p fixtures.Programme, err error) {
		if err := powerCycle(ctx, rig); err != nil {
			return p, err
		}
		if p.Wanted, err = ffsk.Modulate(c.bits, rig.Rate()); err == nil && conditions.Interferer != nil {
			p.Interferer, err = conditions.Interferer.Modulation.source(rig.Rate(), len(c.bits))
		}
		return p, err
	})
	return capture, append(append(conditions.facts(scene), checks...), capture.Facts()...), err
}

func powerCycle(ctx context.Context, rig *fixtures.Rig) error {
	if !rig.Radio().AnnexA().PowerCycle {
		return nil
	}
	if err := rig.Controls().Power(ctx, fixtures.Trunked, false); err != nil {
		return err
	}
	return rig.Controls().Power(ctx, fixtures.Trunked, true)
}

func (c Conditions) scene(wanted instruments.Carrier) fixtures.Scene {
	scene := fixtures.Scene{Wanted: wanted, Ignition: c.Ignition}
	scene.Wanted.Frequency += c.Offset
	if i := c.Interferer; i != nil {
		scene.Interferer = &instruments.Carrier{Frequency: wanted.Frequency + i.Offset, Level: c.Level.Plus(-i.Below), Deviation: i.Deviation}
	}
	return scene
}

func (c Conditions) facts(scene fixtures.Scene) []reports.Fact {
	describe := func(carrier instruments.Carrier) string {
		return fmt.Sprintf("%v at the antenna socket, %v, deviation %v", carrier.Level, carrier.Frequency, carrier.Deviation)
	}
	disturbance := "none: no interferer, no ignition pulses"
	switch {
	case scene.Interferer != nil && c.Ignition:
		disturbance = fmt.Sprintf("%v, %s; ignition pulses", c.Interferer.Modulation, describe(*scene.Interferer))
	case scene.Interferer != nil:
		disturbance = fmt.Sprintf("%v, %s", c.Interferer.Modulation, describe(*scene.Interferer))
	case c.Ignition:
		disturbance = "ignition pulses; no interferer"
	}
	return []reports.Fact{{Name: "Wanted signal", Value: describe(scene.Wanted)}, {Name: "Disturbance", Value: disturbance}}
}
