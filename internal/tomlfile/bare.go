package tomlfile

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// maxNesting is four times what any file of the bench needs.
const maxNesting = 16

var (
	stringOrComment = regexp.MustCompile(`^(?s:"""(?:[^\\]|\\.)*?"{3,5}|'''.*?'{3,5}|"(?:[^"\\\n]|\\[^\n])*"|'[^'\n]*'|#[^\n]*)`)
	// Within brackets a comma ends a value, unless a digit follows at once.
	bareValue    = regexp.MustCompile(`^(?:[+\-−–] ?)?[.,]?\d[^\n#"\\=]*`)
	bareItem     = regexp.MustCompile(`^(?:[+\-−–] ?)?\.?\d(?:[^\n#"\\=,\[\]{}]|,\d)*`)
	tomlScalar   = `(?:[+-]?(?:0|[1-9][\d_]*)(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?|0[xob][\da-fA-F_]+|\d{4}-\d\d-\d\d(?:[Tt ]\d\d:[\d:.+\-Zz]+)?)`
	properValue  = regexp.MustCompile(`^` + tomlScalar + `$`)
	properValues = regexp.MustCompile(`^` + tomlScalar + `(?:\s*,` + tomlScalar + `)*$`)
)

// quoteBare puts quotes around values such as 7,5 dB or 31.12.2026, which people leave bare
// and TOML does not know. It keeps every line where it is, and enforces the limit on nesting.
func quoteBare(text string) (string, error) {
	var out strings.Builder
	var open []byte // the brackets of values, not those of headings
	line, points, inValue := 1, 0, false
	for text != "" {
		inList := len(open) > 0 && open[len(open)-1] == '['
		if bare := bareAt(text, inValue, len(open) > 0); bare != "" {
			text, inValue = text[len(bare):], false
			if !properValue.MatchString(bare) && (!inList || !properValues.MatchString(bare)) {
				bare = `"` + bare + `"`
			}
			out.WriteString(bare)
			continue
		}
		next := tokenAt(text)
		switch c := next[0]; {
		case c == ' ', c == '\t', c == '#':
		case c == '=':
			inValue, points = true, 0
		case c == '\n':
			inValue, points = inValue && inList, 0
		case c == '.':
			points++
		case inValue && (c == '[' || c == '{'):
			open, inValue = append(open, c), c == '['
		case len(open) > 0 && (c == ']' || c == '}'):
			open, inValue = open[:len(open)-1], false
		default:
			inValue = c == ',' && inList
		}
		if len(open)+points > maxNesting {
			return "", fmt.Errorf("line %d is nested deeper than the limit of %d levels", line, maxNesting)
		}
		out.WriteString(next)
		text, line = text[len(next):], line+strings.Count(next, "\n")
	}
	return out.String(), nil
}

// tokenAt returns a string, a comment or one byte. A string with no end takes the rest, for the parser to refuse.
func tokenAt(text string) string {
	if !strings.ContainsAny(text[:1], `"'#`) {
		return text[:1]
	}
	return cmp.Or(stringOrComment.FindString(text), text)
}

func bareAt(text string, inValue, inBrackets bool) string {
	if !inValue {
		return ""
	}
	form := bareValue
	if inBrackets {
		form = bareItem
	}
	return strings.TrimRight(form.FindString(text), " \t")
}
