package tomlfile

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"radiobench/internal/suggest"
	"radiobench/internal/typed"
)

func fillTable(values table, target reflect.Value, prefix string) error {
	fields := map[string]reflect.StructField{}
	var keys []string
	for _, field := range reflect.VisibleFields(target.Type()) {
		if key := field.Tag.Get("toml"); key != "" && key != "-" {
			fields[key], keys = field, append(keys, key)
		}
	}
	given := map[string]bool{}
	for _, written := range slices.Sorted(maps.Keys(values)) {
		key := strings.ToLower(written)
		field, known := fields[key]
		if !known {
			return fault{prefix + written, suggest.Unknown("key", prefix+written, []string{prefix + suggest.Nearest(written, keys)})}
		}
		if given[key] {
			return faultf(prefix+key, "is given twice")
		}
		given[key] = true
		if err := fill(values[written], target.FieldByIndex(field.Index), field.Tag, prefix+key); err != nil {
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

func fill(value any, target reflect.Value, tag reflect.StructTag, key string) error {
	if target.Kind() == reflect.Pointer {
		if target.IsNil() {
			target.Set(reflect.New(target.Type().Elem()))
		}
		target = target.Elem()
	}
	if target.Type() == reflect.TypeFor[time.Time]() {
		return fillDate(value, target, key)
	}
	var wanted string
	switch target.Kind() {
	case reflect.Struct:
		if values, ok := value.(table); ok {
			return fillTable(values, target, key+".")
		}
		wanted = "a table"
	case reflect.Slice:
		if items, ok := value.([]any); ok {
			return fillList(items, target, tag, key)
		}
		wanted = "a list in [ ]"
	case reflect.String, reflect.Bool:
		if value == "" && tag.Get("need") == "true" {
			return faultf(key, "is empty")
		}
		if given := reflect.ValueOf(value); given.Kind() == target.Kind() {
			target.Set(given.Convert(target.Type()))
			return nil
		}
		wanted = map[reflect.Kind]string{reflect.String: "text in quotes", reflect.Bool: "true or false"}[target.Kind()]
	default:
		return fillNumber(value, target, tag, key)
	}
	return mismatch(key, wanted, value)
}

func mismatch(key, wanted string, value any) error {
	return faultf(key, "must be %s, not %.40q", wanted, fmt.Sprint(value))
}

func fillList(items []any, target reflect.Value, tag reflect.StructTag, key string) error {
	target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	for i, item := range items {
		if err := fill(item, target.Index(i), tag, fmt.Sprintf("%s[%d]", key, i+1)); err != nil {
			return err
		}
	}
	return nil
}

func fillDate(value any, target reflect.Value, key string) error {
	text := fmt.Sprint(value)
	// TOML's own dates may have a time of day, which says nothing here.
	if _, isText := value.(string); !isText {
		text = text[:min(len(text), len(time.DateOnly))]
	}
	day, err := typed.Date(text)
	if err != nil {
		return fault{key, fmt.Errorf("%s: %w", key, err)}
	}
	target.Set(reflect.ValueOf(day))
	return nil
}

var unitsOfKeys = map[string]typed.Unit{
	"hz": "Hz", "khz": "kHz", "mhz": "MHz", "db": "dB", "dbm": "dBm", "v": "V", "a": "A", "w": "W",
	"s": "s", "ms": "ms", "min": "min", "percent": "%", "ppm": "ppm",
}

func unitOf(tag reflect.StructTag) typed.Unit {
	if unit := tag.Get("unit"); unit != "" {
		return typed.Unit(unit)
	}
	if words := strings.Split(tag.Get("toml"), "_"); len(words) > 1 {
		return unitsOfKeys[words[len(words)-1]]
	}
	return ""
}

// fillNumber demands a range of every number, which also keeps out nan and inf.
func fillNumber(value any, target reflect.Value, tag reflect.StructTag, key string) (err error) {
	from, to, _ := strings.Cut(tag.Get("range"), ",")
	low, lowErr := strconv.ParseFloat(from, 64)
	high, highErr := strconv.ParseFloat(to, 64)
	if err := errors.Join(lowErr, highErr); err != nil {
		panic(fmt.Sprintf("range of %s: %v", key, err))
	}
	var number float64
	switch value := value.(type) {
	case int64:
		number = float64(value)
	case float64:
		number = value
	case string:
		if number, err = typed.Quantity(value, unitOf(tag), low, high); err != nil {
			return fault{key, fmt.Errorf("%s: %w", key, err)}
		}
	default:
		return mismatch(key, "a number", value)
	}
	switch {
	case !target.CanFloat() && number != math.Trunc(number):
		return mismatch(key, "a whole number", value)
	case !(number >= low && number <= high):
		return faultf(key, "is %s, outside %s to %s", strconv.FormatFloat(number, 'f', -1, 64), from, to)
	}
	target.Set(reflect.ValueOf(number).Convert(target.Type()))
	return nil
}
