package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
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
		drawRulings(s, b, 2)
		return
	}
	cells := tabuCellsOf(run)
	// The list keeps the lines of its full length, so that what is below stands still.
	length := max(len(list.Entries), list.Tenure)
	columns := 1
	for length > columns*max(b.H-3, 2) && (columns+1)*(cells.leastWidth()+2)-2 <= b.W {
		columns++
	}
	lines := max(min((length+columns-1)/columns, b.H-1), 1)
	shown := min(len(list.Entries), lines*columns)
	width := (b.W+2)/columns - 2
	for i, entry := range list.Entries[:shown] {
		cells.draw(s, b.Sub(i/lines*(width+2), 1+i%lines, width, 1), entry)
	}
	cells.drawHeading(s, b.Row(0))
	if shown < len(list.Entries) {
		b.note(span(fmt.Sprintf("%d of %d", shown, len(list.Entries)), th.Muted))
	}
	if 1+lines >= b.H {
		b.legend(chart.Entry{Label: cells.exception(run)})
		return
	}
	b.Text(0, 1+lines, cells.exception(run), th.Muted)
	drawRulings(s, b, 2+lines)
}

// tabuCells is the widths of an entry's parts.
type tabuCells struct {
	label, left int
	toBeat      int // 0 if all entries have the same aspiration value
}

func tabuCellsOf(run *engine.Snapshot) tabuCells {
	list := run.View.Tabu
	differ := slices.ContainsFunc(list.Entries, func(e engine.TabuEntry) bool { return e.Aspiration != list.Entries[0].Aspiration })
	cells := tabuCells{left: len(strconv.Itoa(list.Tenure))}
	for _, entry := range list.Entries {
		cells.label = max(cells.label, canvas.Width(entry.Label))
		if differ {
			cells.toBeat = max(cells.toBeat, len(run.Decimal(entry.Aspiration))+2)
		}
	}
	return cells
}

// leastWidth has room for a stub of the bar, which keeps the label from the count.
func (c tabuCells) leastWidth() int { return c.label + len(" == ") + c.left + c.toBeat }

func (c tabuCells) drawHeading(s *Scene, line canvas.Canvas) {
	x := line.Text(0, 0, cmp.Or(s.Run().View.Tabu.Heading, "forbidden"), s.Theme.Text.Strong())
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
	row.Sub(0, 0, end, 1).Text(0, 0, th.Words(entry.Label), th.Text)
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

// drawRulings writes, from a line down, as many as fit whole.
func drawRulings(s *Scene, b box, y int) {
	th := s.Theme
	top := y
	for _, ruling := range s.Run().View.Tabu.Rulings {
		glyph, style := '✗', th.Bad
		if ruling.Allowed {
			glyph, style = '✓', th.Good
		}
		words := ruling.Move.Describe(s.instance()) + ": " + s.Run().Decimal(ruling.Value)
		if y+len(canvas.Wrap(words, b.W-2)) > b.H {
			break
		}
		b.Set(0, y, glyph, style.Strong())
		y = b.Sub(2, 0, b.W-2, b.H).Paragraph(y, words, style)
	}
	if y > top {
		b.legend(chart.Entry{Sample: "✗", Style: th.Bad, Label: "blocked"}, chart.Entry{Sample: "✓", Style: th.Good, Label: "let through"})
	}
}
