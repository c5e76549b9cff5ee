package netzb

import (
	"fmt"
	"time"

	"radiobench/fixtures"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/suites/netzb/internal/base"
	"radiobench/units"
)

func (s suite) squelch() {
	// Yes comes within 50 ms of a carrier, and no within 30 ms of its end.
	spec.Automated("8.9", "Carrier criterion", func() {
		s.measured("", normal, func(l *lab) {
			l.arrange(oneSignal)
			l.warmUp()
			l.play(func() {
				c := l.learnCriterion()
				for _, microvolts := range []float64{20, 2000} {
					l.Prefix = fmt.Sprintf("%g µV: ", microvolts)
					l.WaitUntil(l.mute(fixtures.Wanted).End + slowestCriterion)
					c.expectDelay("Carrier to yes", true, l.offer(units.FromEMF(microvolts)), 50*ms)
					c.expectDelay("End of the carrier to no", false, l.mute(fixtures.Wanted), 30*ms)
				}
			})
		}, with(fixtures.PartSignalling, fixtures.PartCriterion), relyingOn(readingCriterion))
	})
	// Yes comes at 20 ± 2 dB of signal to noise on the way up, and no at 12 ± 2 dB on the way down.
	spec.Automated("8.9.1", "Thresholds of the carrier criterion", func() {
		s.measured("", normal, receiving(withSecondGenerator(), func(l *lab) {
			c := l.learnCriterion()
			l.onThreeChannels(func(int) {
				c.expectThreshold("Signal to noise for yes", 20, c.comingUp)
				c.expectThreshold("Signal to noise for no", 12, c.comingDown)
			})
		}), with(fixtures.PartHandset, fixtures.PartCriterion, fixtures.PartInterferer), relyingOn(readingCriterion), relyingOn(readingNoiseBands))
		s.Inspect("Each threshold has its own control: yes from about 15 to 26 dB of signal to noise, and no from about 23 to 12 dB.")
	})
}

// expectDelay times the criterion from the instant at which the receiver's noise ends or returns.
func (c criterion) expectDelay(name string, yes bool, command base.Span, limit time.Duration) {
	end := command.End + slowestCriterion
	c.WaitUntil(end)
	edge, change := c.Signalling.Change(base.Span{Start: command.Start - 100*ms, End: end})
	if yes && change > -6 || !yes && change < 6 {
		c.need(fmt.Errorf("the noise at the signalling output changes by only %v with the carrier; check test_socket.signalling_input", change))
	}
	turned, did := c.turns(yes, end)
	delay := exactly((turned - edge).Seconds()).widened(0.001)
	if !did {
		delay = atLeast(delay.low)
	}
	c.searched(reports.Time, name, delay, "s", atMost(limit))
}

func (c criterion) comingUp(level units.DBm) (yes bool) {
	c.turns(false, c.mute(fixtures.Wanted).End+slowestCriterion)
	c.offer(level)
	return c.settlesTo()
}

// comingDown has generator S hold the criterion at yes meanwhile, since an attenuator
// breaks the signal as it steps.
func (c criterion) comingDown(level units.DBm) (yes bool) {
	c.offer(level)
	c.WaitUntil(c.radiate(fixtures.Interferer, c.nominal(), strongest).End + settling)
	c.turns(true, c.Now()+slowestCriterion)
	c.mute(fixtures.Interferer)
	return c.settlesTo()
}

func (c criterion) expectThreshold(name string, nominal float64, approach func(units.DBm) bool) {
	const tolerance = 2
	limit := reports.Between(nominal-tolerance, nominal+tolerance)
	c.searched(reports.AudioRatio, name, decided(limit, func() bracket { return c.threshold(approach) }), "dB", limit)
}

// threshold is the signal to noise at which the criterion turns.
func (c criterion) threshold(approach func(units.DBm) bool) bracket {
	// Noise makes the criterion waver, so the search ends by stepping to and fro across it.
	const wavering, steps, step = 0.25, 10, 0.125
	c.send(c.Calling, standardModulation)
	level := units.DBm(bisect(weakest, strongest, levelSteps, func(level float64) bool { return approach(units.DBm(level)) }).value())
	var mean units.DBm
	for range steps {
		if approach(level) {
			level -= step
		} else {
			level += step
		}
		mean += level / steps
	}
	c.offer(mean)
	// Down there the noise is single clicks, and takes long to average.
	return c.signalToNoise(6 * time.Second).widened(wavering)
}
