package document

import (
	"fmt"
	"slices"
)

// A Sequence is a diagram of what three parties said to each other, top to bottom.
type Sequence struct {
	Parties [3]string
	Arrows  []Arrow
}

// An Arrow leads between neighbouring parties. With From equal to To it is a note on
// the whole exchange.
type Arrow struct {
	Time, Text string
	From, To   int
	Tone       Tone
}

// Kind implements [Block].
func (Sequence) Kind() string { return "sequence" }

// Lane is the gap between parties, 0 or 1, that the arrow crosses.
func (a Arrow) Lane() int { return min(a.From, a.To) }

// In mm: the column of times, and where each party's line runs.
const sequenceTimes = 18.0

var lifelines = [3]float64{left + sequenceTimes + 2, left + sequenceTimes + 98, left + textWidth - 2}

func (a Arrow) span() (from, to float64) {
	if a.From == a.To {
		return lifelines[0], lifelines[2]
	}
	return lifelines[a.Lane()], lifelines[a.Lane()+1]
}

func (a Arrow) lines(p *pdf) []string {
	from, to := a.span()
	return p.wrap(a.Text, small, to-from-6)
}

func (a Arrow) height(p *pdf) float64 { return small.leading()*float64(len(a.lines(p))) + 1.3 }

// excerpt is what a PDF shows: of a long exchange, the part that leads to its first note, or else to its end.
func (s Sequence) excerpt() []Arrow {
	const before, after = 24, 6
	end := len(s.Arrows)
	if note := slices.IndexFunc(s.Arrows, func(a Arrow) bool { return a.From == a.To && a.Tone != "" }); note >= 0 {
		end = min(end, max(note, before)+after)
	}
	start := max(0, end-before-after)
	leftOut := func(count int) []Arrow {
		if count == 0 {
			return nil
		}
		return []Arrow{{Text: fmt.Sprintf("Lines left out here: %d. The HTML report has them all.", count), Tone: Muted}}
	}
	return slices.Concat(leftOut(start), s.Arrows[start:end], leftOut(len(s.Arrows)-end))
}

func (s Sequence) height(p *pdf) float64 {
	height := strong.leading() + gap
	for _, arrow := range s.excerpt() {
		height += arrow.height(p)
	}
	return height
}

func (s Sequence) draw(p *pdf) {
	for i, arrow := range s.excerpt() {
		if newPage := p.makeRoom(arrow.height(p) + strong.leading()); newPage || i == 0 {
			s.drawParties(p)
		}
		arrow.draw(p)
	}
	p.y += gap
}

func (s Sequence) drawParties(p *pdf) {
	p.line(left, p.y, "Time, s", strong, Muted)
	for i, party := range s.Parties {
		name := p.printable(party)
		p.line(lifelines[i]-p.GetStringWidth(name)*float64(i)/2, p.y, name, strong, "")
	}
	p.y += strong.leading()
}

func (a Arrow) draw(p *pdf) {
	height, ink := a.height(p), a.Tone.Colour()
	from, to := a.span()
	p.SetLineWidth(0.3)
	p.SetDrawColor(0xB0, 0xB7, 0xBD)
	for _, x := range lifelines {
		p.Line(x, p.y, x, p.y+height)
	}
	if a.From == a.To {
		p.SetFillColor(0xFB, 0xF3, 0xEE)
		p.Rect(from, p.y+0.2, to-from, height-0.4, "F")
	} else {
		y, head, back := p.y+height-0.8, to, -1.8
		if a.To < a.From {
			head, back = from, 1.8
		}
		p.SetLineWidth(0.2)
		p.SetDrawColor(int(ink.R), int(ink.G), int(ink.B))
		p.Line(from, y, to, y)
		p.Line(head, y, head+back, y-0.7)
		p.Line(head, y, head+back, y+0.7)
	}
	p.line(left, p.y+0.3, p.printable(a.Time), small, Muted)
	for i, line := range a.lines(p) {
		p.line(from+3, p.y+0.2+float64(i)*small.leading(), line, small, a.Tone)
	}
	p.y += height
}
