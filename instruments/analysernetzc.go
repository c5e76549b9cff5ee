package instruments

import "radiobench/units"

// noiseBandwidth is that of a Gaussian resolution filter, against its width at 3 dB.
const noiseBandwidth = 1.065

// Power is that of the whole trace. It is not known if the operator read the analyser.
func (o Occupancy) Power() (level units.DBm, known bool) {
	if len(o.Trace) < 2 {
		return 0, false
	}
	var total float64
	for _, line := range o.Trace {
		total += line.Level.Milliwatts()
	}
	step := o.Trace[1].Frequency - o.Trace[0].Frequency
	return units.FromMilliwatts(total * float64(step/(noiseBandwidth*occupiedResolution))), true
}
