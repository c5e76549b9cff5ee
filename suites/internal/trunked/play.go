package trunked

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"radiobench/fixtures"
	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

// An Exchange is a script's view of the network and the radio.
type Exchange struct {
	live.Findings
	*tsc.Station
	Radio *fixtures.Personalisation
	// Here is the carrier that the radio is thought to be on. There is the other, or nil.
	Here, There *Carrier

	trial *Trial
	// taken counts the uplink's messages that have been dealt with, and drawn those in the diagram.
	taken     int
	drawn     []reports.Event
	listening int
	// given is set during steps that go on the record only if they fail.
	given bool
	// unproved is set by a silence, until the radio is heard again.
	unproved bool
	// next is the earliest time of the next message to the radio.
	next            time.Duration
	bar             bar
	lifted, pressed bool
	probing         bool
}

// normalLevel is well above every threshold.
const normalLevel units.DBm = -70

const ms = time.Millisecond

// Play runs a script once the radio has been switched on and has found the control channel.
func (t *Trial) Play(script func(*Exchange)) {
	t.converse(fixtures.Scene{Listening: true}, func(x *Exchange) {
		x.attach()
		began := x.Now()
		if live.Attempt(func() { script(x) }) {
			x.expectNoSurplus()
		}
		t.diagram = append(t.diagram, x.events(began, t.played)...)
		x.finish()
	})
}

// Probe runs a script that watches detector J, and so cannot hear the uplink. The radio
// is given the time to find the control channel.
func (t *Trial) Probe(script func(*Exchange)) { t.unheard(fixtures.Scene{Probing: true}, script) }

// CarrierOn puts the radio into a call on a channel, and finds its carrier on the analyser.
func (t *Trial) CarrierOn(channel int) units.Hertz {
	t.unheard(fixtures.Scene{}, func(x *Exchange) {
		x.There.Traffic(channel)
		x.Offer("GTC me peer")
		x.WaitUntil(x.Pressel(true).End + 300*ms)
	})
	const reach, strongest, tenMilliwatts = 100 * units.KHz, 44, 10
	_, nominal := t.text.Frequencies(channel)
	t.Need(t.Rig.RequireAnalyserBand(nominal-reach, nominal+reach))
	found, err := t.Rig.Search(t, fixtures.Range{From: nominal - reach, To: nominal + reach, Carrier: strongest, Mixer: -10}, tenMilliwatts)
	if t.Need(errors.Join(err, t.Rig.Controls().Pressel(t, false))); found.Level < tenMilliwatts {
		t.Need(fmt.Errorf("the analyser sees no carrier within %v of channel %d; check that the radio goes there, and [analyser]", reach, channel))
	}
	return found.Frequency
}

// MicrophoneHeadroom is the largest amplitude that the microphone can be given.
func (x *Exchange) MicrophoneHeadroom() float64 { return x.trial.Rig.MicrophoneHeadroom() }

func (t *Trial) unheard(scene fixtures.Scene, script func(*Exchange)) {
	t.converse(scene, func(x *Exchange) {
		x.probing = true
		x.Restart()
		x.Wait(x.huntTime())
		script(x)
	})
}

func (t *Trial) converse(scene fixtures.Scene, steps func(*Exchange)) {
	carrier := func(channel int) instruments.Carrier {
		down, _ := t.text.Frequencies(channel)
		return instruments.Carrier{Frequency: down, Level: normalLevel, Deviation: tsc.FullDeviation}
	}
	if scene.Wanted = carrier(t.Radio.ControlChannels[0]); t.carriers == 2 {
		second := carrier(t.FreeChannel(0))
		scene.Interferer = &second
	}
	checks, err := t.Rig.Arrange(t, scene)
	t.Need(err)
	var x *Exchange
	drawn := len(t.diagram)
	capture, err := t.Rig.Converse(t, func() fixtures.Dialogue {
		x, t.diagram = &Exchange{trial: t, Radio: t.Radio}, t.diagram[:drawn]
		x.Station = tsc.New(t, t.Rig, func() { steps(x) })
		x.Here, x.Prefix, x.Mark = &Carrier{x: x, path: fixtures.Wanted, Transmitter: x.Transmitters[0]}, t.Prefix, x.Find
		if t.carriers == 2 {
			x.There = &Carrier{x: x, path: fixtures.Interferer, Channel: t.FreeChannel(0), Transmitter: x.Transmitters[1]}
		}
		return x.Station
	})
	t.Need(err)
	if t.played == 0 {
		t.Describe(reports.Fact{Name: "Signals", Value: fmt.Sprintf("%v at the antenna socket, unless the diagram says otherwise", normalLevel)})
		t.Describe(append(checks, capture.Facts()...)...)
	} else {
		t.Describe(capture.Facts()[1:]...)
	}
	t.Found, t.played = append(t.Found, x.Found...), t.played+x.Now().Round(time.Second)+time.Second
}

// attach shows that the radio is there at all. If it is not, the bench may be at fault.
func (x *Exchange) attach() {
	x.Restart()
	if !x.find(x.Here, x.Patience()).heard {
		x.Need(errors.New("the radio was never seen to transmit; check its supply and personalisation, start_s and hunt_s, the cables and the measuring receiver"))
	}
	x.taken = len(x.Uplink.Messages)
}

// Restart switches the radio off and on, with one control channel on the air.
func (x *Exchange) Restart(idle ...string) {
	x.RestartIn(x.plainCell(), x.Radio.ControlChannels[0], idle...)
}

// RestartIn does so in a cell, on a channel.
func (x *Exchange) RestartIn(cell, channel int, idle ...string) {
	if x.There != nil {
		x.There.Stop()
	}
	x.Here.Control(channel, x.Code(cell))
	if idle != nil {
		x.Here.Idle(idle...)
	}
	x.PowerCycle()
}

// PowerCycle leaves the carriers as they are.
func (x *Exchange) PowerCycle() {
	x.Listen(x.Here)
	x.switchOff()
	x.taken, x.bar = len(x.Uplink.Messages), bar{}
	on := x.act("switches it on", func(ctx context.Context, c *fixtures.Controls) error { return c.Power(ctx, x.trial.text.System, true) })
	x.WaitUntil(on.End + Seconds(x.Radio.StartSeconds))
}

// switchOff also shows that the measuring receiver works: with no carrier it must hiss.
func (x *Exchange) switchOff() {
	if x.pressed {
		x.Pressel(false)
	}
	off := x.act("switches it off", func(ctx context.Context, c *fixtures.Controls) error { return c.Power(ctx, x.trial.text.System, false) })
	if x.lifted {
		x.Hook(false)
	}
	if x.WaitUntil(off.End + 20*ms); !x.probing && !x.Await(off.End+time.Second, func() bool { return !x.Uplink.Keyed() }) {
		x.Need(live.ErrNoHiss)
	}
}

// finish takes the verdicts back unless each carrier that they rest on can be shown to work.
func (x *Exchange) finish() {
	doubtful := x.unproved || slices.ContainsFunc(x.Found, func(m reports.Measurement) bool { return m.Judge() != reports.Pass })
	found := x.Found
	for _, c := range []*Carrier{x.Here, x.There} {
		if c == nil || !c.used || c.proved && !doubtful {
			continue
		}
		x.goTo(c)
		x.Restart()
		if !x.find(c, x.Patience()).heard {
			x.Need(fmt.Errorf("afterwards the radio was not seen to answer generator %c; check its cables", "CS"[c.path]))
		}
	}
	x.Found = found
	x.switchOff()
	// A slip of the sound card shows only while generator C is modulated.
	if reference := x.Transmitters[fixtures.Wanted]; !reference.Controlling() {
		reference.Burst(0, mpt1327.Seal(0))
		x.WaitUntil(x.Soonest() + tsc.Slot)
	}
}

// Seconds is a declared time.
func Seconds[T int | float64](s T) time.Duration {
	return time.Duration(float64(s) * float64(time.Second))
}

// Wait lets time pass.
func (x *Exchange) Wait(d time.Duration) { x.WaitUntil(x.Now() + d) }

// Given runs steps that lead up to what the clause is about. They are recorded only if the radio fails them.
func (x *Exchange) Given(steps func()) {
	defer func(was bool) { x.given = was }(x.given)
	x.given = true
	steps()
}

// Step records whether the radio did what it must. If not, nothing further can be tried.
func (x *Exchange) Step(name, expected string, met bool, seen string) {
	if x.Require(name, expected, met, seen); !x.given {
		x.Findings.Expect(name, expected, true, "")
	}
}

// Row runs steps that do not depend on those before. After a failure the radio starts afresh.
func (x *Exchange) Row(steps func()) {
	if !live.Attempt(steps) {
		x.Afresh()
	}
}

// Afresh drops whatever the radio was doing, and what it has sent meanwhile.
func (x *Exchange) Afresh() {
	x.draw()
	x.taken = len(x.drawn)
	x.Restart()
	x.Given(func() { x.ExpectOn(x.Here, "After switching on") })
}

// Count records a whole number.
func (x *Exchange) Count(name string, count int, unit string, limit reports.Limit) {
	x.Keep(reports.Measurement{Name: name, Value: float64(count), Unit: unit, Limit: limit})
}

// Remark adds a sentence to the report.
func (x *Exchange) Remark(format string, arguments ...any) { x.trial.Remark(format, arguments...) }

// Lack ends the trial as not-run.
func (x *Exchange) Lack(format string, arguments ...any) { x.Need(lacks(format, arguments...)) }
