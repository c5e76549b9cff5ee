package trunked

import (
	"cmp"
	"slices"
	"time"

	"radiobench/internal/personality"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

// Codes, cells and channels, from the declaration by 9.3.4.2.2 to 9.3.4.2.4.

// Labels holds the categories that each value of LAB admits (RegioNet 9.5.3).
var Labels = [...]string{1: "ABCD", 2: "AB", 3: "CD", 4: "A", 5: "B", 6: "C", 7: "D"}

// identity is the network-dependent part of a cell's code.
func (t *Trial) identity(cell int) int { return cell << (t.Radio.NetworkBits() - t.Radio.CellBits) }

func (t *Trial) code(identity int) mpt1327.SYS {
	network := t.Radio.Code
	if t.Radio.National {
		network += 0b100
	}
	return mpt1327.SYS((network<<t.Radio.NetworkBits()+identity)<<3 + 1)
}

// Code is that of a cell of the radio's network, open to every category.
func (x *Exchange) Code(cell int) mpt1327.SYS { return x.trial.code(x.trial.identity(cell)) }

// Identity is the code with these network-dependent bits.
func (x *Exchange) Identity(bits int) mpt1327.SYS { return x.trial.code(bits) }

// Authority names the kind of data by which the radio may take an identity, or is empty.
func (x *Exchange) Authority(identity int) string { return x.trial.authority(identity) }

func (t *Trial) authority(identity int) string {
	r := t.Radio
	switch length := r.NetworkBits(); {
	case len(r.Zones)+len(r.Cells)+len(r.Identities) == 0:
		return "no restriction"
	case slices.Contains(r.Zones, identity>>(length-r.ZoneBits)):
		return "its zone"
	case slices.Contains(r.Cells, identity>>(length-r.CellBits)):
		return "its cell"
	case slices.Contains(r.Identities, identity):
		return "its full identity"
	}
	return ""
}

// Sendable reports whether MPT 1327 5.1.1 permits a code.
func Sendable(code mpt1327.SYS) bool {
	_, err := mpt1327.NewCCSC(code)
	return err == nil
}

func (t *Trial) authorised(cell int) bool {
	return t.authority(t.identity(cell)) != "" && Sendable(t.code(t.identity(cell)))
}

// plainCell is where a test begins: one that needs no registration, or that the radio prefers.
func (x *Exchange) plainCell() int {
	if preferred := x.Radio.PreferredCells; len(preferred) > 0 && x.trial.authorised(preferred[0]) {
		return preferred[0]
	}
	return 0
}

// Cells returns so many that need a registration, and have no special meaning to the radio.
func (x *Exchange) Cells(count int) (cells []int) {
	r := x.Radio
	for cell := 1; cell < 1<<r.CellBits && len(cells) < count; cell++ {
		if x.trial.authorised(cell) && cell != r.HomeCell && cell != r.FallbackCell && !slices.Contains(r.PreferredCells, cell) {
			cells = append(cells, cell)
		}
	}
	if len(cells) < count {
		x.Lack("a personalisation that admits %d cells besides cell 0 and the home, fall-back and preferred ones", count)
	}
	return cells
}

// FreeChannel is one of two that lie in the radio's band, well away from all that it has stored.
func (t *Trial) FreeChannel(which int) int {
	const apart = 4
	r := t.Radio
	taken := slices.Concat(r.ControlChannels, r.TimeSharedChannels, []int{cmp.Or(r.FallbackChannel, -apart)})
	for channel := r.LowestChannel; ; channel++ {
		if slices.ContainsFunc(taken, func(other int) bool { return channel > other-apart && channel < other+apart }) {
			continue
		}
		if which == 0 {
			return channel
		}
		taken, which = append(taken, channel), which-1
	}
}

// FreeChannel is [Trial.FreeChannel].
func (x *Exchange) FreeChannel(which int) int { return x.trial.FreeChannel(which) }

// OtherChannel is a control channel of the radio's list that it is not on.
func (x *Exchange) OtherChannel() int {
	if listed := x.Radio.ControlChannels; listed[0] == x.Here.Channel {
		return listed[1]
	}
	return x.Radio.ControlChannels[0]
}

func (x *Exchange) huntTime() time.Duration { return Seconds(x.Radio.HuntSeconds) }

// Patience is the longest that the radio may take to find a cell, wherever it is in its hunts.
func (x *Exchange) Patience() time.Duration {
	return x.huntTime() + Seconds(x.Radio.ComprehensiveSeconds)
}

// Verification is the longest that it needs for a strong channel that it is tuned to.
func (x *Exchange) Verification() time.Duration { return tsc.Slots(x.Radio.NV + 4) }

// Confirmation allows for a count of errors too.
func (x *Exchange) Confirmation() time.Duration {
	return x.Verification() + time.Duration(x.Radio.NZ1*x.Radio.NC1)*tsc.Word
}

// Weak is a level that the radio must take, and only if there is nothing strong.
func (x *Exchange) Weak() units.DBm {
	if x.Radio.Has(personality.SingleThreshold) {
		return abovePortable
	}
	return x.trial.text.Weak
}

// These lie 1 dB outside a portable's L.1 of -98 ± 6 dBm.
const belowPortable, abovePortable units.DBm = -105, -91
