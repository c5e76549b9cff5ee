package document

// Distances in mm.
const (
	cellPadX = 1.5
	cellPadY = 0.4
)

// A row is a table's cells, wrapped to their columns.
type row struct {
	cells []placedCell
	// count is the number of lines in the longest cell.
	count int
}

type placedCell struct {
	x, width float64
	link     string
	lines    []textLine
}

type textLine struct {
	text  string
	style style
	tone  Tone
}

// leading is that of the row's line with this number.
func (r row) leading(line int) (most float64) {
	for _, cell := range r.cells {
		if line < len(cell.lines) {
			most = max(most, cell.lines[line].style.leading())
		}
	}
	return most
}

func (r row) height() float64 {
	height := 2 * cellPadY
	for line := range r.count {
		height += r.leading(line)
	}
	return height
}

func (t Table) layOut(p *pdf, cells []Cell, header bool) (r row) {
	x, columns := left, t.Columns
	for _, cell := range cells {
		placed := placedCell{x: x, link: cell.Link}
		for _, column := range columns[:cell.Columns()] {
			placed.width += textWidth * float64(column.Width) / 100
		}
		x, columns = x+placed.width, columns[cell.Columns():]
		s := body
		if t.Dense {
			s = small
		}
		s.bold = header || cell.Lead || (cell.Tone != "" && cell.Tone != Muted)
		for _, part := range []textLine{{cell.Text, s, cell.Tone}, {cell.Note, tiny, Muted}} {
			for _, text := range p.wrap(part.text, part.style, placed.width-2*cellPadX) {
				placed.lines = append(placed.lines, textLine{text, part.style, part.tone})
			}
		}
		r.cells, r.count = append(r.cells, placed), max(r.count, len(placed.lines))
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
		// The head of a group stays with its first row.
		if cells[0].Lead && i+1 < len(t.Rows) {
			room += min(t.layOut(p, t.Rows[i+1], false).height(), (bottom-top)/4)
		}
		if newPage := p.makeRoom(room); hasHeader && (newPage || i == 0) {
			p.SetFillColor(0xE6, 0xEA, 0xED)
			p.Rect(left, p.y, textWidth, header.height(), "F")
			header.draw(p)
		}
		if cells[0].Lead {
			p.SetFillColor(0xF7, 0xF8, 0xF9)
			p.Rect(left, p.y+0.1, textWidth, min(r.height(), bottom-p.y)-0.1, "F")
		}
		r.draw(p)
	}
	p.y += gap
}

// draw goes line by line, so that even a row longer than a page loses nothing.
func (r row) draw(p *pdf) {
	p.y += cellPadY
	for line := range r.count {
		leading := r.leading(line)
		p.makeRoom(leading)
		for _, cell := range r.cells {
			if line < len(cell.lines) {
				text := cell.lines[line]
				p.line(cell.x+cellPadX, p.y, text.text, text.style, text.tone)
			}
			if cell.link != "" {
				p.Link(cell.x, p.y, cell.width, leading, p.link(cell.link))
			}
		}
		p.y += leading
	}
	p.y += cellPadY
	p.rule(0.15, 0xD9, 0xDD, 0xE1)
}
