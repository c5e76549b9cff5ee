package netzb

import "radiobench/reports"

// Where the text leaves a measurement open. docs/netzb-measurements.md lists the same topics.
var (
	readingFacility = reports.Reading{
		Topic: "Test facility",
		Text:  "Transmitter and receiver are worked by the facility of 7.3 and 8.3, and measured at the antenna socket, with the duplexer in place.",
	}
	readingConditions = reports.Reading{
		Topic: "Conditions",
		Text: "7.5, 7.6, 7.8, 8.6 and 8.7 are repeated at ±10 % supply, at room temperature, -20 °C and +55 °C. 7.9 names the normal supply, and is repeated at both temperatures. " +
			"Each test begins with the declared warm-up; in the cold, after 15 min switched off, with the minute of 4.1; for the frequency with the two minutes of 7.8 and 8.6.",
	}
	readingProperties = reports.Reading{
		Topic: "Main properties",
		Text: "4.1, 6.2 and 6.3 ask for every property. Besides the clauses that are repeated themselves, they are judged by 7.5, 7.8, 7.13 to 7.15, 8.7.1 and 8.15 " +
			"on channel 20, and 4.1 and 6.2 also by a call each way with its tones. The overvoltage of 6.3 is applied while the telephone receives.",
	}
	readingPower = reports.Reading{
		Topic: "Power",
		Text:  "The 10 W of 7.5 are a \"should\", and falling short of them is only remarked. The 7 and 15 W are a \"must\".",
	}
	readingEmissions = reports.Reading{
		Topic: "Emissions",
		Text: "They are looked for from 100 kHz to 2 GHz, from 15 kHz beside the bare carrier on (n times that beside the nth harmonic), with a resolution of 10 kHz. " +
			"Where noise reaches the limit the resolution narrows to 100 Hz, so it is lines that are judged.",
	}
	readingMicrophone = reports.Reading{
		Topic: "Microphone level",
		Text:  "The level plan is lost, and the sound card takes the capsule's place. The drive is set for 2.8 kHz of deviation at 1000 Hz; the acoustic sensitivity of 7.14 is inspected.",
	}
	readingNoiseSource = reports.Reading{
		Topic: "Noise source",
		Text: "The falling-ball source of 7.10 is replaced by noise from 100 to 5000 Hz, flat up to 800 Hz and then falling by 10 dB an octave, " +
			"with the RMS value of the tone that gives 2.8 kHz.",
	}
	readingResponses = reports.Reading{
		Topic: "Frequency responses",
		Text: "Slopes are referred to 1000 Hz, and the flat line of 8.14.3 lies midway between the extremes. Where two zones meet, both hold. " +
			"8.14.2 and 8.14.3 concern the audio, not the \"HF\" that is printed. Tones end at 10 kHz.",
	}
	readingNoiseBands = reports.Reading{
		Topic: "Unweighted noise",
		Text: "At the earpiece it is measured from 30 Hz to 15 kHz. " +
			"For 7.15 a pass must hold in that band and a failure in the modulation band of 3.1.9, since hum may be the measuring receiver's.",
	}
	readingWorks = reports.Reading{
		Topic: "A working channel",
		Text:  "For 8.2 a channel works if 20 µV give 20 dB of signal to noise.",
	}
	readingSwitching = reports.Reading{
		Topic: "Switching time",
		Text:  "The 20 ms of 8.2.2 count from the loss of the old channel's audio to the arrival of the new one's.",
	}
	readingPassband = reports.Reading{
		Topic: "Passband",
		Text:  "A 6 dB point is where a bare carrier gives 10 dB of quieting with 6 dB more than it needs on the channel. The warm-up is tested once, straight after switching on.",
	}
	readingCriterion = reports.Reading{
		Topic: "Carrier criterion",
		Text:  "Its times are taken at 20 µV and 2 mV, from the end or return of the receiver's noise. Its thresholds are where it stands 0.2 s after a step of the level.",
	}
	readingResponseSearch = reports.Reading{
		Topic: "Spurious responses",
		Text: "Rejection is the ratio of the levels for 10 dB of quieting. Channel 20 is stepped through by 10 kHz to 1 MHz on each side. Beyond that only the declared " +
			"intermediate frequencies are tried, their images and half-way responses, and the responses to twice and three times the first oscillator.",
	}
	readingIntermodulation = reports.Reading{
		Topic: "Intermodulation",
		Text:  "8.12.1 is tried at 1 and 2 and at 5 and 10 channels on each side, and 8.12.2 with 1 MHz and 27 MHz.",
	}
	readingInfluence = reports.Reading{
		Topic: "Mutual influence",
		Text:  "8.4.1 gives no figure: a change of the audio or the deviation by more than 0.5 dB counts as noticeable. 8.4.2 takes the 22 dB of 12.1.1, which compares deviations.",
	}
	readingWeakSignal = reports.Reading{
		Topic: "Weak signal",
		Text:  "The sensitivity at which 8.14.3 wants the evaluators to work is the 2 µV of 8.7.1, not the lower level that a good receiver reaches.",
	}
)
