package extended

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
)

// lines hands out a file's lines, without comments and empty ones. A copy of it looks ahead.
type lines struct {
	rest    string
	number  int
	decimal string // the mark that the user has named, or ""
}

type line struct {
	number int
	text   string
}

func (s *lines) next() (line, bool) {
	for s.rest != "" {
		var text string
		text, s.rest, _ = strings.Cut(s.rest, "\n")
		s.number++
		for _, mark := range []string{"#", "//", "%"} {
			text, _, _ = strings.Cut(text, mark)
		}
		text = strings.TrimFunc(text, separates)
		if strings.Contains(text, ",") && s.commasSeparate(text) {
			text = strings.TrimFunc(strings.ReplaceAll(text, ",", " "), separates)
		}
		if text != "" {
			return line{s.number, text}, true
		}
	}
	return line{number: s.number}, false
}

func (s lines) peek() (line, bool) { return s.next() }

// commasSeparate is true of "1,5,2" and "1, 5", and false of "1,5 2".
func (s *lines) commasSeparate(text string) bool {
	if s.decimal != "" {
		return s.decimal == draft.Point
	}
	return strings.Contains(text, ", ") || strings.HasSuffix(text, ",") || !strings.ContainsFunc(text, separates)
}

// left counts the lines from here on, and the words in them.
func (s lines) left() (rows, words int) {
	for l, ok := s.next(); ok; l, ok = s.next() {
		rows++
		words += l.width()
	}
	return rows, words
}

func separates(r rune) bool { return r == ';' || r == '|' || r == '"' || unicode.IsSpace(r) }

// take removes the line's first word, and returns it.
func (l *line) take() (word string) {
	word = l.text
	l.text = ""
	if at := strings.IndexFunc(word, separates); at >= 0 {
		word, l.text = word[:at], strings.TrimLeftFunc(word[at:], separates)
	}
	return word
}

func (l line) words() []string { return slices.Collect(strings.FieldsFuncSeq(l.text, separates)) }

func (l line) width() (width int) {
	for range strings.FieldsFuncSeq(l.text, separates) {
		width++
	}
	return width
}

func (l line) isText() bool { return !draft.IsNumber(l.take()) }

// label is the line in lower case, with nothing but its letters and digits.
func (l line) label() string {
	const longest = 80
	return strings.Map(func(r rune) rune {
		return draft.If(unicode.IsLetter(r) || unicode.IsDigit(r), unicode.ToLower(r), -1)
	}, l.text[:min(len(l.text), longest)])
}

// count reads a whole number from 0 on, or returns -1.
func count(word string) int {
	n, err := strconv.ParseInt(word, 10, 32)
	if err != nil {
		number, err := draft.ParseNumber(word)
		whole, isWhole := number.Int()
		if err != nil || !isWhole {
			return -1
		}
		n = min(whole, 1<<31-1)
	}
	return int(max(n, -1))
}

// value reads a word of the line with that number.
func (r *reader) value(word string, line int) (draft.Number, error) {
	mark := r.hints.Decimal
	if mark == "" && strings.Contains(word, ",") {
		mark = draft.Comma
		r.draft.Assume("that commas in numbers are decimal marks", []string{"--decimal", mark})
	}
	n, err := draft.ParseWritten(word, mark)
	if err != nil {
		return n, draft.At(line, draft.BadNumber(word, err))
	}
	return n, nil
}

// row reads the next line, which has to hold so many numbers; what names it in an error.
func (r *reader) row(width int, what func() string) ([]draft.Number, error) {
	l, ok := r.next()
	switch {
	case !ok:
		return nil, draft.Errorf(l.number, "the file ends before %s: add what is missing, or download it again", what())
	case l.isText():
		return nil, draft.Errorf(l.number, "%s stands where %s should: add what is missing, or mend the sizes", draft.Quote(l.text), what())
	case l.width() != width:
		return nil, draft.Errorf(l.number, "there should be %s for %s, not %d: mend the line, or the sizes",
			draft.Counted(width, "number"), what(), l.width())
	}
	row := make([]draft.Number, width)
	for i := range row {
		var err error
		row[i], err = r.value(l.take(), l.number)
		if err != nil {
			return nil, err
		}
	}
	return row, nil
}

// end refuses what follows the instance.
func (r *reader) end(after string) error {
	if l, ok := r.next(); ok {
		return draft.Errorf(l.number, "%s follows %s: remove it, or mend the sizes", draft.Quote(l.text), after)
	}
	return nil
}

func isNegative(n draft.Number) bool { return n.Float() < 0 }

func negativeSetup(line int, n draft.Number) error {
	return draft.Errorf(line, "the setup time %s is negative: use 0 or more", n)
}
