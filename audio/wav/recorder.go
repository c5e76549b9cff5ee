package wav

import (
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"radiobench/audio"
)

// The queue holds half a minute of six channels, so that a slow disk does not hold up a sound card.
const chunkBytes, queuedChunks = 1 << 18, 64

var chunks = sync.Pool{New: func() any { return new([chunkBytes]byte) }}

// A Recorder writes 16-bit PCM of unknown length, in the background. Until it is closed,
// the file is a stream with no size, so that it can be read even if the program is killed.
type Recorder struct {
	file     io.WriterAt
	rate     audio.Rate
	channels int
	chunk    []byte
	size     int64
	queue    chan []byte
	done     chan error
}

// Record begins a recording.
func Record(file io.WriterAt, rate audio.Rate, channels int) *Recorder {
	r := &Recorder{file: file, rate: rate, channels: channels, queue: make(chan []byte, queuedChunks), done: make(chan error, 1)}
	go func() {
		offset, err := file.WriteAt(header(rate, channels, 0), 0)
		for chunk := range r.queue {
			if err == nil {
				_, err = file.WriteAt(chunk, int64(offset))
			}
			offset += len(chunk)
			chunks.Put((*[chunkBytes]byte)(chunk[:chunkBytes]))
		}
		r.done <- err
	}()
	return r
}

// Full reports whether the file has reached its limit of 2 GB, and drops what follows.
func (r *Recorder) Full() bool { return r.size >= 2*maxSamples }

// Write takes equally many samples of each channel.
func (r *Recorder) Write(block [][]float32) {
	frame := 2 * r.channels
	for from := 0; from < len(block[0]) && !r.Full(); {
		if r.chunk == nil {
			r.chunk = chunks.Get().(*[chunkBytes]byte)[:0]
		}
		n := min(len(block[0])-from, (chunkBytes-len(r.chunk))/frame)
		room := r.chunk[len(r.chunk) : len(r.chunk)+n*frame]
		for channel, samples := range block {
			for i, sample := range samples[from : from+n] {
				binary.LittleEndian.PutUint16(room[i*frame+2*channel:], quantised(sample))
			}
		}
		r.chunk, r.size, from = r.chunk[:len(r.chunk)+len(room)], r.size+int64(len(room)), from+n
		if len(r.chunk)+frame > chunkBytes {
			r.queue <- r.chunk
			r.chunk = nil
		}
	}
}

// quantised rounds by an offset that makes every sample positive, which is far quicker than math.Round.
func quantised(sample float32) uint16 {
	const half = 1 << 15
	if sample > 1 {
		sample = 1
	} else if !(sample > -1) {
		sample = -1
	}
	return uint16(min(int32(sample*half+(half+0.5)), 2*half-1) - half)
}

// Close waits for all to be written, and enters the size. It leaves the file open.
func (r *Recorder) Close() error {
	if r.chunk != nil {
		r.queue <- r.chunk
	}
	close(r.queue)
	err := <-r.done
	_, sizeErr := r.file.WriteAt(header(r.rate, r.channels, r.size), 0)
	return errors.Join(err, sizeErr)
}
