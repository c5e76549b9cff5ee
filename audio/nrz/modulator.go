// Package nrz is the 5280 bit/s modem of Netz C. Its samples are the carrier's deviation,
// and it knows only bits and samples.
package nrz

import (
	"fmt"
	"math"

	"radiobench/audio"
)

// BitRate is in bit/s.
const BitRate = 5280

// minRate leaves two samples for a bit.
const minRate audio.Rate = 11025

// CheckRate refuses a sample rate that this modem cannot work at.
func CheckRate(rate audio.Rate) error {
	if rate < minRate {
		return fmt.Errorf("a sample rate of %d Hz is below the %d Hz that %d bit/s need", rate, minRate, BitRate)
	}
	return rate.Check()
}

// A Level is what is sent for one bit period.
type Level int8

// The levels.
const (
	Low   Level = -1
	Pause Level = 0
	High  Level = 1
)

// LevelOf is High for a one and Low for a zero.
func LevelOf(bit bool) Level {
	if bit {
		return High
	}
	return Low
}

// A Run is some levels, with a pause before and after them.
type Run struct {
	// Start is in bit periods from sample 0.
	Start  int64
	Levels []Level
}

func (r Run) at(bit int64) float32 {
	if bit < 0 || bit >= int64(len(r.Levels)) {
		return 0
	}
	return float32(r.Levels[bit])
}

// rise is the half cosine that leads from the middle of one bit to the middle of the next.
var rise = func() (shape [1025]float32) {
	for i := range shape {
		shape[i] = float32(1-math.Cos(math.Pi*float64(i)/float64(len(shape)-1))) / 2
	}
	return shape
}()

// Modulate fills samples, of which the first has the given number. High is 1.
func (r Run) Modulate(samples []float32, first int64, rate audio.Rate) {
	// In these units both a sample and half a bit are whole, so no error builds up.
	perBit, perSample := 2*int64(rate), int64(2*BitRate)
	position := first*perSample - r.Start*perBit - perBit/2
	bit, within := position/perBit, position%perBit
	if within < 0 {
		bit, within = bit-1, within+perBit
	}
	from, to, scale := r.at(bit), r.at(bit+1), float32(len(rise)-1)/float32(perBit)
	for i := range samples {
		samples[i] = from + (to-from)*rise[int(float32(within)*scale+0.5)]
		if within += perSample; within >= perBit {
			bit, within = bit+1, within-perBit
			from, to = to, r.at(bit+1)
		}
	}
}
