package base

import (
	"fmt"
	"slices"

	"radiobench/internal/must"
	"radiobench/reports"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
)

// A Cell has one slot of every subframe on the control channel.
type Cell struct {
	Name string
	// Slot is from 0 to 7.
	Slot int
	// Fields go into each of its messages that has them.
	Fields netzc.Fields
}

// Control is the control channel. Its cells answer the telephone by themselves: they take
// every attach, ask for the number of a call, and accept or refuse it.
type Control struct {
	netzc.Transmitter
	// Refusing answers a number with WBN.
	Refusing bool
	// Attached is the cell that the telephone has asked last.
	Attached *Cell
	// Answered is the block of the last answer, which may be yet to come.
	Answered netzc.Block
	// Late is set once an answer has missed its cell's next slot.
	Late bool

	script     *live.Script
	subscriber netzc.Fields
	cells      []*Cell
	orders     map[netzc.Block]order
	sent       arrows
}

type order struct {
	kind   netzc.Kind
	fields netzc.Fields
}

func newControl(script *live.Script, subscriber netzc.Fields) *Control {
	c := &Control{script: script, subscriber: subscriber, orders: map[netzc.Block]order{}, sent: arrows{from: reports.BaseStation, to: reports.Radio}}
	c.Transmitter = netzc.Transmitter{Rate: script.Rate(), Schedule: c.schedule}
	return c
}

// Reset takes every cell off the air, and forgets the telephone.
func (c *Control) Reset() {
	c.cells, c.Attached, c.Refusing = nil, nil, false
	clear(c.orders)
}

// Open puts cells on the air, or shows in the diagram that their fields have changed.
func (c *Control) Open(cells ...*Cell) {
	for _, cell := range cells {
		if !slices.Contains(c.cells, cell) {
			c.cells = append(c.cells, cell)
		}
		text := fmt.Sprintf("%s in slot %d: LR%s", cell.Name, cell.Slot, Describe(cell.Fields, "kxPfWgunam"))
		c.script.Note(c.script.Soonest(), reports.BaseStation, reports.Radio, text)
	}
}

// Order sends a message in a cell's next free block of that kind, and returns the block.
func (c *Control) Order(cell *Cell, kind netzc.Kind, fields netzc.Fields) netzc.Block {
	place := netzc.Block(cell.Slot) * netzc.Slot
	if kind.InMBlock() {
		place++
	}
	for block := c.Free().Next(place); ; block += netzc.Subframe {
		if _, taken := c.orders[block]; !taken {
			c.orders[block] = order{kind, fields}
			return block
		}
	}
}

func (c *Control) cellOf(block netzc.Block) *Cell {
	for _, cell := range c.cells {
		if cell.Slot == int(block%netzc.Subframe/netzc.Slot) {
			return cell
		}
	}
	return nil
}

func (c *Control) schedule(block netzc.Block) (netzc.Message, bool) {
	cell := c.cellOf(block)
	if cell == nil {
		return netzc.Message{}, false
	}
	o, ordered := c.orders[block]
	if delete(c.orders, block); !ordered {
		o.kind = [...]netzc.Kind{netzc.LR, netzc.MLR}[block%netzc.Slot]
	}
	m := must.Get(netzc.New(o.kind, cell.Fields, c.subscriber, o.fields, netzc.Fields{'Z': block.Z()}))
	if ordered {
		c.sent.add(block.Time(), m.Kind, cell.Name+": "+brief(m, "K"))
	}
	return m, true
}

// answer tells by the slot which cell a message of the control channel is for.
func (c *Control) answer(h *Heard) {
	if h.Kind >= netzc.BEL {
		return
	}
	if h.Cell = c.cellOf(netzc.BlockNear(h.Start) + netzc.Subframe - netzc.AnswerDelay); h.Cell == nil {
		return
	}
	h.Away = h.Cell != c.Attached
	answer, answers := map[netzc.Kind]netzc.Kind{
		netzc.EM: netzc.EBQ, netzc.UM: netzc.UBQ, netzc.VWG: netzc.WAF, netzc.SRG: netzc.WAF, netzc.WUE: netzc.WBP, netzc.ATO: netzc.ATQ,
	}[h.Kind]
	if answer == netzc.EBQ || answer == netzc.UBQ {
		c.Attached = h.Cell
	}
	if answer == netzc.WBP && c.Refusing {
		answer = netzc.WBN
	}
	if answers {
		c.Answered = c.Order(h.Cell, answer, nil)
		c.Late = c.Late || c.Answered > netzc.BlockNear(h.Start)+netzc.Subframe
	}
}
