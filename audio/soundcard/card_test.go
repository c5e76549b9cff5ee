package soundcard

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	"radiobench/audio"
)

// A fakeDriver loops its output back to its input, in calls of an awkward size.
type fakeDriver struct {
	flagsAll bool
	// lifetimes says for how many calls each stream lives; those beyond it cannot start.
	lifetimes []int
	hang      chan struct{}
}

func (*fakeDriver) close() error { return nil }

func (*fakeDriver) devices() []Device {
	return []Device{
		{Name: "USB Audio: Speakers", Outputs: 2, NativeRate: 44100}, {Name: "USB Audio: Line", Inputs: 2, NativeRate: 44100},
		{Name: "Built-in", Inputs: 1, Outputs: 2, NativeRate: 48000}, {Name: "Built-in HDMI", Outputs: 8, NativeRate: 48000},
	}
}

func (d *fakeDriver) start(_, _ int, _ Config, card *Card) (func() error, error) {
	if len(d.lifetimes) == 0 {
		return nil, errors.New("device unavailable")
	}
	const frames = 1000
	calls, stopped := d.lifetimes[0], make(chan struct{})
	d.lifetimes = d.lifetimes[1:]
	go func() {
		in, out := [][]float32{make([]float32, frames)}, [][]float32{make([]float32, frames)}
		for range calls {
			select {
			case <-stopped:
				return
			case <-time.After(card.rate.Duration(frames)):
				card.exchange(in, out, d.flagsAll)
				copy(in[0], out[0])
			}
		}
	}()
	return func() error {
		if close(stopped); d.hang != nil {
			<-d.hang
		}
		return nil
	}, nil
}

const forever = 1 << 30

var usb = Config{Device: "usb", Inputs: 1, Outputs: 1, Buffer: 200 * time.Millisecond}

// count plays rising numbers for two seconds, stalling once, and returns the delays
// with which they came back.
func count(t *testing.T, card *Card, stall time.Duration) (delays map[int]bool, err error) {
	delays, played := map[int]bool{}, 0
	err = card.Run(t.Context(), func(in, out [][]float32) bool {
		if played == 44100 {
			time.Sleep(stall)
		}
		for i, heard := range in[0] {
			if played++; played > 20000 {
				delays[played-int(heard)] = true
			}
			out[0][i] = float32(played)
		}
		return played < 2*44100
	})
	return delays, err
}

func withCard(t *testing.T, d *fakeDriver, test func(*testing.T, Gomega, *Card)) {
	synctest.Test(t, func(t *testing.T) {
		card, err := open(t.Context(), d, usb)
		NewWithT(t).Expect(err).NotTo(HaveOccurred())
		test(t, NewWithT(t), card)
		_ = card.Close()
	})
}

func TestAStallWithinTheBufferLosesNothingAndALongerOneIsADropout(t *testing.T) {
	withCard(t, &fakeDriver{lifetimes: []int{forever}}, func(t *testing.T, g Gomega, card *Card) {
		g.Expect(count(t, card, 150*time.Millisecond)).To(HaveLen(1))
		_, err := count(t, card, 300*time.Millisecond)
		g.Expect(err).To(MatchError(audio.ErrDropout))
		g.Expect(count(t, card, 0)).To(HaveLen(1))
	})
}

func TestTheNativeRateIsUsedAndFalseFlagsAreOnlyCounted(t *testing.T) {
	withCard(t, &fakeDriver{lifetimes: []int{forever}, flagsAll: true}, func(t *testing.T, g Gomega, card *Card) {
		g.Expect(card.Rate()).To(BeEquivalentTo(44100))
		g.Expect(count(t, card, 0)).To(HaveLen(1))
		g.Expect(card.Flagged()).To(BeNumerically(">", 88))
	})
}

func TestAStreamThatDiesIsStartedAgainButNotForever(t *testing.T) {
	withCard(t, &fakeDriver{lifetimes: []int{0, 50, 150, 0, 0, 0, 0}}, func(t *testing.T, g Gomega, card *Card) {
		var dropouts []bool
		for range 6 {
			_, err := count(t, card, 0)
			if err != nil {
				dropouts = append(dropouts, errors.Is(err, audio.ErrDropout))
			}
		}
		// The second run was whole.
		g.Expect(dropouts).To(Equal([]bool{true, true, true, true, false}))
	})
}

func TestClosingGivesUpOnADriverThatHangs(t *testing.T) {
	d := &fakeDriver{lifetimes: []int{forever}}
	withCard(t, d, func(_ *testing.T, g Gomega, card *Card) {
		d.hang = make(chan struct{})
		g.Expect(card.Close()).To(MatchError(errHangs))
		close(d.hang)
	})
}

func TestDevicesAreChosenByName(t *testing.T) {
	g := NewWithT(t)
	g.Expect(prepare(&fakeDriver{}, Config{Device: "built-in", InputDevice: "Line", Inputs: 2, Outputs: 2})).NotTo(BeNil())
	for device, says := range map[string]string{"Bilt-in": `did you mean "Built-in"?`, "Built": "could be", "Built-in": "has 1 inputs, and 2 are needed"} {
		g.Expect(prepare(&fakeDriver{}, Config{Device: device, Inputs: 2, Outputs: 2})).Error().To(MatchError(ContainSubstring(says)))
	}
}
