package tomlfile_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/unicode"

	"radiobench/internal/tomlfile"
)

type cable struct {
	Loss float64 `toml:"loss_db" need:"true" range:"0,60"`
}

type sample struct {
	Format int       `toml:"format" range:"1,1"`
	Name   string    `toml:"name"`
	Ports  []int     `toml:"ports" range:"1,8"`
	Cable  *cable    `toml:"cable"`
	Spares []cable   `toml:"spare"`
	Band   []float64 `toml:"band_mhz" range:"0,2000"`
	Due    time.Time `toml:"due"`
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const clean = "name = \"Prüfplatz\"\n[cable]\nloss_db = 7\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	for _, text := range []string{clean, "\ufeff" + clean, utf16, "name = 'Pr\xfcfplatz'\ncable.loss_db = 7", "NAME = 'Prüfplatz'\r\n[Cable]\rLoss_dB = 7.0\r\n\x1a"} {
		got := sample{Format: 1}
		NewWithT(t).Expect(tomlfile.Decode("f", []byte(text), 1, &got)).To(Succeed())
		NewWithT(t).Expect(got).To(Equal(sample{Format: 1, Name: "Prüfplatz", Cable: &cable{Loss: 7}}))
	}
}

func TestQuantitiesAndDatesWithOrWithoutQuotes(t *testing.T) {
	want := sample{Name: "a = 1,5 dB # [", Ports: []int{1, 2}, Cable: &cable{Loss: 7.5}, Band: []float64{0.455, 420.0125}, Due: time.Date(2026, 12, 31, 0, 0, 0, 0, time.UTC)}
	for _, text := range []string{
		"band_mhz = [0.455,420.0125]\ndue = 2026-12-31\ncable.loss_db = 7.5",
		"band_mhz = ['455 kHz', '420,0125 MHz']\ndue = '31.12.2026'\ncable.loss_db = '7,5 dB'",
		"band_mhz = [455 kHz, 420,0125 MHz]\ndue = 31.12.2026 # it's soon\n[cable]\nloss_db = 7,5",
		"band_mhz = [\n 455kHz, # the first\n 420012500 Hz,\n]\ndue = 2026-12-31T10:00:00\ncable = { loss_db = 7,5dB }",
	} {
		var got sample
		NewWithT(t).Expect(tomlfile.Decode("f", []byte("name = \"a = 1,5 dB # [\"\nports = [1,2]\n"+text), 1, &got)).To(Succeed(), text)
		NewWithT(t).Expect(got).To(Equal(want), text)
	}
}

func TestEachFaultIsOneClearLine(t *testing.T) {
	for text, want := range map[string]string{
		"[cable]\nlos_db = 1":      `f: line 2: unknown key "cable.los_db"; did you mean "cable.loss_db"?`,
		"[cable]":                  "f: cable.loss_db is missing",
		"[cable]\nloss_db = -7":    "f: line 2: cable.loss_db is -7, outside 0 to 60",
		"[cable]\nloss_db = nan":   "f: line 2: cable.loss_db is NaN, outside 0 to 60",
		"[cable]\nloss_db = 7 dBm": `f: line 2: cable.loss_db: "7 dBm" is not in dB`,
		"[[spare]]\nloss_db = 1\n[[spare]]\nloss_db = 99": "f: line 4: spare[2].loss_db is 99",
		"\nband_mhz = [1, 1.000 MHz]":                     `f: line 2: band_mhz[2]: "1.000 MHz" is ambiguous`,
		"\n\ndue = 01/02/2026":                            `f: line 3: due: "01/02/2026" is ambiguous`,
		"ports = [1, 2.5]":                                `f: line 1: ports[2] must be a whole number, not "2.5"`,
		"name = 5":                                        `f: line 1: name must be text in quotes, not "5"`,
		"name =\u00a0'a'":                                 "f: line 1 has a no-break space",
		"cable = 5":                                       "f: line 1: cable must be a table",
		"name = 'a'\nNAME = 'b'":                          "f: line 2: name is given twice",
		"Format = 2\nnew_key = 1":                         "f: format 2 is newer than this program",
		"\nports = " + strings.Repeat("[", 1e6):           "f: line 2 is nested deeper than the limit of 16",
		strings.Repeat("a.", 1e5) + "a = 1":               "f: line 1 is nested deeper than the limit of 16",
	} {
		err := tomlfile.Decode("f", []byte(text), 1, &sample{})
		NewWithT(t).Expect(err).To(MatchError(And(HavePrefix(want), Not(ContainSubstring("\n")))))
	}
}
