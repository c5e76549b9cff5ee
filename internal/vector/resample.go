package vector

import "encoding/binary"

// Widen sets dst to the 16-bit little-endian codes in pcm, as fractions of full scale.
func Widen(dst []float32, pcm []byte) {
	const perCode = 1.0 / (1 << 15)
	pcm, n := pcm[:2*len(dst)], whole(len(dst))
	if n > 0 {
		widenAVX(dst[:n], pcm, perCode)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = float32(int16(binary.LittleEndian.Uint16(pcm[2*i:]))) * perCode
	}
}

// Weigh sets each of dst to the sum of the products of its own row of weights and
// the stretch of x that begins at its start. The rows lie one after the other and
// are a multiple of 8 wide. The starts must not fall.
func Weigh(dst, x []float32, starts []int32, weights []float32, width int) {
	if len(dst) == 0 {
		return
	}
	starts, weights = starts[:len(dst)], weights[:len(dst)*width]
	_, _ = x[starts[0]], x[int(starts[len(dst)-1])+width-1]
	n := whole(len(dst))
	if n > 0 {
		weighAVX(dst[:n], x, starts, weights, width)
	}
	for i := n; i < len(dst); i++ {
		var sum float32
		row, stretch := weights[i*width:][:width], x[starts[i]:][:width]
		for j, weight := range row {
			sum += weight * stretch[j]
		}
		dst[i] = sum
	}
}
