// Package reports keeps the record of a run and renders every report from it.
// docs/results.md describes the files.
package reports

import "time"

// format is the version of result.json and of the journal.
const format = 1

// A Run is the whole record, as in result.json.
type Run struct {
	Format  int     `json:"format"`
	Verdict Verdict `json:"verdict"`
	// Complete is false if a selected test that applies to the radio did not run.
	Complete bool `json:"complete"`
	// Virtual is set if any instrument was an emulated one.
	Virtual bool    `json:"virtual"`
	AirTime float64 `json:"air_time_s"`
	Heading
	Finished    time.Time    `json:"finished,omitzero"`
	Instruments []Instrument `json:"instruments"`
	Clauses     []Clause     `json:"clauses"`
	Readings    []Reading    `json:"readings"`
	// Faults belong to no clause: an instrument that is absent, an interruption.
	// Those from before the run was last resumed are in Sittings.
	Faults   []string  `json:"faults,omitempty"`
	Sittings []Sitting `json:"sittings"`
	// Issues ends with that of this report, once it is published.
	Issues []Issue `json:"issues,omitempty"`

	logo []byte
}

// A Heading is what is known of a run before it starts.
type Heading struct {
	Program        string    `json:"program"`
	Started        time.Time `json:"started"`
	Specifications []string  `json:"specifications"`
	Radio          []Fact    `json:"radio"`
	Bench          []Fact    `json:"bench"`
	// NotTested holds the clauses of the suites that the run does not judge.
	NotTested []Omission `json:"not_tested"`
	// NormalOnly is set if the user left out tests at an extreme temperature or supply.
	NormalOnly bool `json:"normal_conditions_only,omitempty"`
	// Number is the report's, and Replaces that of another run's.
	Number     string     `json:"number"`
	Replaces   string     `json:"replaces,omitempty"`
	Laboratory Laboratory `json:"laboratory"`
	Customer   Customer   `json:"customer"`
	// Deviations are from the method, in the user's words.
	Deviations []string   `json:"deviations,omitempty"`
	Assessment Assessment `json:"assessment"`
}

// A Fact is a line of description for the reader. Its wording may change.
type Fact struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// An Instrument is one that took part.
type Instrument struct {
	Role     string `json:"role"`
	Model    string `json:"model"`
	Address  string `json:"address"`
	Identity string `json:"identity"`
	Virtual  bool   `json:"virtual"`
	Calibration
	// Overdue is set if it was in the rack after its calibration was due.
	Overdue bool `json:"calibration_overdue,omitempty"`
	// Mismatch is set if it answers with another serial number than the calibration is for.
	Mismatch bool `json:"serial_number_mismatch,omitempty"`
}

// A Reading is a choice made where a specification is damaged or silent.
type Reading struct {
	Topic string `json:"topic"`
	Text  string `json:"text"`
}

// A ClauseID names a clause as its specification prints it.
type ClauseID struct {
	Suite  string `json:"suite"`
	Clause string `json:"clause"`
}

// An Omission is a clause that has no verdict, and why.
type Omission struct {
	ClauseID
	Title  string `json:"title"`
	Reason string `json:"reason"`
}

// NotSelected is the reason of an [Omission] that the user chose.
const NotSelected = "not selected for this run"

// A Clause is the result of one clause.
type Clause struct {
	ClauseID
	Title        string        `json:"title"`
	Verdict      Verdict       `json:"verdict"`
	Measurements []Measurement `json:"measurements"`
	Trials       []Trial       `json:"trials"`
	// Earlier holds the attempts that a repeat has taken the place of.
	Earlier []Attempt `json:"earlier_attempts,omitempty"`
}

// An Attempt is a trial that no longer counts.
type Attempt struct {
	Trial
	Measurements []Measurement `json:"measurements,omitempty"`
}

// A Trial is a clause's test under one condition. Its measurements are those of
// the clause that name the same condition.
type Trial struct {
	Condition string  `json:"condition"`
	Verdict   Verdict `json:"verdict"`
	AirTime   float64 `json:"air_time_s"`
	// Remarks explain the verdict.
	Remarks    []string    `json:"remarks,omitempty"`
	Facts      []Fact      `json:"facts,omitempty"`
	Plot       *WindowPlot `json:"window_plot,omitempty"`
	Exchange   []Event     `json:"exchange,omitempty"`
	Curves     []Curve     `json:"curves,omitempty"`
	Inspection *Inspection `json:"inspection,omitempty"`
	// BrokenOff is set if the bench or an interruption kept it from its end.
	BrokenOff bool `json:"broken_off,omitempty"`
	// Audio lists its recordings among the evidence.
	Audio []Recording `json:"audio,omitempty"`
}

// A Recording is a WAV file of what the sound card heard.
type Recording struct {
	// File is its path within the run's folder.
	File     string   `json:"file"`
	Channels []string `json:"channels"`
}

// An Inspection says who judged a trial by eye, and what they added.
type Inspection struct {
	Inspector string `json:"inspector"`
	Remark    string `json:"remark"`
}

// A WindowPlot shows a radio's bursts against the window in which it may answer
// each of a series of calls. Times count from the start of the reply slot.
type WindowPlot struct {
	Calls int `json:"calls"`
	// BitRate turns the times into the bit periods that specifications use.
	BitRate float64 `json:"bit_rate_hz"`
	// From and To are the part of the time axis that belongs to one call.
	From   float64 `json:"from_s"`
	To     float64 `json:"to_s"`
	Opens  float64 `json:"opens_s"`
	Closes float64 `json:"closes_s"`
	Bursts []Span  `json:"bursts"`
	// Unanswered lists the calls that should have been answered and were not.
	Unanswered []int `json:"unanswered,omitempty"`
}

// A Span is one burst in a [WindowPlot].
type Span struct {
	Call    int     `json:"call"` // counted from 1
	Start   float64 `json:"start_s"`
	End     float64 `json:"end_s"`
	Verdict Verdict `json:"verdict"`
}

// An Outcome is all that one trial leaves behind.
type Outcome struct {
	ClauseID
	Trial
	Measurements []Measurement `json:"measurements,omitempty"`
	Readings     []Reading     `json:"readings,omitempty"`
}

func (c *Clause) measurementsOf(t Trial) []Measurement {
	var of []Measurement
	for _, m := range c.Measurements {
		if m.Condition == t.Condition {
			of = append(of, m)
		}
	}
	return of
}
