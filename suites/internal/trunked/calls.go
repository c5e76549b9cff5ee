package trunked

import (
	"fmt"
	"time"

	"radiobench/stimulus/mpt1327"
	"radiobench/suites/internal/tsc"
)

// Steps of calls, by MPT 1327 section 9.

// RequestToPeer is the request for an ordinary call.
const RequestToPeer = "RQS peer me LEVEL=1"

// Request has the radio ask for a call.
func (x *Exchange) Request() (m tsc.Message) {
	x.Given(func() {
		x.DialPeer()
		m = x.Expect("Request", RequestToPeer)
	})
	return m
}

// Queued leaves it waiting for that call.
func (x *Exchange) Queued() tsc.Message {
	m := x.Request()
	x.Tell("ACKQ peer me")
	return m
}

// End sends an acknowledgement that ends a transaction, and so starts TB.
func (x *Exchange) End(text string) Sent {
	sent := x.Tell(text)
	x.bar = bar{Field(tsc.Message{Words: []mpt1327.Codeword{x.Word(text)}}, "IDENT1"), Late(sent.End, timerB)}
	return sent
}

// Waits expects the radio to be waiting for its call to an ident, or not. That restarts its timer.
func (x *Exchange) Waits(called string, waiting bool) tsc.Message {
	answer := map[bool]string{true: "ACK ", false: "ACKX "}[waiting]
	return x.Ask("AHY "+called+" me POINT=1", answer+called+" me")
}

// Alerted leaves the radio alerting its user for a call from the peer.
func (x *Exchange) Alerted() (m tsc.Message) {
	x.Given(func() { m = x.Ask("AHY me peer CHECK=1", "ACKI me peer") })
	return m
}

// Accepted goes on until the network knows that the user is ready.
func (x *Exchange) Accepted() {
	x.Alerted()
	x.Given(func() {
		x.Keys("#")
		x.Expect("Off-hook", "RQQ TSCI me")
		x.End("ACK TSCI me")
	})
}

// Prepare makes the other carrier a traffic channel.
func (x *Exchange) Prepare() {
	channel := x.FreeChannel(0)
	if channel == x.Here.Channel {
		channel = x.FreeChannel(1)
	}
	x.There.Traffic(channel)
}

// Offer sends a GTC for the other carrier, which has been prepared.
func (x *Exchange) Offer(gtc string) Sent {
	const longestSwitch = 150 * ms
	sent := x.Send(gtc + " CHAN=there")
	x.WaitUntil(sent.End + longestSwitch)
	return sent
}

// Allocate does that, and expects the radio on the traffic channel.
func (x *Exchange) Allocate(gtc string) {
	sent := x.Offer(gtc)
	x.Follow()
	x.InCall("After " + sent.text)
}

// InCall expects the radio on the traffic channel where it is thought to be.
func (x *Exchange) InCall(occasion string) { x.onTraffic(occasion, x.Send(ping), true) }

// NotInCall expects it to have left.
func (x *Exchange) NotInCall(occasion string) { x.onTraffic(occasion, x.Send(ping), false) }

func (x *Exchange) onTraffic(occasion string, sent Sent, wanted bool) {
	answered := x.Await(sent.due, func() bool { return x.Uplink.Whole() > x.taken })
	words := map[bool]string{true: "it is on traffic channel ", false: "it is not on traffic channel "}
	if answered {
		x.Given(func() { x.Answers(sent, pong) })
	}
	x.Step(occasion, fmt.Sprint(words[wanted], sent.on.Channel), answered == wanted, fmt.Sprint(words[answered], sent.on.Channel))
	x.unproved = !answered
}

// Outgoing leaves the radio in a call that it has made.
func (x *Exchange) Outgoing() {
	x.Prepare()
	x.Request()
	x.Given(func() { x.Allocate("GTC peer me") })
}

// Incoming leaves it in a call from the peer.
func (x *Exchange) Incoming() {
	x.Prepare()
	x.Given(func() {
		x.Ask("AHY me peer", "ACK me peer")
		x.Allocate("GTC me peer")
	})
}

// Joined leaves it in a call by a GTC alone.
func (x *Exchange) Joined(gtc string) {
	x.Prepare()
	x.Given(func() { x.Allocate(gtc) })
}

// Returns expects it back on the control channel that it came from, with no hunt.
func (x *Exchange) Returns(occasion string) {
	x.ExpectOnWithin(x.There, occasion, x.Confirmation()+reaction)
}

// Clear ends the call from the network's side.
func (x *Exchange) Clear() {
	x.Tell("CLEAR")
	x.Given(func() { x.Returns("After CLEAR") })
}

// Transmission takes the messages of the radio's next carrier, or of the one that is on.
func (x *Exchange) Transmission(name string, deadline time.Duration) (messages []tsc.Message) {
	for m, came := x.Receive(deadline); came; m, came = x.Receive(deadline) {
		messages = append(messages, m)
		x.Await(deadline, func() bool { return x.Uplink.Whole() > x.taken || x.Uplink.Carriers[m.Carrier].End != 0 })
		if x.Uplink.Whole() == x.taken || x.Uplink.Messages[x.taken].Carrier != m.Carrier {
			break
		}
	}
	x.Require(name, "a transmission", messages != nil, "nothing")
	return messages
}

// JudgeAll holds each of the last messages against some forms, and records that once.
func (x *Exchange) JudgeAll(name string, messages []tsc.Message, forms string) {
	defer func(taken int) { x.taken = taken }(x.taken)
	first := x.taken - len(messages)
	for i, m := range messages {
		x.taken = first + i + 1
		if i == len(messages)-1 {
			x.Judge(name, m, true, forms)
		} else {
			x.Given(func() { x.Judge(name, m, true, forms) })
		}
	}
}

// Disconnects expects nothing but Disconnect messages, in one transmission.
func (x *Exchange) Disconnects(name string) []tsc.Message {
	messages := x.Transmission(name, x.Soonest()+reaction+time.Second)
	x.JudgeAll(name, messages, "MAINT me OPER=3")
	return messages
}

// Item holds the pressel for a time, and returns the messages that were sent meanwhile and at its end.
func (x *Exchange) Item(length time.Duration) []tsc.Message {
	x.WaitUntil(x.Pressel(true).End + length)
	return x.Transmission("Speech item", x.Pressel(false).End+reaction)
}

// Mute expects the pressel to do nothing.
func (x *Exchange) Mute(occasion string) {
	x.Pressel(true)
	x.Quiet(occasion, time.Second)
	x.Pressel(false)
}

// The texts allow a timer 10 % to either side.
const timerMargin = 20 * ms

// Early is the last instant at which a timer that began no sooner than a time must still run.
func Early(began, timer time.Duration) time.Duration { return began + timer*9/10 - timerMargin }

// Late is the first at which one that began no later must have run out.
func Late(began, timer time.Duration) time.Duration { return began + timer*11/10 + timerMargin }
