package mpt1327_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/ffsk"
	"radiobench/audio/wav"
	"radiobench/internal/audiotest"
	"radiobench/internal/sharedtest"
	"radiobench/internal/tooltest"
	"radiobench/stimulus/mpt1327"
)

// A kind is one of the two receivers. Every test holds for both.
type kind func(audio.Rate, mpt1327.Framer) (*mpt1327.Receiver, error)

func bothKinds(t *testing.T, test func(*testing.T, kind)) {
	t.Run("streaming", func(t *testing.T) { test(t, mpt1327.NewReceiver) })
	t.Run("batch", func(t *testing.T) { test(t, mpt1327.NewBatchReceiver) })
}

func (k kind) receive(g Gomega, samples []float32, rate audio.Rate, framer mpt1327.Framer) []mpt1327.Reception {
	receiver, err := k(rate, framer)
	g.Expect(err).NotTo(HaveOccurred())
	return receiver.Flush(receiver.Receive(nil, samples))
}

func (k kind) receiveWAV(g Gomega, file []byte) []mpt1327.Reception {
	reader, err := wav.NewReader(bytes.NewReader(file), 1)
	g.Expect(err).NotTo(HaveOccurred())
	return k.receive(g, audiotest.All(reader), reader.Rate(), mpt1327.Framer{})
}

func recording(t *testing.T, name string) []byte {
	file, err := os.ReadFile(sharedtest.Signal(t, name))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return file
}

func tally(found []mpt1327.Reception) map[string]int {
	counts := map[string]int{}
	for _, reception := range found {
		counts[reception.Word.String()]++
	}
	return counts
}

func TestRecordingsOffTheAir(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		for name, listed := range map[string]map[string]int{
			"mpt1327-air-clear.wav": {"A40844680AAAFA9B": 15},
			"mpt1327-air-maint.wav": {"80D9346520C0A5E2": 4},
			"mpt1327-air-control.wav": {
				"510905D1AAAAC4D7": 92, "FFAAAC01B00063C9": 67, "FFAAAC01B0048335": 19, "FFAAAC01B005531E": 3,
				"968E4C708B0137A9": 1, "80000C6C2608807E": 1, "80FE745BFA3F47AB": 1,
			},
		} {
			g := NewWithT(t)
			found := k.receiveWAV(g, recording(t, name))
			g.Expect(found).To(HaveEach(HaveField("Traffic", len(listed) == 1)))
			g.Expect(tally(found)).To(HaveLen(len(listed)))
			for word, count := range listed {
				g.Expect(tally(found)[word]).To(BeNumerically(">=", count), word)
			}
		}
	})
}

func TestAnotherImplementationsWordsTimesAndFields(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		g := NewWithT(t)
		found := k.receiveWAV(g, recording(t, "mpt1327-control.wav"))
		lines := regexp.MustCompile(`(?m)^ *([\d.]+) ([0-9A-F]{16}) ([A-Z]+) (.*)$`).FindAllStringSubmatch(string(recording(t, "mpt1327-control.txt")), -1)
		g.Expect(lines).To(HaveLen(89))
		g.Expect(found).To(HaveLen(89))
		for i, line := range lines {
			g.Expect(strconv.ParseFloat(line[1], 64)).To(BeNumerically("~", found[i].Start.Seconds()*1000, 0.2))
			g.Expect(found[i].Word.String()).To(Equal(line[2]))
			listed := strings.Fields(line[3] + " " + strings.NewReplacer("(", "", ")", "").Replace(line[4]))
			g.Expect(strings.Fields(found[i].Word.Describe(mpt1327.Downlink))).To(ContainElements(listed))
		}
	})
}

func TestBatchesLoseNoWordOfARecording(t *testing.T) {
	for _, name := range []string{"air-clear", "air-control", "air-maint", "control"} {
		g, file := NewWithT(t), recording(t, "mpt1327-"+name+".wav")
		streamed, batched := kind(mpt1327.NewReceiver).receiveWAV(g, file), kind(mpt1327.NewBatchReceiver).receiveWAV(g, file)
		g.Expect(streamed).NotTo(BeEmpty())
		for word, count := range tally(streamed) {
			g.Expect(tally(batched)[word]).To(BeNumerically(">=", count), "%s in %s", word, name)
		}
	}
}

func TestARecordingSurvivesSoxsEffects(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		path := sharedtest.Signal(t, "mpt1327-control.wav")
		for _, effect := range []string{
			"vol -1", "vol 0.1 dcshift 0.8", "lowpass -1 212", "highpass -1 3000", "vol 30", "rate 8000",
			"speed 1.02", "speed 0.98", "highpass 300 lowpass 2550", "lowpass -1 212 vol -40 speed 1.005 rate 11025",
		} {
			g := NewWithT(t)
			file := tooltest.Output(t, "sox", append([]string{"-R", path, "-t", "wav", "-"}, strings.Fields(effect)...)...)
			g.Expect(k.receiveWAV(g, file)).To(HaveLen(89), effect)
		}
	})
}

func TestTenMinutesOfNoiseHoldNoWord(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		g := NewWithT(t)
		noise := audiotest.AddNoise(make([]float32, 600*8000), 0.2, rand.New(rand.NewPCG(5, 6)))
		g.Expect(k.receive(g, noise, 8000, mpt1327.Framer{Correct: true})).To(BeEmpty())
	})
}

func modulate(g Gomega, bits []bool, rate audio.Rate) []float32 {
	source, err := ffsk.Modulate(bits, rate)
	g.Expect(err).NotTo(HaveOccurred())
	return audiotest.All(source)
}

// An open receiver roars between transmissions, and each has only 16 bits of preamble.
func TestShortTransmissionsBetweenNoise(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		for _, c := range []struct {
			noise float64
			quiet int // samples of link establishment time
		}{{4, 60}, {1, 60}, {0.3, 0}} {
			g := NewWithT(t)
			random := rand.New(rand.NewPCG(7, 8))
			var samples []float32
			for range 200 {
				samples = append(samples, audiotest.AddNoise(make([]float32, 6000+random.IntN(500)), c.noise, random)...)
				samples = append(samples, make([]float32, c.quiet)...)
				samples = append(samples, modulate(g, append(mpt1327.AppendMessage(nil, mpt1327.SYNC, ahoy), true), 12000)...)
			}
			found := k.receive(g, audiotest.AddNoise(samples, 0.1, random), 12000, mpt1327.Framer{Direction: mpt1327.Uplink})
			g.Expect(tally(found)).To(Equal(map[string]int{ahoy.String(): 200}), "%+v", c)
		}
	})
}

// A channel is sent at one sample rate and taken for another.
type channel struct{ sent, heard audio.Rate }

// percentRead is the share of a control channel's address words read without
// correction in white noise.
func (k kind) percentRead(g Gomega, c channel, ebN0 float64, slots int) float64 {
	random := rand.New(rand.NewPCG(9, 10))
	var bits []bool
	sent := map[mpt1327.Codeword]bool{}
	for range slots {
		word := mpt1327.Seal(1<<47 | random.Uint64()>>17)
		sent[word], bits = true, word.AppendBits(ccsc.AppendBits(bits))
	}
	// Eb is 1/2 for each of a bit's samples, and N0 is twice the variance.
	rms := math.Sqrt(float64(c.sent) / ffsk.BitRate / 2 / (2 * math.Pow(10, ebN0/10)))
	read := 0
	for _, found := range k.receive(g, audiotest.AddNoise(modulate(g, bits, c.sent), rms, random), c.heard, mpt1327.Framer{}) {
		if sent[found.Word] {
			read++
		}
	}
	return 100 * float64(read) / float64(slots)
}

func TestSensitivityIsNearTheCoherentLimitAndNotBeyond(t *testing.T) {
	bothKinds(t, func(t *testing.T, k kind) {
		g := NewWithT(t)
		g.Expect(k.percentRead(g, channel{12000, 12000}, 7.5, 500)).To(BeNumerically(">", 90))
		g.Expect(k.percentRead(g, channel{12000, 12000}, 6, 500)).To(BeNumerically("<", 90))
	})
}

func TestSensitivityHoldsAtEveryRateAndWithAWrongClock(t *testing.T) {
	for _, c := range []channel{{8000, 8000}, {11025, 11025}, {44100, 44100}, {192000, 192000}, {12120, 12000}, {11880, 12000}} {
		g := NewWithT(t)
		g.Expect(kind(mpt1327.NewBatchReceiver).percentRead(g, c, 8, 200)).To(BeNumerically(">", 90), "%+v", c)
	}
}

func BenchmarkSensitivity(b *testing.B) {
	for _, ebN0 := range []float64{6, 6.5, 6.75, 7, 8} {
		b.Run(fmt.Sprintf("EbN0=%gdB", ebN0), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(kind(mpt1327.NewBatchReceiver).percentRead(NewWithT(b), channel{12000, 12000}, ebN0, 5000), "%read")
			}
		})
	}
}
