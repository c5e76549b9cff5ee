package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"radiobench/reports/internal/document"
)

// A Curve is one quantity against another, with the limits that hold along it.
type Curve struct {
	Title  string  `json:"title"`
	X      Axis    `json:"x"`
	Y      Axis    `json:"y"`
	Traces []Trace `json:"traces"`
	Mask   []Zone  `json:"mask"`
}

// An Axis names a quantity and its unit.
type Axis struct {
	Name        string `json:"name"`
	Unit        string `json:"unit"`
	Logarithmic bool   `json:"logarithmic,omitempty"`
}

// A Trace is points of x and y, in the order of x.
type Trace struct {
	Name   string       `json:"name"`
	Points [][2]float64 `json:"points"`
}

// A Zone is a stretch of the x axis, ends included, and the limit within it.
type Zone struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
	Limit
}

// Holds reports whether x lies in the zone.
func (z Zone) Holds(x float64) bool { return x >= z.From && x <= z.To }

var (
	forbiddenColour = color.RGBA{R: 0xF8, G: 0xE0, B: 0xDE, A: 0xFF}
	gridColour      = color.RGBA{R: 0xDD, G: 0xE1, B: 0xE5, A: 0xFF}
	traceStyles     = []struct {
		name   string
		colour color.Color
		dashes []vg.Length
	}{
		{"solid blue", burstColour, nil},
		{"dashed green", color.RGBA{R: 0x1B, G: 0x7E, B: 0x6B, A: 0xFF}, []vg.Length{4, 2}},
		{"dotted violet", color.RGBA{R: 0x7A, G: 0x45, B: 0x9A, A: 0xFF}, []vg.Length{1.2, 1.5}},
	}
)

func (a Axis) label() string {
	if a.Unit == "" {
		return a.Name
	}
	return a.Name + ", in " + a.Unit
}

func (c Curve) figure() document.Figure {
	p := document.NewPlot(c.X.label(), c.Y.label())
	xs, ys := c.extent()
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = slices.Min(xs), slices.Max(xs), slices.Min(ys), slices.Max(ys)
	margin := max(0.12*(p.Y.Max-p.Y.Min), 1e-6*math.Abs(p.Y.Max), 1e-12)
	p.Y.Min, p.Y.Max = p.Y.Min-margin, p.Y.Max+margin
	p.X.Tick.Marker, p.Y.Tick.Marker = plainTicks{}, plainTicks{}
	if c.X.Logarithmic && p.X.Min > 0 && p.X.Max > p.X.Min {
		p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plainTicks{logarithmic: true}
	}
	p.Add(curvePlotter{c})
	var legend []string
	for i, trace := range c.Traces {
		if len(c.Traces) > 1 {
			legend = append(legend, fmt.Sprintf("%s is %s", trace.Name, traceStyles[i%len(traceStyles)].name))
		}
	}
	return document.Figure{Plot: p, Caption: strings.TrimSuffix(c.Title+": "+strings.Join(legend, ", "), ": ") + ". The red areas are beyond the limits."}
}

// extent lists what the axes must reach.
func (c Curve) extent() (xs, ys []float64) {
	for _, trace := range c.Traces {
		for _, point := range trace.Points {
			xs, ys = append(xs, point[0]), append(ys, point[1])
		}
	}
	for _, zone := range c.Mask {
		xs = append(xs, zone.From, zone.To)
		for _, bound := range []*float64{zone.Min, zone.Max} {
			if bound != nil {
				ys = append(ys, *bound)
			}
		}
	}
	if len(ys) == 0 {
		return []float64{0}, []float64{0}
	}
	return xs, ys
}

// plainTicks are round numbers, written without an exponent.
type plainTicks struct{ logarithmic bool }

func (t plainTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	add := func(value float64) {
		if value >= low && value <= high {
			ticks = append(ticks, plot.Tick{Value: value, Label: quantity(math.Round(value*1e9)/1e9+0, "")})
		}
	}
	if t.logarithmic {
		for decade := math.Pow(10, math.Floor(math.Log10(low))); decade <= high; decade *= 10 {
			for _, multiple := range []float64{1, 2, 3, 5} {
				add(multiple * decade)
			}
		}
		return ticks
	}
	decade := math.Pow(10, math.Floor(math.Log10((high-low)/7)))
	steps := []float64{decade, 2 * decade, 5 * decade, 10 * decade}
	step := steps[max(0, slices.IndexFunc(steps, func(step float64) bool { return (high-low)/step <= 7 }))]
	for i := range 9 {
		add((math.Floor(low/step) + float64(i)) * step)
	}
	return ticks
}

type curvePlotter struct{ Curve }

func (c curvePlotter) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	at := func(a, b float64) vg.Point { return vg.Point{X: x(a), Y: y(b)} }
	forbid := func(zone Zone, bound *float64, edge float64) {
		if bound != nil {
			corners := []vg.Point{at(zone.From, *bound), at(zone.To, *bound), at(zone.To, edge), at(zone.From, edge)}
			canvas.FillPolygon(forbiddenColour, corners)
			canvas.StrokeLines(draw.LineStyle{Color: document.Bad.Colour(), Width: 0.7}, corners[:2])
		}
	}
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		canvas.StrokeLines(draw.LineStyle{Color: gridColour, Width: 0.4}, []vg.Point{at(p.X.Min, tick.Value), at(p.X.Max, tick.Value)})
	}
	for _, zone := range c.Mask {
		forbid(zone, zone.Min, p.Y.Min)
		forbid(zone, zone.Max, p.Y.Max)
	}
	const mostMarked = 40
	for i, trace := range c.Traces {
		style := traceStyles[i%len(traceStyles)]
		points := make([]vg.Point, len(trace.Points))
		for j, point := range trace.Points {
			if points[j] = at(point[0], point[1]); len(points) <= mostMarked {
				canvas.DrawGlyph(draw.GlyphStyle{Color: style.colour, Radius: 1.1, Shape: draw.BoxGlyph{}}, points[j])
			}
		}
		canvas.StrokeLines(draw.LineStyle{Color: style.colour, Width: 0.8, Dashes: style.dashes}, points)
	}
}
