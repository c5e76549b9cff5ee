package nrz

import (
	"math"

	"radiobench/internal/vector"
)

const (
	// leastLikeness makes a sync. Noise hardly ever reaches it, and a signal with one wrong
	// bit in fifty still does.
	leastLikeness = 0.85 * 0.85
	// The whole sync is tried only where its first places are so alike.
	openingPlaces, openingLikeness = 18, 0.5
	// A sync that repeats itself also fits a little too early, so a better one is waited for.
	secondThoughts = 12 * stepsPerBit
	// batch is how many steps are tried at once. It is shorter than any frame.
	batch = 480
)

// A template is some places as they lie with one error of the clock.
type template struct {
	// clock is in steps per bit, and offsets are in steps.
	clock   float64
	offsets []int
	// weights are the levels, less their mean, with squares that add up to 1.
	weights []float32
}

func newTemplate(places []place, clockError float64) template {
	t := template{clock: stepsPerBit * (1 + clockError)}
	var sum, squares float64
	for _, p := range places {
		sum, squares = sum+float64(p.level), squares+float64(p.level*p.level)
	}
	mean := sum / float64(len(places))
	for _, p := range places {
		t.offsets = append(t.offsets, int(math.Round(float64(p.offset-places[0].offset)*t.clock)))
		t.weights = append(t.weights, float32((float64(p.level)-mean)/math.Sqrt(squares-mean*sum)))
	}
	return t
}

// likeness is the square of the correlation, which neither level nor offset nor polarity changes.
func (t *template) likeness(steps []float32) float32 {
	var product, sum, squares float32
	for i, offset := range t.offsets {
		x := steps[offset]
		product, sum, squares = product+t.weights[i]*x, sum+x, squares+x*x
	}
	if variance := squares - sum*sum/float32(len(t.offsets)); varies(variance, squares) {
		return product * product / variance
	}
	return 0
}

// varies is false for a steady input, whose variance is only what rounding has left.
func varies(variance, squares float32) bool { return variance > 1e-4*squares }

// A sighting is a sync whose first place is at a step.
type sighting struct {
	step     int64
	clock    float64
	likeness float32
}

// A hunter looks for the frames of one framing.
type hunter struct {
	places  []place
	known   int
	opening template
	wholes  []template

	next                    int64
	best                    sighting
	products, sums, squares [batch]float32
}

func newHunter(f Framing) *hunter {
	h := &hunter{}
	h.places, h.known = f.places()
	sync := h.places[:h.known]
	h.opening, h.wholes = newTemplate(sync[:min(openingPlaces, h.known)], 0), []template{newTemplate(sync, 0)}
	if f.Period != 0 { // Such a sync is so long that a wrong clock pulls it apart.
		h.wholes = append(h.wholes, newTemplate(sync, -0.0015), newTemplate(sync, 0.0015))
	}
	return h
}

// reach is how many steps the first so many places may take, with the slowest clock.
func (h *hunter) reach(places int) int64 {
	return int64(float64(h.places[places-1].offset-h.places[0].offset+2) * stepsPerBit * 1.005)
}

// hunt reports whether h.best is a frame that has come in to its end.
func (h *hunter) hunt(g *grid) bool {
	for h.best.likeness == 0 || h.next <= h.best.step+secondThoughts {
		// Once a sync is in sight, the frame's end must not wait for a whole batch.
		n := int64(batch)
		if h.best.likeness > 0 {
			n = secondThoughts
		}
		if h.next+n+h.reach(h.known) > g.end() {
			return false
		}
		h.try(g, int(n))
		h.next += n
	}
	return h.best.step+h.reach(len(h.places)) <= g.end()
}

// try works the opening's likeness out for many steps at once.
func (h *hunter) try(g *grid, n int) {
	products, sums, squares, from := h.products[:n], h.sums[:n], h.squares[:n], int(h.next-g.forgotten)
	clear(products)
	clear(sums)
	clear(squares)
	for i, offset := range h.opening.offsets {
		vector.AddScaled(products, g.steps[from+offset:], h.opening.weights[i])
		vector.AddScaled(sums, g.steps[from+offset:], 1)
		vector.AddScaled(squares, g.squares[from+offset:], 1)
	}
	perPlace := 1 / float32(len(h.opening.offsets))
	for i, product := range products {
		if variance := squares[i] - sums[i]*sums[i]*perPlace; product*product > openingLikeness*variance && varies(variance, squares[i]) {
			h.consider(h.next+int64(i), g.steps[from+i:])
		}
	}
}

func (h *hunter) consider(step int64, steps []float32) {
	if h.best.likeness > 0 && step > h.best.step+secondThoughts {
		return
	}
	for _, whole := range h.wholes {
		if likeness := whole.likeness(steps); likeness > max(leastLikeness, h.best.likeness) {
			h.best = sighting{step, whole.clock, likeness}
		}
	}
}

// passOver goes on behind the frame that was found.
func (h *hunter) passOver() {
	h.next, h.best = h.best.step+int64(h.places[len(h.places)-1].offset*stepsPerBit), sighting{}
}

// oldest is the first step that it may still need.
func (h *hunter) oldest() int64 {
	if h.best.likeness > 0 {
		return h.best.step - 2*stepsPerBit
	}
	return h.next - 2*stepsPerBit
}
