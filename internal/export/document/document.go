// Package document holds tables and paragraphs, and writes them for a terminal
// or as Markdown, CSV or LaTeX. Users' text stays text in each.
package document

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"tabuloom/internal/text"
)

// Document is tables and paragraphs in order.
type Document struct{ parts []part }

type part struct {
	table     *Table
	paragraph string
}

// Table has a cell for each column in each row.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
}

// Column is a heading. Neighbours with the same Over share it, a line above.
type Column struct{ Over, Name string }

// Cell is words or a figure. The zero Cell is empty.
type Cell struct {
	shown string
	exact string // for CSV; empty unless the cell is a figure
	right bool
}

// Words is a cell of text.
func Words(s string) Cell { return Cell{shown: text.Plain(s)} }

// Shown is a number that people see as the given text, and programs in full.
// NaN gives a dash.
func Shown(x float64, shown string) Cell {
	if math.IsNaN(x) {
		return Cell{shown: "-", right: true}
	}
	return Cell{shown, strconv.FormatFloat(x, 'g', 15, 64), true}
}

// Number is a number that people see to some decimal places.
func Number(x float64, places int) Cell {
	return Shown(x, text.Grouped(strconv.FormatFloat(x, 'f', places, 64)))
}

// Count is a whole number.
func Count[T int | int64 | uint64](n T) Cell {
	return Cell{text.Grouped(fmt.Sprint(n)), fmt.Sprint(n), true}
}

// Say adds a paragraph.
func (d *Document) Say(format string, values ...any) {
	d.parts = append(d.parts, part{paragraph: text.Plain(fmt.Sprintf(format, values...))})
}

// Table adds a table with some columns, and returns it to be filled.
func (d *Document) Table(title string, columns ...string) *Table {
	table := &Table{Title: text.Plain(title)}
	table.Span("", columns...)
	d.parts = append(d.parts, part{table: table})
	return table
}

// Span adds columns under a shared heading.
func (t *Table) Span(over string, columns ...string) {
	for _, name := range columns {
		t.Columns = append(t.Columns, Column{text.Plain(over), text.Plain(name)})
	}
}

// Row adds a row. Cells left out at its end are empty.
func (t *Table) Row(cells ...Cell) {
	row := make([]Cell, len(t.Columns))
	copy(row, cells)
	t.Rows = append(t.Rows, row)
}

func (t *Table) alignsRight(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].right })
}

// span is a run of columns under one heading.
type span struct {
	over       string
	first, end int
}

// spans covers all columns, or is nil if none has a shared heading.
func (t *Table) spans() []span {
	var spans []span
	for i, column := range t.Columns {
		if i == 0 || column.Over != t.Columns[i-1].Over {
			spans = append(spans, span{over: column.Over, first: i})
		}
		spans[len(spans)-1].end = i + 1
	}
	if len(spans) == 1 && spans[0].over == "" {
		return nil
	}
	return spans
}

// flatNames are the headings for a format that has one line for them.
func (t *Table) flatNames() []string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
		if column.Over != "" {
			names[i] = column.Over + " " + column.Name
		}
	}
	return names
}

// Format is a way to write a document. It serves as a command-line flag.
type Format string

// The formats. CSV has the tables alone.
const (
	Terminal Format = "table"
	Markdown Format = "markdown"
	CSV      Format = "csv"
	LaTeX    Format = "latex"
)

// Formats names them all.
var Formats = []string{string(Terminal), string(Markdown), string(CSV), string(LaTeX)}

// Set takes a format's name.
func (f *Format) Set(name string) error {
	if !slices.Contains(Formats, name) {
		return text.Unknown("format", name, Formats)
	}
	*f = Format(name)
	return nil
}

func (f *Format) String() string { return string(*f) }

// Type is the word for the flag's value in help.
func (f *Format) Type() string { return "format" }

// Write writes the document.
func (d *Document) Write(w io.Writer, format Format) error {
	table, paragraph := terminalTable, terminalParagraph
	switch format {
	case Markdown:
		table, paragraph = markdownTable, markdownEscape.Replace
	case CSV:
		table, paragraph = csvTable, nil
	case LaTeX:
		table, paragraph = latexTable, latexText
	}
	var out bytes.Buffer
	for _, part := range d.parts {
		if part.table == nil && paragraph == nil {
			continue
		}
		if out.Len() > 0 {
			out.WriteByte('\n')
		}
		if part.table != nil {
			table(&out, part.table)
		} else {
			fmt.Fprintln(&out, paragraph(part.paragraph))
		}
	}
	if format == LaTeX {
		_, err := io.WriteString(w, withLatexMacro(out.String()))
		return err
	}
	_, err := out.WriteTo(w)
	return err
}
