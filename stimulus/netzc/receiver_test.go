package netzc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
	"radiobench/audio/wav"
	"radiobench/internal/audiotest"
	"radiobench/internal/must"
	"radiobench/internal/sharedtest"
)

func recording(t *testing.T, name string) []float32 {
	file := must.Get(os.Open(sharedtest.Signal(t, name)))
	defer file.Close()
	return audiotest.All(must.Get(wav.NewReader(file, 1)))
}

func receive(samples []float32, rate audio.Rate, correct bool) []Reception {
	return must.Get(NewReceiver(rate, correct)).Receive(nil, samples)
}

func transmit(rate audio.Rate, length Block, messages map[Block]Message) []float32 {
	transmitter := Transmitter{Rate: rate, Schedule: func(b Block) (Message, bool) { m, ok := messages[b]; return m, ok }}
	samples, first := make([]float32, rate.Samples(length.Time())), 0
	for piece := range slices.Chunk(samples, 1009) {
		transmitter.Fill(piece, int64(first))
		first += len(piece)
	}
	return samples
}

func TestAnotherImplementationsControlChannelIsReadAndSentAlike(t *testing.T) {
	g, theirs := NewWithT(t), recording(t, "netzc-control.wav")
	listed := regexp.MustCompile(`(?m)^ *([\d.]+) ([0-9A-F]{18} .*)$`).FindAllStringSubmatch(string(must.Get(os.ReadFile(sharedtest.Signal(t, "netzc-control.txt")))), -1)
	heard, messages := receive(theirs, 48000, false), map[Block]Message{}
	g.Expect([]int{len(listed), len(heard)}).To(HaveEach(16))
	for i, line := range listed {
		g.Expect(heard[i].Hex() + " " + heard[i].String()).To(Equal(line[2]))
		// Their signal lags its grid by half a bit.
		g.Expect(heard[i].Start.Seconds() * 1e3).To(BeNumerically("~", must.Get(strconv.ParseFloat(line[1], 64))+0.095, 0.03))
		messages[BlockNear(heard[i].Start)] = heard[i].Message
	}
	// At twice the rate, half a bit is nine samples.
	ours := transmit(96000, 2*Frame, messages)
	var residue, energy float64
	for i := 5; i < len(theirs); i++ {
		residue, energy = residue+math.Pow(float64(theirs[i]*32768/20479-ours[2*i-9]), 2), energy+math.Pow(float64(ours[2*i-9]), 2)
	}
	g.Expect(residue / energy).To(BeNumerically("<", 0.01))
}

// kindsIn counts the messages that follow each other with one kind, and leaves the idle ones out.
func kindsIn(heard []Reception) (runs []string) {
	heard = slices.DeleteFunc(heard, func(r Reception) bool { return r.Kind == LR || r.Kind == MLR })
	for from, i := 0, 1; i <= len(heard); i++ {
		if i == len(heard) || heard[i].Kind != heard[from].Kind {
			runs, from = append(runs, fmt.Sprint(i-from, " ", heard[from].Kind)), i
		}
	}
	return runs
}

func TestAnotherImplementationsCallIsReadThroughAPoorSoundCard(t *testing.T) {
	clean := recording(t, "netzc-call-downlink.wav")
	poor, charge := audiotest.AddNoise(slices.Clone(clean), 0.1, rand.New(rand.NewPCG(1, 1))), float32(0)
	for i, x := range poor {
		charge += (x - charge) * 2 * math.Pi * 30 / 48000
		poor[i] = charge - x
	}
	for rate, samples := range map[audio.Rate][]float32{48000: clean, 48048: poor, 47952: poor} {
		heard := receive(samples, rate, false)
		NewWithT(t).Expect(heard).To(And(HaveLen(50), HaveEach(HaveField("Dropped", false))))
		NewWithT(t).Expect(kindsIn(heard)).To(HaveExactElements("1 EBQ(R)", "1 UBQ(R)", "1 WAF(M)", "1 WBP(R)", "1 VAG(R)", "8 BQ(K)", "4 VHQ(K)", "16 DSB(K)",
			"1 VHQ2(V)", "1 VHQ1(V)", "1 VHQ2(V)", "1 VHQ1(V)", "1 VHQ2(V)", "1 AF(V)"))
	}
}

func TestMessagesKeepTheGridAndTheUplinkIsInverted(t *testing.T) {
	messages := map[Block]Message{0: {BQ, 1}, 1: {BEL, 2}, 16: {VHV, 3}, 32: {VHQ1, 4}, 48: {AFK, 5}}
	for _, rate := range []audio.Rate{22050, 44100, 48000} {
		heard := receive(transmit(rate, 49, messages), rate, false)
		NewWithT(t).Expect(heard).To(HaveLen(5))
		for i, start := range []time.Duration{0, 37500 * time.Microsecond, 600 * time.Millisecond, 1200 * time.Millisecond, 1800 * time.Millisecond} {
			NewWithT(t).Expect(heard[i]).To(And(HaveField("Data", uint64(i+1)), HaveField("Inverted", i == 1 || i == 2),
				HaveField("Start", BeNumerically("~", start, 20*time.Microsecond))))
		}
	}
}

func TestADamagedBlockIsMendedOrDroppedButNeverGuessed(t *testing.T) {
	g, sent := NewWithT(t), Message{LR, 0x686006244213436F}
	// At this rate a bit is ten samples.
	flipped := func(places ...int) []float32 {
		samples := transmit(52800, 1, map[Block]Message{0: sent})
		for _, place := range places {
			for i := range 10 {
				samples[10*(7+34+place)+i] *= -1
			}
		}
		return samples
	}
	dropped := HaveExactElements(And(HaveField("Dropped", true), HaveField("Message", Message{})))
	g.Expect(receive(flipped(0, 10), 52800, true)).To(HaveExactElements(And(HaveField("Message", sent), HaveField("Corrected", 2))))
	g.Expect(receive(flipped(0, 10), 52800, false)).To(dropped)
	g.Expect(receive(flipped(0, 10, 50), 52800, true)).To(dropped)
	g.Expect(receive(flipped()[:1500], 52800, true)).To(BeEmpty())
}

// BenchmarkSensitivity has white noise at 48 kHz on a thousand blocks.
func BenchmarkSensitivity(b *testing.B) {
	for _, ebN0 := range []float64{6, 8, 10} {
		b.Run(fmt.Sprint(ebN0, "dB"), func(b *testing.B) {
			random, messages := rand.New(rand.NewPCG(2, 2)), map[Block]Message{}
			for block := range Block(1000) {
				messages[block] = Message{LR, random.Uint64()}
			}
			samples := audiotest.AddNoise(transmit(48000, 1000, messages), math.Sqrt(48000.0/5280/2/math.Pow(10, ebN0/10)), random)
			for b.Loop() {
				var right, wrong float64
				for _, r := range receive(samples, 48000, true) {
					if r.Message == messages[BlockNear(r.Start)] {
						right++
					} else if !r.Dropped {
						wrong++
					}
				}
				b.ReportMetric(right/10, "%-read")
				b.ReportMetric(wrong/10, "%-misread")
			}
			b.ReportMetric(37.5*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
		})
	}
}
