package netzb

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"radiobench/instruments"
	"radiobench/reports"
	"radiobench/units"
)

type point = [2]float64

var (
	audioAxis   = reports.Axis{Name: "Modulation frequency", Unit: "Hz", Logarithmic: true}
	channelAxis = reports.Axis{Name: "Channel"}
)

func zone(from, to float64, limit reports.Limit) reports.Zone {
	return reports.Zone{From: from, To: to, Limit: limit}
}

// draw adds a trace to the curve with that title, under the name of the present channel.
func (l *lab) draw(curve reports.Curve, points []point) {
	at := slices.IndexFunc(l.curves, func(c reports.Curve) bool { return c.Title == curve.Title })
	if at < 0 {
		at, l.curves = len(l.curves), append(l.curves, curve)
	}
	trace := reports.Trace{Name: cmp.Or(strings.ToLower(strings.TrimSuffix(l.Prefix, ": ")), "measured")}
	for _, p := range points {
		trace.Points = append(trace.Points, point{math.Round(p[0]*1e4) / 1e4, math.Round(p[1]*100) / 100})
	}
	slices.SortStableFunc(trace.Points, func(a, b point) int { return cmp.Compare(a[0], b[0]) })
	l.curves[at].Traces = append(l.curves[at].Traces, trace)
}

// hold draws a trace, and records for each zone of the mask the point that comes nearest to its limit.
func (l *lab) hold(quantity reports.Quantity, curve reports.Curve, points []point, doubt float64) {
	l.draw(curve, points)
	for _, z := range curve.Mask {
		within := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return !z.Holds(p[0]) })
		worst := slices.MinFunc(within, func(a, b point) int { return cmp.Compare(z.Margin(a[1]), z.Margin(b[1])) })
		place := func(x float64) string { return strings.TrimSpace(fmt.Sprintf("%g %s", x, curve.X.Unit)) }
		name := fmt.Sprintf("%s from %g to %s (worst at %s)", curve.Y.Name, z.From, place(z.To), place(worst[0]))
		if curve.X == channelAxis {
			name = fmt.Sprintf("%s (worst on channel %g)", curve.Y.Name, worst[0])
		}
		l.MeasureAs(quantity, name, worst[1], doubt, curve.Y.Unit, z.Limit)
	}
}

func byY(a, b point) int { return cmp.Compare(a[1], b[1]) }

// thinned keeps the highest line of each stretch of a spectrum that place gives the same
// number, in MHz and dBm.
func thinned(trace []instruments.Line, place func(units.Hertz) int) (points []point) {
	for i, line := range trace {
		next := point{float64(line.Frequency / units.MHz), float64(line.Level)}
		if i == 0 || place(line.Frequency) != place(trace[i-1].Frequency) {
			points = append(points, next)
		} else if last := &points[len(points)-1]; next[1] > last[1] {
			*last = next
		}
	}
	return points
}

func cloneCurves(curves []reports.Curve) []reports.Curve {
	curves = slices.Clone(curves)
	for i := range curves {
		curves[i].Traces = slices.Clip(curves[i].Traces)
	}
	return curves
}
