package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	"radiobench/audio"
	"radiobench/audio/wav"
	"radiobench/internal/atomicfile"
	"radiobench/reports"
)

// The choices of --keep-audio.
const keepUnpassed, keepAll, keepNone = "not-passed", "all", "none"

// An evidence keeps what a run's trials leave besides their outcomes.
type evidence struct {
	journal           *reports.Journal
	traffic, messages *logFile
	keepAudio         string

	// stem begins the names of the present trial's recordings.
	stem       string
	files      []*os.File
	recordings []reports.Recording
	recorder   *wav.Recorder
	// fault is the first in recording this trial, and cut is set if a recording reached its limit.
	fault error
	cut   bool
}

func openEvidence(journal *reports.Journal, keepAudio string) (*evidence, error) {
	traffic, err := journal.Log("instruments.log")
	if err != nil {
		return nil, err
	}
	messages, err := journal.Log("messages.log")
	if err != nil {
		return nil, errors.Join(err, traffic.Close())
	}
	e := &evidence{journal: journal, traffic: &logFile{file: traffic}, messages: &logFile{file: messages}, keepAudio: keepAudio}
	fmt.Fprintf(e.messages, "# From %s on. Each line has the seconds since its exchange began, the parties and the message.\n", now().Format(time.RFC3339))
	return e, nil
}

var unfitForNames = regexp.MustCompile(`[^A-Za-z0-9.+-]+`)

func (e *evidence) beginTrial(attempt int, trial reports.TrialID) {
	const longest = 70
	whole := strings.Join([]string{trial.Suite, trial.Clause, trial.Condition}, " ")
	name := unfitForNames.ReplaceAllString(whole, "_")
	// The digest keeps apart what the shortened names no longer do.
	e.stem = fmt.Sprintf("%s_%.3x_%d", strings.Trim(name[:min(longest, len(name))], "_.+-"), sha256.Sum256([]byte(whole)), attempt)
}

// Begin implements [fixtures.Recorder].
func (e *evidence) Begin(rate audio.Rate, channels []string) {
	if e.stem == "" || e.keepAudio == keepNone {
		return
	}
	file, err := e.journal.Evidence(fmt.Sprintf("%s-%d.wav", e.stem, len(e.files)+1))
	if e.fault = cmp.Or(e.fault, err); err != nil {
		return
	}
	e.files, e.recorder = append(e.files, file), wav.Record(file, rate, len(channels))
	e.recordings = append(e.recordings, reports.Recording{File: path.Join(reports.EvidenceFolder(""), filepath.Base(file.Name())), Channels: channels})
}

// Write implements [fixtures.Recorder].
func (e *evidence) Write(block [][]float32) {
	if e.recorder != nil {
		e.recorder.Write(block)
	}
}

// End implements [fixtures.Recorder].
func (e *evidence) End() {
	if e.recorder != nil {
		e.fault, e.cut = cmp.Or(e.fault, e.recorder.Close()), e.cut || e.recorder.Full()
	}
	e.recorder = nil
}

// endTrial puts a trial's evidence on disk, and notes in the outcome what there is and what is lacking.
func (e *evidence) endTrial(outcome *reports.Outcome) (err error) {
	keep := e.keepAudio == keepAll || outcome.Verdict != reports.Pass && outcome.Verdict != reports.NotApplicable
	for _, file := range e.files {
		if keep {
			e.fault = cmp.Or(e.fault, file.Sync())
		}
		e.fault = cmp.Or(e.fault, file.Close())
	}
	// Audio that has filled the disk must make room for the outcome.
	if keep && e.fault == nil {
		outcome.Audio = e.recordings
	} else {
		for _, file := range e.files {
			err = errors.Join(err, os.Remove(file.Name()))
		}
	}
	if keep {
		err = errors.Join(err, e.fault)
	}
	if len(outcome.Audio) > 0 {
		atomicfile.SyncFolder(filepath.Dir(e.files[0].Name()))
		if e.cut {
			outcome.Remarks = append(outcome.Remarks, "A recording ends at its limit of 2 GB.")
		}
	}
	e.stem, e.files, e.recordings, e.fault, e.cut = "", nil, nil, nil, false
	if err = cmp.Or(err, outcome.WriteExchange(e.messages), e.messages.sync(), e.traffic.sync()); err != nil {
		outcome.Remarks = append(outcome.Remarks, "Not all of its evidence could be kept.")
		return fmt.Errorf("cannot keep the evidence: %w", err)
	}
	return nil
}

func (e *evidence) Close() error {
	return errors.Join(e.traffic.sync(), e.messages.sync(), e.traffic.file.Close(), e.messages.file.Close())
}

// A logFile keeps a failure to write until it is synced, between trials.
type logFile struct {
	mu    sync.Mutex
	file  *os.File
	dirty bool
	fault error
}

func (l *logFile) Write(data []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	_, err := l.file.Write(data)
	l.dirty, l.fault = true, cmp.Or(l.fault, err)
	return len(data), nil
}

func (l *logFile) sync() (err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.dirty {
		err = cmp.Or(l.fault, l.file.Sync())
	}
	l.dirty, l.fault = false, nil
	return err
}
