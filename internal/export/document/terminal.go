package document

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

const (
	lineWidth = 80
	gutter    = "  "
)

// terminalParagraph breaks lines at spaces only: names of methods have hyphens.
func terminalParagraph(paragraph string) string {
	var lines []string
	for word := range strings.FieldsSeq(paragraph) {
		if last := len(lines) - 1; last >= 0 && ansi.StringWidth(lines[last]+" "+word) <= lineWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

func terminalTable(out *bytes.Buffer, t *Table) {
	widths := make([]int, len(t.Columns))
	right := make([]bool, len(t.Columns))
	for i, column := range t.Columns {
		widths[i] = ansi.StringWidth(column.Name)
		right[i] = t.alignsRight(i)
		for _, row := range t.Rows {
			widths[i] = max(widths[i], ansi.StringWidth(row[i].shown))
		}
	}
	line := func(cell func(column int) string) {
		cells := make([]string, len(widths))
		for i, width := range widths {
			cells[i] = padded(cell(i), width, right[i])
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(cells, gutter), " "))
	}
	fmt.Fprintln(out, terminalParagraph(t.Title))
	if spans := t.spans(); spans != nil {
		var overs []string
		for _, s := range spans {
			width := -len(gutter)
			for _, w := range widths[s.first:s.end] {
				width += w + len(gutter)
			}
			spare := width - ansi.StringWidth(s.over)
			widths[s.first] += max(-spare, 0)
			if s.over == "" || spare < 4 {
				overs = append(overs, padded(s.over, width, true))
			} else {
				overs = append(overs, strings.Repeat("-", spare/2-1)+" "+s.over+" "+strings.Repeat("-", spare-spare/2-1))
			}
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(overs, gutter), " "))
	}
	line(func(i int) string { return t.Columns[i].Name })
	line(func(i int) string { return strings.Repeat("-", widths[i]) })
	for _, row := range t.Rows {
		line(func(i int) string { return row[i].shown })
	}
}

func padded(s string, width int, right bool) string {
	padding := strings.Repeat(" ", max(width-ansi.StringWidth(s), 0))
	if right {
		return padding + s
	}
	return s + padding
}
