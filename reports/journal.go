package reports

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	journalFile    = "journal.jsonl"
	evidenceFolder = "evidence"
)

// ErrTaken means that a folder already holds a run, or files by a run's names.
var ErrTaken = errors.New("it already holds a run, and a run never overwrites another")

// A Plan is what a run sets out to do.
type Plan struct {
	Heading
	Virtual bool            `json:"virtual"`
	Clauses []PlannedClause `json:"clauses"`
}

// A PlannedClause is a clause with the conditions that it is to be tried under.
type PlannedClause struct {
	ClauseID
	Title      string   `json:"title"`
	Conditions []string `json:"conditions"`
}

// An event is one line of the journal. The first holds Format and Plan.
type event struct {
	Format      int          `json:"format,omitempty"`
	Plan        *Plan        `json:"plan,omitempty"`
	Instruments []Instrument `json:"instruments,omitempty"`
	Outcome     *Outcome     `json:"outcome,omitempty"`
	Fault       string       `json:"fault,omitempty"`
	Finished    time.Time    `json:"finished,omitzero"`
}

// A Journal writes a run down as it happens. Each call returns once its line is on disk.
type Journal struct {
	folder string
	file   *os.File
}

// Begin claims a folder for a new run, making it if need be.
func Begin(folder string, plan Plan) (*Journal, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	names := []string{evidenceFolder}
	for _, r := range renderers {
		names = append(names, r.file)
	}
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(folder, name)); err == nil {
			return nil, ErrTaken
		}
	}
	file, err := createNew(filepath.Join(folder, journalFile))
	if errors.Is(err, fs.ErrExist) {
		return nil, ErrTaken
	} else if err != nil {
		return nil, err
	}
	j := &Journal{folder: folder, file: file}
	if err := errors.Join(j.write(event{Format: format, Plan: &plan}), os.Mkdir(filepath.Join(folder, evidenceFolder), 0o777)); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return j, nil
}

func createNew(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Evidence creates a file in the run's evidence folder.
func (j *Journal) Evidence(name string) (*os.File, error) {
	return createNew(filepath.Join(j.folder, evidenceFolder, filepath.Base(name)))
}

// Instruments notes the instruments that answered.
func (j *Journal) Instruments(instruments []Instrument) error {
	return j.write(event{Instruments: instruments})
}

// Outcome notes a finished trial.
func (j *Journal) Outcome(outcome Outcome) error { return j.write(event{Outcome: &outcome}) }

// Fault notes a fault of the bench that belongs to no trial. The run cannot then pass.
func (j *Journal) Fault(fault error) error { return j.write(event{Fault: fault.Error()}) }

// Finish ends and closes the journal.
func (j *Journal) Finish(at time.Time) error {
	return errors.Join(j.write(event{Finished: at}), j.file.Close())
}

func (j *Journal) write(e event) error {
	if err := json.NewEncoder(j.file).Encode(e); err != nil {
		return err
	}
	return j.file.Sync()
}

// Load makes the record from the journal in a run's folder. Trials that the
// journal lacks are not-run.
func Load(folder string) (*Run, error) {
	path := filepath.Join(folder, journalFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var run *Run
	// A last line with no ending was cut off while it was written.
	for number, line := range slices.Collect(bytes.Lines(data[:bytes.LastIndexByte(data, '\n')+1])) {
		var e event
		if err = json.Unmarshal(line, &e); err == nil && run == nil {
			run, err = planned(e)
		}
		if err == nil {
			err = run.apply(e)
		}
		if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", path, number+1, err)
		}
	}
	if run == nil {
		return nil, fmt.Errorf("%s is empty", path)
	}
	run.conclude()
	return run, nil
}
