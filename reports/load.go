package reports

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// The limits are hundreds of times what a run of every suite writes.
const (
	maxJournalLine  = 64 << 20
	maxJournalBytes = 2 << 30
)

// ErrNoRun means that a folder has no journal.
var ErrNoRun = errors.New("it holds no run: there is no " + journalFile)

// Load makes the record from the journal in a run's folder. Trials that the
// journal lacks are not-run.
func Load(folder string) (*Run, error) {
	r, err := load(folder)
	if err != nil {
		return nil, err
	}
	return r.Run, nil
}

func load(folder string) (*replay, error) {
	path := filepath.Join(folder, journalFile)
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("cannot use the folder %q: %w", folder, ErrNoRun)
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular() || info.Size() > maxJournalBytes:
		return nil, fmt.Errorf("%s is no plain file within the limit of 2 GiB", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r, err := readJournal(file)
	if err != nil {
		return nil, fmt.Errorf("%s, %w", path, err)
	}
	return r, nil
}

// wholeLines drops a last line with no ending: it was cut off while it was written.
func wholeLines(data []byte, _ bool) (advance int, line []byte, err error) {
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return end + 1, data[:end+1], nil
	}
	return 0, nil, nil
}

func readJournal(input io.Reader) (r *replay, err error) {
	lines := bufio.NewScanner(input)
	lines.Buffer(nil, maxJournalLine)
	lines.Split(wholeLines)
	number := 1
	for ; lines.Scan(); number++ {
		line := lines.Bytes()
		// A power cut can leave zeros where a part of the last line was to go.
		if bytes.IndexByte(line, 0) >= 0 && r != nil {
			if !lines.Scan() {
				break
			}
			return nil, fmt.Errorf("line %d is damaged", number)
		}
		var e event
		if err = json.Unmarshal(line, &e); err == nil && r == nil {
			r, err = planned(e, line)
		}
		if err == nil {
			err = r.apply(e)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		r.size += int64(len(line))
	}
	switch {
	case errors.Is(lines.Err(), bufio.ErrTooLong):
		return nil, fmt.Errorf("line %d is longer than the limit of 64 MiB", number)
	case lines.Err() != nil:
		return nil, lines.Err()
	case r == nil:
		return nil, errors.New("line 1: the plan of the run is missing")
	}
	r.conclude()
	return r, nil
}
