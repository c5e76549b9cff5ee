package netzc

import "radiobench/reports"

// Where the printed text is damaged or silent. docs/netzc.md lists the same topics.
var (
	readingsOfTheMethod = []reports.Reading{
		{
			Topic: "Air interface",
			Text: "Only section 12 is available. Coding, timing and call sequences follow an independent implementation that works with real telephones. " +
				"A telephone that leaves those sequences gets no verdict.",
		}, {
			Topic: "Control channel",
			Text: "The generator stays on, unmodulated, outside the cells' slots, and all cells have one level. " +
				"The measuring receiver hears one channel, so silence is shown for that channel. A telephone that does not ask to attach within twice its declared time never does.",
		},
	}
	readingLayouts = reports.Reading{
		Topic: "Layouts",
		Text: "Byte 3 is NNNUUUUU; bytes 8 and 7 of VH, USAI and USAE are ----YwdJ and BBCt----. Reserve bits are 0. " +
			"B and t are not judged, since their values are the telephone's choice.",
	}
	readingUSF = reports.Reading{
		Topic: "USF",
		Text:  "Its place in a handover is not known. The bench orders a new channel by USBE, and sends USF there until the telephone answers.",
	}
	readingPower = reports.Reading{
		Topic: "Power",
		Text: "With no power control, the telephone sends at the level that P allows, or at its strongest: 50 to 125 mW, 0.5 to 1 W (level 4), 4 to 8 W, or 7.5 to 20 W, " +
			"the wider of two known ranges. Power has followed J if it has moved by more than the 3 dB that level 4 is wide.",
	}
	readingJitter = reports.Reading{
		Topic: "Thresholds and averaging",
		Text: "Only whether the telephone depends on u, n, a and m is judged. The S/N is that of the data against noise up to 3 kHz, added to the modulation; " +
			"it need not be the telephone's own scale.",
	}
	readingFieldStrength = reports.Reading{
		Topic: "Field strength",
		Text: "It is the level at the antenna socket. After being switched on, the telephone must attach 3 dB above the table's value and must not 3 dB below it; " +
			"the hysteresis does not enter. At -90 dBm a public cell has more than 21 dB of S/N.",
	}
	readingPriority = reports.Reading{
		Topic: "Priority",
		Text:  "Among cells of one level, the telephone must be attached to the railway cell twice its declared time after being switched on.",
	}
	readingBlocked = reports.Reading{
		Topic: "No room",
		Text: "What leads to neighbour support is not known. The bench refuses the number by WBN, with and without announcing a blocked queue (W = 10). " +
			"Gassenbesetzt is demanded where it does both.",
	}
	readingSelcall = reports.Reading{
		Topic: "Selective call",
		Text: "Its 50 ms may count from its start or from its end. On a speech channel it is due before the first block only, two slots after the assignment; " +
			"an equal block ahead of that one replaces it. It is any carrier that the measuring receiver hears at 455.75 MHz.",
	}
)
