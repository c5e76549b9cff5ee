//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2

// The first argument of each sets the length, a multiple of 8 that is not zero.

//go:noescape
func scaleAVX(dst, x []float32, k float32)

//go:noescape
func addScaledAVX(dst, x []float32, k float32)

//go:noescape
func dotAVX(x, y []float32) float32

//go:noescape
func clipAVX(x []float32, low, high float32)

//go:noescape
func quantiseAVX(dst, x []float32, before, after float32)

//go:noescape
func multiplyAVX(dst, x, y []complex64)

//go:noescape
func circleAVX(dst []complex64, phases []uint32, terms *[14]float32)

//go:noescape
func turnsAVX(dst []float32, z []complex64, k float32, terms *[8]float32)

// cascadeAVX takes any length but zero.
//
//go:noescape
func cascadeAVX(c *Cascade, samples []float32, parts int, bias float32)
