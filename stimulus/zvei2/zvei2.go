// Package zvei2 sends and reads the tone sequences of ZVEI II, by which RegioNet 43 calls
// a secondary pager (Annex C).
package zvei2

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"radiobench/audio"
	"radiobench/internal/dsp"
	"radiobench/units"
)

// ToneLength is the usual one. The annex gives none.
const ToneLength = 70 * time.Millisecond

// tones has those of the digits 0 to 9, then the one that repeats a digit.
var tones = [...]units.Hertz{2400, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 970}

const (
	repeat     = len(tones) - 1
	mostDigits = 100
)

var securityNumber = regexp.MustCompile(`^\d\d(\d)/\d\d/\d\d(\d{4})$`)

// Digits takes digits as they are, and turns a security number such as 011/03/121347 into
// the address of its pager.
func Digits(text string) (string, error) {
	if parts := securityNumber.FindStringSubmatch(text); parts != nil {
		return parts[1] + parts[2], nil
	}
	if text == "" || len(text) > mostDigits || strings.Trim(text, "0123456789") != "" {
		return "", fmt.Errorf("%.20q is neither 1 to %d digits nor a security number such as 011/03/121347", text, mostDigits)
	}
	return text, nil
}

// Modulate returns the tones of what [Digits] takes, with an amplitude of 1, and their count of samples.
func Modulate(text string, rate audio.Rate) (audio.Source, int64, error) {
	digits, err := Digits(text)
	if err == nil {
		err = rate.Check()
	}
	if err != nil {
		return nil, 0, err
	}
	var oscillator dsp.Oscillator
	samples, last := make(recorded, rate.Samples(time.Duration(len(digits))*ToneLength)), -1
	for i, digit := range digits {
		if tone := int(digit - '0'); tone == last {
			last = repeat
		} else {
			last = tone
		}
		from, to := rate.Samples(time.Duration(i)*ToneLength), rate.Samples(time.Duration(i+1)*ToneLength)
		oscillator.Sine(samples[from:to], float64(tones[last])/float64(rate))
	}
	return &samples, int64(len(samples)), nil
}

type recorded []float32

func (r *recorded) Read(samples []float32) (int, error) {
	if len(*r) == 0 {
		return 0, io.EOF
	}
	n := copy(samples, *r)
	*r = (*r)[n:]
	return n, nil
}
