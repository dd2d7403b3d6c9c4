package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func tabuPanel() *panel {
	return &panel{
		name:    "tabu",
		zone:    methodZone,
		title:   titled("Tabu list"),
		applies: func(s *Scene) bool { return s.Run().View.Tabu != nil },
		heights: tall(8, 12),
		draw:    drawTabu,
	}
}

// drawTabu reads as a sentence from the top: "may not move", "job 7", "unless it
// beats 744". The entries come first, and the rulings take the lines that are left.
func drawTabu(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	list := run.View.Tabu
	if len(list.Entries) == 0 {
		b.Sub(0, 0, b.W, 2).Centre("Nothing is forbidden.", th.Muted)
		b.legend(drawRulings(s, b, 2)...)
		return
	}
	// The list keeps the lines of its full length, so that what is below stands still.
	length := max(len(list.Entries), list.Tenure)
	cells := tabuCellsOf(run, false)
	columns := cells.columnsFor(length, b)
	if brief := tabuCellsOf(run, true); length > columns*(b.H-1) && brief.columnsFor(length, b) > columns {
		cells = brief
		columns = brief.columnsFor(length, b)
	}
	lines := (length + columns - 1) / columns
	if lines >= b.H { // the entries take every line, and the heading goes to the border
		shown := cells.drawAll(s, b.Canvas, columns)
		heading := tabuHeading(list)
		if shown < len(list.Entries) {
			heading += fmt.Sprintf(", +%d more", len(list.Entries)-shown)
		}
		b.legend(chart.Entry{Sample: "↑", Style: th.Text.Strong(), Label: heading})
		return
	}
	cells.drawHeading(s, b.Row(0))
	cells.drawAll(s, b.Sub(0, 1, b.W, lines), columns)
	if 2+lines >= b.H { // a last line goes to a ruling
		b.legend(append([]chart.Entry{{Label: cells.exception(run)}}, drawRulings(s, b, 1+lines)...)...)
		return
	}
	b.Text(0, 1+lines, cells.exception(run), th.Muted)
	b.legend(drawRulings(s, b, 2+lines)...)
}

func tabuHeading(list *engine.TabuList) string { return cmp.Or(list.Heading, "forbidden") }

// tabuCells is the widths of an entry's parts.
type tabuCells struct {
	brief       bool
	label, left int
	toBeat      int // 0 if all entries have the same aspiration value
}

func tabuCellsOf(run *engine.Snapshot, brief bool) tabuCells {
	list := run.View.Tabu
	differ := slices.ContainsFunc(list.Entries, func(e engine.TabuEntry) bool { return e.Aspiration != list.Entries[0].Aspiration })
	cells := tabuCells{brief: brief, left: len(strconv.Itoa(list.Tenure))}
	for _, entry := range list.Entries {
		cells.label = max(cells.label, canvas.Width(cells.labelOf(entry)))
		if differ {
			cells.toBeat = max(cells.toBeat, len(run.Decimal(entry.Aspiration))+2)
		}
	}
	return cells
}

func (c tabuCells) labelOf(entry engine.TabuEntry) string {
	if c.brief {
		return cmp.Or(entry.Brief, entry.Label)
	}
	return entry.Label
}

const tabuGap = 2 // between two columns

// columnsFor is as many as leave lines for the exception and a ruling, or else as many as fit.
func (c tabuCells) columnsFor(length int, b box) int {
	width := c.label + len(" == ") + c.left + c.toBeat // a stub of the bar keeps the label from the count
	columns := 1
	for length > columns*max(b.H-3, 2) && (columns+1)*(width+tabuGap)-tabuGap <= b.W {
		columns++
	}
	return columns
}

// drawAll fills the columns from the top, and returns how many entries they hold.
func (c tabuCells) drawAll(s *Scene, area canvas.Canvas, columns int) int {
	entries := s.Run().View.Tabu.Entries
	entries = entries[:min(len(entries), max(area.H, 0)*columns)]
	pitch := (area.W + tabuGap) / columns
	for i, entry := range entries {
		c.draw(s, area.Sub(i/area.H*pitch, i%area.H, pitch-tabuGap, 1), entry)
	}
	return len(entries)
}

func (c tabuCells) drawHeading(s *Scene, line canvas.Canvas) {
	x := line.Text(0, 0, tabuHeading(s.Run().View.Tabu), s.Theme.Text.Strong())
	names := []string{"steps left", "left"}
	if c.toBeat > 0 {
		names = []string{"steps left, cost to beat", "left, to beat", "left, beat"}
	}
	if fits := slices.IndexFunc(names, func(name string) bool { return x+1+len(name) <= line.W }); fits >= 0 {
		line.Right(line.W, 0, names[fits], s.Theme.Muted)
	}
}

func (c tabuCells) draw(s *Scene, row canvas.Canvas, entry engine.TabuEntry) {
	th := s.Theme
	tenure := max(s.Run().View.Tabu.Tenure, 1)
	if c.toBeat > 0 {
		row.Right(row.W, 0, s.Run().Decimal(entry.Aspiration), th.Text)
	}
	row.Right(row.W-c.toBeat, 0, strconv.Itoa(entry.Remaining), th.Text.Strong())
	end := row.W - c.toBeat - c.left - 1
	row.Sub(0, 0, end, 1).Text(0, 0, th.Words(c.labelOf(entry)), th.Text)
	track := max(min(end-c.label-1, 3*tenure), 0)
	bar := min((entry.Remaining*track+tenure-1)/tenure, track)
	row.Sub(end-bar, 0, bar, 1).Fill('■', th.Warn)
}

// exception says when a forbidden move is let through.
func (c tabuCells) exception(run *engine.Snapshot) string {
	switch aspiration := run.View.Tabu.Entries[0].Aspiration; {
	case c.toBeat > 0:
		return "unless it beats that cost"
	case aspiration > 0:
		return "unless it beats " + run.Decimal(aspiration)
	}
	return "with no exception"
}

// drawRulings writes, from a line down, as many as fit, and returns their legend. Those of earlier steps are muted.
func drawRulings(s *Scene, b box, y int) (legend []chart.Entry) {
	th := s.Theme
	rulings := s.Run().View.Tabu.Rulings
	const leastForHeading = 3
	if len(rulings) > 0 && b.H-y >= leastForHeading {
		b.Text(0, y, "tabu moves tried", th.Text.Strong())
		y++
	}
	rulings = rulings[:min(len(rulings), max(b.H-y, 0))]
	brief := slices.ContainsFunc(rulings, func(r engine.TabuRuling) bool { return canvas.Width(rulingWords(s, r, false)) > b.W-2 })
	for _, ruling := range rulings {
		sign := chart.Entry{Sample: "✗", Style: th.Bad, Label: "blocked"}
		if ruling.Allowed {
			sign = chart.Entry{Sample: "✓", Style: th.Good, Label: "let through"}
		}
		words := rulingWords(s, ruling, brief)
		if y+len(canvas.Wrap(words, b.W-2)) > b.H {
			break
		}
		style := sign.Style
		if ruling.Step > 0 && ruling.Step < s.Run().Steps {
			style = th.Muted
		}
		b.Text(0, y, sign.Sample, sign.Style.Strong())
		y = b.Sub(2, 0, b.W-2, b.H).Paragraph(y, words, style)
		if !slices.ContainsFunc(legend, func(e chart.Entry) bool { return e.Label == sign.Label }) {
			legend = append(legend, sign)
		}
	}
	return legend
}

func rulingWords(s *Scene, ruling engine.TabuRuling, brief bool) string {
	move := steps.MoveWords(s.instance(), ruling.Move) + ":"
	if brief {
		move = steps.MoveName(s.instance(), ruling.Move)
	}
	words := move + " " + s.Run().Decimal(ruling.Value)
	if ruling.Step == 0 {
		return words
	}
	return "step " + text.Count(ruling.Step) + ": " + words
}
