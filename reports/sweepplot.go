package reports

import (
	"image/color"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"radiobench/internal/plaintext"
	"radiobench/reports/internal/document"
)

var bandColour = color.RGBA{R: 0xC9, G: 0xDB, B: 0xEC, A: 0xFF}

// WritePNG draws the curve with its band, and all that must be known to read it.
func (s Sweep) WritePNG(w io.Writer) error {
	const longestName = 100
	p := document.NewPlot(s.Axis.label(), "L, answers to 100 calls")
	radio := []rune(plaintext.Line(s.Radio))
	if len(radio) > longestName {
		radio = append(radio[:longestName], '…')
	}
	heading := []string{s.title(), "Radio: " + string(radio)}
	if s.Virtual {
		heading = append(heading, virtualNotice)
	}
	p.Title.Text, p.Title.Padding = strings.Join(append(heading, s.conclusions()...), "\n"), 8
	p.Title.TextStyle.Font = p.X.Label.TextStyle.Font
	p.X.Label.Text += "\nBlue: the exact binomial 95 % band at each point. Red: the limit, and the value at which the clause tests it."

	values := []float64{s.Specified}
	for _, point := range s.Points {
		values = append(values, point.Value)
	}
	room := max(0.03*(slices.Max(values)-slices.Min(values)), 0.1)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = slices.Min(values)-room, slices.Max(values)+room, -2, 102
	p.X.Tick.Marker, p.Y.Tick.Marker = plainTicks{}, plainTicks{}
	p.Add(sweepPlotter{s})

	const border = 4 * vg.Millimeter
	canvas := vgimg.NewWith(vgimg.UseWH(170*vg.Millimeter, 110*vg.Millimeter), vgimg.UseDPI(200))
	p.Draw(draw.Crop(draw.New(canvas), border, -border, border, -border))
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

type sweepPlotter struct{ Sweep }

func (s sweepPlotter) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	at := func(value, l float64) vg.Point { return vg.Point{X: x(value), Y: y(l)} }
	var curve, lower, upper []vg.Point
	for _, point := range s.Points {
		band := point.band()
		curve = append(curve, at(point.Value, point.L()))
		lower, upper = append(lower, at(point.Value, band.Low)), append(upper, at(point.Value, band.High))
	}
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		canvas.StrokeLines(draw.LineStyle{Color: gridColour, Width: 0.4}, []vg.Point{at(p.X.Min, tick.Value), at(p.X.Max, tick.Value)})
	}
	slices.Reverse(upper)
	canvas.FillPolygon(bandColour, append(lower, upper...))
	limit := draw.LineStyle{Color: document.Bad.Colour(), Width: 0.7, Dashes: []vg.Length{4, 2}}
	canvas.StrokeLines(limit, []vg.Point{at(p.X.Min, s.LeastL), at(p.X.Max, s.LeastL)})
	limit.Dashes, limit.Width = nil, 1.2
	canvas.StrokeLines(limit, []vg.Point{at(s.Specified, p.Y.Min), at(s.Specified, s.LeastL)})
	canvas.StrokeLines(draw.LineStyle{Color: burstColour, Width: 0.8}, curve)
	for _, point := range curve {
		canvas.DrawGlyph(draw.GlyphStyle{Color: burstColour, Radius: 1.5, Shape: draw.CircleGlyph{}}, point)
	}
}
