// Package personality holds what a dealer programs into a radio. A declaration states
// it, and the virtual bench programs its radios from it. It holds no procedure, so the
// specs and those radios share none.
package personality

import (
	"fmt"
	"slices"
)

// Trunked is the personalisation of a radio for RegioNet 43 or MPT 1343.
type Trunked struct {
	Prefix int `toml:"prefix" need:"true" range:"0,127"`
	Ident  int `toml:"ident" need:"true" range:"1,8100"`
	// Groups are idents under the same prefix.
	Groups []int `toml:"groups" need:"true" range:"1,8100"`
	// SecurityNumber is as printed on the radio: 019/09/000129.
	SecurityNumber string   `toml:"security_number"`
	Options        []Option `toml:"options"`

	Fleet
	Network
	Parameters
	Background *Background `toml:"background"`
}

// Has reports whether the radio has an option.
func (t *Trunked) Has(option Option) bool { return slices.Contains(t.Options, option) }

// A Fleet is what turns dialled numbers into addresses.
type Fleet struct {
	// The highest numbers are as dialled, so their length is that of all.
	IndividualBase int     `toml:"individual_base" need:"true" range:"2,8100"`
	HighestUnit    int     `toml:"highest_unit" need:"true" range:"22,899"`
	GroupBase      int     `toml:"group_base" need:"true" range:"2,8100"`
	HighestGroup   int     `toml:"highest_group" need:"true" range:"90,999"`
	BarsGroups     bool    `toml:"bars_interfleet_groups"`
	Routes         []Route `toml:"routes"`
	// Abbreviations is the highest nn of **nn#.
	Abbreviations int `toml:"abbreviations" range:"0,49"`
	// Dispatcher and Emergency are the idents for a code with no number, or zero.
	Dispatcher int `toml:"dispatcher_ident" range:"0,8100"`
	Emergency  int `toml:"emergency_ident" range:"0,8100"`
	// ShortDataCode begins the string CODE*DATA*NUMBER#.
	ShortDataCode string `toml:"short_data_code"`
}

// A Route leads from the first digits of a five-digit number to another fleet.
type Route struct {
	Code   string `toml:"code" need:"true"`
	Prefix int    `toml:"prefix" need:"true" range:"0,127"`
	Base   int    `toml:"base" need:"true" range:"2,8100"`
	Group  bool   `toml:"group"`
	// Highest is the fleet's highest number, if the radio holds one.
	Highest int `toml:"highest" range:"20,999"`
}

// A Network is where the radio looks for service, and what it may take.
type Network struct {
	// Code is the OPID, or the NETZ of a national network.
	Code     int  `toml:"network" need:"true" range:"0,127"`
	National bool `toml:"national"`
	// ZoneBits is LZ and CellBits is LA. Both count from the start of the network-dependent bits.
	ZoneBits int `toml:"zone_bits" range:"0,9"`
	CellBits int `toml:"cell_bits" need:"true" range:"2,9"`
	// With none of these three it may take any cell.
	Zones      []int `toml:"zones" range:"0,511"`
	Cells      []int `toml:"cells" range:"0,511"`
	Identities []int `toml:"identities" range:"0,511"`
	HomeCell   int   `toml:"home_cell" range:"0,511"`
	// PreferredCells has the highest priority first.
	PreferredCells []int  `toml:"preferred_cells" range:"1,511"`
	Category       string `toml:"category" need:"true"`

	// Channels are values of CHAN.
	ControlChannels    []int `toml:"control_channels" need:"true" range:"1,1015"`
	TimeSharedChannels []int `toml:"time_shared_channels" range:"1,1015"`
	LowestChannel      int   `toml:"lowest_channel" need:"true" range:"1,1015"`
	HighestChannel     int   `toml:"highest_channel" need:"true" range:"1,1015"`
	// FallbackChannel is zero for a radio without that mode.
	FallbackChannel int `toml:"fallback_channel" range:"0,1015"`
	FallbackCell    int `toml:"fallback_cell" range:"0,511"`

	// The texts set no time for a hunt, so the applicant does. A comprehensive hunt of
	// zero is suppressed.
	StartSeconds         float64 `toml:"start_s" need:"true" range:"0,180"`
	HuntSeconds          float64 `toml:"hunt_s" need:"true" range:"0.5,600"`
	ComprehensiveSeconds float64 `toml:"comprehensive_hunt_s" range:"0,3600"`
}

// NetworkBits is the length of the network-dependent part of SYS.
func (n *Network) NetworkBits() int {
	if n.National {
		return 9
	}
	return 4
}

// Parameters are those of RegioNet 43, Table 6.1.
type Parameters struct {
	NV           int `toml:"nv" need:"true" range:"1,16"`
	NVTimeShared int `toml:"nv_time_shared" range:"1,16"`
	NC1          int `toml:"nc1" need:"true" range:"1,255"`
	NX1          int `toml:"nx1" need:"true" range:"0,255"`
	NZ1          int `toml:"nz1" need:"true" range:"1,255"`
	NC2          int `toml:"nc2" need:"true" range:"1,255"`
	NX2          int `toml:"nx2" need:"true" range:"0,255"`
	NZ2          int `toml:"nz2" need:"true" range:"0,255"`
	NT           int `toml:"nt" range:"103,1236"`
	Info         int `toml:"rqr_info" range:"0,32767"`

	TCSeconds int `toml:"tc_s" need:"true" range:"10,120"`
	TDMinutes int `toml:"td_min" need:"true" range:"5,70"`
	TJSeconds int `toml:"tj_s" need:"true" range:"10,60"`
	TNSeconds int `toml:"tn_s" need:"true" range:"2,10"`
	TSSeconds int `toml:"ts_s" need:"true" range:"2,10"`
	TTSeconds int `toml:"tt_s" need:"true" range:"20,600"`
}

// Background holds the parameters of MPT 1343's background search.
type Background struct {
	TLSeconds int     `toml:"tl_s" need:"true" range:"20,600"`
	THSlots   int     `toml:"th_slots" need:"true" range:"1,10"`
	NS        int     `toml:"ns" need:"true" range:"1,10"`
	LM1       float64 `toml:"lm1_db" need:"true" range:"0,40"`
	LM2       float64 `toml:"lm2_db" need:"true" range:"0,40"`
	LM3       float64 `toml:"lm3_db" need:"true" range:"0,30"`
	// WithinSeconds is the longest that it takes to move to a better channel.
	WithinSeconds float64 `toml:"within_s" need:"true" range:"20,7200"`
}

// Security returns the parts of the security number, which are zero where it has none.
func (t *Trunked) Security() (maker, model, serial int) {
	_, _ = fmt.Sscanf(t.SecurityNumber, "%d/%d/%d", &maker, &model, &serial)
	return maker, model, serial
}
