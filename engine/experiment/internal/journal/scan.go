package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// contents is what has to be known of a file to add to it.
type contents struct {
	encoding encoding.Encoding
	whole    int64 // the length in bytes of the whole lines
	unended  bool  // the last of them lacks its newline, as some editors leave it
}

func scan(file *os.File, kind string, each func([]byte) error) (contents, error) {
	raw := bufio.NewReader(file)
	found := contents{encoding: encodingOf(raw)}
	reader := bufio.NewReader(found.encoding.NewDecoder().Reader(raw))
	begun := false
	for number := 1; ; number++ {
		written, err := reader.ReadBytes('\n')
		if err != nil && err != io.EOF {
			return found, failure("read", file.Name(), err)
		}
		last := err == io.EOF
		line := bytes.Trim(written, "\ufeff\x1a \t\r\n")
		if len(line) > 0 && !begun && !opens(line, kind, last) {
			return found, fmt.Errorf("%s is not a results file: name one that bench wrote, with a JSON object on each line, or a new one",
				file.Name())
		}
		if last && !json.Valid(line) {
			if bytes.ContainsRune(line, '\r') { // many lines, and not one that was cut short
				return found, fmt.Errorf("%s has lines that end in CR alone: save it with LF or CRLF", file.Name())
			}
			return found, nil
		}
		found.whole += int64(len(encoded(found.encoding, written)))
		found.unended = last
		if len(line) == 0 {
			continue
		}
		begun = true
		if !utf8.Valid(line) {
			return found, fmt.Errorf("%s:%d: the line is not in UTF-8: save the file in that encoding", file.Name(), number)
		}
		if err := each(line); err != nil {
			return found, fmt.Errorf("%s:%d: %w", file.Name(), number, err)
		}
	}
}

// opens reports whether a journal of that kind can begin with the line, be it damaged or cut short.
func opens(line []byte, kind string, mayBeCut bool) bool {
	start := []byte(`{"kind":"` + kind + `"`)
	if bytes.HasPrefix(line, start) || mayBeCut && bytes.HasPrefix(start, line) {
		return true
	}
	var first struct{ Kind string }
	return json.Unmarshal(line, &first) == nil && first.Kind == kind
}

// encodingOf goes by a byte-order mark or the first brace. The mark is left in the text.
func encodingOf(reader *bufio.Reader) encoding.Encoding {
	head, _ := reader.Peek(4)
	for _, wide := range []encoding.Encoding{
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if bytes.HasPrefix(head, encoded(wide, []byte("\ufeff"))) || bytes.HasPrefix(head, encoded(wide, []byte("{"))) {
			return wide
		}
	}
	return encoding.Nop
}

// encoded cannot fail: Unicode's encodings have every character.
func encoded(to encoding.Encoding, text []byte) []byte {
	data, _ := to.NewEncoder().Bytes(text)
	return data
}
