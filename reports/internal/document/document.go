// Package document lays out headings, tables and plots as HTML and as PDF, so that
// a report's content is written once. All text is treated as plain text.
package document

import (
	"image/color"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A Document is a sequence of blocks.
type Document struct {
	Title, Subtitle string
	// Notice and Reference stand on every page.
	Notice, Reference string
	// Logo is a PNG, or nil.
	Logo   []byte
	Date   time.Time
	Blocks []Block
}

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { d.Blocks = append(d.Blocks, blocks...) }

// A Block is one of the types below.
type Block interface {
	// Kind names the block's HTML template.
	Kind() string
	// height is the room, in mm, that the block takes in a PDF.
	height(p *pdf) float64
	draw(p *pdf)
}

// A Tone is the colour of a piece of text. The zero value is plain.
type Tone string

// The tones, named as their CSS classes.
const (
	Good     Tone = "good"
	Bad      Tone = "bad"
	Doubtful Tone = "doubtful"
	Muted    Tone = "muted"
)

// Colour is the tone's ink.
func (t Tone) Colour() color.RGBA {
	rgb, known := map[Tone]uint32{Good: 0x1B6E2F, Bad: 0xB3201B, Doubtful: 0x9A5B00, Muted: 0x59626B}[t]
	if !known {
		rgb = 0x1A1F24
	}
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xFF}
}

// A Heading starts a section.
type Heading struct {
	Text, Anchor string
	Minor        bool
	Badge        Cell
}

// A Banner is the one statement that a reader must not miss.
type Banner struct {
	Headline, Text string
	Tone           Tone
}

// A Paragraph is running text.
type Paragraph struct {
	Text string
	Tone Tone
}

// A Table has a header row if its first column has a title.
type Table struct {
	Columns []Column
	Rows    [][]Cell
	// Dense sets it in smaller type.
	Dense bool
}

// A Column takes Width per cent of the page.
type Column struct {
	Title string
	Width int
}

// A Cell is a piece of text. Link is the anchor of a heading.
type Cell struct {
	Text string
	Tone Tone
	Link string
	// Merged is the number of further columns that the cell takes.
	Merged int
	// Note goes below the text, in small print.
	Note string
	// Lead marks the cell that heads a group of rows.
	Lead bool
}

// Columns is the number of columns that the cell takes.
func (c Cell) Columns() int { return c.Merged + 1 }

// An Extra is folded away in HTML, and left out of the PDF.
type Extra struct {
	Title  string
	Blocks []Block
}

// A Signature is a row of lines to write on, with a caption below each.
type Signature struct{ Captions []string }

// Kind implements [Block].
func (Extra) Kind() string { return "extra" }

// Kind implements [Block].
func (Signature) Kind() string { return "signature" }

// A Figure is a plot with its caption.
type Figure struct {
	Plot    *plot.Plot
	Caption string
}

// Kind implements [Block].
func (Heading) Kind() string { return "heading" }

// Kind implements [Block].
func (Banner) Kind() string { return "banner" }

// Kind implements [Block].
func (Paragraph) Kind() string { return "paragraph" }

// Kind implements [Block].
func (Table) Kind() string { return "table" }

// Kind implements [Block].
func (Figure) Kind() string { return "figure" }

// The size of every figure.
const (
	figureWidth  = textWidth * vg.Millimeter
	figureHeight = 44 * vg.Millimeter
)

// NewPlot returns an empty plot in the document's typeface.
func NewPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 7.5}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans, sans
		axis.Tick.Length, axis.Padding, axis.Label.Padding = 3, 0, 2
	}
	return p
}
