// Package annexA is the error-rate method of RegioNet 43, Annex A: the stream of
// Figure A-2, the reply windows, and the counters L and M.
package annexA

import (
	"errors"
	"time"

	"radiobench/audio/ffsk"
	"radiobench/stimulus/mpt1327"
)

// Calls is the number of AHOYs in a stream.
const Calls = 100

const (
	// cycleBits is CCSC AHOY CCSC DUMMY CCSC DUMMY.
	cycleBits = 3 * mpt1327.SlotBits
	// repeats is how often test 6 sends each wrong address.
	repeats = Calls / mpt1327.AddressBits
)

// A Stream is Figure A-2 for one radio.
type Stream struct {
	Address mpt1327.Address
	Channel int
	SYS     mpt1327.SYS
	// NearMisses calls, as in test 6, the 20 addresses that differ from Address in
	// one bit, first bit to last, five times each.
	NearMisses bool
	// LeadIn is the least time to fill with CCSC MARK slots before the figure.
	LeadIn time.Duration
}

// Bits returns the stream in the order of transmission.
func (s Stream) Bits() ([]bool, error) {
	c := newComposer(s)
	if s.LeadIn > 0 {
		c.idleFor(s.LeadIn)
		c.joinFigure()
	}
	c.figure()
	if c.err != nil {
		return nil, c.err
	}
	return c.bits, nil
}

// A composer writes a control channel, slot by slot. It keeps its first error.
type composer struct {
	stream            Stream
	ccsc, mark, dummy mpt1327.Codeword
	bits              []bool
	err               error
}

func newComposer(s Stream) *composer {
	c := &composer{stream: s}
	c.ccsc = c.checked(mpt1327.NewCCSC(s.SYS))
	c.mark = c.checked(mpt1327.NewMARK(s.Channel, s.SYS))
	c.dummy = c.ahoy(mpt1327.Address{})
	return c
}

func (c *composer) checked(word mpt1327.Codeword, err error) mpt1327.Codeword {
	if c.err == nil {
		c.err = err
	}
	return word
}

func (c *composer) ahoy(to mpt1327.Address) mpt1327.Codeword {
	if to.Prefix < 0 || to.Ident < 0 {
		return c.checked(0, errors.New("an address cannot be negative"))
	}
	fields := mpt1327.Fields{"PFIX": uint64(to.Prefix), "IDENT1": uint64(to.Ident)}
	return c.checked(mpt1327.Message{Kind: mpt1327.AHY, Fields: fields}.Encode())
}

func (c *composer) slot(word mpt1327.Codeword) { c.bits = word.AppendBits(c.ccsc.AppendBits(c.bits)) }

func (c *composer) idle(slots int) {
	for range slots {
		c.slot(c.mark)
	}
}

func (c *composer) idleFor(d time.Duration) {
	for end := ffsk.Duration(len(c.bits)) + d; ffsk.Duration(len(c.bits)) < end; {
		c.slot(c.mark)
	}
}

// joinFigure sends the first half of a CCSC. The figure's PREAMBLE and SYNC are the
// other half, so the slots of a lead-in run on into the figure without a jump.
func (c *composer) joinFigure() {
	c.bits = append(c.bits, c.ccsc.AppendBits(nil)[:mpt1327.CodewordBits/2]...)
}

func (c *composer) figure() series {
	start := len(c.bits)
	c.bits = mpt1327.AppendMessage(c.bits, mpt1327.SYNC, c.mark, c.ccsc, c.mark)
	calls := c.call(Calls, func(i int) mpt1327.Address {
		if c.stream.NearMisses {
			return c.stream.Address.WithBitInverted(InvertedBit(i + 1))
		}
		return c.stream.Address
	})
	calls.start = start
	return calls
}

// InvertedBit is the address bit that differs in a call of test 6, both counted from 1.
func InvertedBit(call int) int { return (call-1)/repeats + 1 }

// callOwn calls the radio's own address, whatever the stream calls.
func (c *composer) callOwn(count int) series {
	return c.call(count, func(int) mpt1327.Address { return c.stream.Address })
}

func (c *composer) call(count int, address func(i int) mpt1327.Address) series {
	s := series{start: len(c.bits), firstCall: len(c.bits), calls: count}
	for i := range count {
		c.slot(c.ahoy(address(i)))
		c.slot(c.dummy)
		c.slot(c.dummy)
	}
	return s
}
