package tomlfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"radiobench/internal/suggest"
)

// maxBytes is hundreds of times the size of a real file.
const maxBytes = 1 << 20

// Read returns the file at path as it is on disk.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, suggest.Unreadable(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if err != nil {
		return nil, suggest.Unreadable(path, err)
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("%s: larger than the limit of 1 MiB", path)
	}
	return data, nil
}

// asUTF8 undoes what editors do to text: byte-order marks, UTF-16, and the line
// ends of other systems. An unmarked code page is refused rather than guessed.
func asUTF8(data []byte) ([]byte, error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(encoding.Nop.NewDecoder()), data)
	if err != nil {
		return nil, err
	}
	text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	text = bytes.TrimSuffix(text, []byte("\x1a"))
	for i, line := range bytes.Split(text, []byte("\n")) {
		if !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0 {
			return nil, fmt.Errorf("line %d is not UTF-8 text; save the file as UTF-8", i+1)
		}
	}
	return text, nil
}
