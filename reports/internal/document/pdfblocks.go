package document

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances in mm.
const (
	gap        = 1.8
	cellPadX   = 1.5
	cellPadY   = 0.45
	badgeWidth = 32.0
)

func (h Heading) style() (s style, above float64) {
	if h.Minor {
		return style{bold: true, size: 9.5}, 1.5
	}
	return style{bold: true, size: 12}, 4
}

func (h Heading) height(p *pdf) float64 {
	s, above := h.style()
	return above + s.leading()*float64(len(p.wrap(h.Text, s, textWidth-badgeWidth))) + 1
}

func (h Heading) draw(p *pdf) {
	s, above := h.style()
	if p.y > top {
		p.y += above
	}
	if h.Anchor != "" {
		p.SetLink(p.link(h.Anchor), p.y, p.PageNo())
	}
	p.use(s, "")
	badge := p.printable(h.Badge.Text)
	p.line(left+textWidth-p.GetStringWidth(badge), p.y, badge, s, h.Badge.Tone)
	for _, line := range p.wrap(h.Text, s, textWidth-badgeWidth) {
		p.line(left, p.y, line, s, "")
		p.y += s.leading()
	}
	if !h.Minor {
		p.Bookmark(p.printable(h.Text), 0, p.y-s.leading())
		p.rule(0.4, 0x1A, 0x1F, 0x24)
	}
	p.y++
}

func (b Banner) lines(p *pdf) []string { return p.wrap(b.Text, body, textWidth-10) }

func (b Banner) height(p *pdf) float64 {
	return 11.5 + body.leading()*float64(len(b.lines(p))) + 4*gap
}

func (b Banner) draw(p *pdf) {
	height, ink := b.height(p), b.Tone.Colour()
	p.makeRoom(height)
	y := p.y + 2*gap
	p.SetDrawColor(int(ink.R), int(ink.G), int(ink.B))
	p.SetFillColor(int(ink.R), int(ink.G), int(ink.B))
	p.SetLineWidth(0.5)
	p.Rect(left, y, textWidth, height-4*gap, "D")
	p.Rect(left, y, 2.5, height-4*gap, "F")
	p.line(left+6, y+2, p.printable(b.Headline), style{bold: true, size: 15}, b.Tone)
	for i, line := range b.lines(p) {
		p.line(left+6, y+9.3+float64(i)*body.leading(), line, body, "")
	}
	p.y += height
}

func (t Paragraph) height(p *pdf) float64 {
	return body.leading()*float64(len(p.wrap(t.Text, body, textWidth))) + gap/2
}

func (t Paragraph) draw(p *pdf) {
	p.flow(t.Text, body, t.Tone)
	p.y += gap / 2
}

func (f Figure) height(p *pdf) float64 {
	return float64(figureHeight/vg.Millimeter) + small.leading()*float64(len(p.wrap(f.Caption, small, textWidth))) + gap
}

func (f Figure) draw(p *pdf) {
	p.makeRoom(f.height(p))
	p.y += float64(figureHeight / vg.Millimeter)
	f.Plot.Draw(draw.NewCanvas(newCanvas(p, left, p.y), figureWidth, figureHeight))
	p.flow(f.Caption, small, Muted)
	p.y += gap
}

// A row is a table's cells, wrapped to their columns.
type row struct {
	cells  []Cell
	styles []style
	lines  [][]string
	count  int // of lines in the longest cell
}

func (r row) height() float64 { return float64(r.count)*body.leading() + 2*cellPadY }

func (c Column) millimetres() float64 { return textWidth * float64(c.Width) / 100 }

func (t Table) layOut(p *pdf, cells []Cell, header bool) row {
	r := row{cells: cells, count: 1}
	for i, cell := range cells {
		s := body
		if header || (cell.Tone != "" && cell.Tone != Muted) {
			s = strong
		}
		lines := p.wrap(cell.Text, s, t.Columns[i].millimetres()-2*cellPadX)
		r.styles, r.lines, r.count = append(r.styles, s), append(r.lines, lines), max(r.count, len(lines))
	}
	return r
}

func (t Table) header(p *pdf) (r row, present bool) {
	cells := make([]Cell, len(t.Columns))
	for i, column := range t.Columns {
		cells[i].Text = column.Title
	}
	return t.layOut(p, cells, true), cells[0].Text != ""
}

func (t Table) height(p *pdf) float64 {
	height := gap
	if header, present := t.header(p); present {
		height += header.height()
	}
	for _, cells := range t.Rows {
		height += t.layOut(p, cells, false).height()
	}
	return height
}

func (t Table) draw(p *pdf) {
	header, hasHeader := t.header(p)
	for i, cells := range t.Rows {
		r := t.layOut(p, cells, false)
		room := min(r.height(), (bottom-top)/4)
		if i == 0 && hasHeader {
			room += header.height()
		}
		if newPage := p.makeRoom(room); hasHeader && (newPage || i == 0) {
			p.SetFillColor(0xEE, 0xF1, 0xF3)
			p.Rect(left, p.y, textWidth, header.height(), "F")
			t.drawRow(p, header)
		}
		t.drawRow(p, r)
	}
	p.y += gap
}

// drawRow goes line by line, so that even a row longer than a page loses nothing.
func (t Table) drawRow(p *pdf, r row) {
	p.y += cellPadY
	for line := range r.count {
		p.makeRoom(body.leading())
		x := left
		for i, cell := range r.cells {
			if line < len(r.lines[i]) {
				p.line(x+cellPadX, p.y, r.lines[i][line], r.styles[i], cell.Tone)
			}
			if cell.Link != "" {
				p.Link(x, p.y, t.Columns[i].millimetres(), body.leading(), p.link(cell.Link))
			}
			x += t.Columns[i].millimetres()
		}
		p.y += body.leading()
	}
	p.y += cellPadY
	p.rule(0.15, 0xD9, 0xDD, 0xE1)
}
