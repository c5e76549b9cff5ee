package instruments

import (
	"context"
	"errors"
	"math"
	"regexp"
	"strconv"
	"sync"
)

// A pattern is a regular expression from a model's file, checked when that was loaded.
type pattern string

var compiledPatterns sync.Map

func (p pattern) compiled() *regexp.Regexp {
	known, ok := compiledPatterns.Load(p)
	if !ok {
		known, _ = compiledPatterns.LoadOrStore(p, regexp.MustCompile("(?i)"+string(p)))
	}
	return known.(*regexp.Regexp)
}

// A condition is a yes or no. It is a bit of a number, unless patterns tell them apart.
type condition struct {
	Query string  `toml:"query" need:"true"`
	Bit   int     `toml:"bit" range:"0,15"`
	Yes   pattern `toml:"yes"`
	No    pattern `toml:"no"`
}

func (d *driver) holds(ctx context.Context, c *condition) (bool, error) {
	reply, err := d.query(ctx, c.Query)
	if err != nil {
		return false, err
	}
	if c.Yes == "" {
		if value, err := strconv.ParseInt(reply, 10, 32); err == nil && value >= 0 {
			return value>>c.Bit&1 == 1, nil
		}
	} else if yes, no := c.Yes.compiled().MatchString(reply), c.No.compiled().MatchString(reply); yes != no {
		return yes, nil
	}
	return false, d.garbled(c.Query, reply, "neither yes nor no")
}

// number asks for a number. It is the whole reply, or the group that within captures.
func (d *driver) number(ctx context.Context, query string, within pattern) (float64, error) {
	reply, err := d.query(ctx, query)
	if err != nil {
		return 0, err
	}
	value, err := parseNumber(reply, within)
	if err != nil {
		return 0, d.garbled(query, reply, err.Error())
	}
	return value, nil
}

// reading takes a measurement, and checks that the instrument had no complaint.
func (d *driver) reading(ctx context.Context, query string) (float64, error) {
	value, err := d.number(ctx, query, "")
	if err != nil {
		return 0, err
	}
	if err := d.checkErrors(ctx, []string{query}); err != nil {
		return 0, err
	}
	return value, nil
}

var decimalNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

func parseNumber(text string, within pattern) (float64, error) {
	if within != "" {
		groups := within.compiled().FindStringSubmatch(text)
		if len(groups) < 2 {
			return 0, errors.New("not in the model's form")
		}
		text = groups[1]
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !decimalNumber.MatchString(text) {
		return 0, errors.New("not a number")
	}
	// SCPI writes infinity, overload and "no result" as 9.9E37 or 9.91E37.
	if math.Abs(value) >= 9e37 {
		return 0, errors.New("the mark for overload or no result")
	}
	return value, nil
}
