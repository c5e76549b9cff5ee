package reports

import (
	"crypto/rand"
	"fmt"
	"time"

	"radiobench/units"
)

// A Laboratory issues the report. Any field may be empty.
type Laboratory struct {
	Name    string `json:"name,omitempty"`
	Address string `json:"address,omitempty"`
	// Site is where the tests were made.
	Site       string `json:"site,omitempty"`
	Authoriser string `json:"authorised_by,omitempty"`
	Function   string `json:"function,omitempty"`
}

// A Customer has ordered the tests.
type Customer struct {
	Name    string `json:"name,omitempty"`
	Address string `json:"address,omitempty"`
}

// A Day is a date as YYYY-MM-DD, or empty if it is not stated.
type Day string

// DayOf is a time's date in its own zone.
func DayOf(t time.Time) Day {
	if t.IsZero() {
		return ""
	}
	return Day(t.Format(time.DateOnly))
}

// A Calibration is what the profile says of an instrument.
type Calibration struct {
	Serial      string `json:"serial_number,omitempty"`
	Calibrated  Day    `json:"calibrated,omitempty"`
	Due         Day    `json:"calibration_due,omitempty"`
	Certificate string `json:"certificate,omitempty"`
}

// OverdueAt reports whether the due day is over by then.
func (c Calibration) OverdueAt(t time.Time) bool { return c.Due != "" && DayOf(t) > c.Due }

// Ambient is the room's climate, as the user states it.
type Ambient struct {
	Temperature *units.Celsius `json:"temperature_c,omitempty"`
	Humidity    *float64       `json:"humidity_percent,omitempty"`
}

// A Sitting lasts from a run's start, or from its resumption, until it stops.
type Sitting struct {
	Program string    `json:"program"`
	Started time.Time `json:"started"`
	// Finished is zero if it was cut off.
	Finished time.Time `json:"finished,omitzero"`
	Ambient  Ambient   `json:"ambient"`
	Faults   []string  `json:"faults,omitempty"`
}

// An Issue is one edition of a run's report. Each replaces the one before.
type Issue struct {
	Date   time.Time `json:"date"`
	Reason string    `json:"reason,omitempty"`
}

// NewNumber makes a report number that no other bench will make.
func NewNumber(prefix string, started time.Time) string {
	return prefix + started.Format("20060102-150405-") + rand.Text()[:6]
}

// Reference identifies the report: its number and, from the second on, its issue.
func (r *Run) Reference() string {
	if len(r.Issues) <= 1 {
		return r.Number
	}
	return fmt.Sprintf("%s, issue %d", r.Number, len(r.Issues))
}

// Unstated lists the particulars that ISO/IEC 17025 asks for and the heading lacks.
func (h Heading) Unstated(ambient Ambient) (lacking []string) {
	for _, particular := range []struct {
		name   string
		stated bool
	}{
		{"the laboratory's name and address", h.Laboratory.Name != "" && h.Laboratory.Address != ""},
		{"who authorises the report", h.Laboratory.Authoriser != ""},
		{"the customer", h.Customer.Name != ""},
		{"the ambient conditions", ambient.Temperature != nil && ambient.Humidity != nil},
	} {
		if !particular.stated {
			lacking = append(lacking, particular.name)
		}
	}
	return lacking
}
