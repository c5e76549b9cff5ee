//go:build !purego

package vector

//go:noescape
func weighAVX(dst, x []float32, starts []int32, weights []float32, width int)

//go:noescape
func widenAVX(dst []float32, pcm []byte, k float32)
