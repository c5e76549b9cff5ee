package annexa

import "radiobench/reports"

// Where the printed annex is damaged or silent. docs/annex-a.md lists the same topics.
var (
	readingsOfTheMethod = []reports.Reading{
		{
			Topic: "The stream",
			Text: "Figure A-2 has lost its bracket. The stream is PREAMBLE SYNC MARK CCSC MARK, then 100 times CCSC AHOY CCSC DUMMY CCSC DUMMY, " +
				"with codewords built from their fields.",
		}, {
			Topic: "Lead-in",
			Text: "CCSC MARK slots come first, for as long as the radio declares, and run on into the figure without a jump in slot timing. " +
				"The counters run only during the figure.",
		}, {
			Topic: "SYS",
			Text:  "The figure's SYS of 0 has a reserved LAB. A radio is either programmed to accept it, or declares its own SYS with cell 0.",
		}, {
			Topic: "Counters",
			Text: "L counts the windows in which the radio transmitted, once each. M counts the bursts with any part outside a window, " +
				"so a burst that starts early or ends late counts in both.",
		}, {
			Topic: "Edges at a limit",
			Text:  "If moving a burst's edge by the bench's timing uncertainty would change a verdict, the test is inconclusive.",
		},
	}
	readingTest6 = reports.Reading{
		Topic: "Test 6",
		Text: "Its limit was lost with Figure A-3. No AHOY is addressed to the radio, so L and M must be 0. The 20 address bits are inverted in turn, " +
			"first to last, five times each. Silence counts only if the radio answers its own address before and after.",
	}
)
