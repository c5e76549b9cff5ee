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

// A branch is a path with one more bit, not yet worked out in full.
type branch struct {
	from      *path
	score     float64
	sum       complex128 // of the expected phasor and the bit's own
	expected  complex128
	magnitude float64 // of sum
	one       bool
	length    uint64
}

// ending is the phase in which the branch leaves the signal.
func (b *branch) ending() complex128 {
	if b.one {
		return b.sum
	}
	return -b.sum
}

// path works the branch out. When the signal has just fallen below ceiling, as
// when a carrier quietens a receiver, what the path has learnt fades with it.
func (b *branch) path(ceiling float64) path {
	fade := 1.0
	if b.magnitude > ceiling {
		fade = ceiling / b.magnitude
	}
	var drift float64
	if scale := b.from.magnitude * b.magnitude; scale > 0 {
		// Large turns mean noise, in which a learnt drift would only wander.
		turn := imag(b.sum*cmplx.Conj(b.expected)) / scale
		drift = b.from.drift*(1-2*turn*turn) + driftGain*turn
	}
	if drift *= fade; math.Abs(drift) > maxDrift {
		drift = math.Copysign(maxDrift, drift)
	}
	keep := phaseMemory * fade
	p := path{
		score:     b.score,
		phasor:    b.ending() * complex(keep*(1-drift*drift/2), keep*drift),
		magnitude: b.magnitude * keep,
		drift:     drift,
		bits:      b.from.bits << 1,
		lengths:   b.from.lengths<<4 | b.length,
	}
	if b.one {
		p.bits |= 1
	}
	return p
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

	var branches [8]branch
	grow(branches[0:2], &exact[0], exact[0].phasor, stepsPerBit, 0, one, zero)
	grow(branches[2:4], &exact[1], exact[1].phasor, stepsPerBit, 0, one, zero)
	// A phase that runs ahead means a fast clock, which makes short bits likely.
	grow(branches[4:6], &short[0], short[0].phasor*cmplx.Conj(stepTurn), stepsPerBit-1, slipCost*(1-short[0].drift/maxDrift), one, zero)
	grow(branches[6:8], &long[0], long[0].phasor*stepTurn, stepsPerBit+1, slipCost*(1+long[0].drift/maxDrift), one, zero)

	best := &branches[0]
	for i := range branches {
		if branches[i].score > best.score {
			best = &branches[i]
		}
	}
	rival, bestEnding := best, cmplx.Conj(best.ending())
	for i := range branches {
		b := &branches[i]
		if (rival == best || b.score > rival.score) && real(b.ending()*bestEnding) < 0 {
			rival = b
		}
	}
	// A steady tone of this energy would hold the phasor a quarter below the ceiling.
	ceiling := math.Sqrt(energy*stepsPerBit/2) / (1 - phaseMemory) / 0.75
	*t.endingAt(t.now) = [2]path{best.path(ceiling), rival.path(ceiling)}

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

// grow fills two branches with from and either bit. A bit scores by how much it
// lengthens the phasor, so a path with no phase yet still finds a signal.
func grow(into []branch, from *path, expected complex128, length uint64, cost float64, one, zero complex128) {
	base, weight := from.score-cost*from.amplitude(), float64(length)/stepsPerBit
	for i, heard := range [2]complex128{one, zero} {
		b := &into[i]
		b.from, b.expected, b.length, b.one = from, expected, length, i == 0
		b.sum = expected + heard
		b.magnitude = math.Sqrt(real(b.sum)*real(b.sum) + imag(b.sum)*imag(b.sum))
		b.score = base + (b.magnitude-from.magnitude)*weight
	}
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
