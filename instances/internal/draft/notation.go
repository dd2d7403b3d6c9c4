package draft

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	spaceGrouped = regexp.MustCompile(`^[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?$`)
	// Groups of two are those of India.
	commaGrouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$`)
	pointGrouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	groupMarks   = strings.NewReplacer(" ", "", "'", "", "’", "")
)

// either is what markOf says of a number such as 1,250.
const either = "either"

// PlainDigits gives a number ASCII digits and signs, and no spaces between its thousands.
func PlainDigits(s string) string {
	if strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) && !strings.ContainsAny(s, "¹²³¼½¾") {
		s = strings.Map(asciiDigit, norm.NFKC.String(s))
	}
	if strings.ContainsAny(s, " '’") && spaceGrouped.MatchString(s) {
		return groupMarks.Replace(s)
	}
	return s
}

// asciiDigit turns the digits and marks of Arabic and Persian, and the minus sign.
func asciiDigit(r rune) rune {
	switch {
	case r >= '٠' && r <= '٩':
		return '0' + r - '٠'
	case r >= '۰' && r <= '۹':
		return '0' + r - '۰'
	case r == '٫':
		return '.'
	case r == '−':
		return '-'
	}
	return r
}

// markOf tells the decimal mark that a number's own shape implies, if any.
func markOf(s string) string {
	points, commas := strings.Count(s, "."), strings.Count(s, ",")
	if points+commas == 0 {
		return ""
	}
	if points+commas == 1 {
		at := len(s) - 4 // where a mark before three digits stands
		if at > 0 && (s[at] == ',' && commaGrouped.MatchString(s) || s[at] == '.' && pointGrouped.MatchString(s)) {
			return either
		}
	}
	if points+commas == 1 && commas == 1 || points+commas > 1 && pointGrouped.MatchString(s) {
		return Comma
	}
	return Point
}

// ParseWritten reads a number as people write it. The mark, Point or Comma,
// decides for a number such as 1,250 that could have either.
func ParseWritten(s, mark string) (Number, error) {
	if n, ok := parseDigits(s); ok {
		return Whole(n), nil
	}
	s = PlainDigits(s)
	if own := markOf(s); own != either {
		mark = own
	}
	if mark == Comma {
		s = strings.ReplaceAll(strings.ReplaceAll(s, ".", ""), ",", ".")
	} else if strings.Contains(s, ",") && commaGrouped.MatchString(s) {
		s = strings.ReplaceAll(s, ",", "")
	}
	return ParseNumber(s)
}

// IsNumber reports whether the text is a number in some notation, even one out of range.
func IsNumber(s string) bool {
	_, err := ParseWritten(s, Point)
	return err != ErrNotNumber
}

// Notation gathers the evidence on a file's decimal mark.
type Notation struct {
	seen         map[string]bool
	doubtful     string // the first number that could have either mark
	line         int
	plain, large uint64 // a bit for each column with whole numbers, and with any such as 950 or 1,200
}

// See takes one number of the file.
func (n *Notation) See(s string, line, column int) {
	bit := uint64(1) << (column % 64)
	if IsDigits(s) {
		n.plain |= bit
		if len(s) == 3 {
			n.large |= bit
		}
		return
	}
	s = PlainDigits(s)
	mark := markOf(s)
	if mark == either && strings.HasSuffix(s, "0") {
		n.large |= bit
	}
	if n.seen[mark] || !IsNumber(s) {
		return
	}
	if n.seen == nil {
		n.seen = map[string]bool{}
	}
	n.seen[mark] = true
	if mark == either {
		n.doubtful, n.line = s, line
	}
}

// Cells is the delimiter of a workbook.
const Cells = -1

// Decide returns the decimal mark, with a note if it was assumed. The delimiter
// is the one between the file's cells, or 0.
func (n *Notation) Decide(hints Hints, delimiter rune) (mark, note string, err error) {
	switch {
	case hints.Decimal != "":
		return hints.Decimal, "", nil
	case n.doubtful == "":
		return Point, "", nil
	case n.seen[Point] && !n.seen[Comma]:
		return Point, "", nil
	// In a workbook, 1.125 may be a number among cells of text with decimal commas.
	case n.seen[Comma] && !n.seen[Point] && (delimiter != Cells || strings.Contains(n.doubtful, ",")):
		return Comma, "", nil
	}
	usual, other := Point, Comma
	if delimiter == ';' {
		usual, other = other, usual
	}
	value := func(mark string) Number {
		number, _ := ParseWritten(n.doubtful, mark)
		return number
	}
	groups := strings.Contains(n.doubtful, ",") == (usual == Point)
	// A column that writes 7 would write a fraction as 1.2, not as 1.200; and beside
	// 950, 1.234 is more likely a thousand than one.
	looksGrouped := n.plain&n.large != 0
	switch {
	case n.seen[Comma]:
	case !groups && (delimiter == ',' || delimiter == Cells && !strings.HasSuffix(n.doubtful, "0")):
		return usual, "", nil
	case delimiter == ',' || groups == looksGrouped:
		note = fmt.Sprintf("read %q in line %d as %s; with --decimal %s it is %s",
			n.doubtful, n.line, value(usual), other, value(other))
		return usual, note, nil
	}
	doubt := &Doubt{Question: fmt.Sprintf("line %d: %q could be %s or %s.", n.line, n.doubtful, value(usual), value(other))}
	for _, hints.Decimal = range []string{usual, other} {
		doubt.Choices = append(doubt.Choices, Choice{fmt.Sprintf("%s is %s", n.doubtful, value(hints.Decimal)), hints})
	}
	return "", "", doubt
}
