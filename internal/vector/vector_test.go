package vector

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/onsi/gomega"
)

// bothWays runs a test in the portable form, and on the vector unit if there is one, for
// lengths around its width. What lies beyond a length must stay as it is.
func bothWays(t *testing.T, test func(g *WithT, x, y []complex64)) {
	defer func(was bool) { accelerated = was }(accelerated)
	for _, accelerated = range slices.Compact([]bool{accelerated, false}) {
		for _, n := range []int{0, 1, 7, 8, 9, 16, 243} {
			t.Run(fmt.Sprint(accelerated, n), func(t *testing.T) {
				random, all := rand.New(rand.NewPCG(uint64(n), 1)), make([]complex64, 2*n+16)
				for i := range all {
					all[i] = complex64(complex(random.NormFloat64(), random.NormFloat64()))
				}
				before := slices.Clone(all)
				test(NewWithT(t), all[:n], all[n+8:2*n+8])
				NewWithT(t).Expect(slices.Concat(all[n:n+8], all[2*n+8:])).To(Equal(slices.Concat(before[n:n+8], before[2*n+8:])))
			})
		}
	}
}

func TestArithmetic(t *testing.T) {
	bothWays(t, func(g *WithT, zx, zy []complex64) {
		x, y := Parts(zx), Parts(zy)
		was, dot := slices.Clone(x), 0.0
		for i := range x {
			dot += float64(x[i]) * float64(y[i])
		}
		g.Expect(Dot(x, y)).To(BeNumerically("~", dot, 1e-4))
		Scale(x, x, 3)
		AddScaled(x, y, -2)
		Clip(x, 4)
		for i := range x {
			g.Expect(x[i]).To(BeNumerically("~", max(-4, min(4, 3*was[i]-2*y[i])), 1e-5))
		}
		factors := slices.Clone(zx)
		Multiply(zx, zx, zy)
		for i := range zx {
			g.Expect(cmplx.Abs(complex128(zx[i] - factors[i]*zy[i]))).To(BeNumerically("<", 1e-5))
		}
	})
}

func TestQuantisingRoundsAndClips(t *testing.T) {
	bothWays(t, func(g *WithT, zx, zy []complex64) {
		x, y := Parts(zx), Parts(zy)
		Quantise(x, y, 1<<14, 2)
		for i := range x {
			g.Expect(x[i]).To(BeNumerically("==", 2*max(-32768, min(32767, math.RoundToEven(float64(y[i])*(1<<14))))))
		}
	})
}

func TestCircleAndTurns(t *testing.T) {
	bothWays(t, func(g *WithT, x, y []complex64) {
		phases := make([]uint32, len(x))
		for i := range phases {
			phases[i] = uint32(i%2)<<31 + uint32(i/2)*0x9E3779B9
		}
		Circle(x, phases)
		for i, phase := range phases {
			g.Expect(cmplx.Abs(complex128(x[i]) - cmplx.Rect(1, 2*math.Pi*float64(phase)/(1<<32)))).To(BeNumerically("<", 1e-6))
		}
		// As weak as thermal noise, and once nothing at all.
		z := append([]complex64{0}, y...)
		Scale(Parts(z), Parts(z), 1e-7)
		angles := Parts(x)[:len(y)]
		Turns(angles, z, 2)
		for i, angle := range angles {
			if i == 0 {
				g.Expect(angle).To(BeZero())
			} else {
				g.Expect(angle / 2).To(BeNumerically("~", cmplx.Phase(complex128(y[i])/complex128(y[i-1])), 2e-5))
			}
		}
	})
}

func TestACascadeIsItsSectionsThreeSamplesLater(t *testing.T) {
	sections := []Section{{0.3, 0.2, -0.1, -0.5, 0.25}, {1, -1, 0.5, 0.3, 0.1}, {0.5, 0, 0.2, -0.9, 0}, {2, 1, 0, 0.1, -0.2}}
	for count := range len(sections) + 1 {
		bothWays(t, func(g *WithT, z, _ []complex64) {
			expected := []complex128{0, 0, 0}
			for _, sample := range z {
				expected = append(expected, complex128(sample))
			}
			for _, s := range sections[:count] {
				x, c := slices.Clone(expected), func(k float64) complex128 { return complex(k, 0) }
				for i := 2; i < len(x); i++ {
					expected[i] = c(s.B0)*x[i] + c(s.B1)*x[i-1] + c(s.B2)*x[i-2] - c(s.A1)*expected[i-1] - c(s.A2)*expected[i-2]
				}
			}
			reals := make([]float32, len(z))
			for i, sample := range z {
				reals[i] = real(sample)
			}
			ofReals, ofComplex := NewCascade(sections[:count]...), NewCascade(sections[:count]...)
			for from := 0; from < len(z); from += 5 {
				ofReals.Run(reals[from:min(from+5, len(z))])
				ofComplex.RunComplex(z[from:min(from+5, len(z))])
			}
			for i := range z {
				g.Expect(cmplx.Abs(complex128(z[i]) - expected[i])).To(BeNumerically("<", 1e-4))
				g.Expect(reals[i]).To(BeNumerically("~", real(expected[i]), 1e-4))
			}
		})
	}
}
