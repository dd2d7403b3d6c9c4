package draft

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

const month = `(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?`

var (
	datePattern = regexp.MustCompile(`(?i)^(` +
		`\d{4}[-/.]\d\d?[-/.]\d\d?|` + // 2024-03-01
		`\d\d?[-/.]\d\d?[-/.]\d{2,4}|` + // 1.3.2024
		`\d\d?/\d\d?$|` + // 1/3
		`\d\d?(st|nd|rd|th|\.)?[- /]?` + month + `\b|` + // 1st March
		month + `[- /]\d)`) // March 1
	timePattern = regexp.MustCompile(`(?i)^\d+:\d\d(:\d\d)?( ?[ap]m)?$`)
)

// IsDate reports whether the text is a calendar date or a time of day.
func IsDate(s string) bool {
	return !strings.ContainsAny(s, "()\t") && len(s) < 40 && (datePattern.MatchString(s) || timePattern.MatchString(s))
}

var cellError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`)

// StartsWithCellError tells a spreadsheet's #N/A or #DIV/0! from a comment.
func StartsWithCellError(s string) bool { return strings.HasPrefix(s, "#") && cellError.MatchString(s) }

// Counted writes "1 row" or "2 rows".
func Counted(n int, noun string) string {
	return fmt.Sprintf("%d %s%s", n, noun, If(n == 1, "", "s"))
}

// If chooses between two values.
func If[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// BadNumber says why ParseNumber refused s, and what to do.
func BadNumber(s string, err error) error {
	switch {
	case !errors.Is(err, ErrNotNumber):
		return fmt.Errorf("%s %w", Quote(s), err)
	case timePattern.MatchString(s):
		return fmt.Errorf("%s is a time of day where a number belongs: "+
			"write a plain number, or use a table with headings such as job, duration, due", Quote(s))
	case datePattern.MatchString(s):
		return fmt.Errorf("%s is a date where a number belongs: "+
			"write a plain number, or put it in a table under a heading such as due or release", Quote(s))
	}
	return fmt.Errorf("%s %w: write digits alone, such as 12 or 1.5", Quote(s), err)
}
