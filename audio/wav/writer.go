package wav

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"radiobench/audio"
)

// maxSamples keeps a file below 2 GiB, where programs start to disagree about sizes.
const maxSamples = 1_000_000_000

// Write writes the first count samples of source as mono 16-bit PCM, each
// multiplied by gain and clipped at full scale.
func Write(output io.Writer, source audio.Source, rate audio.Rate, count int64, gain float64) error {
	if count < 1 || count > maxSamples {
		return fmt.Errorf("a WAV file holds from 1 to %d samples, not %d", maxSamples, count)
	}
	le, data := binary.LittleEndian, header(rate, 1, 2*count)
	block := make([]float32, 8192)
	for count > 0 {
		n, err := source.Read(block[:min(count, int64(len(block)))])
		if err != nil {
			return fmt.Errorf("%d samples before the end: %w", count, err)
		}
		for _, sample := range block[:n] {
			value := max(math.MinInt16, min(math.MaxInt16, math.Round(float64(sample)*gain*(1<<15))))
			data = le.AppendUint16(data, uint16(int16(value)))
		}
		if _, err := output.Write(data); err != nil {
			return err
		}
		data, count = data[:0], count-int64(n)
	}
	return nil
}

// header is that of 16-bit PCM with so many bytes of audio.
func header(rate audio.Rate, channels int, size int64) []byte {
	le := binary.LittleEndian
	data := le.AppendUint32([]byte("RIFF"), uint32(36+size))
	data = le.AppendUint32(append(data, "WAVEfmt "...), 16)
	data = le.AppendUint16(le.AppendUint16(data, tagPCM), uint16(channels))
	data = le.AppendUint32(le.AppendUint32(data, uint32(rate)), uint32(2*channels*int(rate)))
	data = le.AppendUint16(le.AppendUint16(data, uint16(2*channels)), 16)
	return le.AppendUint32(append(data, "data"...), uint32(size))
}
