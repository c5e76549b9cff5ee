//go:build !purego

package vector

//go:noescape
func weighAVX(dst, x []float32, starts []int32, weights []float32, width int)
