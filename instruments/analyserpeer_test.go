package instruments_test

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/instruments"
)

// A screen is how an analyser was set for one sweep, in Hz and dB.
type screen struct{ from, to, resolution, attenuation float64 }

func (s screen) step() float64 { return (s.to - s.from) / 500 }

// A feature gives so many milliwatts at a point of a trace.
type feature func(s screen, frequency float64) float64

func milliwatts(dBm float64) float64 { return math.Pow(10, dBm/10) }

// noiseFloor is -150 dBm in 1 Hz with no attenuation.
func noiseFloor(s screen, _ float64) float64 { return milliwatts(-150+s.attenuation) * s.resolution }

// incoming is a line as a peak detector shows it behind a Gaussian filter.
func incoming(at, level float64) feature {
	return func(s screen, frequency float64) float64 {
		off := max(0, math.Abs(frequency-at)-s.step()/2) / (s.resolution / 2)
		return milliwatts(level - 3*off*off)
	}
}

// mixerProduct is of the second order. It has its level with 10 dB of attenuation.
func mixerProduct(at, level float64) feature {
	return func(s screen, frequency float64) float64 { return incoming(at, level+10-s.attenuation)(s, frequency) }
}

// An analyserPeer reads its settings back, and draws its features at each sweep.
type analyserPeer struct {
	*peer
	features []feature

	state   sync.Mutex
	numbers map[string]float64
	screens []screen
}

func (a *analyserPeer) obey(command string, _ io.ReadWriteCloser) bool {
	a.state.Lock()
	defer a.state.Unlock()
	header, argument, _ := strings.Cut(command, " ")
	if value, err := strconv.ParseFloat(argument, 64); err == nil {
		a.numbers[header] = value
		a.set(header+"?", argument+"\n")
	}
	if command == "INIT" {
		centre, half := a.numbers["FREQ:CENT"], a.numbers["FREQ:SPAN"]/2
		s := screen{centre - half, centre + half, a.numbers["BAND:RES"], a.numbers["INP:ATT"]}
		a.screens = append(a.screens, s)
		a.set("TRAC1? TRACE1", a.draw(s))
	}
	return false
}

func (a *analyserPeer) draw(s screen) string {
	levels := make([]string, 501)
	for i := range levels {
		power := milliwatts(-200)
		for _, f := range a.features {
			power += f(s, s.from+float64(i)*s.step())
		}
		levels[i] = fmt.Sprintf("%.6E", 10*math.Log10(power))
	}
	return strings.Join(levels, ",") + "\n"
}

func (a *analyserPeer) sweeps() []screen {
	a.state.Lock()
	defer a.state.Unlock()
	return slices.Clone(a.screens)
}

// spoil has the next such query answered wrongly, while the peer goes on obeying.
func (a *analyserPeer) spoil(query, reply string) {
	a.answerOnce(query, reply)
	a.mu.Lock()
	defer a.mu.Unlock()
	spoiling := a.handle
	a.handle = func(command string, conn io.ReadWriteCloser) bool {
		return spoiling(command, conn) || a.obey(command, conn)
	}
}

func openAnalyser(t *testing.T, features ...feature) (instruments.Analyser, *analyserPeer) {
	p := &analyserPeer{peer: scpiPeer("Rohde&Schwarz,FSL-3,100005/003,2.30", nil), features: features, numbers: map[string]float64{}}
	p.handle = p.obey
	analyser, err := newBus(t).Analyser(t.Context(), connection(t, instruments.RoleAnalyser, "fsl", listen(t, p.serve)))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return analyser, p
}
