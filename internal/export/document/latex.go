package document

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
)

// latexSize is a size of type, with the digits that fit across a page of the
// article class and the lines that fit down it, at 10, 11 or 12 points.
type latexSize struct {
	command string
	across  float64
	down    int
	// wraps are the widths of cells to try before smaller type.
	wraps []float64
}

var latexSizes = []latexSize{
	{"", 65, 32, nil},
	{`\small`, 70, 35, nil},
	{`\footnotesize`, 77, 40, []float64{60, 50, 42, 35}},
	{`\scriptsize`, 84, 50, []float64{42, 35, 29, 24, 20, 16, 13}},
}

// columnGap is twice the \tabcolsep that latexFloat sets, in digits.
const columnGap = 1.6

// captionLines is the room of a caption and the space around a table.
const captionLines = 6

// latexLayout is how a table is made to fit across a page.
type latexLayout struct {
	size latexSize
	// Words wider than wrapAt go on in another line.
	wrapAt float64
}

// latexTable needs no package. A table that is too wide gets smaller type, then
// wrapped cells, and at last is cut between columns. One that is too long is cut
// between rows. Each piece repeats the headings.
func latexTable(out *bytes.Buffer, t *Table) {
	blocks := []*Table{t}
	layout, fits := layoutFor(t)
	if !fits {
		blocks = layout.cutColumns(t)
	}
	var pieces []string
	for _, block := range blocks {
		pieces = append(pieces, layout.tabulars(block)...)
	}
	room := layout.size.down
	for i, tabular := range pieces {
		lines := strings.Count(tabular, "\\\\\n")
		if i > 0 && lines > room {
			out.WriteString("\\clearpage\n") // LaTeX holds only so many tables in waiting
			room = layout.size.down
		}
		room -= lines + captionLines
		caption := latexCaption(t.Title)
		if i > 0 {
			caption = `\addtocounter{table}{-1}` + latexCaption(t.Title+" (continued)")
		}
		latexFloat(out, caption, layout.size, tabular)
	}
}

func latexFloat(out *bytes.Buffer, caption string, size latexSize, tabular string) {
	fmt.Fprintf(out, "\\begin{table}[!htbp]\n\\centering\n%s\n", caption)
	fmt.Fprintf(out, "%s\\setlength{\\tabcolsep}{0.4em}\n%s\\end{table}\n", size.command, tabular)
}

func latexCaption(title string) string {
	// A list of tables is set before \letterOr is defined.
	if listed := spellLatex(title, standIn); listed != latexText(title) {
		return fmt.Sprintf(`\caption[{%s}]{%s}`, listed, latexText(title))
	}
	return fmt.Sprintf(`\caption{%s}`, latexText(title))
}

// layoutFor gives the plainest layout in which a table fits, or else the one to cut it in.
func layoutFor(t *Table) (layout latexLayout, fits bool) {
	for _, size := range latexSizes {
		for _, wrapAt := range append([]float64{math.Inf(1)}, size.wraps...) {
			layout = latexLayout{size, wrapAt}
			if layout.width(t) <= size.across {
				return layout, true
			}
		}
	}
	layout.wrapAt = 24
	return layout, false
}

// lines leaves a figure whole.
func (l latexLayout) lines(cell Cell) []string {
	if cell.right {
		return []string{cell.shown}
	}
	return wrapped(cell.shown, l.wrapAt)
}

func (l latexLayout) cellWidth(cell Cell) float64 {
	var widest float64
	for _, line := range l.lines(cell) {
		widest = max(widest, latexWidth(line))
	}
	return widest
}

func (l latexLayout) width(t *Table) float64 {
	spans := t.spans()
	if spans == nil {
		spans = []span{{end: len(t.Columns)}}
	}
	total := -columnGap
	for _, s := range spans {
		var columns float64
		for i := s.first; i < s.end; i++ {
			widest := l.cellWidth(Cell{shown: t.Columns[i].Name})
			for _, row := range t.Rows {
				widest = max(widest, l.cellWidth(row[i]))
			}
			columns += widest + columnGap
		}
		total += max(columns, l.cellWidth(Cell{shown: s.over})+columnGap)
	}
	return total
}

// cutColumns makes tables that fit. Each starts with the columns that name a row.
func (l latexLayout) cutColumns(t *Table) []*Table {
	naming := 1
	for naming < len(t.Columns) && !t.alignsRight(naming) && l.width(t.excerpt(naming+1, 0, 0)) < l.size.across*0.6 {
		naming++
	}
	var blocks []*Table
	for first := naming; first < len(t.Columns); {
		end := first + 1
		for end < len(t.Columns) && l.width(t.excerpt(naming, first, end+1)) <= l.size.across {
			end++
		}
		for _, s := range t.spans() {
			if s.over != "" && first < s.first && s.first < end && end < s.end {
				end = s.first // columns under one heading stay together
			}
		}
		blocks = append(blocks, t.excerpt(naming, first, end))
		first = end
	}
	return blocks
}

// excerpt has some leading columns, and those from first up to end.
func (t *Table) excerpt(leading, first, end int) *Table {
	part := &Table{Columns: slices.Concat(t.Columns[:leading], t.Columns[first:end])}
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, slices.Concat(row[:leading], row[first:end]))
	}
	return part
}

// tabulars are the rows under their headings, a page at a time.
func (l latexLayout) tabulars(t *Table) []string {
	heading := l.heading(t)
	pages := [][]string{nil}
	for _, row := range t.Rows {
		lines := l.row(row, func(_ int, latex string) string { return latex })
		page := &pages[len(pages)-1]
		if len(*page) > 0 && len(heading)+len(*page)+len(lines) > l.size.down {
			pages = append(pages, lines)
		} else {
			*page = append(*page, lines...)
		}
	}
	alignments := slices.Repeat([]byte("l"), len(t.Columns))
	for i := range t.Columns {
		if t.alignsRight(i) {
			alignments[i] = 'r'
		}
	}
	var tabulars []string
	for _, page := range pages {
		const tabular = "\\begin{tabular}{@{}%s@{}}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n"
		tabulars = append(tabulars, fmt.Sprintf(tabular, alignments, strings.Join(heading, ""), strings.Join(page, "")))
	}
	return tabulars
}

func (l latexLayout) heading(t *Table) []string {
	spans := t.spans()
	var overs, names []Cell
	for _, s := range spans {
		overs = append(overs, Cell{shown: s.over})
	}
	for _, column := range t.Columns {
		names = append(names, Cell{shown: column.Name})
	}
	shared := l.row(overs, func(i int, latex string) string {
		return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, spans[i].end-spans[i].first, latex)
	})
	return append(shared, l.row(names, func(_ int, latex string) string { return latex })...)
}

// row is as many lines of a tabular as its longest cell needs.
func (l latexLayout) row(cells []Cell, place func(column int, latex string) string) []string {
	var grid [][]string
	for column, cell := range cells {
		for i, line := range l.lines(cell) {
			if i == len(grid) {
				grid = append(grid, make([]string, len(cells)))
			}
			grid[i][column] = latexText(line)
		}
	}
	var lines []string
	for _, parts := range grid {
		for column := range parts {
			parts[column] = place(column, parts[column])
		}
		lines = append(lines, strings.Join(parts, " & ")+" \\\\\n")
	}
	return lines
}
