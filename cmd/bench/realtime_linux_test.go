//go:build portaudio

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/tooltest"
	"radiobench/reports"
)

// behindPulseAudio starts a private sound server with two cables, and `bench virtual`
// at their far end. It returns that bench and the environment of the near end.
func behindPulseAudio(t testing.TB, arguments ...string) (served, []string) {
	t.Helper()
	// A socket's path must be short, which a test's own folder is not.
	home, err := os.MkdirTemp("", "pulse") //nolint:usetesting // see above
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	socket := filepath.Join(home, "socket")
	environment := func(more ...string) []string {
		return append([]string{"HOME=" + home, "XDG_RUNTIME_DIR=" + home, "XDG_CONFIG_HOME=" + home, "PULSE_SERVER=unix:" + socket}, more...)
	}
	// Without norewinds an idle sink runs two seconds ahead, and slips for long afterwards.
	const cable = "module-null-sink rate=48000 channels=2 format=float32le norewinds=1 sink_name="
	server := exec.Command(tooltest.Path(t, "pulseaudio"), "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
		"-L", cable+"down", "-L", cable+"up", "-L", "module-native-protocol-unix auth-anonymous=1 socket="+socket)
	server.Env = append(os.Environ(), environment()...)
	start(t, server)
	NewWithT(t).Eventually(socket, longEnough).Should(BeAnExistingFile())
	virtual := exec.Command("bench", append([]string{"virtual", "--audio", "pulse"}, arguments...)...)
	virtual.Env = append(os.Environ(), environment("PULSE_SOURCE=down.monitor", "PULSE_SINK=up")...)
	return serveBy(t, virtual), environment("PULSE_SINK=down", "PULSE_SOURCE=up.monitor")
}

func TestRealTimeThroughPortAudio(t *testing.T) {
	for name, c := range map[string]struct {
		flags   []string
		code    int
		verdict reports.Verdict
		m       float64
	}{
		"the reference radio passes": {nil, 0, reports.Pass, 0},
		"a late radio fails":         {[]string{"--defect", "late-reply"}, 1, reports.Fail, 100},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, environment := behindPulseAudio(t, append(c.flags, "--buffer-ms", "400")...)
			g, run := NewWithT(t), runIn(t, environment, "annexA", "--bench", s.profile, "--clause", "A.3.1")
			g.Expect(run.code).To(Equal(c.code))
			g.Expect(run.Run).To(And(HaveField("Verdict", c.verdict), HaveField("Virtual", true)))
			g.Expect(run.Clauses[0].Measurements).To(HaveExactElements(HaveField("Value", 100.0), HaveField("Value", c.m)))
			g.Expect(run.Instruments).To(ContainElements(HaveField("Address", HavePrefix("TCPIP::127.0.0.1::")), HaveField("Address", HavePrefix("ASRL/dev/pts/"))))

			devices := exec.CommandContext(t.Context(), "bench", "devices")
			devices.Env = append(os.Environ(), environment...)
			g.Expect(devices.Output()).To(ContainSubstring(`"pulse"`))
		})
	}
}

func TestAnIncomingCallInRealTimeThroughPortAudio(t *testing.T) {
	s, environment := behindPulseAudio(t)
	g, run := NewWithT(t), runIn(t, environment, "netzb", "--bench", s.profile, "--clause", "Anh1-4.2.2.3")
	g.Expect(run.code).To(Equal(0))
	g.Expect(exchangeOf(run.Clauses[0].Trials[0])).To(MatchRegexp(anIncomingCall))
}

func TestARegistrationAndACallInRealTimeThroughPortAudio(t *testing.T) {
	s, environment := behindPulseAudio(t)
	g, run := NewWithT(t), runIn(t, environment, "regionet43", "--bench", s.profile, "--clause", "10.4.1.1", "--clause", "11.3.2.1.2")
	g.Expect(run.code).To(Equal(0))
	g.Expect(exchangeOf(run.Clauses[0].Trials[0])).To(MatchRegexp(`(?s)radio: channel \d+: RQR .*base station: channel \d+: ACK \S+ IDENT1=REGI`))
	g.Expect(exchangeOf(run.Clauses[1].Trials[0])).To(MatchRegexp(`(?s)channel 21: AHY .*radio: channel 21: ACK .*GTC .*radio: channel 10: ACK `))
}

// BenchmarkRealTimeAnnexA takes six minutes. It holds the whole command, from its
// start to its reports, against the air time, which leaves out no sample played.
func BenchmarkRealTimeAnnexA(b *testing.B) {
	s, environment := behindPulseAudio(b)
	var airTime, repeats float64
	for b.Loop() {
		run := runIn(quiet{b}, environment, "annexA", "--bench", s.profile)
		NewWithT(b).Expect(run.code).To(Equal(0))
		airTime += run.AirTime
		for _, clause := range run.Clauses {
			for _, trial := range clause.Trials {
				for _, fact := range trial.Facts {
					repeats += float64(strings.Count(fact.Name, "repeated"))
				}
			}
		}
	}
	b.ReportMetric(100*(b.Elapsed().Seconds()/airTime-1), "%-over-air-time")
	b.ReportMetric(airTime/float64(b.N), "air-s")
	b.ReportMetric(repeats, "repeats")
}
