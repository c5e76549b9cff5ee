//go:build !amd64 || purego

package ffsk

func (s *search) extend() { s.extendPortably() }
