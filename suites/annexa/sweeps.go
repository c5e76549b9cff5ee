package annexa

import (
	"fmt"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/units"
)

// leastL is the limit of tests 3 to 5.
const leastL = 89

// LevelSweep is test 3 at any level.
func LevelSweep() annexA.Sweep {
	return annexA.Sweep{
		SweepPlan: reports.SweepPlan{
			Clause: "A.3.3", Condition: "undisturbed", LeastL: leastL,
			Axis: reports.Axis{Name: "level", Unit: "dBm"}, Specified: float64(levelB),
		},
		At: func(level float64) annexA.Conditions { return annexA.Conditions{Level: units.DBm(level)} },
	}
}

// OffsetSweep is test 3 with the wanted signal off its frequency.
func OffsetSweep() annexA.Sweep {
	return annexA.Sweep{
		SweepPlan: reports.SweepPlan{
			Clause: "A.3.3", Condition: fmt.Sprintf("level B (%v), undisturbed", levelB), LeastL: leastL,
			Axis: reports.Axis{Name: "frequency offset", Unit: "Hz"}, BothWays: true,
		},
		At: func(offset float64) annexA.Conditions {
			return annexA.Conditions{Level: levelB, Offset: units.Hertz(offset)}
		},
	}
}

// CoChannelSweep is test 4, or with data test 5, at any ratio of the wanted signal to the interferer.
func CoChannelSweep(data bool, offset units.Hertz) annexA.Sweep {
	clause, modulation := "A.3.4", annexA.Tone(400)
	if data {
		clause, modulation = "A.3.5", annexA.V52()
	}
	return annexA.Sweep{
		SweepPlan: reports.SweepPlan{
			Clause: clause, Condition: fmt.Sprintf("level C (%v), %v %s", levelC, modulation, offsetName(offset)), LeastL: leastL,
			Axis: reports.Axis{Name: "co-channel ratio", Unit: "dB"}, Specified: 10,
		},
		At: func(ratio float64) annexA.Conditions {
			interferer := annexA.Interferer{Modulation: modulation, Deviation: 1500, Below: units.DB(ratio), Offset: offset}
			return annexA.Conditions{Level: levelC, Interferer: &interferer}
		},
	}
}
