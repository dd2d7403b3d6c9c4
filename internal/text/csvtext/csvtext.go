// Package csvtext writes CSV in which users' text stays text when a spreadsheet
// opens it.
package csvtext

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A formula may also start after a semicolon, where some spreadsheets begin a cell.
var (
	formula = regexp.MustCompile(`(^|;)('*[\s"]*[-=+@＝＋－＠])`)
	guarded = regexp.MustCompile(`(^|;)'('*[\s"]*[-=+@＝＋－＠])`)
)

// Guard puts an apostrophe before whatever would be taken for a formula.
func Guard(s string) string { return formula.ReplaceAllString(s, "$1'$2") }

// Unguard undoes Guard.
func Unguard(s string) string {
	if !strings.Contains(s, "'") {
		return s
	}
	return guarded.ReplaceAllString(s, "$1$2")
}

// Write writes the rows, with the delimiter between their cells.
func Write(w io.Writer, rows [][]string, delimiter rune) error {
	beyondASCII := func(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) }
	if slices.ContainsFunc(rows, func(row []string) bool { return slices.ContainsFunc(row, beyondASCII) }) {
		// Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	writer := csv.NewWriter(w)
	writer.Comma = delimiter
	return writer.WriteAll(rows)
}
