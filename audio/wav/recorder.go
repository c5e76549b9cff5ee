package wav

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"sync"

	"radiobench/audio"
)

// The queue holds half a minute of six channels, so that a slow disk does not hold up a sound card.
const chunkSamples, queuedChunks = 1 << 16, 128

// A chunk holds one channel after another, each in an equal part of its samples.
type chunk struct {
	samples [chunkSamples]float32
	frames  int
}

var chunks = sync.Pool{New: func() any { return new(chunk) }}

// A Recorder codes and writes 16-bit PCM of unknown length, in the background. Until it is closed,
// the file is a stream with no size, so that it can be read even if the program is killed.
type Recorder struct {
	file     io.WriterAt
	rate     audio.Rate
	channels int
	chunk    *chunk
	size     int64
	queue    chan *chunk
	done     chan error
}

// Record begins a recording.
func Record(file io.WriterAt, rate audio.Rate, channels int) *Recorder {
	r := &Recorder{file: file, rate: rate, channels: channels, queue: make(chan *chunk, queuedChunks), done: make(chan error, 1)}
	go func() {
		offset, err := file.WriteAt(header(rate, channels, 0), 0)
		var pcm []byte
		for c := range r.queue {
			if pcm = c.interleave(pcm, channels); err == nil {
				_, err = file.WriteAt(pcm, int64(offset))
			}
			offset += len(pcm)
			chunks.Put(c)
		}
		r.done <- err
	}()
	return r
}

func (c *chunk) interleave(pcm []byte, channels int) []byte {
	frame := 2 * channels
	pcm = slices.Grow(pcm[:0], c.frames*frame)[:c.frames*frame]
	for channel := range channels {
		for i, sample := range c.samples[channel*(chunkSamples/channels):][:c.frames] {
			binary.LittleEndian.PutUint16(pcm[i*frame+2*channel:], quantised(sample))
		}
	}
	return pcm
}

// Full reports whether the file has reached its limit of 2 GB, and drops what follows.
func (r *Recorder) Full() bool { return r.size >= 2*maxSamples }

// Write takes equally many samples of each channel.
func (r *Recorder) Write(block [][]float32) {
	room := chunkSamples / r.channels
	for from := 0; from < len(block[0]) && !r.Full(); {
		if r.chunk == nil {
			r.chunk = chunks.Get().(*chunk)
			r.chunk.frames = 0
		}
		n := min(len(block[0])-from, room-r.chunk.frames)
		for channel, samples := range block {
			copy(r.chunk.samples[channel*room+r.chunk.frames:], samples[from:from+n])
		}
		r.chunk.frames, r.size, from = r.chunk.frames+n, r.size+int64(2*r.channels*n), from+n
		if r.chunk.frames == room {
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
