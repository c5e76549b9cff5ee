package nrz

// A Framing says how the bits of a frame lie on the line.
type Framing struct {
	// Sync comes first, and then so many further bits.
	Sync []bool
	Bits int
	// If Period is set, the bits come in groups, so many bit periods apart. Each group has
	// one period of pause before and after it; what lies between those is not looked at.
	Group, Period int
}

// A place is one bit period of a frame that the demodulator looks at.
type place struct {
	// offset is in bit periods from the first bit.
	offset int
	// level is that of the sync or of a pause, unless the place holds data.
	level Level
	data  bool
}

func (f Framing) offset(bit int) int {
	if f.Period == 0 {
		return bit
	}
	return bit/f.Group*f.Period + bit%f.Group
}

// places lists those of the whole frame. The first so many come before any data.
func (f Framing) places() (places []place, known int) {
	for bit := range len(f.Sync) + f.Bits {
		p := place{offset: f.offset(bit), data: bit >= len(f.Sync)}
		if f.Period != 0 && bit%f.Group == 0 {
			places = append(places, place{offset: p.offset - 1})
		}
		if !p.data {
			p.level, known = LevelOf(f.Sync[bit]), len(places)+1
		}
		if places = append(places, p); f.Period != 0 && (bit+1)%f.Group == 0 {
			places = append(places, place{offset: p.offset + 1})
		}
	}
	return places, known
}

// Levels lays the sync and the bits out, after so many periods of pause.
func (f Framing) Levels(pause int, bits []bool) []Level {
	levels := make([]Level, pause+f.offset(len(f.Sync)+len(bits)-1)+1)
	for i, bit := range f.Sync {
		levels[pause+f.offset(i)] = LevelOf(bit)
	}
	for i, bit := range bits {
		levels[pause+f.offset(len(f.Sync)+i)] = LevelOf(bit)
	}
	return levels
}
