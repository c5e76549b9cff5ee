package netzc

import (
	"cmp"
	"fmt"
	"maps"
	"time"

	"radiobench/fixtures"
	"radiobench/stimulus/netzc"
	"radiobench/suites/internal/live"
	"radiobench/units"
)

// How a telephone turns jitter into an S/N is not known. So each test first finds, in steps,
// the noise at which it reacts. Then it shows whether another value in a field moves that.

var withMeasurementTime = withKey("measurement_ms", func(radio *fixtures.NetzC) bool { return radio.MeasurementMs != 0 })

// A reaction is what the telephone does about a poor speech channel.
type reaction struct {
	name  string
	kinds []netzc.Kind
	// threshold and averaging are its fields, and fixedCount the measurements that section 12 has it average.
	threshold, averaging netzc.Symbol
	fixedCount           int
}

var (
	handover = reaction{"handover request", []netzc.Kind{netzc.USAE, netzc.USAI}, 'u', 'n', 16}
	release  = reaction{"release", []netzc.Kind{netzc.ATV}, 'a', 'm', 32}
)

// A setting brings the telephone into a call in which it has been sent some values.
type setting func(c *call, values netzc.Fields)

func inCell(kind cellKind) setting {
	return func(c *call, values netzc.Fields) {
		c.attach(usual, kind.in(0, values))
		c.callIn()
	}
}

// byUSF sends the values in nothing but a USF.
func byUSF(c *call, values netzc.Fields) {
	inCell(railway)(c, nil)
	c.handOver(railway.in(1, values))
}

// lag is from the noise to the end of the message that shows the reaction.
var lag = (3 * netzc.Subframe).Time()

// measurements is the time that so many take. For mere patience, one a subframe will do.
func (c *call) measurements(count int) time.Duration {
	return time.Duration(float64(count) * cmp.Or(c.radio.MeasurementMs, 600) * float64(ms))
}

// watch follows the call for a time, or until it ends. A carrier that ends is a release too.
func (c *call) watch(r reaction, length time.Duration) (reacted, ended bool) {
	span := live.Span{Start: c.Now() - netzc.Subframe.Time(), End: c.Soonest() + length}
	c.hears(span, append([]netzc.Kind{netzc.ATV}, r.kinds...)...)
	ended = c.Uplink.Since(span.Start, netzc.ATV) != nil || !c.Uplink.Keyed()
	reacted = c.Uplink.Since(span.Start, r.kinds...) != nil || ended && r.threshold == release.threshold
	if !reacted && !ended {
		span.End -= netzc.Subframe.Time()
		c.trustSilence(span)
	}
	return reacted, ended
}

func (c *call) reacts(r reaction, length time.Duration) bool {
	reacted, ended := c.watch(r, length)
	if ended && !reacted {
		c.giveUp("the telephone ended the call before it made any %s", r.name)
	}
	return reacted
}

func (c *call) disturb(snr units.DB) { c.Speech.Disturb(live.Span{Start: c.Soonest()}, snr) }

// lowThreshold is 18 dB, with a handover averaging that is done before any release.
var lowThreshold = netzc.Fields{'u': 15, 'n': 1, 'a': 15, 'm': 4}

func lowThresholdBut(symbol netzc.Symbol, value int) netzc.Fields {
	values := maps.Clone(lowThreshold)
	values[symbol] = value
	return values
}

// findReaction returns the first step that the telephone reacts to. Its threshold lies up to
// one step above that, or two if its averaging lags. A release marks the place as well as a
// handover request, since it is due at the same 18 dB and may come first.
func (c *call) findReaction(in setting, r reaction) units.DB {
	const cleanest, step, noisiest units.DB = 28, 2, 4
	in(c, lowThreshold)
	c.disturb(cleanest)
	if c.reacts(r, c.measurements(2*r.fixedCount)+lag) {
		c.giveUp("the telephone's %s came already at an S/N of %v, which leaves no room to compare", r.name, cleanest)
	}
	for snr := cleanest - step; snr >= noisiest; snr -= step {
		c.disturb(snr)
		if reacted, ended := c.watch(r, c.measurements(r.fixedCount)+lag); reacted || ended {
			first := r
			if !reacted {
				first = release
			}
			c.describe("Reference", "with %v = 15 (18 dB), the %s came at an S/N of %v", r.threshold, first.name, snr)
			return snr
		}
	}
	c.giveUp("no %s came, down to an S/N of %v", r.name, noisiest)
	return 0
}

// beyond is how much more noise than at its first reaction surely crosses the threshold.
const beyond units.DB = 3

// proveListening gives up unless lasting noise does make the telephone react.
func (c *call) proveListening(r reaction, found units.DB) {
	c.disturb(found - beyond)
	span := live.Span{Start: c.Now(), End: c.Soonest() + c.measurements(2*64) + lag}
	if _, did := c.hears(span, netzc.USAE, netzc.USAI, netzc.ATV); !did && c.Uplink.Keyed() {
		c.giveUp("the telephone did not react to lasting noise, as it had done before")
	}
	if r.threshold == handover.threshold && c.Uplink.Since(0, r.kinds...) == nil {
		c.giveUp("noise never brought a %s, only a release", r.name)
	}
}

func (r reaction) inWords(did bool) string {
	return map[bool]string{true: "a ", false: "no "}[did] + r.name
}

// expectThreshold records whether a threshold that is 8 dB higher is taken. The probe lies
// at least 2 dB from both thresholds.
func (c *call) expectThreshold(taken bool, in setting, r reaction) {
	const highThreshold, above = 7, 6
	found := c.findReaction(in, r)
	in(c, lowThresholdBut(r.threshold, highThreshold))
	c.disturb(found + above)
	did := c.reacts(r, c.measurements(2*r.fixedCount)+lag)
	if !did {
		c.proveListening(r, found)
	}
	c.ExpectText(fmt.Sprintf("With %v = 7 (26 dB), at an S/N of %v", r.threshold, found+above), r.inWords(taken), r.inWords(did))
}

// An average of two measurements follows a burst of three. One of 16 or 32 does not.
const overTwo, overThirtyTwo, burstCount = 0, 4, 3

// deeper leads from one burst to the next. The long average gets a deeper one than the short
// one reacted to, so that a telephone on the edge of reacting does not seem to tell them apart.
const deeper units.DB = 2

// reactsToBurst tries bursts in a fresh call, each after a whole average of clean signal.
func (c *call) reactsToBurst(in setting, r reaction, averaging int, found units.DB, snrs ...units.DB) (snr units.DB, did bool) {
	in(c, lowThresholdBut(r.averaging, averaging))
	if c.reacts(r, c.measurements(32)) {
		c.giveUp("a %s came with no noise", r.name)
	}
	for _, snr = range snrs {
		start := c.Speech.NextSubframe().Time()
		burst := live.Span{Start: start, End: start + c.measurements(burstCount)}
		if c.Speech.Disturb(burst, snr); c.reacts(r, burst.End-c.Soonest()+max(lag, c.measurements(32))) {
			return snr, true
		}
	}
	c.proveListening(r, found)
	return snr, false
}

func burstName(r reaction, averaging int) string {
	return fmt.Sprintf("With %v = %d (%d measurements), on noise for %d measurements", r.averaging, averaging, 2<<averaging, burstCount)
}

func (c *call) expectAveragingTaken(in setting, r reaction) {
	found := c.findReaction(in, r)
	snr, did := c.reactsToBurst(in, r, overTwo, found, found-beyond, found-beyond-deeper, found-beyond-2*deeper)
	if c.ExpectText(burstName(r, overTwo), r.inWords(true), r.inWords(did)); did {
		_, did = c.reactsToBurst(in, r, overThirtyTwo, found, snr-deeper)
		c.ExpectText(burstName(r, overThirtyTwo), r.inWords(false), r.inWords(did))
	}
}

func (c *call) expectAveragingFixed(in setting, r reaction) {
	found := c.findReaction(in, r)
	snr, did := c.reactsToBurst(in, r, overTwo, found, found-beyond, found-beyond-deeper, found-beyond-deeper)
	if did {
		if _, anyway := c.reactsToBurst(in, r, overThirtyTwo, found, snr-deeper); anyway {
			c.giveUp("a short burst of noise brings a %s whatever %v is; check netzc.measurement_ms", r.name, r.averaging)
		}
	}
	c.ExpectText(burstName(r, overTwo), r.inWords(false), r.inWords(did))
}

// provokeRequests lets the noise grow until both kinds of handover request have come, or the call ends.
func (c *call) provokeRequests() (stillUp bool) {
	began := c.Now()
	sent := func(kind netzc.Kind) bool { return c.Uplink.Since(began, kind) != nil }
	up := func() bool { return c.Uplink.Keyed() && !sent(netzc.ATV) }
	both := func() bool { return sent(netzc.USAE) && sent(netzc.USAI) }
	for snr := units.DB(24); snr >= 4 && up() && !both(); snr -= 5 {
		c.disturb(snr)
		c.Await(c.Soonest()+c.measurements(handover.fixedCount)+lag, func() bool { return !up() || both() })
	}
	c.Speech.Calm()
	return up()
}

// eager makes a railway telephone ask for a handover long before it would release.
var eager = netzc.Fields{'u': 7, 'n': 1}
