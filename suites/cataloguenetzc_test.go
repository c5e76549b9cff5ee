package suites_test

import (
	"regexp"
	"testing"
)

func TestEveryClauseThatSection12ChangesIsListed(t *testing.T) {
	text := textOf(t, "netzc-section12.txt", "12.1 Anmerkungen", " Sonderrufverbindungsaufbau")
	expectListed(t, "netzc", "", text, regexp.MustCompile(`(?m)^[zZ]u ([\d.]+)`), 20)
	expectListed(t, "netzc", "", text, regexp.MustCompile(`(?m)^zu [\d.]+ und ([\d.]+)`), 2)
}
