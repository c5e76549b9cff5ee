package annexa

import (
	"fmt"
	"slices"

	"radiobench/annexA"
	"radiobench/reports"
	"radiobench/suites/internal/spec"
	"radiobench/units"
)

type counterLimits struct{ L, M reports.Limit }

func offsetName(offset units.Hertz) string {
	if offset == 0 {
		return "on frequency"
	}
	return fmt.Sprintf("at %+.0f Hz", float64(offset))
}

func play(t *spec.Trial, conditions annexA.Conditions) annexA.Result {
	t.RelyOn(readingsOfTheMethod...)
	result, err := annexA.Measure(t, t.Rig, conditions)
	t.Need(err)
	t.Describe(result.Facts...)
	t.Describe(burstFacts(result)...)
	return result
}

// answers records L and M for a stream that calls the radio. Missing answers are
// held against the radio, and silence at the end counts for M, only once a strong
// signal has shown that the bench still sees the radio.
func answers(t *spec.Trial, result annexA.Result, limits counterLimits) []reports.Measurement {
	t.Show(plot(result, true))
	l, m := counters(result, limits)
	if l.Judge() == reports.Fail || !result.Answered[len(result.Answered)-1] {
		responds, err := annexA.Responds(t, t.Rig)
		t.Need(err)
		if responds {
			t.Describe(reports.Fact{Name: "Control", Value: "called with a strong signal afterwards, the radio was seen to transmit"})
		} else {
			l.Void = "the radio was not seen to transmit even when called with a strong signal"
			m.Void = l.Void
			t.Remark("No verdict: %s. Check its supply and programming, the antenna cable and detector J.", l.Void)
		}
	}
	if result.Conditions.Ignition && m.Judge() == reports.Fail {
		mistaken, err := annexA.MistakesPulses(t, t.Rig, result.Conditions.Level)
		t.Need(err)
		if mistaken {
			l.Void = "detector J takes the ignition pulses for bursts"
			m.Void = l.Void
			t.Remark("No verdict: %s. Shorten its hold time, or raise detector.shortest_burst_ms.", l.Void)
		}
	}
	if l = t.Record(l); l.Verdict == reports.Fail {
		t.Remark("Unanswered AHOYs: %s.", ranges(calls(result, false)))
	}
	return []reports.Measurement{l, recordM(t, m, result)}
}

// silence records L and M for a stream that calls other addresses.
func silence(t *spec.Trial, result annexA.Result, limits counterLimits, ownCallsToAnswer int) []reports.Measurement {
	t.Show(plot(result, false))
	own := fmt.Sprintf("%d of %d calls before the stream and %d of %d after it", result.Before.Low, annexA.OwnCalls, result.After.Low, annexA.OwnCalls)
	t.Describe(reports.Fact{Name: "Own address", Value: "answered " + own})
	l, m := counters(result, limits)
	if min(result.Before.Low, result.After.Low) < ownCallsToAnswer && l.Judge() != reports.Fail && m.Judge() != reports.Fail {
		l.Void = fmt.Sprintf("silence proves nothing, because at its own address the radio answered %s; %d of each are needed", own, ownCallsToAnswer)
		m.Void = l.Void
		t.Remark("No verdict: %s.", l.Void)
	}
	if l = t.Record(l); l.Verdict == reports.Fail {
		var bits []int
		for _, call := range calls(result, true) {
			bits = append(bits, annexA.InvertedBit(call))
		}
		t.Remark("The radio transmitted after AHOYs %s; the wrong address bit there was %s.", ranges(calls(result, true)), ranges(slices.Compact(bits)))
	}
	return []reports.Measurement{l, recordM(t, m, result)}
}

func recordM(t *spec.Trial, m reports.Measurement, result annexA.Result) reports.Measurement {
	if m = t.Record(m); m.Verdict == reports.Pass || m.Void != "" {
		return m
	}
	// Name a burst that is surely outside, if there is one.
	for _, burst := range result.Bursts {
		if burst.Outside.Low > 0 || (result.M.Low == 0 && burst.Outside.High > 0) {
			t.Remark("After AHOY %d the radio transmitted from %.1f to %.1f bit periods (±%.1f); the window is %d to %d.",
				burst.Call, bitPeriods(burst.Start), bitPeriods(burst.End), bitPeriods(result.Uncertainty), annexA.WindowOpens, annexA.WindowCloses)
			break
		}
	}
	return m
}

func counters(result annexA.Result, limits counterLimits) (l, m reports.Measurement) {
	l, m = counter("L", "windows with a transmission", result.L, limits.L), counter("M", "bursts outside a window", result.M, limits.M)
	l.OutOf = len(result.Answered)
	return l, m
}

func counter(name, meaning string, count annexA.Count, limit reports.Limit) reports.Measurement {
	m := reports.Measurement{Name: name, Meaning: meaning, Value: float64(count.Value), Limit: limit, Quantity: reports.Count}
	if count.Low != count.High {
		m.Range = &reports.Interval{Low: float64(count.Low), High: float64(count.High)}
	}
	return m
}
