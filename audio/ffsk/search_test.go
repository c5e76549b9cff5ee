//go:build !amd64.v3

package ffsk

import (
	"math/rand/v2"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/audiotest"
	"radiobench/internal/must"
)

// From GOAMD64=v3 on, the compiler fuses products and sums, and the last bits differ.
func TestTheVectorUnitFindsExactlyThePortablePaths(t *testing.T) {
	g, random := NewWithT(t), rand.New(rand.NewPCG(3, 4))
	bits := make([]bool, batchSteps)
	var vector, portable search
	for round, level := range []float32{1, 1, 1e-4, 0, 1e11, 1} {
		for i := range bits {
			bits[i] = random.IntN(2) == 1
		}
		samples := audiotest.AddNoise(audiotest.All(must.Get(Modulate(bits, gridRate+100))), 0.3*float64(round), random)
		for i := range batchSteps {
			vector.batch()[i] = level*samples[i] + dither()[i]
		}
		copy(portable.batch(), vector.batch())
		vector.extend()
		portable.extendPortably()
		for rank := range vector.ranks {
			v, p := &vector.ranks[rank], &portable.ranks[rank]
			const spare = searchSteps - 1
			v.score[spare], v.re[spare], v.im[spare], v.magnitude[spare], v.choice[spare] = 0, 0, 0, 0, 0
			g.Expect(*v == *p).To(BeTrue(), "rank %d at level %g", rank, level)
		}
		vector.rewind(vector.leader())
		portable.rewind(portable.leader())
	}
}
