package plaintext_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/plaintext"
)

func TestLineKeepsLettersAndDisarmsControls(t *testing.T) {
	NewWithT(t).Expect(plaintext.Line("Prüf\nΩ\x1b[2J\u202e\xff")).To(Equal("Prüf Ω\ufffd[2J\ufffd\ufffd"))
}
