//go:build !amd64 || purego

package vector

var accelerated = false

// These are never called.

func scaleAVX(_, _ []float32, _ float32)                    {}
func addScaledAVX(_, _ []float32, _ float32)                {}
func dotAVX(_, _ []float32) float32                         { return 0 }
func clipAVX(_ []float32, _, _ float32)                     {}
func quantiseAVX(_, _ []float32, _, _ float32)              {}
func multiplyAVX(_, _, _ []complex64)                       {}
func circleAVX([]complex64, []uint32, *[14]float32)         {}
func turnsAVX([]float32, []complex64, float32, *[8]float32) {}
func cascadeAVX(*Cascade, []float32, int, float32)          {}
