package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/sharedtest"
)

func TestAnotherImplementationsNetzCIsDecoded(t *testing.T) {
	g, hex := NewWithT(t), regexp.MustCompile(`\b[0-9A-F]{18}\b`)
	listed, err := os.ReadFile(sharedtest.Signal(t, "netzc-control.txt"))
	g.Expect(err).NotTo(HaveOccurred())
	control := output(t, "decode", "netzc", sharedtest.Signal(t, "netzc-control.wav"), "--json")
	g.Expect(hex.FindAll(control, -1)).To(And(HaveLen(16), Equal(hex.FindAll(listed, -1))))

	call := string(output(t, "decode", "netzc", sharedtest.Signal(t, "netzc-call-downlink.wav")))
	g.Expect(call).To(MatchRegexp(`(?s)EBQ.*UBQ.*WAF.*WBP.*VAG.*BQ\(K\).*VHQ\(K\).*DSB.*VHQ1.*VHQ2.*AF\(V\)`))
	for line := range strings.Lines(call) {
		g.Expect(line).To(MatchRegexp(`LR\(|N=6 U=2 T=15784`), "all but the idle blocks is for subscriber 6215784")
	}
}
