package trunked

import "radiobench/reports"

// Where both texts leave a test open. docs/trunked.md lists the same topics.
var (
	readingMethod = reports.Reading{
		Topic: "Observation",
		Text: "The radio is taken to be where it registers or answers an AHY from DUMMYI. The measuring receiver hears one channel at a time. " +
			"Where the texts give no time, a reaction may take 2 s, and a hunt as long as is declared.",
	}
	readingSwitching = reports.Reading{
		Topic: "Return to a control channel",
		Text: "The 35 ms run to the preamble of a start-up sequence, and are met if NV CCSCs then make the radio active. They are timed after the bench's " +
			"messages; after the radio's own, or a time-out, only the return is shown. The 34 ms of MPT 1343 9.3.3.2.1 are read as 35.",
	}
	readingDialling = reports.Reading{
		Topic: "Dialled strings",
		Text: "A string that the text calls unspecified is not judged, nor is one of the length that the fleet does not use. " +
			"A group call with neither *1 nor *11 may have either FLAG1. The own address is never called.",
	}
	readingThresholds = reports.Reading{
		Topic: "Thresholds",
		Text: "L.2 is judged by the choice between two cells, 1 dB below and above its range. L.0 is the maker's, and must let the weaker one be taken. " +
			"The 100 ms are not timed.",
	}
	readingRandomness = reports.Reading{
		Topic: "Random order",
		Text:  "Two cells, which take turns at being the stronger, are hunted for until each has been chosen. A radio that starts at a random place in its list fails that at most twice in 10,000 runs.",
	}
	// ReadingMuting is for what must not be heard.
	ReadingMuting = reports.Reading{
		Topic: "Muting",
		Text:  "No figure is given for a muted earpiece. It must be 35 dB down, as speech must be during a message.",
	}
)
