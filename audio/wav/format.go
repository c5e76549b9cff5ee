package wav

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"radiobench/audio"
)

// Format tags of the "fmt " chunk.
const (
	tagPCM        = 1
	tagFloat      = 3
	tagALaw       = 6
	tagMuLaw      = 7
	tagMP3        = 0x55
	tagExtensible = 0xFFFE
)

const maxChannels = 256

type format struct {
	rate        audio.Rate
	channels    int
	sampleBytes int
	decode      func([]byte) float32
}

func parseFormat(chunk []byte) (format, error) {
	if len(chunk) < 16 {
		return format{}, errors.New("its format chunk is cut short")
	}
	le := binary.LittleEndian
	tag := le.Uint16(chunk)
	if tag == tagExtensible && len(chunk) >= 26 {
		tag = le.Uint16(chunk[24:])
	}
	bits := int(le.Uint16(chunk[14:]))
	f := format{channels: int(le.Uint16(chunk[2:])), rate: audio.Rate(le.Uint32(chunk[4:])), sampleBytes: (bits + 7) / 8}
	if f.channels < 1 || f.channels > maxChannels {
		return format{}, fmt.Errorf("it claims %d channels", f.channels)
	}
	// A sample may lie in a wider container, such as 24 bits in 32, aligned at the top.
	if frame := int(le.Uint16(chunk[12:])); frame%f.channels == 0 {
		f.sampleBytes = max(f.sampleBytes, frame/f.channels)
	}
	if tag == tagMP3 {
		return format{}, errors.New("it is MP3 inside a WAV file; convert it with: ffmpeg -i FILE converted.wav")
	}
	if f.decode = decoders[encoding{tag, f.sampleBytes}]; f.decode == nil {
		return format{}, fmt.Errorf("its encoding (tag %#x, %d bits) is not PCM, float, A-law or mu-law; convert it with: ffmpeg -i FILE converted.wav", tag, bits)
	}
	return f, f.rate.Check()
}

type encoding struct {
	tag   uint16
	bytes int
}

var decoders = map[encoding]func([]byte) float32{
	{tagPCM, 1}: func(b []byte) float32 { return (float32(b[0]) - 128) / (1 << 7) },
	{tagPCM, 2}: func(b []byte) float32 { return float32(int16(binary.LittleEndian.Uint16(b))) / (1 << 15) },
	{tagPCM, 3}: func(b []byte) float32 {
		return float32(int32(b[0])<<8|int32(b[1])<<16|int32(b[2])<<24) / (1 << 31)
	},
	{tagPCM, 4}:   func(b []byte) float32 { return float32(int32(binary.LittleEndian.Uint32(b))) / (1 << 31) },
	{tagFloat, 4}: func(b []byte) float32 { return finite(float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))) },
	{tagFloat, 8}: func(b []byte) float32 { return finite(math.Float64frombits(binary.LittleEndian.Uint64(b))) },
	{tagALaw, 1}:  aLaw,
	{tagMuLaw, 1}: muLaw,
}

// finite silences what is no sample, since one NaN would deafen every filter for good.
// Some programs scale floats as 16 or 24 bits.
func finite(sample float64) float32 {
	if !(math.Abs(sample) <= 1<<24) {
		return 0
	}
	return float32(sample)
}

// aLaw and muLaw expand the sign, segment and step of ITU-T G.711.
func aLaw(b []byte) float32 {
	code := b[0] ^ 0x55
	segment, magnitude := code>>4&7, int(code&15)<<4+8
	if segment > 0 {
		magnitude = (magnitude + 256) << (segment - 1)
	}
	return signed(magnitude, code < 0x80)
}

func muLaw(b []byte) float32 {
	code := ^b[0]
	return signed((int(code&15)<<3+132)<<(code>>4&7)-132, code >= 0x80)
}

func signed(magnitude int, negative bool) float32 {
	if negative {
		magnitude = -magnitude
	}
	return float32(magnitude) / (1 << 15)
}

// otherFormat names the audio format that a file begins as, unless that is WAV or unknown.
func otherFormat(start []byte) string {
	for mark, name := range map[string]string{"ID3": "MP3", "fLaC": "FLAC", "OggS": "Ogg", "FORM": "AIFF", "RIFX": "big-endian RIFX", "riff": "Wave64", ".snd": "Sun audio"} {
		if bytes.HasPrefix(start, []byte(mark)) {
			return name
		}
	}
	switch {
	case len(start) < 8:
	case string(start[4:8]) == "ftyp":
		return "MP4"
	case start[0] == 0xFF && start[1]&0xE6 == 0xE2:
		return "MP3"
	}
	return ""
}
