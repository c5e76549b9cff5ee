package netzc

import (
	"fmt"
	"strings"
)

// A Kind is a message's opcode.
type Kind uint8

// The kinds. A last letter K or V tells the concentrated form from the distributed one.
const (
	EM    Kind = 0  // attach
	UM    Kind = 1  // change of cell
	ATO   Kind = 3  // release on the control channel
	VWG   Kind = 4  // call request
	SRG   Kind = 5  // emergency call request
	NUG   Kind = 6  // call request with neighbour support
	MFT   Kind = 8  // answer to a presence check
	WUE   Kind = 10 // the dialled number
	BEL   Kind = 16 // seizure
	VHK   Kind = 17 // holding
	RTAQ  Kind = 18 // ringing
	AH    Kind = 19 // answer
	VHV   Kind = 20 // holding
	ATK   Kind = 21 // release by the telephone
	ATV   Kind = 22 // release by the telephone
	DSQ   Kind = 23 // through-connection acknowledged
	USAI  Kind = 24 // handover request, within the cell
	USAE  Kind = 25 // handover request, to another cell
	USTLN Kind = 26 // handover, on the new channel

	MA   Kind = 32 // presence check
	VAK  Kind = 33 // channel for an incoming call
	EBQ  Kind = 35 // attach acknowledged
	UBQ  Kind = 36 // change of cell acknowledged
	WSK  Kind = 37 // incoming call queued
	MLR  Kind = 38 // idle M block
	LR   Kind = 39 // idle R block, with the cell's data
	ATQ  Kind = 40 // release acknowledged
	WAF  Kind = 42 // request for the number
	WBP  Kind = 43 // number accepted
	WBN  Kind = 44 // call refused
	WWBP Kind = 45 // number accepted, call queued
	VAG  Kind = 46 // channel for an outgoing call
	BQ   Kind = 48 // seizure acknowledged
	VHQ  Kind = 49 // holding
	RTA  Kind = 50 // ring
	AHQ  Kind = 51 // answer acknowledged
	VHQ1 Kind = 52 // holding
	VHQ2 Kind = 53 // holding, with the charge
	AFK  Kind = 54 // release by the base station
	AFV  Kind = 55 // release by the base station
	DSB  Kind = 56 // through-connection
	DSBI Kind = 57 // handover within the cell
	USF  Kind = 58 // handover, on the new channel
	USBE Kind = 59 // handover to another cell
)

// A field is so many bits, so far above the lowest.
type field struct {
	symbol       Symbol
	shift, width int
}

type layout struct {
	name   string
	fields []field
}

// layouts holds bytes 8 to 1 as the specification draws them.
var layouts = func() map[Kind]layout {
	const (
		subscriber = " NNNUUUUU TTTTTTTT TTTTTTTT"
		id         = " IIIAAAAA FFFFFFFF" + subscriber
		mBlock     = "PP-MMMMM DDDDEEEE ------HH HHHHHHHH FFFFFFFF"
	)
	all := map[Kind]layout{}
	for bytes, names := range map[string]map[Kind]string{
		"-bRLw--- VVVVVVVV VVVVVVVV" + id: {EM: "EM(R)", UM: "UM(R)"},
		"--RL--WW -hhhhhii iiijjjjj" + id: {VWG: "VWG(R)"},
		"--RL---- -hhhhhii iiijjjjj" + id: {ATO: "ATO(R)", SRG: "SRG(R)"},
		"-------- -------- --------" + id: {MFT: "MFT(M)"},
		"------dJ -------- --------" + id: {BEL: "BEL(K)", ATK: "AT(K)"},
		"------dJ -------- eeeeeeee" + id: {VHK: "VH(K)", RTAQ: "RTAQ(K)"},
		"------dJ BB------ eeeeeeee" + id: {AH: "AH(K)", DSQ: "DSQ(K)"},
		"----YwdJ BBCt---- eeeeeeee" + id: {VHV: "VH(V)", USAI: "USAI(V)", USAE: "USAE(V)"},
		"------dJ BBC----- --------" + id: {ATV: "AT(V)"},
		"------dJ BB------ --------" + id: {USTLN: "USTLN(K)"},
		// The number has its own code, and the layout of NUG is not known.
		strings.Repeat("-", 64): {WUE: "WUE(M)", NUG: "NUG(R)"},

		"PPdZZZZZ ffflvvWW -----xyy IIIAAAAA FFFFFFFF kkgprrrr mmmmnnnn uuuuaaaa": {LR: "LR(R)"},

		mBlock + " -------- -------- --------": {MLR: "MLR(M)"},
		mBlock + subscriber:                    {MA: "MA(M)", WAF: "WAF(M)"},

		"PPdZZZZZ -------- --------" + id: {EBQ: "EBQ(R)", UBQ: "UBQ(R)", WSK: "WSK(R)", ATQ: "ATQ(R)", WBP: "WBP(R)", WBN: "WBN(R)", WWBP: "WWBP(R)"},
		"PPdZZZZZ -----KKK KKKKKKKK" + id: {VAK: "VAK(R)", VAG: "VAG(R)"},
		"PP----dJ -------- eeeeeeee" + id: {BQ: "BQ(K)", VHQ: "VHQ(K)", RTA: "RTA(K)", AHQ: "AHQ(K)", DSB: "DSB(K)"},
		"PP----dJ --C----- eeeeeeee" + id: {VHQ1: "VHQ1(V)"},
		"PP----dJ --CsGGGG GGGGGGGG" + id: {VHQ2: "VHQ2(V)"},
		"PP----dJ ------cc --------" + id: {AFK: "AF(K)", AFV: "AF(V)"},
		"PP----dJ -----KKK KKKKKKKK" + id: {DSBI: "DSBI(V)", USBE: "USBE(V)"},
		"PPuuuudJ -xnnnnHH HHHHHHHH" + id: {USF: "USF(K)"},
	} {
		for kind, name := range names {
			all[kind] = layout{name, fieldsOf(strings.ReplaceAll(bytes, " ", ""))}
		}
	}
	return all
}()

func fieldsOf(bits string) (fields []field) {
	if len(bits) != 64 {
		panic(fmt.Sprintf("the layout %s has %d bits", bits, len(bits)))
	}
	for bits != "" {
		rest := strings.TrimLeft(bits, bits[:1])
		if bits[0] != '-' {
			fields = append(fields, field{Symbol(bits[0]), len(rest), len(bits) - len(rest)})
		}
		bits = rest
	}
	return fields
}

// String is the specification's name, with the kind of block in brackets.
func (k Kind) String() string {
	if l, known := layouts[k]; known {
		return l.name
	}
	return fmt.Sprintf("OP%d", uint8(k))
}

// Uplink reports whether it is the telephone that sends this kind.
func (k Kind) Uplink() bool { return k < MA }

// Distributed reports whether this kind is spread over a subframe, between the speech.
func (k Kind) Distributed() bool { return strings.HasSuffix(layouts[k].name, "(V)") }

// InMBlock reports whether this kind takes the second block of a control channel's slot.
func (k Kind) InMBlock() bool { return strings.HasSuffix(layouts[k].name, "(M)") }
