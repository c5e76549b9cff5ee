//go:build !amd64 || purego

package vector

func weighAVX(_, _ []float32, _ []int32, _ []float32, _ int) {}
func widenAVX(_ []float32, _ []byte, _ float32)              {}
