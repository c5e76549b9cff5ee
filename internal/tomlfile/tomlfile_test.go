package tomlfile_test

import (
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/unicode"

	"radiobench/internal/tomlfile"
)

type cable struct {
	Loss float64 `toml:"loss_db" need:"true" range:"0,60"`
}

type sample struct {
	Format int    `toml:"format" range:"1,1"`
	Name   string `toml:"name"`
	Ports  []int  `toml:"ports" range:"1,8"`
	Cable  *cable `toml:"cable"`
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const clean = "name = \"Prüfplatz\"\n[cable]\nloss_db = 7\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	for _, text := range []string{clean, "\ufeff" + clean, utf16, "NAME = 'Prüfplatz'\r\n[Cable]\rLoss_dB = 7.0\r\n\x1a"} {
		got := sample{Format: 1}
		NewWithT(t).Expect(tomlfile.Decode("f", []byte(text), 1, &got)).To(Succeed())
		NewWithT(t).Expect(got).To(Equal(sample{Format: 1, Name: "Prüfplatz", Cable: &cable{Loss: 7}}))
	}
}

func TestEachFaultIsOneClearLine(t *testing.T) {
	for text, want := range map[string]string{
		"[cable]\nlos_db = 1":       `f: unknown key "cable.los_db"; did you mean "cable.loss_db"?`,
		"[cable]":                   "f: cable.loss_db is missing",
		"[cable]\nloss_db = -7":     "f: cable.loss_db is -7, outside 0 to 60",
		"[cable]\nloss_db = nan":    "f: cable.loss_db is NaN, outside 0 to 60",
		"[cable]\nloss_db = '7 dB'": `f: cable.loss_db must be a plain number, not "7 dB"`,
		"[cable]\nloss_db = 7,5":    "f: line 2: ",
		"ports = [1, 2.5]":          `f: ports[2] must be a whole number, not "2.5"`,
		"name = 5":                  `f: name must be text in quotes, not "5"`,
		"name =\u00a0'a'":           "f: line 1 has a no-break space",
		"cable = 5":                 "f: cable must be a table",
		"name = 'a'\nNAME = 'b'":    "f: name is given twice",
		"\nname = 'Pr\xfcf'":        "f: line 2 is not UTF-8 text",
		"format = 2\nnew_key = 1":   "f: format 2 is newer than this program",
	} {
		err := tomlfile.Decode("f", []byte(text), 1, &sample{})
		NewWithT(t).Expect(err).To(MatchError(And(HavePrefix(want), Not(ContainSubstring("\n")))))
	}
}
