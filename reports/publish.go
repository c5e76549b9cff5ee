package reports

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"path/filepath"
	"slices"
	"time"

	"radiobench/internal/atomicfile"
	"radiobench/reports/internal/manifest"
)

// ErrNotIssued means that a reissue was asked of a run without a report.
var ErrNotIssued = errors.New("no report has been issued yet, so there is none to replace")

// A Publication says how a report is issued.
type Publication struct {
	Date time.Time
	// Key, if set, signs the manifest.
	Key ed25519.PrivateKey
	// Reissue, if set, is why a new issue replaces the last, and Amendment what it corrects.
	Reissue   string
	Amendment *Amendment
}

// An Amendment corrects particulars, never results. What is nil stays.
type Amendment struct {
	Laboratory *Laboratory `json:"laboratory,omitempty"`
	// Logo goes with Laboratory.
	Logo     Logo      `json:"logo,omitempty"`
	Customer *Customer `json:"customer,omitempty"`
	// Deviations are added.
	Deviations []string `json:"deviations,omitempty"`
}

func (a *Amendment) applyTo(r *Run) {
	if a.Laboratory != nil {
		r.Laboratory, r.logo = *a.Laboratory, a.Logo
	}
	if a.Customer != nil {
		r.Customer = *a.Customer
	}
	r.Deviations = append(r.Deviations, a.Deviations...)
}

// ReadSigningKey reads an Ed25519 private key in PEM.
func ReadSigningKey(path string) (ed25519.PrivateKey, error) { return manifest.ReadPrivateKey(path) }

// Publish sees to it that the folder holds the reports on its journal, and their manifest. No issue is
// ever altered: if the reports would come out differently, they are put aside and a new issue replaces them.
// It returns the paths of the files that are in place.
func (s *Stored) Publish(p Publication) (paths []string, err error) {
	folder, reason := s.journal.folder, p.Reissue
	switch {
	case reason != "" && len(s.replay.Issues) == 0 && !exists(filepath.Join(folder, resultFile)):
		return nil, ErrNotIssued
	case reason != "":
	case !s.replay.issued && len(s.replay.Issues) > 0:
		reason = "The run was resumed."
	case s.replay.issued && s.seal.Listed != nil:
		if reason, err = s.restore(p.Key); reason == "" || err != nil {
			return s.published(), err
		}
	}
	if reason != "" || !s.replay.issued {
		if err := s.supersede(); err != nil {
			return nil, err
		}
		if err := s.journal.write(event{Issued: &Issue{p.Date, reason}, Amended: p.Amendment}); err != nil {
			return nil, err
		}
		if err := s.reload(); err != nil {
			return nil, err
		}
	}
	if paths, err = s.Run().Render(folder); err != nil {
		return paths, err
	}
	err = manifest.Write(folder, p.Key)
	return s.published(), err
}

func (s *Stored) published() (paths []string) {
	names := publishedFiles()
	for _, name := range slices.Concat(names[3:], names[:2]) {
		if path := filepath.Join(s.journal.folder, name); exists(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// restore writes the missing reports of a sealed issue again, and signs it. Where that
// cannot be done, it returns the reason for a new issue.
func (s *Stored) restore(key ed25519.PrivateKey) (reason string, err error) {
	_, signed := s.seal.Listed[manifest.KeyFile]
	for _, problem := range s.seal.Problems {
		at := slices.IndexFunc(renderers, func(r renderer) bool { return r.file == problem.File })
		switch {
		case problem.State == manifest.Added, at < 0 && !signed:
			continue
		case at < 0 || problem.State != manifest.Missing:
			return "The file " + problem.File + " of the issue before was not as issued.", nil
		}
		var again bytes.Buffer
		if err := renderers[at].write(s.Run(), &again); err != nil {
			return "", err
		}
		if manifest.Digest(again.Bytes()) != s.seal.Listed[problem.File] {
			return "The file " + problem.File + " of the issue before was lost.", nil
		}
		if err := atomicfile.WriteBytes(filepath.Join(s.journal.folder, problem.File), again.Bytes()); err != nil {
			return "", err
		}
	}
	switch {
	case key == nil, s.seal.Signer.Equal(key.Public()) && signed:
		return "", nil
	case signed:
		return "It is signed with another key.", nil
	}
	return "", manifest.Write(s.journal.folder, key)
}
