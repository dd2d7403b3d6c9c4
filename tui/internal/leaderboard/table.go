package leaderboard

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/store/result"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
)

// column is one of the table's, after the rank. It is as wide as its widest cell, but words give way down to a least width.
type column struct {
	heading string
	cell    func(challenge.Row) string
	least   int // 0 for figures, which stand to the right and are never cut
	width   int
}

const rankWidth, columnGap = 4, 2

func widthOf(columns []column) int {
	width := rankWidth - 1
	for _, c := range columns {
		width += c.width + columnGap
	}
	return width
}

func (d drawing) valueText(s *challenge.Score) string {
	return text.Grouped(string(result.Decimal(s.Value, d.Problem.Scale())))
}

func (d drawing) gapText(s *challenge.Score) string {
	switch percent, known := d.Gap(s); {
	case !known:
		return ""
	case percent == 0:
		return "0%"
	case percent >= 100:
		return fmt.Sprintf("%+.0f%%", percent)
	case percent >= 10:
		return fmt.Sprintf("%+.1f%%", percent)
	default:
		return text.SignedPercent(percent, 2)
	}
}

// columnsFor fits them to a width. Those at the end give way first.
func (d drawing) columnsFor(width int) []column {
	scored := func(cell func(*challenge.Score) string) func(challenge.Row) string {
		return func(row challenge.Row) string {
			if row.Score == nil {
				return ""
			}
			return cell(row.Score)
		}
	}
	const longestName = 24
	effort := effortWord(d.Board)
	if width < 64 {
		effort = strings.Replace(effort, "evaluations", "evals", 1)
	}
	columns := []column{
		{heading: "name", least: 9, cell: func(row challenge.Row) string { return canvas.Fit(d.Shown(row), longestName) }},
		{heading: "value", cell: scored(d.valueText)},
		{heading: "gap", cell: scored(d.gapText)},
		{heading: effort, cell: scored(func(s *challenge.Score) string { return text.Count(s.FoundAt) })},
		{heading: "method", least: 6, cell: scored(func(s *challenge.Score) string { return strings.Join(s.Methods, "+") })},
	}
	columns = slices.DeleteFunc(columns, func(c column) bool {
		return c.heading == "method" && d.Assignment.HandsOnly() || c.heading == "gap" && d.Reference.Value == 0
	})
	for count := len(columns); ; count-- {
		if fitted := d.squeezed(columns[:count], width); widthOf(fitted) <= width || count == 2 {
			return fitted
		}
	}
}

func (d drawing) squeezed(columns []column, width int) []column {
	columns = slices.Clone(columns)
	for i := range columns {
		c := &columns[i]
		c.width = len(c.heading)
		for _, row := range d.Rows {
			c.width = max(c.width, canvas.Width(c.cell(row)))
		}
	}
	for widthOf(columns) > width {
		var widest *column
		for i, c := range columns {
			if c.least > 0 && c.width > c.least && (widest == nil || c.width >= widest.width) {
				widest = &columns[i]
			}
		}
		if widest == nil {
			break
		}
		widest.width--
	}
	return columns
}

// drawTable sets the rows side by side if they have the whole screen, and need it.
func (d drawing) drawTable(c canvas.Canvas) {
	const narrowest = 25
	if len(d.Rows) == 0 {
		c.Centre("Nobody has joined yet.", d.th.Muted)
		return
	}
	blocks, headings := 1, 1
	lines := c.H - headings
	if d.Parts == Ranks {
		blocks = min((len(d.Rows)+lines-1)/lines, (c.W+1)/narrowest)
		lines = min(c.H, (len(d.Rows)+blocks-1)/blocks)
		headings = min(c.H-lines, 1) // one more row matters more
	}
	room, width := lines*blocks, (c.W+1)/blocks
	if len(d.Rows) > room {
		room-- // for the line that says so
	}
	d.Top = max(min(d.Top, len(d.Rows)-room), 0)
	columns := d.columnsFor(width - 1)
	line := func(place int) canvas.Canvas {
		return c.Sub(place/lines*width, headings+place%lines, widthOf(columns), 1)
	}
	shown := d.rowsShown(room)
	for place, row := range shown {
		if place%lines == 0 && headings > 0 {
			drawCells(c.Sub(place/lines*width, 0, width, 1), columns, d.th.Muted, func(c column) string { return c.heading })
		}
		d.drawRow(line(place), columns, row)
	}
	if len(shown) < len(d.Rows) {
		line(room).Text(rankWidth+1, 0, fmt.Sprintf("↑↓ %d more", len(d.Rows)-room), d.th.Muted)
	}
}

// rowsShown always has that of the student who is looking.
func (d drawing) rowsShown(room int) (rows []int) {
	for row := d.Top; row < min(d.Top+room, len(d.Rows)); row++ {
		rows = append(rows, row)
	}
	if own := slices.IndexFunc(d.Rows, func(row challenge.Row) bool { return row.Name == d.Own }); own > rows[len(rows)-1] {
		rows[len(rows)-1] = own
	}
	return rows
}

func (d drawing) drawRow(line canvas.Canvas, columns []column, at int) {
	row := d.Rows[at]
	style, marked := d.style(at)
	style.Bold = marked
	if row.Name == d.Own {
		line.Tint(d.th.Chosen.Bg)
		style.Underline = d.th.Mono
	}
	switch rank := strconv.Itoa(row.Rank); {
	case row.Score == nil:
		line.Right(rankWidth-1, 0, "–", style)
	case at < leaders:
		line.Right(rankWidth, 0, " "+rank+" ", d.th.Badge(style.Fg))
	default:
		line.Right(rankWidth-1, 0, rank, style)
	}
	drawCells(line, columns, style, func(c column) string { return c.cell(row) })
}

func drawCells(line canvas.Canvas, columns []column, style canvas.Style, words func(column) string) {
	x := rankWidth + 1
	for _, c := range columns {
		if cell := line.Sub(x, 0, c.width, 1); c.least == 0 {
			cell.Right(cell.W, 0, words(c), style)
		} else {
			cell.Text(0, 0, words(c), style)
		}
		x += c.width + columnGap
	}
}
