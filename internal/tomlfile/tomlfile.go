// Package tomlfile reads the TOML files that users write, strictly: every fault
// gives one line that names the file, the key and what would be right.
//
// The target's fields carry a `toml` tag with the key, and may carry `need:"true"`
// and `range:"min,max"`. A key that is left out keeps the target's value.
package tomlfile

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"radiobench/internal/suggest"
)

// table is TOML before it is held against a type.
type table = map[string]any

// Decode fills target from data. Name is the file's name in errors, and format
// the newest value of the file's `format` key that the caller understands.
func Decode[T any](name string, data []byte, format int64, target *T) error {
	if err := decode(data, format, target); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func decode[T any](data []byte, format int64, target *T) error {
	text, err := asUTF8(data)
	if err != nil {
		return err
	}
	var document table
	if err := toml.Unmarshal(text, &document); err != nil {
		return located(text, err)
	}
	if version, ok := document["format"].(int64); ok && version > format {
		return fmt.Errorf("format %d is newer than this program, which reads up to format %d", version, format)
	}
	if err := checkTable(document, reflect.TypeFor[T](), ""); err != nil {
		return err
	}
	return located(text, toml.Unmarshal(text, target))
}

func located(text []byte, err error) error {
	syntax, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return err
	}
	row, _ := syntax.Position()
	lines := strings.Split(string(text), "\n")
	line := strings.TrimSpace(lines[max(0, min(row, len(lines))-1)])
	if strings.ContainsAny(line, "\u00a0\u201c\u201d\u201e") {
		return fmt.Errorf("line %d has a no-break space or curly quotes, as word processors put in; retype %.60q", row, line)
	}
	return fmt.Errorf("line %d: %s, in %.60q", row, strings.TrimPrefix(syntax.Error(), "toml: "), line)
}

func checkTable(values table, shape reflect.Type, prefix string) error {
	fields := map[string]reflect.StructField{}
	var keys []string
	for _, field := range reflect.VisibleFields(shape) {
		if key := field.Tag.Get("toml"); key != "" && key != "-" {
			fields[key], keys = field, append(keys, key)
		}
	}
	given := map[string]bool{}
	for _, written := range slices.Sorted(maps.Keys(values)) {
		key := strings.ToLower(written)
		field, known := fields[key]
		if !known {
			return unknownKey(prefix, written, keys)
		}
		if given[key] {
			return fmt.Errorf("%s is given twice", prefix+key)
		}
		given[key] = true
		if err := checkValue(values[written], field.Type, field.Tag, prefix+key); err != nil {
			return err
		}
	}
	for _, key := range keys {
		if !given[key] && fields[key].Tag.Get("need") == "true" {
			return fmt.Errorf("%s is missing", prefix+key)
		}
	}
	return nil
}

func unknownKey(prefix, written string, keys []string) error {
	return suggest.Unknown("key", prefix+written, []string{prefix + suggest.Nearest(written, keys)})
}

func checkValue(value any, shape reflect.Type, tag reflect.StructTag, key string) error {
	if shape.Kind() == reflect.Pointer {
		shape = shape.Elem()
	}
	var wanted string
	switch shape.Kind() {
	case reflect.Struct:
		if values, ok := value.(table); ok {
			return checkTable(values, shape, key+".")
		}
		wanted = "a table"
	case reflect.Slice:
		if items, ok := value.([]any); ok {
			return checkItems(items, shape.Elem(), tag, key)
		}
		wanted = "a list in [ ]"
	case reflect.String, reflect.Bool:
		if value == "" && tag.Get("need") == "true" {
			return fmt.Errorf("%s is empty", key)
		}
		if reflect.TypeOf(value).Kind() == shape.Kind() {
			return nil
		}
		wanted = map[reflect.Kind]string{reflect.String: "text in quotes", reflect.Bool: "true or false"}[shape.Kind()]
	default:
		if number, ok := value.(int64); ok {
			return checkRange(float64(number), tag, key)
		}
		wanted = "a whole number"
		if shape.Kind() == reflect.Float64 {
			if number, ok := value.(float64); ok {
				return checkRange(number, tag, key)
			}
			wanted = "a plain number"
		}
	}
	return fmt.Errorf("%s must be %s, not %.40q", key, wanted, fmt.Sprint(value))
}

func checkItems(items []any, shape reflect.Type, tag reflect.StructTag, key string) error {
	for i, item := range items {
		if err := checkValue(item, shape, tag, fmt.Sprintf("%s[%d]", key, i+1)); err != nil {
			return err
		}
	}
	return nil
}

// checkRange demands a range of every number, which also keeps out nan and inf.
func checkRange(number float64, tag reflect.StructTag, key string) error {
	from, to, _ := strings.Cut(tag.Get("range"), ",")
	low, lowErr := strconv.ParseFloat(from, 64)
	high, highErr := strconv.ParseFloat(to, 64)
	if err := errors.Join(lowErr, highErr); err != nil {
		panic(fmt.Sprintf("range of %s: %v", key, err))
	}
	if !(number >= low && number <= high) {
		return fmt.Errorf("%s is %s, outside %s to %s", key, strconv.FormatFloat(number, 'f', -1, 64), from, to)
	}
	return nil
}
