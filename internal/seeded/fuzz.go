package seeded

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"
)

// Fuzz is a fuzz target over samples. Without -fuzz it also tries the same few hundred
// mutations of them each time.
func Fuzz(f *testing.F, samples [][]byte, property func(*testing.T, []byte)) {
	for _, sample := range samples {
		f.Add(sample)
	}
	if flag.Lookup("test.fuzz").Value.String() == "" {
		random := rand.New(rand.NewPCG(1327, 43))
		for i := range 300 {
			f.Add(mutated(samples[i%len(samples)], random))
		}
	}
	f.Fuzz(property)
}

func mutated(sample []byte, random *rand.Rand) []byte {
	data := slices.Clone(sample)
	for n := 1 + random.IntN(3); n > 0 && len(data) > 0; n-- {
		at, other := random.IntN(len(data)), random.IntN(len(data))
		switch random.IntN(4) {
		case 0:
			data[at] = byte(random.Uint32())
		case 1:
			data[at] = data[other]
		case 2:
			data = slices.Delete(data, at, min(len(data), at+1+random.IntN(16)))
		default:
			data = slices.Insert(data, at, slices.Clone(data[other:min(len(data), other+8)])...)
		}
	}
	return data
}
