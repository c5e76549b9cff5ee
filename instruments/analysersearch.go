package instruments

import (
	"cmp"
	"context"
	"math"
	"slices"

	"radiobench/units"
)

// An Emission is the strongest thing that a search has found.
type Emission struct {
	Line
	// Certain is set for a line above the limit that stands clear of the noise, and that
	// the analyser does not make itself.
	Certain bool
	// Trace is empty if the operator read the analyser.
	Trace []Line
}

// Where the trace is above the limit but shows no line, the next resolution lowers the
// noise, and the skirts of a carrier beside the range.
var resolutions = []units.Hertz{10e3, 1e3, 300, 100}

const (
	maxSweeps = 100
	// clearOfNoise is beyond the peaks of noise in any trace.
	clearOfNoise units.DB = 10
	// What the mixer makes falls with more attenuation; what comes in does not.
	provingStep, provingDrop units.DB = 10, 3
)

type search struct {
	*analyser
	whole  Sweep
	limit  units.DBm
	sweeps int
	seen   []Line
	// proved holds the level that each line of the trace had at best.
	proved map[Line]units.DBm
}

func (a *analyser) Search(ctx context.Context, sweep Sweep, limit units.DBm) (Emission, error) {
	s := &search{analyser: a, whole: sweep, limit: limit, proved: map[Line]units.DBm{}}
	if err := s.cover(ctx, sweep, resolutions); err != nil {
		return Emission{}, err
	}
	found := Emission{Line: slices.MaxFunc(s.seen, byLevel), Trace: s.seen}
	if level, proved := s.proved[found.Line]; proved {
		found.Level, found.Certain = level, true
	}
	return found, nil
}

func byLevel(a, b Line) int { return cmp.Compare(a.Level, b.Level) }

// pieces keeps each sweep within about five seconds.
func pieces(sweep Sweep, resolution units.Hertz) int {
	return max(1, int(math.Ceil(float64((sweep.To-sweep.From)/(2*resolution*resolution)))))
}

func (s *search) cover(ctx context.Context, sweep Sweep, resolutions []units.Hertz) error {
	n := pieces(sweep, resolutions[0])
	width := (sweep.To - sweep.From) / units.Hertz(n)
	for i := range n {
		from := sweep.From + units.Hertz(i)*width
		if err := s.examine(ctx, Sweep{from, from + width, sweep.Attenuation}, resolutions[0], resolutions[1:]); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) sweep(ctx context.Context, sweep Sweep, resolution units.Hertz) ([]Line, error) {
	s.sweeps++
	if err := s.begin(ctx, sweep, resolution, s.commands.Peak); err != nil {
		return nil, err
	}
	return s.trace(ctx)
}

func (s *search) examine(ctx context.Context, sweep Sweep, resolution units.Hertz, finer []units.Hertz) error {
	trace, err := s.sweep(ctx, sweep, resolution)
	if err != nil {
		return err
	}
	first, last, peak := len(trace), -1, 0
	for i, line := range trace {
		if line.Level > s.limit {
			first, last = min(first, i), i
		}
		if line.Level > trace[peak].Level {
			peak = i
		}
	}
	if last >= 0 && s.isLine(trace, peak, resolution, len(finer) == 0) {
		s.seen = append(s.seen, trace...)
		return s.prove(ctx, Sweep{sweep.From, sweep.To, sweep.Attenuation + provingStep}, resolution, finer, trace[peak])
	}
	first, last = max(0, first-1), min(len(trace)-1, last+1)
	doubtful := Sweep{trace[first].Frequency, trace[last].Frequency, sweep.Attenuation}
	if first >= last || len(finer) == 0 || s.sweeps+pieces(doubtful, finer[0]) > maxSweeps {
		s.seen = append(s.seen, trace...)
		return nil
	}
	s.seen = append(s.seen, trace[:first]...)
	err = s.cover(ctx, doubtful, finer)
	s.seen = append(s.seen, trace[last+1:]...)
	return err
}

func (s *search) isLine(trace []Line, peak int, resolution units.Hertz, finest bool) bool {
	step, at := trace[1].Frequency-trace[0].Frequency, trace[peak].Frequency
	// At an end of the range it may be the skirt of something outside.
	if margin := 10*resolution + step; !finest && (at < s.whole.From+margin || at > s.whole.To-margin) {
		return false
	}
	return trace[peak].Level.Above(noiseAround(trace, peak, resolution)) >= clearOfNoise
}

func noiseAround(trace []Line, point int, resolution units.Hertz) units.DBm {
	reach := max(10, int(10*resolution/(trace[1].Frequency-trace[0].Frequency)))
	around := slices.SortedFunc(slices.Values(trace[max(0, point-reach):min(len(trace), point+reach+1)]), byLevel)
	return around[len(around)/2].Level
}

// prove looks for a line again, in a sweep with more attenuation. Neither another line nor
// the noise, which has risen by as much, may stand in for it.
func (s *search) prove(ctx context.Context, sweep Sweep, resolution units.Hertz, finer []units.Hertz, line Line) error {
	point := func(trace []Line, frequency units.Hertz) int {
		return max(0, min(len(trace)-1, int(math.Round(float64((frequency-trace[0].Frequency)/(trace[1].Frequency-trace[0].Frequency))))))
	}
	near := (sweep.To-sweep.From)/units.Hertz(s.commands.Points-1) + resolution
	for {
		again, err := s.sweep(ctx, sweep, resolution)
		if err != nil {
			return err
		}
		if line.Level.Above(noiseAround(again, point(again, line.Frequency), resolution)) >= clearOfNoise {
			there := again[point(again, line.Frequency-near) : point(again, line.Frequency+near)+1]
			if level := slices.MaxFunc(there, byLevel).Level; line.Level.Above(level) < provingDrop {
				s.proved[line] = min(level, line.Level)
			}
			return nil
		}
		sweep.From, sweep.To = max(sweep.From, line.Frequency-2*near), min(sweep.To, line.Frequency+2*near)
		if len(finer) == 0 || pieces(sweep, finer[0]) > 1 {
			return nil
		}
		resolution, finer = finer[0], finer[1:]
	}
}
