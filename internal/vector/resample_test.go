package vector

import (
	"encoding/binary"
	"testing"

	. "github.com/onsi/gomega"
)

func TestWideningKeepsEveryCode(t *testing.T) {
	bothWays(t, func(g *WithT, zx, _ []complex64) {
		x := Parts(zx)
		var pcm []byte
		for i := range x {
			pcm = binary.LittleEndian.AppendUint16(pcm, uint16(135*i-32768))
		}
		Widen(x, pcm)
		for i := range x {
			g.Expect(x[i]).To(BeNumerically("==", float64(135*i)/32768-1))
		}
	})
}

func TestWeighingSumsEachRowAgainstItsStretch(t *testing.T) {
	bothWays(t, func(g *WithT, zx, _ []complex64) {
		for _, width := range []int{8, 24} {
			sums := Parts(zx)
			ramp, starts, weights := make([]float32, 3*len(sums)/2+width), make([]int32, len(sums)), make([]float32, len(sums)*width)
			for i := range ramp {
				ramp[i] = float32(i)
			}
			for i := range starts {
				starts[i] = int32(3 * i / 2)
				weights[i*width+i%width]++
				weights[i*width+width-1] += 2
			}
			Weigh(sums, ramp, starts, weights, width)
			for i, start := range starts {
				g.Expect(sums[i]).To(BeNumerically("==", 3*int(start)+i%width+2*(width-1)))
			}
		}
	})
}
