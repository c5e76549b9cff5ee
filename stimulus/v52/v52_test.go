package v52_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/stimulus/v52"
)

func TestPatternIsTheMaximalSequence(t *testing.T) {
	g := NewWithT(t)
	bits := v52.Pattern(2 * v52.Period)
	g.Expect(bits[511:]).To(Equal(bits[:511]))

	var register uint64
	states := map[uint64]bool{}
	for i, bit := range bits {
		register <<= 1
		if bit {
			register |= 1
		}
		if i == 63 {
			// The start of PN9 as test equipment commonly prints it.
			g.Expect(register).To(Equal(uint64(0xFF83DF1732094ED1)))
		}
		if i >= 8 {
			states[register&511] = true
		}
	}
	g.Expect(states).To(HaveLen(511))
	g.Expect(states).NotTo(HaveKey(uint64(0)))
}
