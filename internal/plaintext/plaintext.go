// Package plaintext makes text from users and instruments safe to show.
package plaintext

import (
	"strings"
	"unicode"
)

// Line returns text as one line that cannot steer a terminal or reorder what
// follows it: line breaks become spaces and other controls a replacement mark.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
