package document

import (
	"errors"
	goimage "image"
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A canvas lets a plot draw itself on a page as vectors. The plot library's own
// PDF canvas can only make a document of its own.
type canvas struct {
	page  *pdf
	state canvasState
	saved []canvasState
}

type canvasState struct {
	x, y   float64 // the origin on the page, in mm
	angle  float64
	ink    color.RGBA
	width  vg.Length
	dashes []float64
}

// newCanvas puts a canvas with its lower left corner at x, y.
func newCanvas(page *pdf, x, y float64) *canvas {
	return &canvas{page: page, state: canvasState{x: x, y: y, width: 1}}
}

func millimetres(l vg.Length) float64 { return float64(l / vg.Millimeter) }

func (c *canvas) place(p vg.Point) (x, y float64) {
	sin, cos := math.Sincos(c.state.angle)
	dx, dy := millimetres(p.X), millimetres(p.Y)
	return c.state.x + dx*cos - dy*sin, c.state.y - dx*sin - dy*cos
}

func (c *canvas) SetLineWidth(width vg.Length) { c.state.width = width }
func (c *canvas) Rotate(radians float64)       { c.state.angle += radians }
func (c *canvas) Translate(p vg.Point)         { c.state.x, c.state.y = c.place(p) }
func (c *canvas) Push()                        { c.saved = append(c.saved, c.state) }
func (c *canvas) Pop()                         { c.state, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.state.dashes = nil
	for _, length := range pattern {
		c.state.dashes = append(c.state.dashes, millimetres(length))
	}
}

func (c *canvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	r, g, b, _ := ink.RGBA()
	c.state.ink = color.RGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8)}
}

func (c *canvas) rgb() (r, g, b int) {
	return int(c.state.ink.R), int(c.state.ink.G), int(c.state.ink.B)
}

func (c *canvas) Stroke(path vg.Path) {
	if c.state.width <= 0 {
		return
	}
	c.page.SetDrawColor(c.rgb())
	c.page.SetLineWidth(millimetres(c.state.width))
	c.page.SetDashPattern(c.state.dashes, 0)
	c.trace(path, "D")
	c.page.SetDashPattern(nil, 0)
}

func (c *canvas) Fill(path vg.Path) {
	c.page.SetFillColor(c.rgb())
	c.trace(path, "F")
}

func (c *canvas) trace(path vg.Path, paint string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.page.MoveTo(c.place(part.Pos))
		case vg.LineComp:
			c.page.LineTo(c.place(part.Pos))
		case vg.CloseComp:
			c.page.ClosePath()
		default:
			c.unsupported()
		}
	}
	c.page.DrawPath(paint)
}

func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	x, y := c.place(at)
	c.page.use(style{size: face.Font.Size.Points()}, "")
	c.page.SetTextColor(c.rgb())
	c.page.TransformBegin()
	c.page.TransformRotate(c.state.angle*180/math.Pi, x, y)
	c.page.Text(x, y, c.page.printable(text))
	c.page.TransformEnd()
}

func (c *canvas) Scale(_, _ float64)                    { c.unsupported() }
func (c *canvas) DrawImage(vg.Rectangle, goimage.Image) { c.unsupported() }

// unsupported fails the document, rather than leave part of a plot out.
func (c *canvas) unsupported() {
	c.page.SetError(errors.New("a plot uses curves, scaling or images, which the PDF canvas cannot draw"))
}
