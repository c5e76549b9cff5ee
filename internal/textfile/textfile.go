// Package textfile reads small text files as editors and spreadsheets save them.
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"radiobench/internal/suggest"
)

// Read returns the file at path as it is on disk, unless it has more than so many MiB.
func Read(path string, mebibytes int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, suggest.Unreadable(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(mebibytes)<<20+1))
	if err != nil {
		return nil, suggest.Unreadable(path, err)
	}
	if len(data) > mebibytes<<20 {
		return nil, fmt.Errorf("%s: larger than the limit of %d MiB", path, mebibytes)
	}
	return data, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns UTF-8 with plain line ends. It takes UTF-8, UTF-16 and UTF-32, with
// or without a byte-order mark, and Windows-1252 where nothing speaks against it.
func Decode(data []byte) (string, error) {
	wide := wideEncoding(data)
	if wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimSuffix(lineEnds.Replace(string(data)), "\x1a")
	for i, line := range strings.Split(text, "\n") {
		if strings.Contains(line, "\x00") || wide != nil && strings.Contains(line, "\ufffd") {
			return "", fmt.Errorf("line %d is not text; save the file as plain text in UTF-8", i+1)
		}
	}
	if !utf8.ValidString(text) {
		return fromWindows1252(text)
	}
	return strings.TrimLeft(text, "\ufeff"), nil
}

// wideEncoding goes by the mark, or else by the zeros of a first character that is ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case begins("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case begins("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case begins("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// otherCodePage finds what no Western text holds, but Cyrillic, Greek, DOS or Mac text does when
// it is read as Windows-1252: unassigned bytes, whole words of accents, and signs inside words.
var otherCodePage = regexp.MustCompile(`[\x{80}-\x{9f}\x{fffd}]|[À-ÿ]{4}|[A-Za-z][„”Ÿ‚†‡ˆ‰™][a-z]|[a-z][ŠŽ][a-z]`)

func fromWindows1252(text string) (string, error) {
	lines := strings.Split(text, "\n")
	wide := func(r rune) bool { return r >= utf8.RuneSelf }
	firstInvalid, hasUTF8 := 0, strings.HasPrefix(text, "\ufeff")
	for i, line := range lines {
		if utf8.ValidString(line) {
			hasUTF8 = hasUTF8 || strings.ContainsFunc(line, wide)
			continue
		}
		if firstInvalid == 0 {
			firstInvalid = i + 1
		}
		var err error
		if lines[i], err = charmap.Windows1252.NewDecoder().String(line); err != nil || otherCodePage.MatchString(lines[i]) {
			return "", fmt.Errorf("line %d is neither UTF-8 nor Windows-1252; save the file as UTF-8", i+1)
		}
	}
	if hasUTF8 {
		return "", fmt.Errorf("line %d is not UTF-8, but other lines are; retype it and save the file as UTF-8", firstInvalid)
	}
	return strings.Join(lines, "\n"), nil
}
