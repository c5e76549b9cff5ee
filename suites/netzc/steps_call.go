package netzc

import (
	"radiobench/fixtures"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/suites/netzc/internal/base"
)

const (
	calledNumber = "02123839349"
	// answerTime is twice what a base station gives a telephone to answer an order.
	answerTime = 2 * netzc.Subframe
	// userTime is for what the user has done to have an effect on the air.
	userTime = 2 * netzc.Frame
)

// assign sends the telephone to the speech channel, and returns the first block there.
func (c *call) assign(kind netzc.Kind) netzc.Block {
	const seizure = 8
	first := c.Control.Order(c.cell, kind, netzc.Fields{'K': int(speechChannel)}) + netzc.AnswerDelay
	c.Speech.Send(first, c.cell, netzc.BQ)
	c.Speech.Send(first+seizure, c.cell, netzc.VHQ)
	return first
}

func (c *call) seize(assignment netzc.Kind) {
	c.listen(speechChannel.Uplink())
	c.needs("on the speech channel", within(answerTime, c.assign(assignment)), netzc.VHK)
}

func after(act live.Span) live.Span {
	return live.Span{Start: act.Start, End: act.End + userTime.Time()}
}

// speak goes on to distributed signalling with a subframe.
func (c *call) speak(from netzc.Block) {
	c.Speech.Send(from, c.cell, netzc.VHQ1)
	c.needs("once the call was through", within(answerTime+netzc.Subframe, from), netzc.VHV)
}

// callIn leads an attached telephone through an incoming call, up to speech.
func (c *call) callIn() {
	c.seize(netzc.VAK)
	ringing := c.Speech.NextSubframe()
	c.Speech.Send(ringing, c.cell, netzc.RTA)
	c.needs("when it was rung", within(answerTime, ringing), netzc.RTAQ)
	c.needs("when its handset was lifted", after(c.hook(true)), netzc.AH)
	// The telephone answers a new order some two blocks late.
	c.Speech.Send(c.Speech.Free(), c.cell, netzc.AHQ)
	c.speak((c.Speech.Free() + 2*netzc.Slot).Next(0))
}

// seizeOut leads an attached telephone through an outgoing call, up to the speech channel.
func (c *call) seizeOut() {
	c.needs("after the number was dialled", after(c.dial(calledNumber)), netzc.WUE)
	c.seize(netzc.VAG)
}

func (c *call) callOut() {
	c.seizeOut()
	through := c.Speech.NextSubframe()
	c.Speech.Send(through, c.cell, netzc.DSB)
	c.speak(through + netzc.Subframe)
}

func (c *call) hangUp() {
	release := c.needs("when its handset was put back", after(c.hook(false)), netzc.ATV, netzc.ATK)
	c.release(map[netzc.Kind]netzc.Kind{netzc.ATV: netzc.AFV, netzc.ATK: netzc.AFK}[release.Kind], 1)
}

// release ends the call from the base station's side.
func (c *call) release(kind netzc.Kind, times netzc.Block) {
	from := c.Speech.NextSubframe()
	end := from + times*kind.Length()
	c.Speech.Send(from, c.cell, kind)
	c.Speech.Stop(end)
	c.WaitUntil(end.Time())
}

// handOver takes a call to another cell, which sends USF on the new channel until it is answered.
func (c *call) handOver(to *base.Cell) {
	ordered := c.Speech.NextSubframe()
	c.Speech.Fields['K'] = int(otherSpeechChannel)
	c.Speech.Send(ordered, c.cell, netzc.USBE)
	c.Speech.Send(ordered+netzc.Subframe, to, netzc.USF)
	c.WaitUntil((ordered + netzc.Subframe).Time())
	c.tune(fixtures.Interferer, carrierOn(otherSpeechChannel, c.carriers[fixtures.Interferer].Level))
	c.listen(otherSpeechChannel.Uplink())
	c.cell = to
	c.needs("on the new channel of a handover, whose true order is not known", within(netzc.Frame, c.Speech.Free()), netzc.USTLN, netzc.VHK, netzc.VHV)
	c.speak(c.Speech.NextSubframe())
}
