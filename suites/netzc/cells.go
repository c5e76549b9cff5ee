package netzc

import (
	"maps"

	"radiobench/stimulus/netzc"
	"radiobench/suites/netzc/internal/base"
)

// A cellKind is a pair of k (5.1.3.3.23) and x (5.1.3.3.44).
type cellKind struct {
	name string
	k, x int
}

var (
	railway  = cellKind{"railway cell", 0b00, 1}
	testOnly = cellKind{"test cell", 0b00, 0}
	public   = cellKind{"public cell", 0b01, 0}
	highest  = cellKind{"public cell of the highest priority", 0b11, 0}
)

// in returns a cell of this kind in a slot. It takes any signal, and is slow to hand over.
func (k cellKind) in(slot int, changes ...netzc.Fields) *base.Cell {
	fields := netzc.Fields{
		'I': 1, 'A': 4, 'F': 66 + slot, 'k': k.k, 'x': k.x, 'H': int(netzc.StandardControl),
		'P': 1, 'f': 0, 'W': 0, 'g': 0, 'p': 1, 'r': 3, 'u': 15, 'n': 3, 'a': 15, 'm': 4,
	}
	for _, change := range changes {
		maps.Copy(fields, change)
	}
	return &base.Cell{Name: k.name, Slot: slot, Fields: fields}
}
