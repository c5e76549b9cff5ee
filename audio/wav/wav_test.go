package wav_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/wav"
	"radiobench/internal/audiotest"
	"radiobench/internal/must"
	"radiobench/internal/seeded"
	"radiobench/internal/tooltest"
)

func written(g Gomega) []byte {
	tone, err := audio.Tone(2000, 8000)
	g.Expect(err).NotTo(HaveOccurred())
	var file bytes.Buffer
	g.Expect(wav.Write(&file, tone, 8000, 4, 1)).To(Succeed())
	return file.Bytes()
}

func TestWriteMakesTheCanonicalFileAndClips(t *testing.T) {
	g := NewWithT(t)
	g.Expect(string(written(g))).To(Equal("RIFF\x2c\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00" +
		"\x40\x1f\x00\x00\x80\x3e\x00\x00\x02\x00\x10\x00data\x08\x00\x00\x00" + "\x00\x00\xff\x7f\x00\x00\x00\x80"))
}

func TestReaderAgreesWithSox(t *testing.T) {
	for encoding, tolerance := range map[string]float64{
		"-b 8": 0.01, "-b 16": 1e-3, "-b 24": 1e-3, "-b 32": 1e-3,
		"-e float -b 32": 1e-3, "-e float -b 64": 1e-3, "-e a-law": 0.02, "-e mu-law": 0.02,
	} {
		t.Run(encoding, func(t *testing.T) {
			g := NewWithT(t)
			// Written to a pipe, so the header cannot hold the length.
			command := "-D -r 8000 -c 3 -n " + encoding + " -t wav - synth 0.1 sine 100 sine 300 sine 500 vol 0.5"
			reader, err := wav.NewReader(bytes.NewReader(tooltest.Output(t, "sox", strings.Fields(command)...)), 2)
			g.Expect(err).NotTo(HaveOccurred())
			samples := audiotest.All(reader)
			g.Expect(samples).To(HaveLen(800))
			g.Expect(reader.Rate()).To(BeEquivalentTo(8000))
			g.Expect(reader.CutShort()).To(BeFalse())
			for n, sample := range samples {
				g.Expect(sample).To(BeNumerically("~", 0.5*math.Sin(2*math.Pi*300*float64(n)/8000), tolerance))
			}
		})
	}
}

func TestReaderWalksChunksAndDistrustsSizes(t *testing.T) {
	file := written(NewWithT(t))
	sized := func(size uint32) []byte {
		return slices.Concat(file[:40], binary.LittleEndian.AppendUint32(nil, size), file[44:])
	}
	for name, c := range map[string]struct {
		file     []byte
		cutShort bool
	}{
		"odd chunk before": {file: slices.Concat(file[:36], []byte("LIST\x03\x00\x00\x00abc\x00"), file[36:])},
		"chunk after":      {file: slices.Concat(file, []byte("cue \x02\x00\x00\x00ab"))},
		"size unknown":     {file: sized(math.MaxUint32)},
		"RF64":             {file: append(asRF64(file, 8), "cue \x02\x00\x00\x00ab"...)},
		"size never set":   {file: sized(0)},
		"cut short":        {file: append(sized(100), 1), cutShort: true},
	} {
		g := NewWithT(t)
		reader, err := wav.NewReader(bytes.NewReader(c.file), 1)
		g.Expect(err).NotTo(HaveOccurred(), name)
		g.Expect(audiotest.All(reader)).To(Equal([]float32{0, 32767.0 / 32768, 0, -1}), name)
		g.Expect(reader.CutShort()).To(Equal(c.cutShort), name)
	}
}

func TestReaderSaysWhatIsWrong(t *testing.T) {
	file := written(NewWithT(t))
	changed := func(at int, to ...byte) []byte { return slices.Concat(file[:at], to, file[at+len(to):]) }
	for cause, broken := range map[string][]byte{
		"not a WAV file": []byte("this is only text"),
		"ends before":    file[:30],
		"holds no audio": file[:44],
		"tag 0x11":       changed(20, 0x11),
		"MP3 inside":     changed(20, 0x55),
		"MP3, not WAV; convert it with: ffmpeg -i": []byte("ID3\x04\x00\x00\x00\x00\x00\x00"),
		"it is MP3":         []byte("\xff\xfb\x90\x64\x00\x00\x00\x00"),
		"it is FLAC":        []byte("fLaC\x00\x00\x00\x22"),
		"limit of 64 MiB":   slices.Concat(file[:36], []byte("LIST\x00\x00\x00\x70")),
		"limit of 7 days":   asRF64(file, 1<<40),
		"0 channels":        changed(22, 0),
		"rate of 0 Hz":      changed(24, 0, 0),
		"before its format": changed(12, 'j'),
	} {
		NewWithT(t).Expect(wav.NewReader(bytes.NewReader(broken), 1)).Error().To(MatchError(ContainSubstring(cause)))
	}
	NewWithT(t).Expect(wav.NewReader(bytes.NewReader(file), 2)).Error().To(MatchError(ContainSubstring("no channel 2")))
}

func asRF64(file []byte, size uint64) []byte {
	sizes := binary.LittleEndian.AppendUint64(make([]byte, 8), size)
	return slices.Concat([]byte("RF64\xff\xff\xff\xffWAVEds64\x1c\x00\x00\x00"), sizes, make([]byte, 12), file[12:40], []byte("\xff\xff\xff\xff"), file[44:])
}

func FuzzReader(f *testing.F) {
	file := written(NewWithT(f))
	float := slices.Concat(file[:20], []byte{3}, file[21:32], []byte{4, 0, 32}, file[35:44], []byte("\x00\x00\xc0\x7f\x00\x00\x80\x7f"))
	seeded.Fuzz(f, [][]byte{file, asRF64(file, 8), float}, func(t *testing.T, data []byte) {
		reader, err := wav.NewReader(bytes.NewReader(data), 1)
		if err != nil {
			return
		}
		g, samples := NewWithT(t), audiotest.All(reader)
		g.Expect(reader.Rate().Check()).To(Succeed())
		g.Expect(len(samples)).To(And(BeNumerically(">", 0), BeNumerically("<=", len(data)/reader.Channels())))
		g.Expect(slices.IndexFunc(samples, func(s float32) bool { return !(s >= -1<<24 && s <= 1<<24) })).To(Equal(-1))
	})
}

func TestARecordingCanBeReadWhetherOrNotItIsClosed(t *testing.T) {
	const frames = 100_000
	g, path := NewWithT(t), filepath.Join(t.TempDir(), "recording.wav")
	file := must.Get(os.Create(path))
	defer file.Close()
	ramp, wild := make([]float32, frames), make([]float32, frames)
	for i := range ramp {
		ramp[i] = float32(i%65536-32768) / 32768
	}
	copy(wild, []float32{2, -2, 0.6 / 32768, -0.6 / 32768})
	recorder := wav.Record(file, 8000, 3)
	for from := 0; from < frames; from += 1000 {
		recorder.Write([][]float32{wild[from : from+1000], ramp[from : from+1000], wild[from : from+1000]})
	}
	g.Expect(recorder.Close()).To(Succeed())
	g.Expect(string(tooltest.Output(t, "sox", "--info", "-s", path))).To(Equal("100000\n"))
	closed := must.Get(os.ReadFile(path))
	for _, data := range [][]byte{closed, slices.Concat(closed[:40], make([]byte, 4), closed[44:])} {
		g.Expect(slices.Equal(audiotest.All(must.Get(wav.NewReader(bytes.NewReader(data), 2))), ramp)).To(BeTrue())
		g.Expect(audiotest.All(must.Get(wav.NewReader(bytes.NewReader(data), 3)))[:4]).To(Equal([]float32{32767.0 / 32768, -1, 1.0 / 32768, -1.0 / 32768}))
	}
	g.Expect(file.Close()).To(Succeed())
	g.Expect(wav.Record(file, 8000, 1).Close()).To(MatchError(os.ErrClosed))
}
