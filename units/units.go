// Package units gives each physical quantity its own type, so that a level
// cannot be passed where a loss or a frequency is meant.
package units

import (
	"math"
	"strconv"
)

// Hertz is a frequency, a frequency offset or a peak deviation.
type Hertz float64

// Multiples of one hertz.
const (
	KHz Hertz = 1e3
	MHz Hertz = 1e6
)

// String prints the frequency to 0.1 Hz, in MHz from 1 MHz up.
func (f Hertz) String() string {
	if f >= MHz || f <= -MHz {
		return decimal(float64(f/MHz), 7) + " MHz"
	}
	return decimal(float64(f), 1) + " Hz"
}

// DB is a ratio of powers: a gain, a loss or a tolerance.
type DB float64

// PowerRatio is the ratio as a factor on power.
func (d DB) PowerRatio() float64 { return math.Pow(10, float64(d)/10) }

// AmplitudeRatio is the ratio as a factor on voltage.
func (d DB) AmplitudeRatio() float64 { return math.Pow(10, float64(d)/20) }

// String prints the ratio to 0.01 dB.
func (d DB) String() string { return decimal(float64(d), 2) + " dB" }

// DBm is a power level relative to one milliwatt.
type DBm float64

// FromMilliwatts converts a power to a level.
func FromMilliwatts(power float64) DBm { return DBm(10 * math.Log10(power)) }

// Milliwatts is the level as a power.
func (l DBm) Milliwatts() float64 { return DB(l).PowerRatio() }

// Plus is the level after a gain.
func (l DBm) Plus(gain DB) DBm { return l + DBm(gain) }

// Above is the ratio of the level to another.
func (l DBm) Above(other DBm) DB { return DB(l - other) }

// String prints the level to 0.01 dB.
func (l DBm) String() string { return decimal(float64(l), 2) + " dBm" }

// Watts is the level as a power.
func (l DBm) Watts() float64 { return l.Milliwatts() / 1e3 }

// FromWatts converts a power to a level.
func FromWatts(power float64) DBm { return FromMilliwatts(1e3 * power) }

// FromEMF is the level that a source of 50 ohms with so many microvolts of EMF gives a matched load.
func FromEMF(microvolts float64) DBm { return FromWatts(microvolts * microvolts * 1e-12 / 200) }

// EMF is the inverse of [FromEMF].
func (l DBm) EMF() (microvolts float64) { return 1e6 * math.Sqrt(200*l.Watts()) }

// Celsius is a temperature.
type Celsius float64

// String prints the temperature to 0.1 K, with its sign.
func (c Celsius) String() string {
	if c > 0 {
		return "+" + decimal(float64(c), 1) + " °C"
	}
	return decimal(float64(c), 1) + " °C"
}

// Volts is a direct voltage, or the peak of an alternating one.
type Volts float64

// String prints the voltage to 1 mV.
func (v Volts) String() string { return decimal(float64(v), 3) + " V" }

// Amperes is a direct current.
type Amperes float64

// String prints the current to 1 mA.
func (a Amperes) String() string { return decimal(float64(a), 3) + " A" }

func decimal(value float64, places int) string {
	scale := math.Pow10(places)
	// Adding zero turns a negative zero into a plain one.
	return strconv.FormatFloat(math.Round(value*scale)/scale+0, 'f', -1, 64)
}
