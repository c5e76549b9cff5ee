package annexA

import (
	"time"

	"radiobench/audio/ffsk"
	"radiobench/instruments"
	"radiobench/stimulus/mpt1327"
)

// The window for a reply, in bit periods from the start of the CCSC after an AHOY
// (A.2; MPT 1327, 6.2.1.3), and the cycle around it that belongs to that AHOY.
const (
	WindowOpens  = 20
	WindowCloses = mpt1327.SlotBits + 14
	CycleStarts  = -mpt1327.SlotBits
	CycleEnds    = CycleStarts + cycleBits
)

// A Count is a counter's reading. With every edge moved by its uncertainty, the
// counter could have read as little as Low or as much as High.
type Count struct{ Value, Low, High int }

// Counters are the result of a series of calls.
type Counters struct {
	// L counts the windows in which the radio transmitted, once each.
	L Count
	// M counts the bursts with any part outside a window.
	M Count
	// Answered says for each call whether L counted it.
	Answered []bool
	Bursts   []Burst
}

// A Burst is a transmission, placed in the cycle of the call in which it began.
type Burst struct {
	// Call counts from 1.
	Call int
	// Start and End count from the start of that call's reply slot.
	Start, End time.Duration
	// Outside is what the burst adds to M.
	Outside Count
}

// A series is a run of calls at the pace of Figure A-2. Positions are in bits.
type series struct {
	start     int // from here the counters run
	firstCall int
	calls     int
}

func (s series) end() int { return s.firstCall + s.calls*cycleBits }

// at is the time of a bit, counted from the reply slot of a call, counted from 0.
func (s series) at(call, bit int) time.Duration {
	return ffsk.Duration(s.firstCall + call*cycleBits + mpt1327.SlotBits + bit)
}

// count runs both counters three times: with every burst as measured, as short as
// the uncertainty allows, and as long. Neither counter falls as a burst grows.
func (s series) count(bursts []instruments.Burst, uncertainty time.Duration) Counters {
	var c Counters
	_, c.L.Low = s.answered(bursts, -uncertainty)
	_, c.L.High = s.answered(bursts, uncertainty)
	c.Answered, c.L.Value = s.answered(bursts, 0)
	for _, burst := range bursts {
		if !overlaps(burst, uncertainty, ffsk.Duration(s.start), ffsk.Duration(s.end())) {
			continue
		}
		outside := Count{Value: s.outside(burst, 0), Low: s.outside(burst, -uncertainty), High: s.outside(burst, uncertainty)}
		c.M = Count{Value: c.M.Value + outside.Value, Low: c.M.Low + outside.Low, High: c.M.High + outside.High}
		call := 0
		for call+1 < s.calls && burst.Start >= s.at(call, CycleEnds) {
			call++
		}
		slot := s.at(call, 0)
		c.Bursts = append(c.Bursts, Burst{Call: call + 1, Start: burst.Start - slot, End: burst.End - slot, Outside: outside})
	}
	return c
}

func (s series) answered(bursts []instruments.Burst, margin time.Duration) (calls []bool, count int) {
	calls = make([]bool, s.calls)
	for call := range calls {
		opens, closes := s.at(call, WindowOpens), s.at(call, WindowCloses)
		for _, burst := range bursts {
			calls[call] = calls[call] || overlaps(burst, margin, opens, closes)
		}
		if calls[call] {
			count++
		}
	}
	return calls, count
}

// outside is 1 for a burst that M counts, else 0.
func (s series) outside(burst instruments.Burst, margin time.Duration) int {
	if !overlaps(burst, margin, ffsk.Duration(s.start), ffsk.Duration(s.end())) {
		return 0
	}
	for call := range s.calls {
		if burst.Start-margin >= s.at(call, WindowOpens) && endWith(burst, margin) <= s.at(call, WindowCloses) {
			return 0
		}
	}
	return 1
}

func overlaps(burst instruments.Burst, margin, from, to time.Duration) bool {
	return burst.Start-margin < to && endWith(burst, margin) > from
}

func endWith(burst instruments.Burst, margin time.Duration) time.Duration {
	if margin > 0 {
		margin += burst.Tail
	}
	return burst.End + margin
}
