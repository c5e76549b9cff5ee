package tomlfile

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A fault is what is wrong with a key, such as gpib[2].address.
type fault struct {
	key string
	error
}

func faultf(key, format string, arguments ...any) error {
	return fault{key, fmt.Errorf("%s "+format, append([]any{key}, arguments...)...)}
}

// lineOf finds the line that sets a key or, failing that, the nearest table or list around it. It is 0 if there is none.
func lineOf(text []byte, key string) int {
	var parser unstable.Parser
	parser.Reset(text)
	key = strings.ToLower(key)
	heading, counts := "", map[string]int{}
	offset, longest := -1, 0
	for parser.NextExpression() {
		expression := parser.Expression()
		var parts []string
		var at int
		for keys := expression.Key(); keys.Next(); {
			parts, at = append(parts, strings.ToLower(string(keys.Node().Data))), int(keys.Node().Raw.Offset)
		}
		path := strings.Join(parts, ".")
		switch expression.Kind {
		case unstable.ArrayTable:
			counts[path]++
			path = fmt.Sprintf("%s[%d]", path, counts[path])
			heading = path + "."
		case unstable.Table:
			heading = path + "."
		default:
			path = heading + path
		}
		around := path == key || strings.HasPrefix(key, path+".") || strings.HasPrefix(key, path+"[")
		if around && len(path) >= longest {
			offset, longest = at, len(path)
		}
	}
	if offset < 0 {
		return 0
	}
	return 1 + bytes.Count(text[:offset], []byte("\n"))
}
