package mpt1327

import "fmt"

// An Address names a radio unit or a group (section 4).
type Address struct {
	Prefix int // 7 bits
	Ident  int // 13 bits
}

// AddressBits is the length of prefix and ident together.
const AddressBits = prefixBits + identBits

const (
	prefixBits = 7
	identBits  = 13
)

// The special idents of Table 4-1 that announce data codewords.
const (
	pstnGateway = 8101
	pabxGateway = 8102
	interprefix = 8189
)

// WithBitInverted returns the address with one bit changed. Bit 1 is the first
// of the prefix and bit 20 the last of the ident.
func (a Address) WithBitInverted(bit int) Address {
	mask := 1 << (AddressBits - bit)
	return Address{Prefix: a.Prefix ^ mask>>identBits, Ident: a.Ident ^ mask&(1<<identBits-1)}
}

// String gives the address as prefix/ident.
func (a Address) String() string { return fmt.Sprintf("%d/%d", a.Prefix, a.Ident) }
