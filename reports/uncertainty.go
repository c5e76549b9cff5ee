package reports

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"
)

// A Quantity is a kind of value, as far as the same instruments limit its accuracy.
type Quantity string

// The quantities that have no uncertainty.
const (
	// Observation is a step that the radio took or did not, or an inspection.
	Observation Quantity = "observation"
	Count       Quantity = "count"
	// Declared is the applicant's statement.
	Declared Quantity = "declared"
)

// The quantities that have a budget.
const (
	Time          Quantity = "time"
	ToneFrequency Quantity = "tone frequency"
	// RadioFrequency is an offset from [Measurement.Carrier].
	RadioFrequency Quantity = "radio frequency"
	Deviation      Quantity = "deviation"
	Bandwidth      Quantity = "bandwidth"
	// SignalLevel is a generator's, at the antenna socket, and LevelRatio is between two of those.
	SignalLevel Quantity = "signal level"
	LevelRatio  Quantity = "ratio of signal levels"
	// Power is read by the transmit meter, and Emission by the analyser.
	Power    Quantity = "transmitter power"
	Emission Quantity = "emission"
	// Voltage is at an input of the sound card, and AudioRatio is between two of those.
	Voltage    Quantity = "voltage"
	AudioRatio Quantity = "ratio of audio levels"
	// SignalToNoise is an audio ratio that follows the signal level.
	SignalToNoise Quantity = "signal to noise"
	Distortion    Quantity = "distortion"
)

func (q Quantity) exact() bool { return q == Observation || q == Count || q == Declared }

// A Scale is the unit of a budget.
type Scale string

// The scales. All but the last are relative to the value.
const (
	Decibels         Scale = "dB"
	PartsPerMillion  Scale = "ppm"
	Percent          Scale = "%"
	PercentagePoints Scale = "percentage points"
)

// A Budget is what a rack adds to the uncertainty of one quantity. Its terms are independent.
type Budget struct {
	Quantity Quantity `json:"quantity"`
	Scale    Scale    `json:"unit"`
	Terms    []Term   `json:"terms"`
}

// A Term is one source of uncertainty.
type Term struct {
	Source string `json:"source"`
	// Expanded is at k = 2, and nil if the profile does not state it.
	Expanded *float64 `json:"expanded"`
}

const coverageFactor = 2

// expanded is known only if every term is.
func (b Budget) expanded() (sum float64, known bool) {
	for _, term := range b.Terms {
		if term.Expanded == nil {
			return 0, false
		}
		sum = math.Hypot(sum, *term.Expanded)
	}
	return sum, len(b.Terms) > 0
}

// sensitivity turns the budget's unit into the measurement's.
func (b Budget) sensitivity(m Measurement) (factor float64, known bool) {
	size := math.Abs(m.Value)
	if b.Quantity == RadioFrequency {
		size = m.Carrier
	}
	switch logarithmic := m.Unit == "dB" || m.Unit == "dBm"; {
	case b.Scale == PercentagePoints, b.Scale == Decibels && logarithmic:
		return 1, true
	case logarithmic, b.Quantity == RadioFrequency && size == 0:
		return 0, false
	case b.Scale == Decibels:
		return size * math.Ln10 / 10, true
	case b.Scale == Percent:
		return size / 100, true
	}
	return size / 1e6, b.Scale == PartsPerMillion
}

// isBound reports whether the method has only found on which side of something the value lies.
func (m Measurement) isBound() bool {
	r := m.Range
	return r != nil && r.Low != r.High && (m.Value <= r.Low || m.Value >= r.High)
}

// resolution is how far the true value may be from a value that is no mere bound.
func (m Measurement) resolution() float64 {
	if m.Range == nil || m.isBound() {
		return 0
	}
	return max(m.Value-m.Range.Low, m.Range.High-m.Value)
}

// uncertaintyOf combines the rack's budget with the method's resolution, taken as rectangular.
func (a Assessment) uncertaintyOf(m Measurement) *float64 {
	at := slices.IndexFunc(a.Budgets, func(b Budget) bool { return b.Quantity == m.Quantity })
	if at < 0 {
		return nil
	}
	rack, stated := a.Budgets[at].expanded()
	factor, fits := a.Budgets[at].sensitivity(m)
	expanded := math.Hypot(rack*factor, coverageFactor*m.resolution()/math.Sqrt(3))
	if !stated || !fits || math.IsNaN(expanded) || math.IsInf(expanded, 0) {
		return nil
	}
	return new(roundedUp(expanded))
}

// roundedUp keeps two significant digits.
func roundedUp(value float64) float64 {
	if value < 1e-300 {
		return 0
	}
	step := math.Pow10(int(math.Floor(math.Log10(value))) - 1)
	return significant(math.Ceil(value/step-1e-9)*step, 3)
}

func significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // It was just printed.
	return rounded
}

// probability is the Clopper-Pearson interval at 95 %, rounded outwards. Where the count is
// unsure, it holds for all of its range.
func (m Measurement) probability() *Interval {
	const mostTries = 1e5
	least, most, tries := m.Value, m.Value, float64(m.OutOf)
	if m.Range != nil {
		least, most = min(least, m.Range.Low), max(most, m.Range.High)
	}
	if tries < 1 || tries > mostTries || least < 0 || most > tries || least != math.Trunc(least) || most != math.Trunc(most) {
		return nil
	}
	return new(binomial(least, most, tries))
}

// binomial is the Clopper-Pearson interval at 95 %, rounded outwards, for a count that lies between two.
func binomial(least, most, tries float64) Interval {
	const tail, places = 0.025, 1e4
	interval := Interval{High: 1}
	if least > 0 {
		interval.Low = math.Floor(places*distuv.Beta{Alpha: least, Beta: tries - least + 1}.Quantile(tail)) / places
	}
	if most < tries {
		interval.High = math.Ceil(places*distuv.Beta{Alpha: most + 1, Beta: tries - most}.Quantile(1-tail)) / places
	}
	return interval
}
