package document

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"radiobench/internal/plaintext"
)

// An A4 page, in mm.
const (
	left       = 18.0
	textWidth  = 174.0
	top        = 20.0
	bottom     = 278.0
	footerLine = 286.0
)

const typeface = "sans"

// A style is a weight and a size in points.
type style struct {
	bold bool
	size float64
}

var (
	body   = style{size: 8.5}
	strong = style{bold: true, size: 8.5}
	small  = style{size: 7.5}
	tiny   = style{size: 6.5}
)

// leading is the distance between lines, in mm.
func (s style) leading() float64 { return s.size * 0.45 }

type pdf struct {
	*fpdf.Fpdf
	y      float64
	glyphs *sfnt.Font
	links  map[string]int
}

// WritePDF writes A4 pages, each with the notice and its number.
func (d *Document) WritePDF(w io.Writer) error {
	glyphs, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		return err
	}
	p := &pdf{Fpdf: fpdf.New("P", "mm", "A4", ""), glyphs: glyphs, links: map[string]int{}}
	// The library writes into the font's bytes, which the plots share.
	p.AddUTF8FontFromBytes(typeface, "", append([]byte(nil), liberationsansregular.TTF...))
	p.AddUTF8FontFromBytes(typeface, "B", append([]byte(nil), liberationsansbold.TTF...))
	p.SetTitle(p.printable(d.Title+": "+d.Subtitle), true)
	p.SetCreationDate(d.Date)
	p.SetModificationDate(d.Date)
	p.SetCatalogSort(true)
	p.SetAutoPageBreak(false, 0)

	p.newPage()
	logoEnds := p.drawLogo(d.Logo)
	p.flow(d.Title, style{bold: true, size: 20}, "")
	p.y = max(p.y, logoEnds)
	p.flow(d.Subtitle, style{size: 10}, Muted)
	for i, block := range d.Blocks {
		if _, isHeading := block.(Heading); isHeading {
			p.makeRoom(p.sectionHeight(d.Blocks[i:]))
		}
		block.draw(p)
	}
	for page, pages := 1, p.PageCount(); page <= pages; page++ {
		p.SetPage(page)
		p.decorate(d, fmt.Sprintf("Page %d of %d", page, pages))
	}
	return p.Output(w)
}

// drawLogo puts it at the top right, and returns where it ends.
func (p *pdf) drawLogo(logo []byte) float64 {
	const widest, highest = 55, 16
	if logo == nil {
		return 0
	}
	options := fpdf.ImageOptions{ImageType: "PNG"}
	info := p.RegisterImageOptionsReader("logo", options, bytes.NewReader(logo))
	if p.Err() {
		return 0
	}
	scale := min(widest/info.Width(), highest/info.Height())
	p.ImageOptions("logo", left+textWidth-scale*info.Width(), top, scale*info.Width(), scale*info.Height(), false, options, 0, "")
	return top + scale*info.Height() + gap
}

// sectionHeight is the room that a heading needs to stay with all that follows
// it, or, if that is long, with its first lines.
func (p *pdf) sectionHeight(blocks []Block) float64 {
	height, inBody := 0.0, false
	for _, block := range blocks {
		_, isHeading := block.(Heading)
		if isHeading && inBody {
			break
		}
		height, inBody = height+block.height(p), !isHeading
	}
	if height > (bottom-top)/4 {
		return 34
	}
	return height
}

func (p *pdf) decorate(d *Document, number string) {
	if d.Notice != "" {
		p.SetFillColor(0xFF, 0xF1, 0xCC)
		p.Rect(left, 9, textWidth, 6.5, "F")
		p.use(strong, Doubtful)
		notice := p.printable(d.Notice)
		p.Text(left+(textWidth-p.GetStringWidth(notice))/2, 13.3, notice)
	}
	p.use(small, Muted)
	p.Text(left, footerLine, p.printable(d.Reference))
	p.Text(left+textWidth-p.GetStringWidth(number), footerLine, number)
}

func (p *pdf) newPage() {
	p.AddPage()
	p.y = top
}

// makeRoom starts a new page unless height fits, and reports whether it did.
func (p *pdf) makeRoom(height float64) bool {
	if p.y+height <= bottom || p.y == top {
		return false
	}
	p.newPage()
	return true
}

func (p *pdf) use(s style, tone Tone) {
	ink := tone.Colour()
	p.SetFont(typeface, map[bool]string{true: "B"}[s.bold], s.size)
	p.SetTextColor(int(ink.R), int(ink.G), int(ink.B))
}

// printable writes a character that the typeface lacks as its code point.
func (p *pdf) printable(text string) string {
	var out strings.Builder
	for _, r := range plaintext.Line(text) {
		if glyph, err := p.glyphs.GlyphIndex(nil, r); err != nil || glyph == 0 || r > 0xFFFF {
			fmt.Fprintf(&out, "<U+%04X>", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (p *pdf) wrap(text string, s style, width float64) []string {
	p.use(s, "")
	return p.SplitText(p.printable(text), width+2*p.GetCellMargin())
}

// line writes wrapped text with its top at y.
func (p *pdf) line(x, y float64, text string, s style, tone Tone) {
	p.use(s, tone)
	p.Text(x, y+0.75*s.leading(), text)
}

// flow writes text across the page, and over its end if need be.
func (p *pdf) flow(text string, s style, tone Tone) {
	for _, line := range p.wrap(text, s, textWidth) {
		p.makeRoom(s.leading())
		p.line(left, p.y, line, s, tone)
		p.y += s.leading()
	}
}

func (p *pdf) rule(width float64, red, green, blue int) {
	p.SetDrawColor(red, green, blue)
	p.SetLineWidth(width)
	p.Line(left, p.y, left+textWidth, p.y)
}

func (p *pdf) link(anchor string) int {
	if _, known := p.links[anchor]; !known {
		p.links[anchor] = p.AddLink()
	}
	return p.links[anchor]
}
