package regionet43

import (
	"fmt"
	"time"

	"radiobench/internal/personality"
	"radiobench/reports"
	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
	"radiobench/suites/internal/tsc"
	"radiobench/units"
)

func receiver(s suite) {
	s.Test("5.1.1", "Channels of the receiver", func(x *exchange) {
		for _, channel := range sampleOfBand(x.Radio) {
			x.Row(func() {
				x.There.Traffic(channel)
				x.Allocate("GTC me peer")
				x.Clear()
			})
		}
	}, trunked.Relying(readingChannels))
	spec.Excluded("5.1.2", "Frequency tolerance of the receiver", otherRegulation)
	spec.Automated("5.1.3", "Changing channel", func() {
		s.It("to a traffic channel", switchesToTraffic)
		s.It("to a control channel", trunked.MovesInTime)
	})
	s.Test("5.2.1", "Demodulation of speech", func(x *exchange) {
		x.Incoming()
		x.SpeechLevel()
		followsPhaseLaw(x, func(tone units.Hertz) float64 { return x.Hear(tone).Tone(tone) * float64(tone) })
	}, listens)
	// The error rates of this clause are those of the suite annexA.
	s.Test("5.2.2", "Demodulation of signalling", func(x *exchange) {
		const tries = 20
		normal := x.Here.Deviation
		defer func() { x.Here.Deviation = normal }()
		for _, deviation := range []units.Hertz{2000, 1000} {
			x.Here.Deviation = deviation
			answered := 0
			for range tries {
				sent := x.Send("AHY me DUMMYI")
				x.Collect(x.Here.SlotStart(sent.Reply+2), func(m tsc.Message) {
					if trunked.Is(m, mpt1327.ACK) {
						answered++
					}
				})
			}
			x.Count(fmt.Sprintf("Answers to %d AHYs at a deviation of %v", tries, deviation), answered, "", reports.AtLeast(tries))
		}
	}, alone)
	spec.Automated("5.3", "Muting", func() {
		s.It("(a) in a data call", mutesForData, listens, trunked.Relying(trunked.ReadingMuting))
		s.It("(b) outside a call", trunked.MutesWhileHunting, listens, trunked.Relying(trunked.ReadingMuting))
	})
	spec.Informative("5.4", "Performance of the receiver", "it is empty")
}

func mutesForData(x *exchange) {
	x.Incoming()
	speech := x.SpeechLevel()
	x.Clear()
	x.Joined("GTC me peer D=1")
	x.Muted("after a GTC with D=1", speech, time.Second)
}

func dataInterface(s suite) {
	s.Test("12.1", "Muting for data", mutesForData, listens, trunked.Having(personality.Data), trunked.Relying(trunked.ReadingMuting))
	spec.Inspection("12.2", "Maladjustment", func() {
		s.InspectOption("No control that could widen the spectrum of data is easy for the user to reach.")
	})
	spec.Inspection("12.3", "Data interface", func() {
		s.InspectOption("Without a keyboard and display for data, the radio has a keying contact, an output that the volume does not change, and an input that cannot overdrive the transmitter.")
	})
}
