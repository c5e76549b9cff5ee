package regionet43

import (
	"time"

	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

// Table B.1.
const (
	countD1, countD2       = 3, 5
	countE, countI, countR = 16, 4, 8
	countW                 = 5
)

// Table B.2.
const (
	timerA, timerW = 60 * time.Second, 60 * time.Second
	timerB, timerI = 2 * time.Second, 2 * time.Second
	timerF, timerX = 180 * time.Second, 180 * time.Second
	timerP         = 5 * time.Second
)

func annexes(s suite) {
	spec.Informative("A", "Error rates", "the suite annexA tests it")
	spec.Automated("B.1", "Counts", func() {
		s.It("ND1", disconnectsAsCalled, dials)
		s.It("ND2", disconnectsAsCaller, dials)
		s.It("NE", repeatsRequest(emergencyCall, countE), dials, inEmergency, alone)
		s.It("NI", repeatsInclude, including...)
		s.It("NR", repeatsRequest(simpleCall, countR), dials, alone)
		s.It("NW", waitsForNW, dials, alone)
	})
	// Each is tried 10 % before and after its value (6.1). TC, TD, TJ, TN, TS and TT are as declared.
	spec.Automated("B.2", "Timers", func() {
		s.It("TA", waitsForTA)
		s.It("TB", func(x *exchange) {
			barsForTB(simpleCall, "ACKX")(x)
			simpleCall(x).hold(x)
			x.End("ACKX peer me")
			x.Prefix = "After TB: "
			callsPeer(x)
		}, dials, alone)
		s.It("TC", triesForTC, dials, alone)
		s.It("TD", timesRecordsOut)
		s.It("TF", holdsChannelForTF, fallsBack, neverSearches)
		s.It("TI", waitsForTI, including...)
		s.It("TJ", waitsForTJ)
		s.It("TN", leavesAfterTN)
		s.It("TP", func(x *exchange) {
			x.Incoming()
			speaksAnItem(x, "me", timerP*11/10)
		})
		s.It("TS", trunked.TimesTS)
		s.It("TT", stopsAfterTT, trunked.Relying(readingItem))
		s.It("TW", timesOut(simpleCall, callTimer), dials, alone)
		s.It("TX", triesForTX, fallsBack, dials)
	})
	spec.Inspection("C", "Address of a secondary pager", func() {
		s.InspectOption("A pager answers to the ZVEI II tones of the maker's last digit and the serial number's last four. " +
			"`bench gen zvei2 SECURITY-NUMBER` writes them; the text leaves the frequency open.")
	})
}
