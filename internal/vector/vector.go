// Package vector holds the loops that every sample passes. Each has a portable form;
// on a processor with AVX2 that does only the last few samples of a block.
package vector

import (
	"math"
	"unsafe"
)

// Parts views complex samples as their real and imaginary parts in turn.
func Parts(z []complex64) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(z))), 2*len(z))
}

// whole is how many of n elements go to the vector unit.
func whole(n int) int {
	if !accelerated {
		return 0
	}
	return n &^ 7
}

// Scale sets dst to k times x.
func Scale(dst, x []float32, k float32) {
	x, n := x[:len(dst)], whole(len(dst))
	if n > 0 {
		scaleAVX(dst[:n], x, k)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = k * x[i]
	}
}

// AddScaled adds k times x to dst.
func AddScaled(dst, x []float32, k float32) {
	x, n := x[:len(dst)], whole(len(dst))
	if n > 0 {
		addScaledAVX(dst[:n], x, k)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += k * x[i]
	}
}

// Dot is the sum of the products. It adds in single precision, so it is for short blocks.
func Dot(x, y []float32) (sum float32) {
	y, n := y[:len(x)], whole(len(x))
	if n > 0 {
		sum = dotAVX(x[:n], y)
	}
	for i := n; i < len(x); i++ {
		sum += x[i] * y[i]
	}
	return sum
}

// Clip holds x within a bound on both sides.
func Clip(x []float32, bound float32) {
	n := whole(len(x))
	if n > 0 {
		clipAVX(x[:n], -bound, bound)
	}
	for i := n; i < len(x); i++ {
		x[i] = max(-bound, min(bound, x[i]))
	}
}

// Quantise sets dst to x times before, as a 16-bit code, times after.
func Quantise(dst, x []float32, before, after float32) {
	x, n := x[:len(dst)], whole(len(dst))
	if n > 0 {
		quantiseAVX(dst[:n], x, before, after)
	}
	// Adding this leaves no bits for a fraction.
	const rounder = 3 << 22
	for i := n; i < len(dst); i++ {
		code := x[i] * before
		if code > math.MaxInt16 {
			code = math.MaxInt16
		} else if !(code >= math.MinInt16) {
			code = math.MinInt16
		}
		dst[i] = (float32(code+rounder) - rounder) * after
	}
}

// Multiply sets dst to the products of x and y.
func Multiply(dst, x, y []complex64) {
	x, y, n := x[:len(dst)], y[:len(dst)], whole(len(dst))
	if n > 0 {
		multiplyAVX(dst[:n], x, y)
	}
	for i := n; i < len(dst); i++ {
		a, b := x[i], y[i]
		dst[i] = complex(real(a)*real(b)-imag(a)*imag(b), imag(a)*real(b)+real(a)*imag(b))
	}
}

// The series of the sine and the cosine, and the factor from a phase to half its angle.
var circleTerms = [...]float32{
	math.Pi / (1 << 32),
	-1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1,
	1.0 / 479001600, -1.0 / 3628800, 1.0 / 40320, -1.0 / 720, 1.0 / 24, -1.0 / 2, 1,
}

// Circle sets dst to the points of the unit circle at phases, of which 2^32 are one turn.
// They are right to a millionth.
func Circle(dst []complex64, phases []uint32) {
	phases, n := phases[:len(dst)], whole(len(dst))
	if n > 0 {
		circleAVX(dst[:n], phases, &circleTerms)
	}
	t := &circleTerms
	for i := n; i < len(dst); i++ {
		half := float32(int32(phases[i])) * t[0]
		s := half * half
		sin := half * (((((t[1]*s+t[2])*s+t[3])*s+t[4])*s+t[5])*s + t[6])
		cos := (((((t[7]*s+t[8])*s+t[9])*s+t[10])*s+t[11])*s+t[12])*s + t[13]
		dst[i] = complex(cos*cos-sin*sin, (sin+sin)*cos)
	}
}

// The arctangent of Abramowitz and Stegun, 4.4.47; a quarter and a half turn; and what keeps 0 from being divided by 0.
var angleTerms = [...]float32{0.0208351, -0.0851330, 0.1801410, -0.3302995, 0.9998660, math.Pi / 2, math.Pi, 1e-37}

// Turns sets dst to k times the angle from each of z to the next, to 2e-5 radians. So z is one longer.
func Turns(dst []float32, z []complex64, k float32) {
	z, n := z[:len(dst)+1], whole(len(dst))
	if n > 0 {
		turnsAVX(dst[:n], z, k, &angleTerms)
	}
	t := &angleTerms
	for i := n; i < len(dst); i++ {
		from, to := z[i], z[i+1]
		x, y := real(to)*real(from)+imag(to)*imag(from), imag(to)*real(from)-real(to)*imag(from)
		across, up := max(x, -x), max(y, -y)
		ratio := min(across, up) / max(across, up, t[7])
		s := ratio * ratio
		angle := ratio * ((((t[0]*s+t[1])*s+t[2])*s+t[3])*s + t[4])
		if up > across {
			angle = t[5] - angle
		}
		if x < 0 {
			angle = t[6] - angle
		}
		dst[i] = k * float32(math.Copysign(float64(angle), float64(y)))
	}
}
