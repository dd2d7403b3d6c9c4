// Package sheet reads and writes tables with headers: CSV, TSV, columns of text
// and xlsx workbooks.
package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text"
)

// The most that a table may have: a row an operation, with room for titles and other columns.
const (
	mostRows  = draft.MostOperations + 1000
	mostCells = 16 * draft.MostOperations
)

var errTooBig = fmt.Errorf("the table is too large for the limit of %s operations: "+
	"use a smaller instance, or remove the columns that are not needed", text.Count(draft.MostOperations))

// spaces is the delimiter of columns that only white space divides.
const spaces = ' '

// row is a row with something in it. Its cells are trimmed, and the last is not empty.
type row struct {
	number int
	cells  []string
	apart  bool // an empty row comes before it
	isCopy bool // its cells are no longer the grid's
}

func (r row) cell(k int) string {
	if k < 0 || k >= len(r.cells) {
		return ""
	}
	return r.cells[k]
}

func (r row) count(test func(string) bool) (count int) {
	for _, cell := range r.cells {
		if test(cell) {
			count++
		}
	}
	return count
}

// hasValue looks from the right, where the numbers usually are.
func (r row) hasValue() bool {
	for _, cell := range slices.Backward(r.cells) {
		if isValue(cell) {
			return true
		}
	}
	return false
}

func isFilled(cell string) bool { return cell != "" }

// grid is one sheet, or a text file cut into cells.
type grid struct {
	rewritten bool   // from a list of jobs, so that its lines are not the file's
	name      string // of the sheet; "" for a text file
	topic     string // the sheet's name, or the title of a block of it
	delimiter rune   // draft.Cells in a workbook
	rows      []row
}

// with is the grid with other rows.
func (g *grid) with(rows []row) *grid {
	return &grid{name: g.name, topic: g.topic, delimiter: g.delimiter, rows: rows}
}

func (g *grid) add(number int, cells []string) {
	for k, cell := range cells {
		cells[k] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if slices.ContainsFunc(cells, func(cell string) bool { return !isBlank(cell) }) {
		g.rows = append(g.rows, row{number: number, cells: cells, apart: len(g.rows) > 0 && g.rows[len(g.rows)-1].number < number-1})
	}
}

// shiftLeft drops the empty columns to the left of everything.
func (g *grid) shiftLeft() {
	margin := mostCells
	for _, r := range g.rows {
		margin = min(margin, slices.IndexFunc(r.cells, isFilled))
	}
	for i := range g.rows {
		g.rows[i].cells = g.rows[i].cells[margin:]
	}
}

// errorf makes an error at a row.
func (g *grid) errorf(number int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", g.place(number), fmt.Errorf(format, args...))
}

func (g *grid) place(number int) string {
	if g.rewritten {
		return fmt.Sprintf("job %d", max(number-1, 1))
	}
	if g.name == "" {
		return fmt.Sprintf("line %d", number)
	}
	return fmt.Sprintf("sheet %s, row %d", draft.Quote(g.name), number)
}

// ErrNoHeader says that the text is not a table with a header.
var ErrNoHeader = errors.New("no header")

// Read reads a table in text, with the first delimiter that shows a header.
func Read(source string, hints draft.Hints) (*draft.Draft, error) { return read(source, hints, false) }

// ReadRewritten reads a table that was made from a list: a header, and then a line a job.
func ReadRewritten(source string, hints draft.Hints) (*draft.Draft, error) {
	return read(source, hints, true)
}

func read(source string, hints draft.Hints, rewritten bool) (*draft.Draft, error) {
	delimiters := []rune{'\t', ';', '|', ',', spaces}
	if first, rest, _ := strings.Cut(source, "\n"); strings.HasPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep=") {
		if stated, _ := utf8.DecodeRuneInString(strings.Trim(first, `"`)[len("sep="):]); slices.Contains(delimiters, stated) {
			delimiters = []rune{stated}
			source = "\n" + rest
		}
	}
	for _, delimiter := range delimiters {
		start := corner(source, delimiter)
		if delimiter != spaces && !strings.ContainsRune(start, delimiter) {
			continue
		}
		// Only a corner is cut up until a header is seen: most files that come here have none.
		probe, _ := split(start, delimiter)
		found := findTable(probe, hints)
		if found == nil {
			continue
		}
		if err := found.checkSize(source); err != nil {
			return nil, err
		}
		g, err := split(source, delimiter)
		if err != nil {
			return nil, err
		}
		g.rewritten = rewritten
		if t := findTable(g, hints); t != nil {
			return t.readWhole()
		}
	}
	return nil, ErrNoHeader
}

// corner returns the first cells of the first lines.
func corner(source string, delimiter rune) string {
	const mostProbed = 64
	var start strings.Builder
	rows := 0
	for line := range strings.Lines(source) {
		if strings.Trim(line, " \t,;\n") == "" {
			continue
		}
		cells := 0
		previous := delimiter
		for at, r := range line {
			if r == '\t' && delimiter == spaces {
				r = spaces
			}
			if r == delimiter && (previous != r || r != spaces) {
				cells++
			}
			previous = r
			if cells == mostProbed || at > 1<<16 {
				line = line[:at] + "\n"
				break
			}
		}
		start.WriteString(line)
		if rows == 2*searchedRows {
			break
		}
		rows++
	}
	return start.String()
}

// split cuts the text into cells. After an error the grid holds what came before it.
func split(source string, delimiter rune) (*grid, error) {
	g := &grid{delimiter: delimiter}
	if strings.Count(source, "\n") > 2*mostRows || delimiter != spaces && strings.Count(source, string(delimiter)) > mostCells {
		return g, errTooBig
	}
	if delimiter == spaces {
		return g, g.splitAtSpaces(source)
	}
	err := g.splitCSV(source, false)
	if _, ok := errors.AsType[*csv.ParseError](err); ok {
		g.rows = nil
		err = g.splitCSV(source, true)
	}
	// The rules of a Markdown table.
	isRule := func(cell string) bool { return strings.Contains(cell, "--") && strings.Trim(cell, "-:+") == "" }
	g.rows = slices.DeleteFunc(g.rows, func(r row) bool { return r.count(isRule) == r.count(isFilled) })
	g.shiftLeft()
	return g, err
}

func (g *grid) splitAtSpaces(source string) error {
	number, cells := 0, 0
	for line := range strings.Lines(source) {
		number++
		line = strings.TrimSpace(line)
		if isComment(line) || strings.Trim(line, "-=_ ") == "" {
			continue
		}
		cells += strings.Count(line, " ") + strings.Count(line, "\t")
		if cells > 4*mostCells || len(g.rows) > mostRows {
			return errTooBig
		}
		g.add(number, withUnits(heading.Words(line)))
	}
	return nil
}

// withUnits keeps a number and the unit after it, as in "30 min", in one cell.
func withUnits(words []string) []string {
	cells := words[:0]
	for _, word := range words {
		last := len(cells) - 1
		if last > 0 && word[0] >= 'a' && draft.IsNumber(cells[last]) && heading.IsUnit(word) {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

func isComment(s string) bool {
	return strings.HasPrefix(s, "#") && !draft.StartsWithCellError(s) || strings.HasPrefix(s, "//")
}

// splitCSV with lazy set takes stray quotes as text, but not one that swallows lines.
func (g *grid) splitCSV(source string, lazy bool) error {
	reader := csv.NewReader(strings.NewReader(source))
	reader.Comma = g.delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lazy
	reader.TrimLeadingSpace = g.delimiter != '\t'
	next := 0 // the line after the last row, whose cells may have several
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		number, _ := reader.FieldPos(0)
		swallows := lazy && slices.ContainsFunc(cells, func(cell string) bool {
			return strings.Contains(cell, "\n") && strings.ContainsRune(cell, g.delimiter)
		})
		joinsRows := slices.ContainsFunc(cells, func(cell string) bool { return g.holdsRows(cell, len(cells)) })
		lastStart, _ := reader.FieldPos(len(cells) - 1)
		end, before := lastStart+strings.Count(cells[len(cells)-1], "\n"), len(g.rows)
		g.add(number, cells)
		if len(g.rows) > before {
			g.rows[before].apart = before > 0 && number > next
			next = end + 1
		}
		if swallows {
			return draft.Errorf(number, "a quotation mark is opened and never closed: close it, or remove it")
		}
		if joinsRows {
			return draft.Errorf(number, "a quotation mark here and one in a later line make one cell of the rows between: "+
				"remove them, or write what they stand for")
		}
	}
}

// holdsRows reports whether each line of a quoted cell would be a whole row with numbers, were it not for the quotes.
func (g *grid) holdsRows(cell string, width int) bool {
	if width == 1 || !strings.Contains(cell, "\n") {
		return false
	}
	parts := strings.FieldsFunc(cell, func(r rune) bool { return r == g.delimiter || r == '\n' })
	return strings.Count(cell, string(g.delimiter)) == strings.Count(cell, "\n")*(width-1) && slices.ContainsFunc(parts, isValue)
}
