package reports

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"radiobench/reports/internal/document"
)

var (
	windowColour = color.RGBA{R: 0xDF, G: 0xF0, B: 0xE0, A: 0xFF}
	burstColour  = color.RGBA{R: 0x2B, G: 0x5C, B: 0x8A, A: 0xFF}
)

// figure draws a column for each call, with time running upwards.
func (w *WindowPlot) figure() document.Figure {
	opens, closes := w.bits(w.Opens), w.bits(w.Closes)
	p := document.NewPlot("Call number", "Bit periods into the slot")
	p.X.Min, p.X.Max = 0, float64(w.Calls)+1
	p.Y.Min, p.Y.Max = w.extent()
	calls := plot.ConstantTicks{{Value: 1, Label: "1"}}
	for call := 10; call <= w.Calls; call += 10 {
		calls = append(calls, plot.Tick{Value: float64(call), Label: fmt.Sprint(call)})
	}
	var times plot.ConstantTicks
	for _, value := range []float64{p.Y.Min, opens, closes, p.Y.Max} {
		times = append(times, plot.Tick{Value: value, Label: fmt.Sprintf("%.0f", value)})
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = calls, times
	p.Add(windowPlotter{w})
	return document.Figure{Plot: p, Caption: fmt.Sprintf("Green: the window, %.0f to %.0f bit periods. "+
		"Bursts are blue if permitted, red if not, amber if too near a limit to tell. Cross: no answer.", opens, closes)}
}

func (w *WindowPlot) bits(seconds float64) float64 { return seconds * w.BitRate }

// extent is the window with a margin, or the whole cycle if a burst needs it.
func (w *WindowPlot) extent() (from, to float64) {
	from, to = -20, math.Round(w.bits(w.Closes))+38
	for _, burst := range w.Bursts {
		if w.bits(burst.Start) < from || w.bits(burst.End) > to {
			return w.bits(w.From), w.bits(w.To)
		}
	}
	return from, to
}

type windowPlotter struct{ *WindowPlot }

func (w windowPlotter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	at := func(call, seconds float64) vg.Point {
		return vg.Point{X: x(call), Y: y(max(p.Y.Min, min(p.Y.Max, w.bits(seconds))))}
	}
	box := func(fill color.Color, from, to vg.Point) {
		c.FillPolygon(fill, []vg.Point{from, {X: to.X, Y: from.Y}, to, {X: from.X, Y: to.Y}})
	}
	box(windowColour, at(p.X.Min, w.Opens), at(p.X.Max, w.Closes))
	for _, burst := range w.Bursts {
		fill := tones[burst.Verdict].Colour()
		if burst.Verdict == Pass {
			fill = burstColour
		}
		// A burst that outlasts its call's cycle goes on in the next columns.
		for call, shift := burst.Call, 0.0; call <= w.Calls && burst.End-shift > w.From && w.To > w.From; call, shift = call+1, shift+w.To-w.From {
			from, to := at(float64(call)-0.3, burst.Start-shift), at(float64(call)+0.3, burst.End-shift)
			to.Y = max(to.Y, from.Y+1)
			box(fill, from, to)
		}
	}
	for _, limit := range []float64{w.Opens, w.Closes} {
		c.StrokeLines(draw.LineStyle{Color: document.Good.Colour(), Width: 0.6}, []vg.Point{at(p.X.Min, limit), at(p.X.Max, limit)})
	}
	cross := draw.GlyphStyle{Color: document.Bad.Colour(), Radius: 2.2, Shape: draw.CrossGlyph{}}
	for _, call := range w.Unanswered {
		c.DrawGlyph(cross, at(float64(call), (w.Opens+w.Closes)/2))
	}
}
