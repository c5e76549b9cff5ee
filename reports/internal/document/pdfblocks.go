package document

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances in mm.
const (
	gap        = 1.8
	badgeWidth = 32.0
)

func (h Heading) style() (s style, above float64) {
	if h.Minor {
		return style{bold: true, size: 9.5}, 2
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
	if h.Minor && h.Anchor != "" {
		p.Bookmark(p.printable(h.Text), 1, p.y-s.leading())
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

func (Extra) height(*pdf) float64 { return 0 }

func (Extra) draw(*pdf) {}

const signingRoom, signatureGap = 14.0, 8.0

func (s Signature) width() float64 { return (textWidth + signatureGap) / float64(len(s.Captions)) }

func (s Signature) height(p *pdf) float64 {
	lines := 0
	for _, caption := range s.Captions {
		lines = max(lines, len(p.wrap(caption, small, s.width()-signatureGap)))
	}
	return signingRoom + float64(lines)*small.leading() + 3*gap
}

func (s Signature) draw(p *pdf) {
	p.makeRoom(s.height(p))
	p.SetDrawColor(0x1A, 0x1F, 0x24)
	p.SetLineWidth(0.2)
	for i, caption := range s.Captions {
		x, y := left+float64(i)*s.width(), p.y+signingRoom
		p.Line(x, y, x+s.width()-signatureGap, y)
		for j, line := range p.wrap(caption, small, s.width()-signatureGap) {
			p.line(x, y+0.5+float64(j)*small.leading(), line, small, "")
		}
	}
	p.y += s.height(p)
}
