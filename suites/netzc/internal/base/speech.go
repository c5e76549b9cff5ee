package base

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"radiobench/internal/dsp"
	"radiobench/internal/must"
	"radiobench/internal/vector"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// Speech is a speech channel. It repeats each order until the next one begins.
type Speech struct {
	netzc.Transmitter
	// Fields go into each message that has them, before those of the cell.
	Fields netzc.Fields

	script     *live.Script
	subscriber netzc.Fields
	// plan begins with the order that is being sent.
	plan []planned
	sent arrows

	// The noise has this RMS value during these samples.
	rms              float64
	noisyFrom, noisy int64
	random           *rand.Rand
	band             *vector.Cascade
	noise            []float32
}

type planned struct {
	from netzc.Block
	cell *Cell // nil for a bare carrier
	kind netzc.Kind
}

// Noise reaches this far, so that a receiver's filter passes it. A four-pole filter lets
// a little more through than its corner says.
const noiseBand, noiseBandwidth = 3000, 1.026 * noiseBand

func newSpeech(script *live.Script, subscriber netzc.Fields) *Speech {
	s := &Speech{
		script: script, subscriber: subscriber, sent: arrows{from: reports.BaseStation, to: reports.Radio},
		random: rand.New(rand.NewPCG(171, 60)), band: vector.NewCascade(dsp.LowPass(2, noiseBand/float64(script.Rate())).Sections()...),
	}
	s.Transmitter = netzc.Transmitter{Rate: script.Rate(), Schedule: s.schedule}
	s.Reset()
	return s
}

// Reset leaves a clean, bare carrier.
func (s *Speech) Reset() { s.Fields, s.plan, s.noisy = netzc.Fields{'J': 1}, []planned{{}}, 0 }

// Send has a cell send a kind from a block on. Blocks must be given in their order, and a
// distributed kind must begin a subframe. VHQ1 takes turns with VHQ2.
func (s *Speech) Send(from netzc.Block, cell *Cell, kind netzc.Kind) {
	s.plan = append(s.plan, planned{from, cell, kind})
}

// Stop leaves a bare carrier from a block on.
func (s *Speech) Stop(from netzc.Block) { s.plan = append(s.plan, planned{from: from}) }

// NextSubframe is the first that is yet to be begun.
func (s *Speech) NextSubframe() netzc.Block { return s.Free().Next(0) }

func (s *Speech) schedule(block netzc.Block) (netzc.Message, bool) {
	for len(s.plan) > 1 && s.plan[1].from <= block {
		s.plan = s.plan[1:]
	}
	p := s.plan[0]
	if p.cell == nil {
		return netzc.Message{}, false
	}
	if p.kind == netzc.VHQ1 && block/netzc.Subframe%2 == 1 {
		p.kind = netzc.VHQ2
	}
	m := must.Get(netzc.New(p.kind, p.cell.Fields, s.subscriber, s.Fields))
	text := brief(m, "PJKxunH")
	if s.plan[0].kind == netzc.VHQ1 {
		text = "VHQ1(V), VHQ2(V)" + Describe(m.Fields(), "PJ")
	}
	s.sent.add(block.Time(), m.Kind, text)
	return m, true
}

// Disturb adds noise to the modulation, so far below the data, in place of any other. The
// span must not start before [live.Script.Soonest], and need not have an end.
func (s *Speech) Disturb(span live.Span, snr units.DB) {
	rate := s.script.Rate()
	s.rms, s.noisyFrom, s.noisy = (-snr).AmplitudeRatio(), rate.Samples(span.Start), math.MaxInt64
	event := reports.Event{Time: live.Seconds(span.Start), From: reports.BaseStation, To: reports.Radio, Text: fmt.Sprint("noise for an S/N of ", snr)}
	if span.End != 0 {
		s.noisy, event.Duration = rate.Samples(span.Length()), live.Seconds(span.Length())
	}
	s.script.Events = append(s.script.Events, event)
}

// Calm ends the noise.
func (s *Speech) Calm() {
	s.noisy = 0
	s.script.Note(s.script.Soonest(), reports.BaseStation, reports.Radio, "no noise")
}

func (s *Speech) fill(samples []float32) {
	first := s.script.Sent()
	s.Fill(samples, first)
	samples = samples[min(int64(len(samples)), max(0, s.noisyFrom-first)):]
	n := int(min(int64(len(samples)), s.noisy))
	s.noise, s.noisy = slices.Grow(s.noise[:0], n)[:n], s.noisy-int64(n)
	for i := range s.noise {
		s.noise[i] = float32(s.random.NormFloat64())
	}
	s.band.Run(s.noise)
	vector.AddScaled(samples[:n], s.noise, float32(s.rms*math.Sqrt(float64(s.script.Rate())/2/noiseBandwidth)))
}
