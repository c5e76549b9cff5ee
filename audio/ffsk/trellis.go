package ffsk

import (
	"math"
	"math/cmplx"

	"radiobench/audio"
)

// FFSK is minimum-shift keying: a one leaves the tone's phase as it found it,
// a zero inverts it. The trellis detects it coherently, and searches for bits,
// bit timing and phase together, so there is no loop that must lock first.
//
// Every grid step may be the end of a bit. For each it keeps the best path that
// ends there, and the best that ends there in the opposite phase. A path grows
// by a bit of eight steps, or at a cost by one of seven or nine, which is how it
// follows a wrong clock. Each path carries its own estimate of the phase.
const (
	// phaseMemory is the share of the phase estimate that survives a bit.
	phaseMemory = 0.85
	// slipCost is the price of a bit of seven or nine steps, in good bits.
	slipCost = 0.3
	// A wrong clock also turns the phase steadily; each path learns by how much.
	driftGain = 0.05
	maxDrift  = 0.2 // radians a bit, a clock error of 2.5 %

	// decisionDelay is the number of later bits that may still change a bit.
	decisionDelay = 6
	// historyBits is how far a path remembers, at four bits for each length.
	historyBits = 16
)

var (
	oneTemplate  = template(oneCycles)
	zeroTemplate = template(zeroCycles)
	// stepTurn is the phase that the centre frequency gains in one step.
	stepTurn = cmplx.Rect(1, math.Pi*(oneCycles+zeroCycles)/stepsPerBit)
)

func template(cycles float64) (t [stepsPerBit]complex128) {
	for i := range t {
		t[i] = cmplx.Rect(1, -2*math.Pi*cycles*(float64(i)+0.5)/stepsPerBit)
	}
	return t
}

type path struct {
	score     float64
	phasor    complex128 // the phase expected at the start of the next bit
	magnitude float64    // of phasor
	drift     float64
	bits      uint64 // newest lowest
	lengths   uint64 // of those bits in steps, newest lowest
}

// amplitude is what one good bit adds to the score.
func (p *path) amplitude() float64 { return p.magnitude * (1 - phaseMemory) / phaseMemory }

var branchLengths = [4]uint64{stepsPerBit, stepsPerBit, stepsPerBit - 1, stepsPerBit + 1}

// A branch is a path with one more bit, not yet worked out in full.
type branch struct {
	from  *path
	score float64
	// ending is the sum of the expected phasor and the bit's own, inverted by a zero.
	ending    complex128
	expected  complex128
	magnitude float64 // of ending
	one       bool
	length    uint64
}

// into works the branch out. When the signal has just fallen below ceiling, as
// when a carrier quietens a receiver, what the path has learnt fades with it.
func (b *branch) into(p *path, ceiling float64) {
	fade := 1.0
	if b.magnitude > ceiling {
		fade = ceiling / b.magnitude
	}
	var drift float64
	if scale := b.from.magnitude * b.magnitude; scale > 0 {
		// Large turns mean noise, in which a learnt drift would only wander.
		turn := imag(b.ending*cmplx.Conj(b.expected)) / scale
		if !b.one {
			turn = -turn
		}
		drift = b.from.drift*(1-2*turn*turn) + driftGain*turn
	}
	if drift *= fade; math.Abs(drift) > maxDrift {
		drift = math.Copysign(maxDrift, drift)
	}
	keep := phaseMemory * fade
	p.score, p.phasor = b.score, b.ending*complex(keep*(1-drift*drift/2), keep*drift)
	p.magnitude, p.drift = b.magnitude*keep, drift
	if p.bits, p.lengths = b.from.bits<<1, b.from.lengths<<4|b.length; b.one {
		p.bits |= 1
	}
}

type trellis struct {
	now     int64 // steps taken; the first lies half a step before the first sample
	window  [2 * stepsPerBit]float64
	paths   [2 * stepsPerBit][2]path
	settled int64 // the step that ended the last bit given out
}

func (t *trellis) endingAt(step int64) *[2]path {
	return &t.paths[step&(2*stepsPerBit-1)]
}

// step takes the next sample of the grid and appends any bit that it settles.
func (t *trellis) step(bits []Bit, sample float64) []Bit {
	one, zero, energy := t.correlate(sample)
	short, exact, long := t.endingAt(t.now-stepsPerBit+1), t.endingAt(t.now-stepsPerBit), t.endingAt(t.now-stepsPerBit-1)

	from := [4]*path{&exact[0], &exact[1], &short[0], &long[0]}
	expected := [4]complex128{exact[0].phasor, exact[1].phasor, short[0].phasor * cmplx.Conj(stepTurn), long[0].phasor * stepTurn}
	// A phase that runs ahead means a fast clock, which makes short bits likely.
	costs := [4]float64{2: slipCost * (1 - short[0].drift/maxDrift), 3: slipCost * (1 + long[0].drift/maxDrift)}

	// Each path grows by a one and by a zero. A bit scores by how much it lengthens the
	// phasor, so a path with no phase yet still finds a signal.
	var endings [8]complex128
	var magnitudes, scores [8]float64
	for i, p := range from {
		base, weight := p.score-costs[i]*p.amplitude(), float64(branchLengths[i])/stepsPerBit
		a, b := expected[i]+one, expected[i]+zero
		m, n := math.Sqrt(real(a)*real(a)+imag(a)*imag(a)), math.Sqrt(real(b)*real(b)+imag(b)*imag(b))
		endings[2*i], magnitudes[2*i], scores[2*i] = a, m, base+(m-p.magnitude)*weight
		endings[2*i+1], magnitudes[2*i+1], scores[2*i+1] = -b, n, base+(n-p.magnitude)*weight
	}
	best, top := 0, scores[0]
	for i, score := range scores {
		if score > top {
			best, top = i, score
		}
	}
	rival, second, lead := best, math.Inf(-1), endings[best]
	for i, score := range scores {
		if score > second && real(endings[i])*real(lead)+imag(endings[i])*imag(lead) < 0 {
			rival, second = i, score
		}
	}
	// A steady tone of this energy would hold the phasor a quarter below the ceiling.
	ceiling := math.Sqrt(energy*stepsPerBit/2) / (1 - phaseMemory) / 0.75
	next := t.endingAt(t.now)
	for rank, i := range [2]int{best, rival} {
		b := branch{from: from[i/2], score: scores[i], ending: endings[i], expected: expected[i/2], magnitude: magnitudes[i], one: i%2 == 0, length: branchLengths[i/2]}
		b.into(&next[rank], ceiling)
	}

	if t.now%stepsPerBit == 0 {
		bits = t.settle(bits)
	}
	t.now++
	return bits
}

// correlate matches the last bit period against both tones.
func (t *trellis) correlate(sample float64) (one, zero complex128, energy float64) {
	// Written twice, so that the last eight always lie side by side.
	at := t.now % stepsPerBit
	t.window[at], t.window[at+stepsPerBit] = sample, sample
	for i, x := range (*[stepsPerBit]float64)(t.window[at+1:]) {
		one += complex(x*real(oneTemplate[i]), x*imag(oneTemplate[i]))
		zero += complex(x*real(zeroTemplate[i]), x*imag(zeroTemplate[i]))
		energy += x * x
	}
	return one, zero, energy
}

// settle gives out the older bits of the path that leads now.
func (t *trellis) settle(bits []Bit) []Bit {
	var leader *path
	var end int64
	lead := math.Inf(-1)
	for age := range int64(stepsPerBit) {
		// An older path has had fewer samples to score from.
		p := &t.endingAt(t.now - age)[0]
		if score := p.score + p.amplitude()*float64(age)/stepsPerBit; score > lead {
			leader, end, lead = p, t.now-age, score
		}
	}
	var ends [historyBits]int64
	for i := range ends {
		ends[i] = end
		end -= int64(leader.lengths >> (4 * i) & 15)
	}
	for i := historyBits - 1; i >= decisionDelay; i-- {
		if ends[i] > t.settled+stepsPerBit/2 && leader.lengths>>(4*i)&15 != 0 {
			t.settled = ends[i]
			start := audio.Rate(gridRate).Duration(ends[i] - stepsPerBit)
			bits = append(bits, Bit{Value: leader.bits>>i&1 == 1, Start: start})
		}
	}
	return bits
}
