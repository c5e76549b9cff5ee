package vector

// A Section is (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).
type Section struct{ B0, B1, B2, A1, A2 float64 }

// CascadeLength is the most sections that a [Cascade] holds.
const CascadeLength = 4

// A Cascade is a filter whose sections work at the same time, each on what the one before
// gave a sample earlier. So it delays by three samples more than its sections do.
type Cascade struct {
	// Each row holds the sections for the real part, and again for the imaginary part.
	b0, b1, b2, a1, a2 [2 * CascadeLength]float32
	y, s1, s2          [2 * CascadeLength]float32
}

// tiny keeps digital silence clear of slow denormal numbers.
const tiny = 1e-25

// NewCascade takes up to [CascadeLength] sections.
func NewCascade(sections ...Section) *Cascade {
	all := [CascadeLength]Section{{B0: 1}, {B0: 1}, {B0: 1}, {B0: 1}}
	copy(all[:len(sections)], sections)
	c := &Cascade{}
	for lane := range c.b0 {
		s := all[lane%CascadeLength]
		c.b0[lane], c.b1[lane], c.b2[lane], c.a1[lane], c.a2[lane] = float32(s.B0), float32(s.B1), float32(s.B2), float32(s.A1), float32(s.A2)
	}
	return c
}

// Run filters real samples in place.
func (c *Cascade) Run(samples []float32) { c.run(samples, 1) }

// RunComplex filters complex samples in place.
func (c *Cascade) RunComplex(samples []complex64) { c.run(Parts(samples), 2) }

func (c *Cascade) run(samples []float32, parts int) {
	if accelerated && len(samples) > 0 {
		cascadeAVX(c, samples, parts, tiny)
		return
	}
	for i, sample := range samples {
		first := i & (parts - 1) * CascadeLength
		x := sample
		for lane := first; lane < first+CascadeLength; lane++ {
			y := c.b0[lane]*x + c.s1[lane]
			c.s1[lane], c.s2[lane] = c.b1[lane]*x+c.s2[lane]-c.a1[lane]*y, c.b2[lane]*x+tiny-c.a2[lane]*y
			x, c.y[lane] = c.y[lane], y
		}
		samples[i] = c.y[first+CascadeLength-1]
	}
}
