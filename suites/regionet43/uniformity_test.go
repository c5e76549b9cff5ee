package regionet43

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"
)

// The multinomial distribution is summed exactly, since chi-squared only approximates it.
func TestAUniformChoiceFailsLessThanTwiceInTenThousand(t *testing.T) {
	logFactorial := func(n int) float64 {
		value, _ := math.Lgamma(float64(n + 1))
		return value
	}
	var total, failing float64
	for a := range uniformChoices + 1 {
		for b := range uniformChoices - a + 1 {
			for c := range uniformChoices - a - b + 1 {
				d := uniformChoices - a - b - c
				chance := math.Exp(logFactorial(uniformChoices)-logFactorial(a)-logFactorial(b)-logFactorial(c)-logFactorial(d)) / math.Pow(uniformSlots, uniformChoices)
				if total += chance; chiSquared([uniformSlots]int{a, b, c, d}) > chiSquaredLimit {
					failing += chance
				}
			}
		}
	}
	t.Logf("a conforming radio fails with a chance of %.2g", failing)
	NewWithT(t).Expect(total).To(BeNumerically("~", 1, 1e-9))
	NewWithT(t).Expect(failing).To(BeNumerically("<", 2e-4))
}
