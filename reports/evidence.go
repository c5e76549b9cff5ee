package reports

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"radiobench/internal/atomicfile"
	"radiobench/internal/plaintext"
)

// EvidenceFolder is where a run's inputs, logs and recordings are.
func EvidenceFolder(run string) string { return filepath.Join(run, evidenceFolder) }

// Evidence creates a file in the run's evidence folder.
func (j *Journal) Evidence(name string) (*os.File, error) { return j.openEvidence(name, os.O_EXCL) }

// Log opens a file of the evidence that goes on when the run is resumed.
func (j *Journal) Log(name string) (*os.File, error) {
	defer atomicfile.SyncFolder(EvidenceFolder(j.folder))
	return j.openEvidence(name, os.O_APPEND)
}

func (j *Journal) openEvidence(name string, mode int) (*os.File, error) {
	return os.OpenFile(filepath.Join(EvidenceFolder(j.folder), filepath.Base(name)), os.O_WRONLY|os.O_CREATE|mode, 0o666)
}

// WriteExchange lists the messages of a trial as text, if it has any.
func (o Outcome) WriteExchange(w io.Writer) error {
	if len(o.Exchange) == 0 {
		return nil
	}
	var text strings.Builder
	fmt.Fprintln(&text, plaintext.Line(fmt.Sprintf("== %s %s, %s: %s", o.Suite, o.Clause, o.Condition, o.Verdict)))
	for _, e := range o.Exchange {
		who := fmt.Sprintf("%s > %s", e.From, e.To)
		if e.From == "" {
			who = "bench"
		}
		fmt.Fprintf(&text, "%9.3f  %-20s  %s\n", e.Time, who, plaintext.Line(e.describe()))
	}
	_, err := io.WriteString(w, text.String())
	return err
}
