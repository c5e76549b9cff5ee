package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"radiobench/internal/atomicfile"
)

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	g := NewWithT(t)
	folder := t.TempDir()
	path := filepath.Join(folder, "report")
	writing := func(text string, result error) func(io.Writer) error {
		return func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, result)
		}
	}
	g.Expect(atomicfile.Write(path, writing("old", nil))).To(Succeed())
	g.Expect(atomicfile.Write(path, writing("new", io.ErrShortWrite))).To(MatchError(io.ErrShortWrite))
	g.Expect(os.ReadFile(path)).To(BeEquivalentTo("old"))
	g.Expect(os.ReadDir(folder)).To(HaveLen(1))
}
