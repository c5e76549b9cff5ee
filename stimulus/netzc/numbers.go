package netzc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// keys holds each key at the place of its code.
const keys = "0123456789 *#"

// Dial makes the WUE for a number. One of 16 digits must begin with 0, which is not sent.
func Dial(number string) (Message, error) {
	digits, count := number, len(number)
	if count == 16 && number[0] == '0' {
		digits, count = number[1:], 0
	}
	if number == "" || count > 15 || strings.Trim(number, "0123456789*#") != "" {
		return Message{}, fmt.Errorf("the called number %q must be 1 to 15 of the keys 0 to 9, * and #, or 16 that begin with 0", number)
	}
	m := Message{Kind: WUE, Data: uint64(count)}
	for i := range len(digits) {
		m.Data |= uint64(strings.IndexByte(keys, digits[i])) << (4 * (i + 1))
	}
	return m, nil
}

// Digits is the number in a WUE. A code that is no key is shown as a question mark.
func (m Message) Digits() (number string, ok bool) {
	if m.Kind != WUE {
		return "", false
	}
	count := int(m.Data & 15)
	if count == 0 {
		number, count = "0", 15
	}
	for i := range count {
		if code := int(m.Data >> (4 * (i + 1)) & 15); code < len(keys) && keys[code] != ' ' {
			number += keys[code : code+1]
		} else {
			number += "?"
		}
	}
	return number, true
}

var subscriberNumber = regexp.MustCompile(`^(\d)(\d\d?)(\d{5})$`)

// Subscriber turns a telephone's own number into the fields N, U and T.
func Subscriber(number string) (Fields, error) {
	parts := subscriberNumber.FindStringSubmatch(number)
	if parts == nil {
		return nil, fmt.Errorf("%.20q is not 7 or 8 digits: one of N, one or two of U and five of T, as in \"6215784\"", number)
	}
	fields := Fields{}
	for i, symbol := range []Symbol{'N', 'U', 'T'} {
		fields[symbol], _ = strconv.Atoi(parts[i+1]) // The pattern has checked it.
	}
	if fields['N'] > 7 || fields['U'] > 31 || fields['T'] > 65535 {
		return nil, fmt.Errorf("%q has N=%d, U=%d and T=%d, which go up to 7, 31 and 65535", number, fields['N'], fields['U'], fields['T'])
	}
	return fields, nil
}
