package trunked

import (
	"fmt"
	"time"

	"radiobench/suites/internal/tsc"
)

// SwitchingTime is that of MPT 1327 6.2.1.3 and 6.2.2.1.
const SwitchingTime = 35 * ms

// SwitchesToTraffic sends a GTC, and a message on the traffic channel whose preamble
// begins so long after it.
func (x *Exchange) SwitchesToTraffic(gtc string, limit time.Duration) {
	x.Prepare()
	x.Listen(x.There)
	cause := x.Send(gtc + " CHAN=there")
	x.goTo(x.There)
	x.next = cause.End + limit
	x.onTraffic(fmt.Sprintf("%v after %s", limit, cause.text), x.Send(ping), true)
}

// SwitchesToControl sends a message that must bring the radio to the other carrier. That
// begins as a control channel 35 ms later, and has a GTC straight after its NV-th CCSC: a
// radio that was late is one CCSC short, and does not obey it.
func (x *Exchange) SwitchesToControl(text string) {
	x.trial.RelyOn(readingSwitching)
	x.Activates(text, SwitchingTime, x.Radio.NV)
}

// Activates does so with any delay and count of CCSCs.
func (x *Exchange) Activates(text string, delay time.Duration, codes int) {
	old, traffic := x.Here, x.FreeChannel(0)
	if traffic == old.Channel {
		traffic = x.FreeChannel(1)
	}
	x.There.Stop()
	cause := x.Send(text)
	x.There.Resume(cause.End + delay)
	x.next = x.There.SlotStart(int64(codes)) + tsc.Word/2
	gtc := x.There.Send(fmt.Sprint("GTC me peer CHAN=", traffic))
	x.WaitUntil(cause.End + tsc.Word)
	old.Traffic(traffic)
	x.InTime(x.Now(), Early(gtc.End, Seconds(x.Radio.TNSeconds)))
	x.Listen(old)
	x.From(gtc.End + tsc.Slot)
	x.InCall(fmt.Sprintf("Sent on by channel %d, which began %v after %s", x.There.Channel, delay.Round(ms), cause.text))
}
