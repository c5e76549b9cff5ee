package reports

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"radiobench/internal/atomicfile"
	"radiobench/reports/internal/manifest"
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
	Ambient Ambient         `json:"ambient,omitzero"`
	Logo    Logo            `json:"logo,omitempty"`
	// Inputs are the files that the run is set up from, by name. They become evidence.
	Inputs map[string][]byte `json:"-"`
	// Recipe is nil if the run cannot be resumed.
	Recipe *Recipe `json:"recipe,omitempty"`
}

// Trials is the number of tests.
func (p Plan) Trials() (count int) {
	for _, clause := range p.Clauses {
		count += len(clause.Conditions)
	}
	return count
}

// A Recipe is what it takes, besides the inputs, to set a run up again.
type Recipe struct {
	// RadioFolder is where the declaration's commands run.
	RadioFolder string   `json:"radio_folder,omitempty"`
	KeepAudio   string   `json:"keep_audio"`
	Seed        uint64   `json:"seed"`
	Defects     []string `json:"defects,omitempty"`
	Settings    []string `json:"settings,omitempty"`
}

// A PlannedClause is a clause with the conditions that it is to be tried under.
type PlannedClause struct {
	ClauseID
	Title      string   `json:"title"`
	Conditions []string `json:"conditions"`
}

// A TrialID names a clause under one condition.
type TrialID struct {
	ClauseID
	Condition string `json:"condition"`
}

// An event is one line of the journal. The first holds Format, Plan and Inputs.
type event struct {
	Format      int              `json:"format,omitempty"`
	Plan        *Plan            `json:"plan,omitempty"`
	Inputs      manifest.Digests `json:"inputs,omitempty"`
	Instruments []Instrument     `json:"instruments,omitempty"`
	Begun       *beginning       `json:"begun,omitempty"`
	Outcome     *Outcome         `json:"outcome,omitempty"`
	Fault       string           `json:"fault,omitempty"`
	Finished    time.Time        `json:"finished,omitzero"`
	Resumed     *Sitting         `json:"resumed,omitempty"`
	Issued      *Issue           `json:"issued,omitempty"`
	Amended     *Amendment       `json:"amended,omitempty"`
}

type beginning struct {
	TrialID
	At time.Time `json:"at"`
}

// A Journal writes a run down as it happens. Each call returns once its line is on disk.
type Journal struct {
	folder string
	unlock func() error
	file   *os.File
	// size is that of the whole lines.
	size     int64
	attempts map[TrialID]int
}

// Begin claims a folder for a new run, making it if need be.
func Begin(folder string, plan Plan) (*Journal, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	// A run that was killed before it had a journal leaves its lock, and perhaps some inputs.
	abandoned := exists(filepath.Join(folder, manifest.LockFile))
	unlock, err := lock(folder)
	if errors.Is(err, errInUse) {
		return nil, ErrTaken
	} else if err != nil {
		return nil, err
	}
	j := &Journal{folder: folder, unlock: unlock, attempts: map[TrialID]int{}}
	if err := j.create(plan, abandoned); err != nil {
		return nil, errors.Join(err, j.Close())
	}
	return j, nil
}

// create writes the journal last, so that wherever there is one, the run can be resumed.
func (j *Journal) create(plan Plan, abandoned bool) (err error) {
	for _, name := range append(publishedFiles(), journalFile, evidenceFolder, supersededFolder) {
		if exists(filepath.Join(j.folder, name)) && (name != evidenceFolder || !abandoned) {
			return ErrTaken
		}
	}
	evidence := filepath.Join(j.folder, evidenceFolder)
	if err := cmp.Or(os.MkdirAll(evidence, 0o777), atomicfile.Sweep(evidence)); err != nil {
		return err
	}
	first := event{Format: format, Plan: &plan, Inputs: manifest.Digests{}}
	for name, data := range plan.Inputs {
		first.Inputs[name] = manifest.Digest(data)
		err = errors.Join(err, atomicfile.WriteBytes(filepath.Join(evidence, name), data))
	}
	line, unfit := json.Marshal(first)
	if err = errors.Join(err, unfit); err == nil {
		err = atomicfile.WriteBytes(filepath.Join(j.folder, journalFile), append(line, '\n'))
	}
	if err != nil {
		for name := range plan.Inputs {
			_ = os.Remove(filepath.Join(evidence, name)) // The first error is the one to report.
		}
		_ = os.Remove(evidence)
		return err
	}
	atomicfile.SyncFolder(filepath.Dir(filepath.Clean(j.folder)))
	j.size = int64(len(line) + 1)
	return nil
}

// Instruments notes the instruments that answered.
func (j *Journal) Instruments(instruments []Instrument) error {
	return j.write(event{Instruments: instruments})
}

// Begun notes that a trial starts, so that the record shows one that never ends. It
// returns the number of this attempt at it, from 1.
func (j *Journal) Begun(trial TrialID, at time.Time) (attempt int, err error) {
	j.attempts[trial]++
	return j.attempts[trial], j.write(event{Begun: &beginning{trial, at}})
}

// Outcome notes a finished trial.
func (j *Journal) Outcome(outcome Outcome) error {
	err := j.write(event{Outcome: &outcome})
	if _, notFinite := errors.AsType[*json.UnsupportedValueError](err); notFinite {
		outcome.Curves, outcome.Remarks = nil, append(slices.Clip(outcome.Remarks), "Its curves are left out, since a point of them is not finite.")
		return j.write(event{Outcome: &outcome})
	}
	return err
}

// Fault notes a fault of the bench that belongs to no trial. The run cannot then pass, until it is resumed.
func (j *Journal) Fault(fault error) error { return j.write(event{Fault: fault.Error()}) }

// Finish ends and closes the journal.
func (j *Journal) Finish(at time.Time) error {
	return errors.Join(j.write(event{Finished: at}), j.Close())
}

// Close lets go of the folder, and writes nothing.
func (j *Journal) Close() (err error) {
	if j.file != nil {
		err = j.file.Close()
	}
	return errors.Join(err, j.unlock())
}

// write first drops what a full disk or a power cut has left of a line.
func (j *Journal) write(e event) error {
	line, err := json.Marshal(e)
	if err == nil && j.file == nil {
		j.file, err = os.OpenFile(filepath.Join(j.folder, journalFile), os.O_WRONLY, 0)
	}
	if err == nil {
		err = j.file.Truncate(j.size)
	}
	if err == nil {
		_, err = j.file.WriteAt(append(line, '\n'), j.size)
	}
	if err == nil {
		err = j.file.Sync()
	}
	if err != nil {
		return fmt.Errorf("cannot write the journal: %w", err)
	}
	j.size += int64(len(line) + 1)
	return nil
}
