// Package v52 makes the 511-bit test pattern of CCITT V.52.
package v52

// Period is the number of bits after which the pattern repeats.
const Period = 511

// Pattern returns the first n bits of the sequence of x^9 + x^5 + 1, beginning
// with its run of nine ones.
func Pattern(n int) []bool {
	bits := make([]bool, n)
	for i := range bits {
		bits[i] = i < 9 || bits[i-5] != bits[i-9]
	}
	return bits
}
