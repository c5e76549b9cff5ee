package netzb

import (
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/live"
	"radiobench/suites/internal/spec"
)

var propertyParts = with(fixtures.PartTransmitMeter, fixtures.PartCounter, fixtures.PartReceiver, fixtures.PartHandset)

func (s suite) general() {
	spec.Informative("1", "Scope", "it says what the text applies to")
	spec.Informative("2", "Documents", "it lists other regulations")
	spec.Excluded("3", "Lasting quality of parts and circuits", "only years of service can show it")
	spec.Informative("3.1.1", "Frequency range", "7.1 and 8.2 test it")
	spec.Informative("3.1.2", "Class of emission", "7.10 and 7.13 test it")
	spec.Informative("3.1.3", "Power", "7.5 tests it")
	s.inspection("3.1.4", "Polarisation", "The antenna is vertically polarised.")
	spec.Informative("3.1.5", "Duplex operation", "8.4 tests it")
	spec.Informative("3.1.6", "Duplex spacing", "3.1.8 and 7.8 test it")
	spec.Informative("3.1.7", "Channel spacing", "3.1.8 and 7.8 test it")
	// It can be operated on every channel.
	spec.Automated("3.1.8", "Number of channels", func() {
		s.measured("", normal, receiving(listening, func(l *lab) {
			l.proveMicrophone()
			var dead []int
			for _, channel := range l.speechChannels() {
				l.tune(channel)
				if heard, sent := l.bothWays(channel); !heard || !sent {
					dead = append(dead, channel)
				}
			}
			l.Expect("Speech channels", "each carries a tone both ways", dead == nil, fmt.Sprint("not channel ", dead))
		}), modulationParts, relyingOn(readingChannels))
	})
	spec.Informative("3.1.9", "Modulation band", "7.11, 7.12 and 8.14 test it")
	spec.Informative("3.1.10", "Slope of the modulation", "7.11 tests it")
}

func (s suite) surroundings() {
	// All holds from -20 to +55 °C; in the heat, during and after half an hour of sending.
	spec.Automated("4.1", "Ambient temperature", func() {
		heat := at(hottest, 0)
		heat.heatsItself = true
		s.measured("half an hour of sending", []climate{heat}, s.halfAnHour, propertyParts, relyingOn(readingProperties))
		s.mainProperties(corners)
		s.Inspect("Lasting storage at -30 °C and at +70 °C has changed neither its mechanical parts nor its electrical properties.")
	})
	spec.Inspection("4.2", "Vibration", func() {
		s.Inspect("Mounted as in use, switched on and watched, it was shaken vertically: 15 min at 1 to 10 Hz with 3 mm, then 15 min at 5 to 35 Hz with 0.4 mm, " +
			"sweeping at least an octave a minute above 2.5 Hz; if wanted, also in two horizontal directions. It worked meanwhile, any strong resonance was looked into, " +
			"and afterwards it is undamaged and passes short tests.")
	}, "4.2.1", "4.2.2", "4.2.3", "4.2.4", "4.2.5", "4.2.6", "4.2.7")
}

func (s suite) halfAnHour(l *lab) {
	const every = 3 * time.Minute
	l.arrange(listening)
	l.switchOn(0)
	l.key(true)
	var powers, errors []point
	for sent := every; sent <= heatingTime; sent += every {
		l.pause(every, "the telephone sends")
		powers, errors = append(powers, point{sent.Minutes(), l.watts()}), append(errors, point{sent.Minutes(), l.frequencyError()})
	}
	*s.heated = true
	during := func(y reports.Axis, limit reports.Limit) reports.Curve {
		return reports.Curve{Title: y.Name + " while it sends", X: reports.Axis{Name: "Time", Unit: "min"}, Y: y, Mask: []reports.Zone{zone(0, heatingTime.Minutes(), limit)}}
	}
	l.hold(reports.Power, during(powerAxis, powerLimit), powers, wattDoubt)
	l.hold(reports.RadioFrequency, during(errorAxis, frequencyLimit), errors, hertzDoubt)
	l.audioProperties()
}

// mainProperties repeats a call and the main measurements in other climates.
func (s suite) mainProperties(climates []climate) {
	s.measured("main properties", climates, func(l *lab) {
		l.arrange(listening)
		l.warmUp()
		l.properties()
	}, propertyParts, relyingOn(readingProperties))
	s.itWarm("calls", climates, func(c *call) {
		c.expectTone("f1", f1, c.keyedBy(c.page()))
		c.unkeys(c.Now(), c.Now()+longestSignal+reaction)
		c.wait(200 * ms)
		c.ring()
		c.expectRelease(0)
		c.expectTone("f0", f0, c.keyedToSeize())
		c.WaitUntil(c.putBack().End + longestSignal + 200*ms)
		funkwahl := c.dial(c.seize())
		c.expectFunkwahl(funkwahl, someNumber)
		c.Expect("After the right Rückkennung", "the carrier stays", c.connected(funkwahl), "the carrier is off")
	}, relyingOn(readingProperties))
}

func (l *lab) properties() {
	l.MeasureAs(reports.Power, "Power", l.powers([]int{middleChannel})[0][1], wattDoubt, "W", powerLimit)
	l.audioProperties()
	// By now it has had the two minutes of 7.8, or has them first.
	l.pause(longestWarmUp-l.climate.warmUp(l.radio), "the telephone warms up")
	l.MeasureAs(reports.RadioFrequency, "Frequency error", l.survey([]int{middleChannel}, l.frequencyError)[0][1], hertzDoubt, "Hz", frequencyLimit)
}

func (l *lab) audioProperties() {
	drawn := len(l.curves)
	l.play(func() {
		live.Attempt(func() {
			standard := l.proveMicrophone()
			for _, test := range []func(*lab, drive){deviationLimiter, modulationDistortion, carrierNoise} {
				test(l, standard)
			}
		})
		l.key(false)
		l.proveEarpiece(l.Calling, fixtures.Wanted)
		receiverNoise(l)
		audioDistortion(l)
	})
	// The curves stand with their own clauses.
	l.curves = l.curves[:drawn]
}

func (s suite) powerSupply() {
	s.inspection("6.1", "Nominal voltage", "A customary nominal voltage is stated. The declared normal voltage is 2.1 V for each lead cell, or else that of a new battery under load.")
	// All holds at 10 % above and below the normal voltage.
	spec.Automated("6.2", "Tolerance of the supply", func() { s.mainProperties(bothSupplies(room)) })
	// Half an hour at 25 % above it, or 10 % for the mains, does no lasting harm.
	spec.Automated("6.3", "Overvoltage", func() {
		overvoltage := func(l *lab) {
			feed := func(conditions fixtures.Conditions) {
				l.need(l.rig.Verify(l.trial))
				_, err := l.rig.Expose(l.trial, conditions)
				l.need(err)
				l.facility = fixtures.Facility{}
			}
			// Once the bench has seen the carrier, its absence is the telephone's doing.
			feed(fixtures.Conditions{})
			l.warmUp()
			l.powers([]int{middleChannel})
			feed(l.climate.Conditions)
			l.switchOn(0)
			l.pause(30*time.Minute, "the telephone runs on an overvoltage")
			feed(fixtures.Conditions{})
			l.arrange(listening)
			l.warmUp()
			l.Require("Transmitter afterwards", "it works", l.survey([]int{middleChannel}, l.watts)[0][1] >= 1e-3, "there is no carrier")
			l.properties()
		}
		fed := func(mains bool, kind string) proviso {
			return func(t *spec.Trial) { t.OnlyIfDeclared(t.Rig.Radio().NetzB().Mains == mains, "netzb.mains = "+kind) }
		}
		s.measured("a battery set", []climate{at(room, 25)}, overvoltage, fed(false, "false"), propertyParts, relyingOn(readingProperties))
		s.measured("a mains set", []climate{at(room, 10)}, overvoltage, fed(true, "true"), propertyParts, relyingOn(readingProperties))
	})
	s.inspection("6.4", "Earthing", "Every part that can touch the vehicle's chassis is on the supply's negative pole. On ships both poles may have to be kept free.")
	spec.Informative("6.5", "Fuses", "it refers to 5.2.6")
}
