package annexa

import (
	"fmt"
	"strings"
	"time"

	"radiobench/annexA"
	"radiobench/audio/ffsk"
	"radiobench/reports"
)

func bitPeriods(d time.Duration) float64 { return d.Seconds() * ffsk.BitRate }

// calls lists the AHOYs that were answered, or those that were not.
func calls(result annexA.Result, answered bool) []int {
	var numbers []int
	for i, was := range result.Answered {
		if was == answered {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// ranges writes rising numbers as in "1 to 5, 9".
func ranges(numbers []int) string {
	var parts []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		if last-first < 2 {
			parts, first = append(parts, fmt.Sprint(numbers[first])), first+1
		} else {
			parts, first = append(parts, fmt.Sprintf("%d to %d", numbers[first], numbers[last])), last+1
		}
	}
	return strings.Join(parts, ", ")
}

func burstFacts(result annexA.Result) []reports.Fact {
	if len(result.Bursts) == 0 {
		return nil
	}
	earliest, latest := result.Bursts[0].Start, result.Bursts[0].End
	for _, burst := range result.Bursts {
		earliest, latest = min(earliest, burst.Start), max(latest, burst.End)
	}
	return []reports.Fact{{
		Name:  "Bursts",
		Value: fmt.Sprintf("%d; earliest start %.1f, latest end %.1f bit periods from the slot's start", len(result.Bursts), bitPeriods(earliest), bitPeriods(latest)),
	}}
}

func plot(result annexA.Result, answersWanted bool) *reports.WindowPlot {
	seconds := func(bits int) float64 { return float64(bits) / ffsk.BitRate }
	p := &reports.WindowPlot{
		Calls: len(result.Answered), BitRate: ffsk.BitRate, Bursts: []reports.Span{},
		From: seconds(annexA.CycleStarts), To: seconds(annexA.CycleEnds), Opens: seconds(annexA.WindowOpens), Closes: seconds(annexA.WindowCloses),
	}
	if answersWanted {
		p.Unanswered = calls(result, false)
	}
	for _, burst := range result.Bursts {
		verdict := reports.Pass
		if burst.Outside.Low > 0 || !answersWanted {
			verdict = reports.Fail
		} else if burst.Outside.High > 0 {
			verdict = reports.Inconclusive
		}
		microseconds := func(d time.Duration) float64 { return float64(d.Round(time.Microsecond).Microseconds()) / 1e6 }
		p.Bursts = append(p.Bursts, reports.Span{Call: burst.Call, Start: microseconds(burst.Start), End: microseconds(burst.End), Verdict: verdict})
	}
	return p
}
