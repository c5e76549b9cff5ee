package tsc

import (
	"math"
	"math/cmplx"
	"slices"
	"time"

	"radiobench/audio/ffsk"
	"radiobench/audio/meter"
	"radiobench/internal/vector"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/live"
)

// A Fit is the ideal FFSK of a known message that lies closest to what was received.
type Fit struct {
	// One and Zero are the peak deviations of the two tones, in Hz.
	One, Zero float64
	// Shares holds, for each bit from the preamble to the hang-over, how much of it is there.
	Shares []float64
	// Residual is what is left of SYNC and the words.
	Residual meter.Signal
}

const preambleBits = 16

// Fit takes a message that was heard lately, and either value of its hang-over bit.
func (u *Uplink) Fit(m Message) Fit {
	sync := map[bool]mpt1327.Sequence{false: mpt1327.SYNC, true: mpt1327.SYNT}[m.Traffic]
	values := mpt1327.AppendMessage(nil, sync, m.Words...)
	var best Fit
	var bestStart time.Duration
	least := math.Inf(1)
	for shift := -Bit / 3; shift <= Bit/3; shift += u.rate.Duration(1) {
		fit := u.fit(append(values, true), m.Preamble()+shift)
		if energy := float64(vector.Dot(fit.Residual.Samples, fit.Residual.Samples)); energy < least {
			best, bestStart, least = fit, m.Preamble()+shift, energy
		}
	}
	last := len(values)
	best.Shares[last] = max(best.Shares[last], u.fit(append(values, false), bestStart).Shares[last])
	return best
}

func (u *Uplink) fit(values []bool, start time.Duration) Fit {
	samples := slices.Clone(u.Cut(live.Span{Start: start, End: start + ffsk.Duration(len(values))}))
	// Each tone gets a phase of its own, which takes up what the radio's filters do.
	basis, place := make([]complex128, 0, len(samples)), make([]int, 0, len(samples))
	for turns, n := 0.0, 0; n < len(samples); n++ {
		at := float64(n) * ffsk.BitRate / float64(u.rate)
		i := min(int(at), len(values)-1)
		if n > 0 && i != place[n-1] {
			turns += cycles(values[i-1])
		}
		basis, place = append(basis, cmplx.Rect(1, 2*math.Pi*(turns+cycles(values[i])*(at-float64(i))))), append(place, i)
	}
	from, _ := slices.BinarySearch(place, preambleBits)
	to, _ := slices.BinarySearch(place, len(values)-1)
	offset := 0.0
	for _, x := range samples[from:to] {
		offset += float64(x) / float64(to-from)
	}
	tones, counts := map[bool]complex128{}, map[bool]complex128{}
	for n := from; n < to; n++ {
		tones[values[place[n]]] += complex(2*(float64(samples[n])-offset), 0) * cmplx.Conj(basis[n])
		counts[values[place[n]]]++
	}
	one, zero := tones[true]/counts[true], tones[false]/counts[false]

	fit, energies := Fit{One: cmplx.Abs(one), Zero: cmplx.Abs(zero), Shares: make([]float64, len(values))}, make([]float64, len(values))
	for n, i := range place {
		ideal, heard := real(zero*basis[n]), float64(samples[n])-offset
		if values[i] {
			ideal = real(one * basis[n])
		}
		fit.Shares[i], energies[i], samples[n] = fit.Shares[i]+ideal*heard, energies[i]+ideal*ideal, float32(heard-ideal)
	}
	for i, energy := range energies {
		fit.Shares[i] /= max(energy, 1e-9)
	}
	fit.Residual = meter.Signal{Samples: samples[from:to], Rate: u.rate}
	return fit
}

func cycles(one bool) float64 {
	if one {
		return 1
	}
	return 1.5
}
