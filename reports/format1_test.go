package reports_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gstruct"

	"radiobench/reports"
)

// The files of testdata/format1 stand for the runs that users keep. They are never edited.
func TestARunOfFormat1StillOpensWhole(t *testing.T) {
	g, folder := NewWithT(t), t.TempDir()
	run, err := reports.Load("testdata/format1")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(run.Render(folder)).To(HaveLen(5))
	result := func(folder string) (value any) {
		data, err := os.ReadFile(filepath.Join(folder, "result.json"))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(json.Unmarshal(data, &value)).To(Succeed())
		return value
	}
	g.Expect(result(folder)).To(holdAllOf(result("testdata/format1")))
}

// holdAllOf matches JSON that differs from a value only by added keys.
func holdAllOf(value any) OmegaMatcher {
	switch value := value.(type) {
	case nil:
		return BeNil()
	case map[string]any:
		keys := gstruct.Keys{}
		for key, inner := range value {
			keys[key] = holdAllOf(inner)
		}
		return gstruct.MatchKeys(gstruct.IgnoreExtras, keys)
	case []any:
		elements := make([]any, len(value))
		for i, inner := range value {
			elements[i] = holdAllOf(inner)
		}
		return HaveExactElements(elements...)
	}
	return Equal(value)
}

// testdata/format1-signed was killed, resumed and signed, under a guard band. It is never edited either.
func TestASignedRunOfFormat1StillVerifies(t *testing.T) {
	g := NewWithT(t)
	v, err := reports.Verify("testdata/format1-signed", nil)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(v).To(And(HaveField("Problems", BeEmpty()), HaveField("Signer", Not(BeEmpty())), HaveField("Measurements", BeNumerically(">", 2))))
	g.Expect(v.Run).To(And(HaveField("Sittings", HaveLen(2)), HaveField("Assessment.Rule", reports.GuardBand)))
}

func TestARunOfTheFirstReleasesKeepsItsOldReport(t *testing.T) {
	g, folder := NewWithT(t), t.TempDir()
	g.Expect(os.CopyFS(folder, os.DirFS("testdata/format1"))).To(Succeed())
	g.Expect(publish(t, folder, reports.Publication{})).To(HaveField("Verdict", reports.Fail))
	g.Expect(read(folder, "superseded", "issue-0", "result.json")).To(Equal(read("testdata", "format1", "result.json")))
	g.Expect(problems(folder, nil)).To(BeEmpty())
}
