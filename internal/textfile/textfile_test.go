package textfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"radiobench/internal/must"
	"radiobench/internal/textfile"
)

func saved(text string, as encoding.Encoding) []byte {
	return must.Get(as.NewEncoder().Bytes([]byte(text)))
}

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const clean = "# Prüfplatz „Süd“\nGröße = 2 µV, 23 °C, 5 €\n"
	for _, as := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			NewWithT(t).Expect(textfile.Decode(saved(strings.ReplaceAll(clean, "\n", lineEnd), as))).To(Equal(clean), "%v", as)
		}
	}
}

func TestOtherCodePagesAreRefusedByLine(t *testing.T) {
	for name, data := range map[string][]byte{
		"Cyrillic": saved("a\nЛаборатория", charmap.Windows1251), "Greek": saved("a\nΕργαστήριο", charmap.Windows1253),
		"DOS": saved("a\nGerät", charmap.CodePage850), "Mac": saved("a\nPrüfung", charmap.Macintosh),
		"mixed": []byte("Prüfung\nPr\xfcfung"), "binary": []byte("ab\n\x00\x01"),
	} {
		NewWithT(t).Expect(textfile.Decode(data)).Error().To(MatchError(HavePrefix("line 2 is n")), name)
	}
}

func TestTheLimitOnSize(t *testing.T) {
	g, path := NewWithT(t), filepath.Join(t.TempDir(), "large")
	g.Expect(os.WriteFile(path, make([]byte, 1<<20+1), 0o600)).To(Succeed())
	g.Expect(textfile.Read(path, 1)).Error().To(MatchError(HaveSuffix("larger than the limit of 1 MiB")))
}
