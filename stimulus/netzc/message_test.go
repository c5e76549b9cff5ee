package netzc

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"radiobench/audio/nrz"
	"radiobench/internal/must"
	"radiobench/internal/seeded"
	"radiobench/units"
)

func inHex(bits []bool) (text string) {
	for nibble := range slices.Chunk(bits, 4) {
		value := 0
		for _, bit := range nibble {
			if value *= 2; bit {
				value++
			}
		}
		text += fmt.Sprintf("%X", value)
	}
	return text
}

// The vectors come from an independent implementation that works with real telephones.
func TestTheVectorsMatchBitForBit(t *testing.T) {
	const id = ",I=1,A=4,F=66,N=6,U=2,T=15784"
	for _, v := range [][3]string{
		{"LR(R):P=1,d=1,Z=8,f=3,x=1,y=2,I=1,A=4,F=66,p=1,r=3,m=4,n=3,u=6,a=15", "27686006244213436F", "E25C4B89688C07B1A0C4481AB31FD781EA86EE9C67CE36"},
		{"EM(R):b=1,w=1,V=11029" + id, "00482B152442C23DA8", "E25C4B8950C5007CE0944C412A58B3299084BCB868A1B8"},
		{"WUE(M):X=02123839349", "0A000094393832120B", "E25C4B896788C119A0021420C0A65A11E061784910C348"},
		{"USF(K):P=2,u=6,J=1,x=1,n=3,H=131" + id, "3A994C832442C23DA8", "E25C4B8950351075E0943C75315C7289B09FBD3858ADAE"},
		{"VH(V):Y=1,w=1,d=1,J=1,B=1,e=3" + id, "140F40032442C23DA8", "E25C4B8950250872E0D40C55305CB2599C96BCF8189DA6"},
	} {
		g, m := NewWithT(t), must.Get(Parse(v[0]))
		g.Expect(m.Hex()).To(Equal(v[1]))
		g.Expect(inHex(slices.Concat(syncBits, m.encode()))).To(Equal(v[2]))
		g.Expect(Parse(v[1])).To(Equal(m))
	}
}

func received(m Message) (coded []float32) {
	for _, bit := range m.encode() {
		coded = append(coded, float32(nrz.LevelOf(bit)))
	}
	return coded
}

func anyMessage(t *rapid.T) Message {
	return Message{Kind(rapid.IntRange(1, 62).Draw(t, "kind")), rapid.Uint64().Draw(t, "data")}
}

func TestTwoWrongBitsInEveryWordAreMended(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		sent, wrong := anyMessage(t), 0
		coded := received(sent)
		for w := range words {
			for _, place := range rapid.SliceOfNDistinct(rapid.IntRange(0, 14), 0, 2, rapid.ID).Draw(t, "places") {
				coded[10*place+w], wrong = -coded[10*place+w], wrong+1
			}
		}
		m, corrected, ok := decode(coded)
		NewWithT(t).Expect([]any{m, corrected, ok}).To(Equal([]any{sent, wrong, true}))
	})
}

// The code has 18 words of weight 5, and so 180 of the 455 triples lie two bits from another word.
// Only their faintness gives those away.
func TestThreeWrongBitsAreDroppedWhereverThatCanBeTold(t *testing.T) {
	NewWithT(t).Expect([]int{triplesDropped(1), triplesDropped(0.75)}).To(Equal([]int{455 - 180, 455}))
}

// triplesDropped inverts every three bits of a word. A clarity of 0.5 would leave nothing of them.
func triplesDropped(clarity float32) (dropped int) {
	for pattern := range uint(1 << 15) {
		if bits.OnesCount(pattern) != 3 {
			continue
		}
		coded := received(Message{LR, 0x686006244213436F})
		for place := range 15 {
			coded[10*place] *= 1 - 2*float32(pattern>>place&1)*clarity
		}
		if _, _, ok := decode(coded); !ok {
			dropped++
		}
	}
	return dropped
}

func TestSeventyEqualBitsAreNoMessage(t *testing.T) {
	for _, bit := range []float32{-1, 1} {
		_, _, ok := decode(slices.Repeat([]float32{bit}, 150))
		NewWithT(t).Expect(ok).To(BeFalse())
	}
}

func TestFieldsAndSpareBitsMakeUpTheMessage(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		m := anyMessage(t)
		NewWithT(t).Expect(New(m.Kind, m.Fields())).To(Equal(Message{m.Kind, m.Data ^ m.Spare()}))
	})
}

func TestADialledNumberComesBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		number := rapid.StringMatching(`[0-9*#]{1,15}|0[0-9*#]{15}`).Draw(t, "number")
		digits, _ := must.Get(Dial(number)).Digits()
		NewWithT(t).Expect(digits).To(Equal(number))
	})
}

func TestWhatIsNoMessageIsRefused(t *testing.T) {
	for text, says := range map[string]string{
		"LRR:x=2": "x of LR(R) is 2, outside 0 to 1", "LR:X=1": `no field "X"`, "LR:x": "needs a whole number", "LR:x=1,x=0": "twice", "LR:F=-1": "outside",
		"VH": "write VHK or VHV", "USFF": `did you mean "USF(K)"`, "FF686006244213436F": "more than 70 bits",
		"WUE:X=": "1 to 15", "WUE:X=12a": "1 to 15", "WUE:X=1 2": "1 to 15", "WUE:X=1234567890123456": "begin with 0",
	} {
		NewWithT(t).Expect(Parse(text)).Error().To(MatchError(ContainSubstring(says)), text)
	}
}

func TestASubscribersNumberIsThreeFields(t *testing.T) {
	g := NewWithT(t)
	g.Expect(Subscriber("6215784")).To(Equal(Fields{'N': 6, 'U': 2, 'T': 15784}))
	g.Expect(Subscriber("23100009")).To(Equal(Fields{'N': 2, 'U': 31, 'T': 9}))
	for _, number := range []string{"", "621578", "8215784", "63215784", "6265536", "62 15784"} {
		g.Expect(Subscriber(number)).Error().To(HaveOccurred(), number)
	}
}

func TestChannelsHaveTheirFrequencies(t *testing.T) {
	NewWithT(t).Expect([]units.Hertz{StandardControl.Downlink(), StandardControl.Uplink(), Channel(3).Downlink(), Channel(758).Downlink()}).
		To(Equal([]units.Hertz{465.09e6, 455.09e6, 465.73e6, 461.0125e6}))
}
