package instruments

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"radiobench/audio"
	"radiobench/instruments/internal/link"
)

// A ComparatorDetector is a power detector that switches a status line of a serial
// port. The line is polled by the computer's clock, which is tied to the sample
// count by the times at which the sound card's blocks arrive.
type ComparatorDetector struct {
	// Line reads the status line.
	Line      func() (bool, error)
	ActiveLow bool
	// Delay is how much later the sound input reports an instant than the line does.
	Delay time.Duration
	// Shortest tells a transmission from an ignition pulse.
	Shortest time.Duration
	// Uncertainty is that of the comparator and of Delay; the watch adds the polling's.
	Uncertainty time.Duration
}

// StatusLines names the lines that a comparator can drive.
func StatusLines() []string { return slices.Clone(link.StatusLines) }

// StatusLine opens a serial port until the bus closes, and returns a function that
// reads one of its [StatusLines].
func (b *Bus) StatusLine(address Address, line string) (func() (bool, error), error) {
	if address.parsed.Kind != link.Serial || !slices.Contains(link.StatusLines, line) {
		return nil, fmt.Errorf("%v has no status line %q", address, line)
	}
	read, port, err := link.OpenStatusLine(address.parsed.Target, line)
	if err == nil {
		b.closers = append(b.closers, port)
		_, err = read()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s of %v: %w", line, address, err)
	}
	return read, nil
}

const (
	pollInterval = 200 * time.Microsecond
	// maxBlind is far below the 85 ms of the shortest message, which so cannot be missed.
	maxBlind = 20 * time.Millisecond
	// Within this time either side of an edge, some block arrives without delay, and
	// the two clocks drift apart by no more than 0.1 ms.
	clockSpan = time.Second
)

// Watch implements [Detector].
func (d ComparatorDetector) Watch(rate audio.Rate) Watch {
	w := &comparatorWatch{detector: d, rate: rate, began: time.Now(), stop: make(chan struct{}), done: make(chan error, 1)}
	go func() { w.done <- w.poll() }()
	return w
}

type comparatorWatch struct {
	detector ComparatorDetector
	rate     audio.Rate
	began    time.Time
	stop     chan struct{}
	done     chan error

	changes  []change // written by poll
	samples  int64
	arrivals []arrival
}

// A change of the line happened between two times of the computer's clock.
type change struct{ after, before time.Duration }

// An arrival notes by how much the computer's clock was ahead of the sample count.
type arrival struct{ at, lead time.Duration }

func (w *comparatorWatch) poll() error {
	var on bool
	var lastAsked time.Duration
	for {
		asked := time.Since(w.began)
		high, err := w.detector.Line()
		answered := time.Since(w.began)
		switch {
		case err != nil:
			return fmt.Errorf("detector J's status line cannot be read: %w", err)
		case answered-lastAsked > maxBlind:
			return fmt.Errorf("%w: detector J's status line went unread for %v", audio.ErrDropout, (answered - lastAsked).Round(time.Millisecond))
		case (high != w.detector.ActiveLow) != on:
			on, w.changes = !on, append(w.changes, change{after: lastAsked, before: answered})
		}
		lastAsked = asked
		select {
		case <-w.stop:
			return nil
		case <-time.After(pollInterval):
		}
	}
}

func (w *comparatorWatch) Observe(in [][]float32) {
	w.samples += int64(len(in[0]))
	now := time.Since(w.began)
	w.arrivals = append(w.arrivals, arrival{at: now, lead: now - w.rate.Duration(w.samples)})
}

func (w *comparatorWatch) End() (Detection, error) {
	close(w.stop)
	select {
	case err := <-w.done:
		if err != nil {
			return Detection{}, err
		}
	case <-time.After(5 * time.Second):
		return Detection{}, errors.New("detector J's serial port has stopped answering")
	}
	var e edges
	var polling time.Duration
	for changes := w.changes; len(changes) > 0; changes = changes[min(2, len(changes)):] {
		// Only what was surely on for long enough is a burst.
		if len(changes) > 1 && changes[1].after-changes[0].before < w.detector.Shortest {
			e.seen.Pulses++
			continue
		}
		for _, c := range changes[:min(2, len(changes))] {
			polling = max(polling, (c.before-c.after)/2)
			e.toggle(w.sampleTime((c.after + c.before) / 2))
		}
	}
	if len(w.changes) == 1 && w.changes[0].after == 0 {
		e.since = 0 // On from the first poll, whatever the clocks' offset.
	}
	return e.end(w.rate.Duration(w.samples), w.detector.Uncertainty+polling)
}

func (w *comparatorWatch) sampleTime(at time.Duration) time.Duration {
	// A block can be late but not early, so the least lead is the true one.
	var lead time.Duration
	found := false
	for _, a := range w.arrivals {
		if (a.at-at).Abs() <= clockSpan && (!found || a.lead < lead) {
			lead, found = a.lead, true
		}
	}
	return at - lead + w.detector.Delay
}
