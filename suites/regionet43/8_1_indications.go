package regionet43

import (
	"fmt"

	"radiobench/internal/personality"
	"radiobench/suites/internal/spec"
	"radiobench/suites/internal/trunked"
)

// An event is something that begins or ends an indication.
type event struct {
	name  string
	steps func(*exchange)
}

func told(text string) event { return event{text, func(x *exchange) { x.End(text) }} }

var (
	afterTA   = event{"TA", func(x *exchange) { x.WaitUntil(trunked.Late(x.Soonest(), timerA)) }}
	afterTW   = event{"TW", func(x *exchange) { x.WaitUntil(trunked.Late(x.Soonest(), timerW)) }}
	connected = event{"GTC", func(x *exchange) {
		x.Prepare()
		x.Allocate("GTC peer me")
	}}
	cancelled = event{"its cancellation", func(x *exchange) {
		x.Keys("*#")
		x.Expect("*#", "RQX peer me")
		x.End("ACK peer me QUAL=1")
	}}
	withdrawn = event{"AHYX", func(x *exchange) { x.Ask("AHYX me peer", "ACK me peer QUAL=1") }}
	// endsOfCalling are those of every indication that the caller has.
	endsOfCalling = []event{
		told("ACKX peer me"), told("ACKV peer me"), told("ACKB peer me"), told("ACKT third me"), told("AHYX peer me"), cancelled, connected, afterTW,
	}
)

// lasts expects an indication from some steps on, until each of some events.
func lasts(indication string, begin func(*exchange), ends ...event) func(*exchange) {
	return func(x *exchange) {
		x.Shows(indication, "Before", false)
		for i, end := range ends {
			x.Row(func() {
				x.Given(func() { begin(x) })
				x.Shows(indication, "Before "+end.name, true)
				x.Given(func() { end.steps(x) })
				if x.Shows(indication, "After "+end.name, false); i < len(ends)-1 {
					x.Afresh()
				}
			})
		}
	}
}

// follows expects a passing indication after each of some events, or not.
func follows(x *exchange, indication string, given bool, begin func(*exchange), causes ...event) {
	for _, cause := range causes {
		x.Row(func() {
			x.Given(func() {
				begin(x)
				x.Showed(indication, "Before "+cause.name, false)
				cause.steps(x)
			})
			x.Showed(indication, "After "+cause.name, given)
			x.Afresh()
		})
	}
}

func queued(x *exchange)  { x.Queued() }
func alerted(x *exchange) { x.Alerted() }
func nothing(*exchange)   {}

func answeredWith(text string) func(*exchange) {
	return func(x *exchange) {
		x.Request()
		x.Tell(text)
	}
}

var waiting = answeredWith("ACKI peer me QUAL=1")

func indications(s suite) {
	spec.Informative("8.1.1", "Introduction", "it explains why there are indications")
	spec.Informative("8.1.2", "Basic requirements", "it explains Table 8.1")
	s.Inspection("8.1.3", "Kinds of indication",
		"The indications can be told apart, but for the pairs that 8.1.3 allows. Those of an incoming call, of its set-up and of GTC are audible, and the last is shorter than 500 ms.")
	s.Test("8.1.3.1", "No service", func(x *exchange) {
		x.Shows("searching", "On a control channel", false)
		x.Here.Stop()
		x.WaitUntil(trunked.Late(x.Soonest(), trunked.Seconds(x.Radio.TSSeconds)))
		x.Shows("searching", "Without one", true)
		x.Here.Resume(0)
		x.Given(func() { x.ExpectOn(x.Here, "Once it is back") })
		x.Shows("searching", "Once it is back", false)
	}, trunked.Having(personality.NoServiceSign), alone)
	spec.Automated("8.1.3.2.1", "Setting up an outgoing call", func() {
		s.It("normal", lasts("calling", waiting, endsOfCalling...), dials)
		// It need not have begun by then.
		s.It("before the request", func(x *exchange) {
			x.Here.Close()
			x.DialPeer()
			x.Keys("*#")
			x.Shows("calling", "After *#", false)
			x.WaitUntil(trunked.Late(x.DialPeer().End, trunked.Seconds(x.Radio.TCSeconds)))
			x.Shows("calling", "After TC", false)
		}, dials, alone)
		s.It("it gives way to the queue", lasts("calling", waiting, told("ACKQ peer me")), dials, trunked.Having(personality.QueuedSign), alone)
		s.It("it gives way to ringing", lasts("calling", waiting, told("ACKI peer me")), dials, trunked.Having(personality.RingingSign), alone)
	})
	s.Test("8.1.3.2.2", "Setting up an incoming call", lasts("answering", (*exchange).Accepted, withdrawn, event{"GTC", func(x *exchange) {
		x.Prepare()
		x.Allocate("GTC me peer")
	}}, event{"its on-hook message", func(x *exchange) {
		x.HangUp()
		x.Expect("*#", "RQQ TSCI me STATUS=31")
		x.End("ACK TSCI me")
	}}, afterTA), dials)
	s.Test("8.1.3.3", "Queued", lasts("queued", queued, endsOfCalling...), dials, trunked.Having(personality.QueuedSign))
	s.Test("8.1.3.4", "Ringing", lasts("ringing", answeredWith("ACKI peer me"), endsOfCalling...), dials, trunked.Having(personality.RingingSign))
	outcomes(s)
}

func outcomes(s suite) {
	spec.Automated("8.1.3.5", "The call has failed", func() {
		s.It("the caller", func(x *exchange) {
			causes := []event{told("ACKX peer me QUAL=1"), told("ACKV peer me"), told("ACKV peer me QUAL=1"), told("AHYX peer me"), afterTW}
			if !x.Radio.Has(personality.DivertedSign) {
				causes = append(causes, told("ACKT third me"))
			}
			follows(x, "failed", true, waiting, causes...)
			follows(x, "failed", true, nothing, event{"TC with no control channel", func(x *exchange) {
				x.Here.Stop()
				x.WaitUntil(trunked.Late(x.Soonest(), trunked.Seconds(x.Radio.TSSeconds)))
				x.WaitUntil(trunked.Late(x.DialPeer().End, trunked.Seconds(x.Radio.TCSeconds)))
			}})
		}, dials, alone)
		s.It("the called radio", func(x *exchange) { follows(x, "failed", true, alerted, withdrawn, afterTA) }, alone)
	})
	s.Test("8.1.3.6", "Number unobtainable", func(x *exchange) {
		follows(x, "unobtainable", true, waiting, told("ACKX peer me"))
		follows(x, "unobtainable", true, nothing, event{"a fleet number that is too high", func(x *exchange) { x.Dial("699920#") }})
	}, dials, alone)
	s.Test("8.1.3.7", "Diverted", func(x *exchange) {
		follows(x, "diverted", true, waiting, told("ACKT third me"))
	}, dials, trunked.Having(personality.DivertedSign), alone)
	s.Test("8.1.3.8", "Cleared", func(x *exchange) {
		follows(x, "cleared", true, (*exchange).Incoming, told("CLEAR"), told("MAINT third OPER=6"), event{"TN", func(x *exchange) {
			x.WaitUntil(trunked.Late(x.Here.Mute().End, trunked.Seconds(x.Radio.TNSeconds)))
		}})
		follows(x, "cleared", false, (*exchange).Incoming, event{"a GTC to another traffic channel", func(x *exchange) {
			x.Prepare()
			x.Allocate("GTC me peer")
		}})
	})
	s.Test("8.1.3.9", "Alert", lasts("alert", alerted, withdrawn, event{"the user's answer", func(x *exchange) {
		x.Keys("#")
		x.Expect("Off-hook", "RQQ TSCI me")
		x.End("ACK TSCI me")
	}}, afterTA), dials, alone)
	s.Test("8.1.3.10", "Transaction confirmed", func(x *exchange) {
		follows(x, "done", true, waiting, told("ACKB peer me"))
		for _, r := range optionalRequests(x) {
			if r.option != personality.Emergency {
				follows(x, "done", true, r.complete, event{fmt.Sprint("ACK for ", r.keys), func(x *exchange) { x.End("ACK peer me") }})
			}
		}
	}, dials, alone)
	s.Test("8.1.3.11", "GTC", func(x *exchange) {
		incoming := event{"GTC for an incoming call", func(x *exchange) { x.Joined("GTC me peer") }}
		follows(x, "connected", true, waiting, connected)
		follows(x, "connected", true, nothing, incoming)
		follows(x, "connected", false, answeredWith("ACKI peer me"), event{"ringing and GTC", connected.steps})
		follows(x, "connected", false, (*exchange).Accepted, event{"an alert and GTC", incoming.steps})
	}, dials)
}
