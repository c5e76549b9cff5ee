package netzb

import (
	"radiobench/stimulus/netzb"
	"radiobench/suites/internal/spec"
)

// Why a requirement is not judged.
const (
	needsMeasuring  = "it needs RF or audio measurements that this suite does not make"
	needsInspection = "it needs an inspection that this suite does not guide"
	isInternal      = "it concerns a point inside the telephone"
)

func (s suite) body() {
	spec.Informative("1", "Scope", "it says what the text applies to")
	spec.Informative("2", "Documents", "it lists other regulations")
	spec.Excluded("3", "General; figures of the transmission", needsMeasuring)
	spec.Excluded("4", "Temperature and vibration", "all tests run at normal conditions only")
	spec.Excluded("5", "Form and construction", needsInspection)
	spec.Excluded("6", "Power supply", needsMeasuring)
	s.transmitterChannels()
	spec.Excluded("7.2-7.15", "The rest of the transmitter", needsMeasuring)
	spec.Excluded("8", "Receiver", needsMeasuring)
	spec.Excluded("9", "Duplexer", needsMeasuring)
	s.selectiveCallUnit()
	s.controlUnit()
	spec.Excluded("12", "Self-excitation", needsMeasuring)
	spec.Excluded("13.1", "Lasting call indicator", needsInspection)
	s.dialStartKey()
	spec.Excluded("13.3-13.7", "Other optional equipment", needsInspection)
	spec.Excluded("14", "User's documents", needsInspection)
}

func (s suite) transmitterChannels() {
	// It sends on channels 1 to 18 and 20 to 39, and can never be keyed on channel 19.
	spec.Automated("7.1", "Channels of the transmitter", func() {
		s.it("the ends of both ranges", onChannels(func(last int) []int { return []int{1, 18, 20, last} }), relyingOn(readingChannels))
		s.it("commanded to the calling channel", func(c *call) {
			c.listenTo(netzb.CallingChannel)
			selective := c.send(c.callTo(c.radio.Number, netzb.CallingChannel))
			c.expectSilence("on channel 19", selective.Start, selective.End+confirmationWait+longestSignal)
			c.listenTo(c.channel)
			c.expectCallable()
		})
	})
}
