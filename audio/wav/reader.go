// Package wav reads and writes WAV files as streams, in constant memory.
package wav

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/internal/vector"
)

// Limits, far beyond any real recording.
const (
	maxDuration    = 7 * 24 * time.Hour
	maxHeaderBytes = 64 << 20
)

var errTooLong = errors.New("it is longer than the limit of 7 days")

// A Reader is an [audio.Source] for one channel of a WAV stream.
type Reader struct {
	format
	input     io.Reader
	channel   int
	left      int64 // bytes of audio that the header promises
	frames    int64 // read so far
	unbounded bool
	cutShort  bool
	buffer    []byte
}

// NewReader reads the header. Channels count from 1.
func NewReader(input io.Reader, channel int) (*Reader, error) {
	buffered := bufio.NewReaderSize(input, 1<<16)
	r := &Reader{input: buffered, channel: channel}
	start, _ := buffered.Peek(12) // Reading the header meets the same error.
	if name := otherFormat(start); name != "" {
		return nil, fmt.Errorf("it is %s, not WAV; convert it with: ffmpeg -i FILE converted.wav", name)
	}
	if err := r.readHeader(); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("it ends before any audio; it is no whole WAV file")
	} else if err != nil {
		return nil, err
	}
	if channel < 1 || channel > r.channels {
		return nil, fmt.Errorf("it has no channel %d, only 1 to %d", channel, r.channels)
	}
	if _, err := buffered.Peek(r.frameBytes()); err != nil || r.left < int64(r.frameBytes()) {
		return nil, errors.New("it holds no audio")
	}
	return r, nil
}

func (r *Reader) readHeader() error {
	var header [12]byte
	if _, err := io.ReadFull(r.input, header[:]); err != nil {
		return err
	}
	if !slices.Contains([]string{"RIFF", "RF64"}, string(header[:4])) || string(header[8:]) != "WAVE" {
		return errors.New("it is not a WAV file")
	}
	var wideSize int64
	for read := int64(0); ; {
		if _, err := io.ReadFull(r.input, header[:8]); err != nil {
			return err
		}
		size := int64(binary.LittleEndian.Uint32(header[4:]))
		skip := size + size&1
		name := string(header[:4])
		if read += 8 + skip; read > maxHeaderBytes && name != "data" {
			return errors.New("it has more than the limit of 64 MiB before its audio")
		}
		switch name {
		case "data":
			return r.startData(size, wideSize)
		case "ds64":
			var sizes [16]byte
			if _, err := io.ReadFull(r.input, sizes[:]); err != nil {
				return err
			}
			wideSize, skip = int64(binary.LittleEndian.Uint64(sizes[8:])), skip-int64(len(sizes))
		case "fmt ":
			chunk := make([]byte, min(size, 40))
			_, err := io.ReadFull(r.input, chunk)
			if err == nil {
				r.format, err = parseFormat(chunk)
			}
			if err != nil {
				return err
			}
			skip -= int64(len(chunk))
		}
		if _, err := io.CopyN(io.Discard, r.input, skip); err != nil {
			return err
		}
	}
}

// startData takes the size from the data chunk or, in RF64, from its own chunk.
func (r *Reader) startData(size, wideSize int64) error {
	if r.decode == nil {
		return errors.New("its audio comes before its format chunk")
	}
	// A program that writes to a pipe cannot know the size. It leaves zero, or a
	// value at or just below 2 or 4 GiB.
	const slack = 1 << 16
	r.left = size
	if r.unbounded = size == 0 || size > 1<<32-slack || (size > 1<<31-slack && size <= 1<<31); r.unbounded {
		r.left = math.MaxInt64
	}
	if size == math.MaxUint32 && wideSize > 0 {
		r.left, r.unbounded = wideSize, false
	}
	if !r.unbounded && r.left/int64(r.frameBytes()) > r.rate.Samples(maxDuration) {
		return errTooLong
	}
	return nil
}

func (r *Reader) frameBytes() int { return r.channels * r.sampleBytes }

// Rate is the sample rate.
func (r *Reader) Rate() audio.Rate { return r.rate }

// Channels is the number of channels in the stream.
func (r *Reader) Channels() int { return r.channels }

// CutShort reports whether the stream ended before the length in its header.
func (r *Reader) CutShort() bool { return r.cutShort }

// Read implements [audio.Source].
func (r *Reader) Read(samples []float32) (int, error) {
	frame := r.frameBytes()
	want := int(min(int64(len(samples)*frame), r.left))
	r.buffer = slices.Grow(r.buffer[:0], want)[:want]
	got, err := io.ReadFull(r.input, r.buffer)
	r.left -= int64(got)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.left, r.cutShort = 0, !r.unbounded
	} else if err != nil {
		return 0, err
	}
	n := got / frame
	if n == 0 && len(samples) > 0 {
		return 0, io.EOF
	}
	if r.frames += int64(n); r.frames > r.rate.Samples(maxDuration) {
		return 0, errTooLong
	}
	if r.channels == 1 && r.sampleBytes == 2 {
		vector.Widen(samples[:n], r.buffer)
		return n, nil
	}
	first := (r.channel - 1) * r.sampleBytes
	for i := range n {
		samples[i] = r.decode(r.buffer[first+i*frame:])
	}
	return n, nil
}
