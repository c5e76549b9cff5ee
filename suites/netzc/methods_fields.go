package netzc

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"radiobench/stimulus/netzc"
	"radiobench/suites/netzc/internal/base"
)

// byKind groups what has been heard since a time, in the order in which each kind first came.
func (c *call) byKind(since time.Duration, kinds ...netzc.Kind) (groups [][]base.Heard) {
	for _, h := range c.Uplink.Since(since, kinds...) {
		at := slices.IndexFunc(groups, func(group []base.Heard) bool { return group[0].Kind == h.Kind })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], h)
	}
	return groups
}

// expectAlwaysSet records for each kind of message with a certain bit whether that was always 1.
func (c *call) expectAlwaysSet(symbol netzc.Symbol, since time.Duration) {
	for _, group := range c.byKind(since) {
		if _, has := group[0].Fields()[symbol]; !has {
			continue
		}
		cleared := 0
		for _, h := range group {
			cleared += 1 - h.Fields()[symbol]
		}
		c.Expect(fmt.Sprintf("%v in %v", symbol, group[0].Kind), "always 1", cleared == 0, fmt.Sprintf("0 in %d of %d", cleared, len(group)))
	}
}

// expectFields records whether a message holds some values.
func (c *call) expectFields(name string, h base.Heard, symbols string, expected netzc.Fields) {
	text := func(fields netzc.Fields) string { return strings.TrimSpace(base.Describe(fields, symbols)) }
	c.ExpectText(fmt.Sprint(name, " in ", h.Kind), text(expected), text(h.Fields()))
}
