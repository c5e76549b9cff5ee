package netzb

import "radiobench/reports"

// Where the printed text is damaged or silent. docs/netzb.md lists the same topics.
var (
	readingsOfTheMethod = []reports.Reading{
		{
			Topic: "Telegrams",
			Text:  "The tables of Anhang 1, 3.5 and 10 are lost. The codes used follow the text's rules and agree with an independent implementation.",
		}, {
			Topic: "Rufhaltung",
			Text:  "It is f1, 1950 Hz. 4.2.2.3.6.2 and 5.4.2.1.1.5 misprint it.",
		}, {
			Topic: "Levels",
			Text: "The level plan is lost. The base station sends 20 µV EMF, with the deviation of 4 kHz that 5.2.2 ties to the evaluator's nominal 150 mV. " +
				"The measuring receiver hears one channel, so silence is shown for that channel.",
		}, {
			Topic: "Reaction times",
			Text: "A Rufbestätigung must start within the 700 ms that the base station waits. \"At once\" after a Trennsignal is 450 ms: " +
				"two telegrams and the 130 ms of 10.1. An answered signal must end before its timer could end it, at 576 ms. " +
				"Where the text gives no time, 1 s is allowed.",
		},
	}
	readingChannels = reports.Reading{
		Topic: "Channels",
		Text:  "Channels 1 to 39 are tested, unless the telephone declares 37. Channel 11 is commanded as 41; the table of 5.4.2.1 misprints it.",
	}
	readingEcho = reports.Reading{
		Topic: "Wait for the Rückkennung",
		Text:  "Its 960 ms count from the second Kennung in 5.4.1.2.3 and from the end of the second pass in 5.6.3.3. Either is accepted.",
	}
	readingUserTones = reports.Reading{
		Topic: "Tones for the user",
		Text:  "11.4 and 11.5 differ from Anhang 1, 4.2.1.2. The figures of the body hold.",
	}
	readingLamps = reports.Reading{
		Topic: "Lamp times",
		Text:  "The 9.6 s ± 10 % of the green and the red lamp are called a maximum, so only the upper limit is held against them.",
	}
	readingEvaluator = reports.Reading{
		Topic: "Evaluator levels",
		Text: "75, 110 and 225 mV are sent as 2, 2.9 and 6 kHz of deviation. Higher levels would not pass a receiver's filter, " +
			"so wrong tones and speech are sent at 6 kHz, which is 3.5 dB above the peak deviation. The speech is synthetic.",
	}
	readingReadiness = reports.Reading{
		Topic: "Readiness and noise",
		Text: "The 130 ms of 10.1 count from the change to the speech channel, after the 20 ms that 8.2.2 allows for it. " +
			"For 10.2 the receiver gives its full noise; raising that by 6 dB cannot be done from outside, and is inspected.",
	}
	readingSelector = reports.Reading{
		Topic: "Group selector",
		Text:  "10.5 and 11.3 demand one, while Anhang 1, 4.1.3.1 only permits it. A telephone without one fails 10.5 alone.",
	}
	readingNumberField = reports.Reading{
		Topic: "Number field",
		Text:  "11.11 is judged by what is sent. How the field looks is inspected.",
	}
)
