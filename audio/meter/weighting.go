package meter

import (
	"math"
	"slices"

	"radiobench/units"
)

// A Weighting is a filter in front of a meter: the factor on power at each frequency.
type Weighting func(units.Hertz) float64

// And puts two filters in a row.
func (w Weighting) And(next Weighting) Weighting {
	return func(f units.Hertz) float64 { return w(f) * next(f) }
}

// Band passes from low to high, and nothing else.
func Band(low, high units.Hertz) Weighting {
	return func(f units.Hertz) float64 {
		if f < low || f > high {
			return 0
		}
		return 1
	}
}

// Deemphasis falls by 6 dB an octave through 0 dB at 1 kHz. It turns a frequency
// detector's output into a phase detector's.
func Deemphasis(f units.Hertz) float64 { return float64(units.KHz * units.KHz / (f * f)) }

// The table of CCITT P.53, which is now ITU-T O.41.
var (
	psophometricHz = []units.Hertz{16.66, 50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 6000}
	psophometricDB = []units.DB{-85, -63, -41, -21, -10.6, -6.3, -3.6, -2, -0.9, 0, 0.6, 1, 0, -0.9, -1.7, -2.4, -3, -4.2, -5.6, -8.5, -15, -25, -36, -43}
)

// Psophometric is the telephone weighting of CCITT P.53, with 0 dB at 800 Hz. Beyond
// the ends of its table it goes on as it ended.
func Psophometric(f units.Hertz) float64 {
	above, _ := slices.BinarySearch(psophometricHz, f)
	above = max(1, min(above, len(psophometricHz)-1))
	low, high := psophometricHz[above-1], psophometricHz[above]
	share := units.DB(math.Log(float64(f/low)) / math.Log(float64(high/low)))
	return (psophometricDB[above-1]*(1-share) + psophometricDB[above]*share).PowerRatio()
}
