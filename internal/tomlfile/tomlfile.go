// Package tomlfile reads the TOML files that users write, strictly: every fault
// gives one line that names the file, the key and what would be right.
//
// The target's fields carry a `toml` tag with the key, and may carry `need:"true"`
// and `range:"min,max"`. A key that is left out keeps the target's value. A number may
// be written with any unit that converts to the one in its key's last word, or in a `unit` tag.
package tomlfile

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"radiobench/internal/textfile"
)

// table is TOML before it is held against a type.
type table = map[string]any

// Read returns the file at path as it is on disk. The limit is hundreds of times the size of a real one.
func Read(path string) ([]byte, error) { return textfile.Read(path, 1) }

// Decode fills target from data. Name is the file's name in errors, and format
// the newest value of the file's `format` key that the caller understands.
func Decode[T any](name string, data []byte, format int64, target *T) error {
	if err := decode(data, format, target); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func decode[T any](data []byte, format int64, target *T) error {
	written, err := textfile.Decode(data)
	if err != nil {
		return err
	}
	text, err := quoteBare(written)
	if err != nil {
		return err
	}
	var document table
	if err := toml.Unmarshal([]byte(text), &document); err != nil {
		return located(written, err)
	}
	for key, value := range document {
		if version, ok := value.(int64); ok && version > format && strings.EqualFold(key, "format") {
			return fmt.Errorf("format %d is newer than this program, which reads up to format %d", version, format)
		}
	}
	err = fillTable(document, reflect.ValueOf(target).Elem(), "")
	if wrong, ok := errors.AsType[fault](err); ok {
		if line := lineOf([]byte(text), wrong.key); line > 0 {
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
	return err
}

func located(text string, err error) error {
	syntax, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return err
	}
	row, _ := syntax.Position()
	lines := strings.Split(text, "\n")
	line := strings.TrimSpace(lines[max(0, min(row, len(lines))-1)])
	if strings.ContainsAny(line, "\u00a0\u201c\u201d\u201e") {
		return fmt.Errorf("line %d has a no-break space or curly quotes, as word processors put in; retype %.60q", row, line)
	}
	return fmt.Errorf("line %d: %s, in %.60q", row, strings.TrimPrefix(syntax.Error(), "toml: "), line)
}
