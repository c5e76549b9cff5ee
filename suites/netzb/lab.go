package netzb

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio/meter"
	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
)

// A lab is one trial in which the telephone is worked by its test facility and measured.
type lab struct {
	live.Findings
	// The station is nil while nothing is played.
	*base.Station
	trial   *spec.Trial
	rig     *fixtures.Rig
	radio   fixtures.NetzB
	climate climate

	facility fixtures.Facility
	// steady is when the last change will have died away.
	steady time.Duration
	curves []reports.Curve
	// floor is the earpiece's level in volts with the telephone off: the bench's own noise and hum.
	floor float64
}

// measured declares a spec under each climate. Subject may be empty where a clause has only one.
func (s suite) measured(subject string, climates []climate, script func(*lab), provisos ...proviso) {
	for _, c := range climates {
		s.Try(s.under(c, subject, append(slices.Clip(provisos), withFacility)), func(t *spec.Trial) {
			l := &lab{trial: t, rig: t.Rig, radio: t.Rig.Radio().NetzB(), climate: c}
			t.RelyOn(readingFacility, readingConditions)
			t.Describe(t.Rig.Surroundings())
			live.Attempt(func() { script(l) })
			t.Need(t.Rig.Verify(t))
			t.Draw(l.curves)
			Expect(l.RecordOn(t)).To(spec.MeetLimits())
		})
	}
}

func withFacility(t *spec.Trial) { needKey(t, t.Rig.Radio().NetzB().TestFacility, "test_facility") }

// needKey leaves a trial not-run for want of something that the applicant must state.
func needKey(t *spec.Trial, declared bool, key string) {
	if !declared {
		t.Need(fmt.Errorf("%w: it needs the declaration's netzb.%s", fixtures.ErrNotEquipped, key))
	}
}

// need ends the trial on a fault of the bench.
func (l *lab) need(err error) {
	if l.Station != nil {
		l.Need(err)
	}
	l.trial.Need(err)
}

// settling covers an instrument's relays, a change of channel and the radio's audio filters.
const settling = 80 * ms

// do gives commands, and notes when their effect will be steady.
func (l *lab) do(work func(ctx context.Context) error) base.Span {
	if l.Station == nil {
		l.need(work(l.trial))
		return base.Span{}
	}
	done := l.Do(work)
	l.steady = done.End + settling
	return done
}

// pause lets time pass while nothing is played.
func (l *lab) pause(d time.Duration, why string) { l.need(l.rig.Wait(l.trial, d, why)) }

func (l *lab) service(ctx context.Context) error { return l.rig.Controls().Service(ctx, l.facility) }

func (l *lab) tune(channel int) {
	l.facility.Channel = channel
	l.do(l.service)
}

func (l *lab) key(keyed bool) {
	l.facility.Keyed = keyed
	// A slow transmitter is for 7.7 to find.
	const fullPower = 250 * ms
	if done := l.do(l.service); l.Station == nil {
		l.pause(fullPower, "the carrier settles")
	} else {
		l.steady = done.End + fullPower
	}
}

func (l *lab) power(on bool) base.Span {
	return l.do(func(ctx context.Context) error { return l.rig.Controls().Power(ctx, fixtures.Telephone, on) })
}

func (l *lab) startTime() time.Duration {
	return min(inSeconds(l.radio.StartSeconds), l.climate.warmUp(l.radio))
}

func inSeconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// switchOn starts the telephone on the middle channel, and lets it warm up for a time.
func (l *lab) switchOn(warmUp time.Duration) {
	l.tune(middleChannel)
	l.power(true)
	l.pause(max(warmUp, l.startTime()), "the telephone warms up")
}

func (l *lab) warmUp() { l.switchOn(l.climate.warmUp(l.radio)) }

// play runs steps that need the sound card. After a dropout they start again, and the
// result is then true.
func (l *lab) play(steps func()) (repeated bool) {
	before := *l
	capture, err := l.rig.Converse(l.trial, func() fixtures.Dialogue {
		*l = before
		l.curves = cloneCurves(before.curves)
		l.Station = base.New(l.trial, l.rig, func(*base.Station) {
			l.do(l.service)
			live.Attempt(steps)
			// The pilot shows any slip of the sound card that a silence has hidden.
			l.WaitUntil(l.Calling.Stop() + 50*ms)
		})
		return l.Station
	})
	l.Station = nil
	l.need(err)
	l.trial.Describe(capture.Facts()[1:]...)
	return len(capture.Abandoned) > 0
}

// take waits until all is steady, and returns what an input then hears.
func (l *lab) take(input *base.Recording, length time.Duration) meter.Signal {
	span := base.Span{Start: max(l.steady, l.Now())}
	span.End = span.Start + length
	if l.WaitUntil(span.End); input.Clips(span) {
		l.need(errOverdriven)
	}
	return input.Signal(span)
}

var errOverdriven = errors.New("an input of the sound card is overdriven; put a divider before it, and state that in the profile")

// send changes what a generator or the microphone gets.
func (l *lab) send(to *base.Transmitter, signal base.Signal) {
	const audioSettling = 30 * ms
	l.steady = max(l.steady, to.Send(signal).Start+audioSettling)
}

const middleChannel = 20

// onThreeChannels repeats steps on the lowest, the middle and the highest channel.
func (l *lab) onThreeChannels(steps func(channel int)) {
	l.onChannels([]int{1, middleChannel, l.radio.Channels}, steps)
}

func (l *lab) onChannels(channels []int, steps func(channel int)) {
	for _, channel := range channels {
		l.Prefix = fmt.Sprintf("Channel %d: ", channel)
		l.tune(channel)
		live.Attempt(func() { steps(channel) })
	}
	l.Prefix = ""
}

func (l *lab) allChannels() (channels []int) {
	for channel := range l.radio.Channels {
		channels = append(channels, channel+1)
	}
	return channels
}

func (l *lab) speechChannels() []int {
	return slices.Delete(l.allChannels(), netzb.CallingChannel-1, netzb.CallingChannel)
}
