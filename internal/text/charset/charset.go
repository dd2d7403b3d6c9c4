// Package charset turns the bytes of a text file into UTF-8 with plain line
// ends, whichever way the file was saved.
package charset

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the text, and the name of its code page if that had to be
// guessed. A byte-order mark counts for more than the named encoding.
func Decode(data []byte, named string) (text, guessed string, err error) {
	if err := refuseOtherFormats(data); err != nil {
		return "", "", err
	}
	from, err := find(named)
	if err != nil {
		return "", "", err
	}
	if wide := wideEncoding(data); wide != nil {
		from = wide
	} else if rest, marked := bytes.CutPrefix(data, []byte("\ufeff")); marked {
		data = rest
		from = nil
	}
	switch {
	case from != nil:
		text = decode(from, data)
	case utf8.Valid(data):
		text = string(data)
	default:
		text, guessed = guess(data)
	}
	if isBinary(text) {
		return "", "", errors.New("the file is not text: save it as CSV, xlsx, JSON or plain text")
	}
	return tidy(text), guessed, nil
}

// Check reports whether Decode knows the name of an encoding.
func Check(named string) error {
	_, err := find(named)
	return err
}

var codePageAliases = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "latin-1": "latin1"}

func find(named string) (encoding.Encoding, error) {
	if named == "" {
		return nil, nil
	}
	if alias, ok := codePageAliases[strings.ToLower(named)]; ok {
		named = alias
	}
	if found, err := htmlindex.Get(named); err == nil {
		return found, nil
	}
	if found, _ := ianaindex.IANA.Encoding(named); found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("unknown encoding %q: give a name such as %s", named, strings.Join(codePages, ", "))
}

// decode cannot fail: decoders replace what they do not understand.
func decode(from encoding.Encoding, data []byte) string {
	decoded, _ := from.NewDecoder().Bytes(data)
	return string(decoded)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by
// the zero byte beside each digit.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe") || starts("\xfe\xff") || zeros[1] > len(head)/4 && zeros[0] < zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(head)/4 && zeros[1] < zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

func refuseOtherFormats(data []byte) error {
	head := strings.ToLower(string(bytes.TrimSpace(data[:min(len(data), 256)])))
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return errors.New("the file is an old xls workbook, or has a password: save it as xlsx without one, or as CSV")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return errors.New("the file is compressed: unpack it with gunzip first")
	case strings.HasPrefix(head, "%pdf"):
		return errors.New("the file is a PDF: copy its table into a text file or a spreadsheet")
	case strings.HasPrefix(head, "<!doctype html") || strings.HasPrefix(head, "<html"):
		return errors.New("the file is a web page: download the raw file that the page shows")
	}
	return nil
}

func isBinary(text string) bool {
	head := text[:min(len(text), 4096)]
	controls := 0
	for i := range len(head) {
		if head[i] < '\t' || head[i] > '\r' && head[i] < '\x1a' {
			controls++
		}
	}
	return controls > 4 && controls > len(head)/25
}

var (
	// The end-of-file mark of DOS and the padding of fixed-width exports go too.
	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\x1a", "", "\x00", "")
	fence    = regexp.MustCompile("(?m)^```\\w*[ \t]*$")
)

// tidy keeps the lines' numbers, for the messages.
func tidy(text string) string {
	if strings.ContainsAny(text, "\r\x1a\x00") {
		text = lineEnds.Replace(text)
	}
	if strings.Contains(text, "```") {
		text = fence.ReplaceAllString(text, "")
	}
	return strings.TrimLeft(text, "\ufeff")
}
