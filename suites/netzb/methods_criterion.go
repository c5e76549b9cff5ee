package netzb

import (
	"errors"
	"time"

	"radiobench/fixtures"
)

// A criterion is the receiver's word on whether there is a carrier (8.9).
type criterion struct {
	*lab
	yesIsUp bool
}

// learnCriterion finds out how yes looks on its wire. It leaves a strong carrier on.
func (l *lab) learnCriterion() criterion {
	l.send(l.Calling, unmodulated)
	l.WaitUntil(l.mute(fixtures.Wanted).End + slowestCriterion)
	on := l.offer(strongSignal)
	l.WaitUntil(on.End + slowestCriterion)
	edges := l.Criterion.Edges(on.Start)
	if len(edges) == 0 {
		l.need(errors.New("the carrier criterion does not follow a strong carrier; check test_socket.criterion_input and its cable"))
	}
	return criterion{l, edges[len(edges)-1].Up}
}

// slowestCriterion is how long a criterion is waited for.
const slowestCriterion = 400 * ms

func (c criterion) yes() bool {
	edges := c.Criterion.Edges(0)
	return edges[len(edges)-1].Up == c.yesIsUp
}

// settlesTo reports the criterion once it has had time to follow the last change.
func (c criterion) settlesTo() (yes bool) {
	c.WaitUntil(max(c.steady, c.Now()) + 200*ms)
	return c.yes()
}

// turns waits for the criterion to be as wanted, and returns the time of its last change.
func (c criterion) turns(yes bool, deadline time.Duration) (at time.Duration, did bool) {
	if !c.Await(deadline, func() bool { return c.yes() == yes }) {
		return deadline, false
	}
	edges := c.Criterion.Edges(0)
	return edges[len(edges)-1].At, true
}
