package ffsk

import "math"

// A search is the [trellis] laid out for a vector unit. No bit is shorter than seven
// steps, so seven steps in a row do not depend on each other and can be taken at once.
// A path notes only its last choice; its bits are found by walking back. To keep the chain
// from one bit to the next short, a path turns and fades by what it knew a bit ago, and a
// rival does so with the best path.
type search struct {
	grid [searchSteps]float32
	// ranks holds the best path that ends at each step, and its rival in the opposite phase.
	ranks [2]survivors
	// drift is that of both.
	drift [searchSteps]float32
}

const (
	stepsAtOnce = stepsPerBit - 1
	batchSteps  = 64 * stepsAtOnce
	// unsettledSteps at the end of a batch may still be changed by the next.
	unsettledSteps = 12 * stepsPerBit
	// keptSteps of the last batch lie before each.
	keptSteps = unsettledSteps + 2*stepsPerBit
	// The vector unit has an eighth lane, whose result is written over.
	searchSteps = keptSteps + batchSteps + 1
)

// survivors are the fields of a [path], step by step.
type survivors struct {
	score, re, im, magnitude [searchSteps]float32
	choice                   [searchSteps]choice
}

// A choice is one of the eight ways to reach a step: twice the origin, plus 1 for a zero.
// It rides in the lowest bits of a score, so the highest score names its own choice.
type choice uint32

const choiceMask = 7

// The origins of a bit.
const (
	fromBest = iota
	fromRival
	fromShort
	fromLong
)

func (c choice) one() bool { return c&1 == 0 }

func (c choice) steps() int {
	return stepsPerBit + int(c>>2)*(int(c&2)-1)
}

func (c choice) rankBefore() int {
	if c>>1 == fromRival {
		return 1
	}
	return 0
}

func (c choice) marked(score float32) float32 {
	return math.Float32frombits(math.Float32bits(score)&^choiceMask | uint32(c))
}

func choiceIn(score float32) choice { return choice(math.Float32bits(score) & choiceMask) }

// Factors of the trellis, multiplied out.
const (
	amplitudeShare = (1 - phaseMemory) / phaseMemory
	slipShare      = slipCost * amplitudeShare
	slipPerDrift   = slipShare / maxDrift
	ceilingShare   = 2 * phaseMemory / (1 - phaseMemory) / 0.75 // of the root of a bit's energy
	shortWeight    = (stepsPerBit - 1.0) / stepsPerBit
	longWeight     = (stepsPerBit + 1.0) / stepsPerBit
	// hopeless is the score of a rival where there is none.
	hopeless = -1e30
	// leastScale keeps a path with no phase yet from dividing by zero.
	leastScale = 1e-35
)

// A phasor is a complex64 whose arithmetic stays in single precision.
type phasor struct{ re, im float32 }

func narrowed(z complex128) phasor { return phasor{float32(real(z)), float32(imag(z))} }

func (p phasor) plus(q phasor) phasor { return phasor{p.re + q.re, p.im + q.im} }
func (p phasor) dot(q phasor) float32 { return p.re*q.re + p.im*q.im }
func (p phasor) length() float32      { return root(p.dot(p)) }

func (p phasor) times(q phasor) phasor {
	return phasor{p.re*q.re - p.im*q.im, p.re*q.im + p.im*q.re}
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

var tones = func() (t [stepsPerBit][2]phasor) {
	for i := range t {
		t[i] = [2]phasor{narrowed(oneTemplate[i]), narrowed(zeroTemplate[i])}
	}
	return t
}()

func (s *search) batch() []float32 { return s.grid[keptSteps : keptSteps+batchSteps] }

// An origin is a path that one more bit brings to the step in hand.
type origin struct {
	expected                        phasor
	score, magnitude, drift, weight float32
}

func (s *search) origin(rank, step int) origin {
	p := &s.ranks[rank]
	return origin{phasor{p.re[step], p.im[step]}, p.score[step], p.magnitude[step], s.drift[step], 1}
}

// slipped is the origin for a bit that is a step longer, or with a sign of -1 shorter.
func (o origin) slipped(sign, weight float32) origin {
	turn := narrowed(stepTurn)
	o.expected, o.weight = o.expected.times(phasor{turn.re, sign * turn.im}), weight
	o.score -= (slipShare + sign*slipPerDrift*o.drift) * o.magnitude
	return o
}

// extendPortably finds the survivors of every step of the batch.
func (s *search) extendPortably() {
	for now := keptSteps; now < keptSteps+batchSteps; now++ {
		heard, ceiling := s.correlate(now)
		origins := [...]origin{
			fromBest:  s.origin(0, now-stepsPerBit),
			fromRival: s.origin(1, now-stepsPerBit),
			fromShort: s.origin(0, now-stepsPerBit+1).slipped(-1, shortWeight),
			fromLong:  s.origin(0, now-stepsPerBit-1).slipped(+1, longWeight),
		}
		var scores [choiceMask + 1]float32
		var sums [choiceMask + 1]phasor
		highest := float32(hopeless)
		for c := range choice(len(scores)) {
			from := &origins[c>>1]
			sums[c] = from.expected.plus(heard[c&1])
			if scores[c] = c.marked(from.score + (sums[c].length()-from.magnitude)*from.weight); scores[c] > highest {
				highest = scores[c]
			}
		}
		c := choiceIn(highest)
		factor, kept := s.learn(now, &origins[c>>1], sums[c], ceiling)
		ending := s.ranks[0].keep(now, highest, sums[c], factor, kept)
		highest = hopeless
		for c, score := range scores {
			if agreement := sums[c].dot(ending); math.Signbit(float64(agreement)) == choice(c).one() && score > highest {
				highest = score
			}
		}
		s.ranks[1].keep(now, highest, sums[choiceIn(highest)], factor, kept)
	}
}

// correlate matches the bit period that ends now against a one and a zero.
func (s *search) correlate(now int) (heard [2]phasor, ceiling float32) {
	var one, zero phasor
	var energy float32
	for i, x := range (*[stepsPerBit]float32)(s.grid[now-stepsPerBit+1:]) {
		one = one.plus(phasor{x * tones[i][0].re, x * tones[i][0].im})
		zero = zero.plus(phasor{x * tones[i][1].re, x * tones[i][1].im})
		energy += x * x
	}
	return [2]phasor{one, zero}, root(energy) * ceilingShare
}

// learn notes the drift of the best path. It returns the factor from an ending to the
// next bit's phasor, and that factor's length.
func (s *search) learn(now int, from *origin, sum phasor, ceiling float32) (factor phasor, kept float32) {
	fade := min(1, ceiling/(from.magnitude+leastScale))
	turn := (sum.im*from.expected.re - sum.re*from.expected.im) / (from.magnitude*sum.length() + leastScale)
	s.drift[now] = max(-maxDrift, min(maxDrift, (from.drift*(1-(turn+turn)*turn)+driftGain*turn)*fade))
	kept = phaseMemory * fade
	return phasor{kept * (1 - from.drift*from.drift*0.5), kept * from.drift}, kept
}

// keep notes the path that a score names, and returns the phase in which it leaves the signal.
func (p *survivors) keep(now int, score float32, sum, factor phasor, kept float32) (ending phasor) {
	c := choiceIn(score)
	if ending = sum; !c.one() {
		ending = phasor{-sum.re, -sum.im}
	}
	next := ending.times(factor)
	p.score[now], p.choice[now] = score, c
	p.re[now], p.im[now], p.magnitude[now] = next.re, next.im, sum.length()*kept
	return ending
}

// leader is the step at which the best path of the batch's last bit period ends.
func (s *search) leader() (step int) {
	best, lead := &s.ranks[0], float32(math.Inf(-1))
	for age := range stepsPerBit {
		// An older path has had fewer samples to score from.
		end := keptSteps + batchSteps - 1 - age
		if score := best.score[end] + best.magnitude[end]*amplitudeShare*float32(age)/stepsPerBit; score > lead {
			step, lead = end, score
		}
	}
	return step
}

// rewind puts the end of the batch before the next. Scores start again from the
// leader's, because single precision would soon lose a bit's worth in their sum.
func (s *search) rewind(leader int) {
	const reach = keptSteps - stepsPerBit - 1
	lead := s.ranks[0].score[leader]
	copy(s.grid[reach:keptSteps], s.grid[batchSteps+reach:])
	copy(s.drift[reach:keptSteps], s.drift[batchSteps+reach:])
	for rank := range s.ranks {
		p := &s.ranks[rank]
		copy(p.choice[:keptSteps], p.choice[batchSteps:])
		for to := reach; to < keptSteps; to++ {
			from := to + batchSteps
			p.score[to], p.re[to], p.im[to] = p.score[from]-lead, p.re[from], p.im[from]
			p.magnitude[to] = p.magnitude[from]
		}
	}
}
