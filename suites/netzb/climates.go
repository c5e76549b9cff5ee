package netzb

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/fixtures"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

// A climate is a temperature and a supply voltage.
type climate struct {
	fixtures.Conditions
	// heatsItself is for the test that watches the half hour of 4.1 itself.
	heatsItself bool
}

// The limits of 4.1 and 6.2.
const (
	room, coldest, hottest units.Celsius = 0, -20, +55
	supplyTolerance                      = 10
	heatingTime                          = 30 * time.Minute
	coldStart                            = time.Minute
	// longestWarmUp is that of 7.8 and 8.6.
	longestWarmUp = 2 * time.Minute
	// coolingTime comes before a test of the warm-up, and between tests in the cold.
	coolingTime = 15 * time.Minute
)

func at(temperature units.Celsius, supplyPercent float64) climate {
	return climate{Conditions: fixtures.Conditions{Temperature: temperature, SupplyPercent: supplyPercent}}
}

func bothSupplies(temperature units.Celsius) []climate {
	return []climate{at(temperature, -supplyTolerance), at(temperature, +supplyTolerance)}
}

var (
	normal          = []climate{{}}
	allTemperatures = []climate{{}, at(coldest, 0), at(hottest, 0)}
	corners         = slices.Concat(bothSupplies(coldest), bothSupplies(hottest))
	allClimates     = slices.Concat(normal, bothSupplies(room), corners)
)

func (c climate) String() string {
	var parts []string
	if c.Temperature != room {
		parts = append(parts, c.Temperature.String())
	}
	if c.SupplyPercent != 0 {
		parts = append(parts, fmt.Sprintf("supply %+g %%", c.SupplyPercent))
	}
	return strings.Join(parts, ", ")
}

func (c climate) stage() spec.Stage {
	switch {
	case c.Temperature == coldest:
		return spec.StageCold
	case c.Temperature == hottest:
		return spec.StageHot
	case c.SupplyPercent != 0:
		return spec.StageSupply
	}
	return spec.StageNormal
}

// warmUp is never longer than the text allows, whatever is declared.
func (c climate) warmUp(radio fixtures.NetzB) time.Duration {
	if c.Temperature == coldest {
		return coldStart
	}
	return min(longestWarmUp, inSeconds(max(radio.WarmUpSeconds, radio.StartSeconds)))
}

// under is a test in a climate. The provisos come first, so that the chamber never
// moves for a test that cannot run.
func (s suite) under(c climate, subject string, provisos []proviso) spec.Test {
	condition := strings.Trim(subject+", "+c.String(), ", ")
	if condition == "" {
		condition = "normal"
	}
	return spec.Test{Condition: condition, Stage: c.stage(), Prepare: func(t *spec.Trial) {
		for _, provide := range provisos {
			provide(t)
		}
		if c.Temperature == hottest {
			withFacility(t)
		}
		soaked, err := t.Rig.Expose(t, c.Conditions)
		*s.heated = *s.heated && !soaked
		t.Need(err)
		if c.Temperature == coldest && !soaked {
			t.Need(t.Rig.Wait(t, coolingTime, "the telephone cools down, switched off"))
		}
		// An earlier run may have been cut off with the facility in use.
		t.Need(t.Rig.Controls().Service(t, fixtures.Facility{}))
		if c.Temperature == hottest && !c.heatsItself && !*s.heated {
			l := &lab{trial: t, rig: t.Rig, radio: t.Rig.Radio().NetzB()}
			l.switchOn(0)
			l.key(true)
			l.pause(heatingTime, "the telephone sends, as 4.1 demands in the heat")
			t.Need(t.Rig.Quiet(t))
			*s.heated = true
		}
	}}
}
