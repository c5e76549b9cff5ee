package typed

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	germanMonths = strings.NewReplacer(
		"januar ", "jan ", "februar ", "feb ", "märz ", "mar ", "mär ", "mar ", "mai ", "may ", "juni ", "jun ", "juli ", "jul ",
		"oktober ", "oct ", "okt ", "oct ", "dezember ", "dec ", "dez ", "dec ")
	spaceAfterPoint = regexp.MustCompile(`\. (\d)`)
	shortYear       = regexp.MustCompile(`^\d\d?[./-]\d\d?[./-]\d\d$`)
	// Only a date with slashes or dashes is ever written with the month first.
	dateLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2/1/2006", "1/2/2006", "2-1-2006", "1-2-2006",
		"2 Jan 2006", "2 January 2006", "2. Jan 2006", "2. January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006",
	}
)

// Date returns the start of that day in UTC.
func Date(text string) (time.Time, error) {
	plain := spaceAfterPoint.ReplaceAllString(germanMonths.Replace(strings.ToLower(tidy(text))), ".$1")
	var found time.Time
	for _, layout := range dateLayouts {
		day, err := time.Parse(layout, plain)
		switch {
		case err != nil:
		case found.IsZero():
			found = day
		case !found.Equal(day):
			return time.Time{}, fmt.Errorf("%.40q is ambiguous: write %s or %s", text, found.Format(time.DateOnly), day.Format(time.DateOnly))
		}
	}
	switch {
	case shortYear.MatchString(plain):
		return found, fmt.Errorf("%.40q is ambiguous: write the year with four digits", text)
	case found.IsZero():
		return found, fmt.Errorf("%.40q is not a date such as 2026-12-31 or 31.12.2026", text)
	}
	return found, nil
}
