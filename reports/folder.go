package reports

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"radiobench/internal/atomicfile"
	"radiobench/internal/textfile"
	"radiobench/reports/internal/manifest"
)

const supersededFolder = "superseded"

var errInUse = errors.New("another bench is working on it; wait for that or stop it")

// lock keeps other programs out of a folder. The system frees it however this one ends.
func lock(folder string) (unlock func() error, err error) {
	held := flock.New(filepath.Join(folder, manifest.LockFile), flock.SetPermissions(0o666))
	if locked, err := held.TryLock(); err != nil {
		return nil, err
	} else if !locked {
		return nil, errInUse
	}
	return func() error {
		// Windows removes no open file. One that stays does no harm.
		stays := os.Remove(held.Path()) != nil
		err := held.Unlock()
		if stays {
			_ = os.Remove(held.Path())
		}
		return err
	}, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// publishedFiles lists what is made from the record. The manifest comes first, as it must go first.
func publishedFiles() []string {
	names := []string{manifest.File, manifest.SignatureFile, manifest.KeyFile}
	for _, r := range renderers {
		names = append(names, r.file)
	}
	return names
}

// A Stored run is one whose folder is held, and whose record is as it was written.
type Stored struct {
	journal *Journal
	replay  *replay
	// seal has no list if there is no manifest.
	seal manifest.Result
}

// Open takes hold of a run's folder. It refuses one whose journal or evidence has been changed,
// since a new manifest would hide that.
func Open(folder string) (*Stored, error) {
	if !exists(filepath.Join(folder, journalFile)) {
		return nil, fmt.Errorf("cannot use the folder %q: %w", folder, ErrNoRun)
	}
	unlock, err := lock(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot use the folder %q: %w", folder, err)
	}
	s := &Stored{journal: &Journal{folder: folder, unlock: unlock}}
	if err := s.read(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Stored) read() (err error) {
	folder := s.journal.folder
	if err := atomicfile.Sweep(folder); err != nil {
		return err
	}
	if s.seal, err = manifest.Check(folder, nil); err != nil {
		return err
	}
	for _, p := range s.seal.Problems {
		ofRecord := !slices.Contains(publishedFiles(), p.File) && p.State != manifest.Added
		if ofRecord || p == (manifest.Problem{File: manifest.File, State: manifest.Changed}) {
			return fmt.Errorf("cannot use the folder %q: %s is %s; restore it from a copy", folder, p.File, p.State)
		}
	}
	if err := s.reload(); err != nil {
		return err
	}
	if changed := s.replay.changedInputs(folder); changed != nil {
		return fmt.Errorf("cannot use the folder %q: %s is not as the run used it; restore it from a copy", folder, changed[0])
	}
	return nil
}

func (s *Stored) reload() (err error) {
	if s.replay, err = load(s.journal.folder); err == nil {
		s.journal.size, s.journal.attempts = s.replay.size, s.replay.attempts
	}
	return err
}

func (r *replay) changedInputs(folder string) (changed []string) {
	const mebibytes = 64
	for _, name := range slices.Sorted(maps.Keys(r.first.Inputs)) {
		data, err := textfile.Read(filepath.Join(EvidenceFolder(folder), filepath.Base(name)), mebibytes)
		if err != nil || manifest.Digest(data) != r.first.Inputs[name] {
			changed = append(changed, evidenceFolder+"/"+name)
		}
	}
	return changed
}

// Folder is where it is.
func (s *Stored) Folder() string { return s.journal.folder }

// Run is the record so far.
func (s *Stored) Run() *Run { return s.replay.Run }

// Plan is the run's as it began, without its inputs.
func (s *Stored) Plan() Plan { return *s.replay.first.Plan }

// Close lets go of the folder.
func (s *Stored) Close() error { return s.journal.Close() }

// Resume puts any report aside and begins another sitting. Unless it fails, the journal now holds the folder.
func (s *Stored) Resume(sitting Sitting) (*Journal, error) {
	if err := s.supersede(); err != nil {
		return nil, err
	}
	return s.journal, s.journal.write(event{Resumed: &sitting})
}

// supersede moves the published files to a folder of their own.
func (s *Stored) supersede() error {
	folder := s.journal.folder
	// Issue 0 is a report from before issues were numbered.
	aside := filepath.Join(folder, supersededFolder, fmt.Sprint("issue-", len(s.replay.Issues)))
	for _, name := range publishedFiles() {
		if !exists(filepath.Join(folder, name)) {
			continue
		}
		if err := os.MkdirAll(aside, 0o777); err != nil {
			return err
		}
		if err := os.Rename(filepath.Join(folder, name), filepath.Join(aside, name)); err != nil {
			return err
		}
	}
	for _, changed := range []string{aside, filepath.Dir(aside), folder} {
		atomicfile.SyncFolder(changed)
	}
	s.seal = manifest.Result{}
	return nil
}
