package panel

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/keys"
)

// Table names the iteration table.
const Table = "table"

// TableRows are those that have been read, or why none can be.
type TableRows struct {
	Window steps.Window
	Err    error
}

func tablePanel() *panel {
	t := &stepTable{}
	return &panel{
		name:    Table,
		zone:    wordsZone,
		title:   titled("Table"),
		applies: func(s *Scene) bool { return s.Stale == nil },
		heights: tall(7, 16),
		draw:    t.draw,
		list:    t,
	}
}

// stepTable is the List of a run's steps. A row's index is its step, and 0 stands
// for the step where the run is, wherever that goes.
type stepTable struct {
	page   int // the rows that were last drawn
	labels briefLabels
}

// cursorStep is the step that the table is scrolled to.
func cursorStep(s *Scene) int64 {
	if s.Focus == Table && s.Row > 0 {
		return min(int64(s.Row), s.Run().Timeline.Steps)
	}
	return s.Run().Steps
}

// TableSpan has all the steps that a table of at most so many lines may show.
func TableSpan(s *Scene, lines int) steps.Span {
	cursor := cursorStep(s)
	return steps.Span{First: max(cursor-int64(lines), 1), Last: min(cursor+int64(lines), s.Run().Timeline.Steps)}
}

func (*stepTable) Rows(s *Scene) int { return int(s.Run().Timeline.Steps) + 1 }

// Scroll implements Scroller. Back at a paused run's own step, the cursor goes with the run again.
func (t *stepTable) Scroll(s *Scene, rows, pages int) int {
	run := s.Run()
	step := cursorStep(s) + int64(rows) + int64(pages*max(t.page-1, 1))
	step = min(max(step, 1), run.Timeline.Steps)
	if step == run.Steps {
		return 0
	}
	return int(step)
}

func (*stepTable) Hints() []key.Binding {
	return []key.Binding{
		keys.Hint("↑↓", "row"), keys.Brief(keys.Enter, "go there"), keys.Hint("←→", "step"), keys.Hint("pgup pgdn", "page"),
	}
}

func (*stepTable) Choice(s *Scene) (Choice, string) {
	if s.Run().Timeline.Steps == 0 {
		return Choice{}, "There is no step yet. Press → for one, or space to run."
	}
	return Choice{Step: cursorStep(s), NewRows: true}, ""
}

func (*stepTable) preview(s *Scene) (shown, bool) {
	step := cursorStep(s)
	rows := s.Table.Window.For(s.Run()).Rows(steps.Span{First: step, Last: step})
	if step == s.Run().Steps || len(rows) == 0 || rows[0].Sequence == nil {
		return shown{}, false
	}
	return shown{sequence: rows[0].Sequence, what: "step " + text.Count(step), value: rows[0].Cost}, true
}

// sentenceLines are kept under a table of tallTable lines or more, since it hides the panel Why.
const sentenceLines, tallTable = 2, 12

func (t *stepTable) draw(s *Scene, b box) {
	th := s.Theme
	end := s.Run().Timeline.Steps
	switch {
	case s.Table.Err != nil:
		b.Centre(capital(s.Table.Err.Error()), th.Bad)
		return
	case end == 0:
		b.Centre("Each step will be a row. Press → for one, or space to run.", th.Muted)
		return
	}
	t.page = b.H - 1
	if b.H >= tallTable {
		t.page -= sentenceLines
	}
	cursor := cursorStep(s)
	if follows := s.Focus != Table || s.Row == 0; follows && !s.Frame.Paused {
		// The rows of a moving run come a little after it.
		end = s.Table.Window.Span().Last
		cursor = min(cursor, end)
	}
	first := max(min(cursor-int64(t.page/2), end-int64(t.page)+1), 1)
	rows := s.Table.Window.Rows(steps.Span{First: first, Last: first + int64(t.page) - 1})
	if len(rows) == 0 {
		b.Centre("Making these steps again…", th.Muted)
		return
	}

	columns := t.columnsFor(s, rows, b.W)
	legend := tableLegend(s, rows, columns)
	columns.drawHeading(s, b.Row(0))
	for i := range rows {
		row := &rows[i]
		y := 1 + int(row.Number-first)
		b.spots.offer(RowSpot, b.wide.Row(y), int(row.Number))
		if row.Number == cursor {
			th.Cursor(b.wide.Row(y))
		}
		columns.drawRow(b.Row(y), i)
		if row.Number == cursor && b.H >= tallTable {
			drawRowSentence(s, b, row)
		} else if row.Number == cursor && row.Note != "" {
			legend = slices.Insert(legend, 0, chart.Entry{Sample: "▸ " + th.Words(row.Note), Style: th.Warn.Strong()})
		}
	}
	b.note(span("step "+text.Count(cursor)+" of "+text.Count(s.Run().Timeline.Steps), th.Muted))
	b.legend(legend...)
}

func drawRowSentence(s *Scene, b box, row *steps.Row) {
	area := b.Below(b.H - sentenceLines)
	glyph, style := verdictSign(s, row.Step)
	words := row.Sentence
	if state := stateText(s); state != "" && row.Number == s.Run().Steps {
		glyph, style = '■', s.Theme.Warn
		words = state
	} else if row.Note != "" {
		words += " (" + capital(row.Note) + ".)"
	}
	area.Set(0, 0, glyph, style)
	area.Sub(2, 0, area.W-2, area.H).Paragraph(0, s.Theme.Words(words), s.Theme.Text)
}

// refusesMoves goes by the whole run too, so that columns do not come and go with the rows.
func refusesMoves(s *Scene, rows []steps.Row) bool {
	return steps.Refuses(rows) || slices.ContainsFunc(s.Run().Curve.Buckets, func(b engine.Bucket) bool { return b.Worse > b.WorseTaken })
}

// tableLegend explains the signs that are to be seen.
func tableLegend(s *Scene, rows []steps.Row, columns tableColumns) (legend []chart.Entry) {
	th := s.Theme
	if columns.shows(candidatesColumn) {
		for _, c := range []steps.Candidate{{Chosen: true}, {Tabu: true}, {Tabu: true, Chosen: true}} {
			isLike := func(other steps.Candidate) bool { return other.Tabu == c.Tabu && other.Chosen == c.Chosen }
			if slices.ContainsFunc(rows, func(row steps.Row) bool { return slices.ContainsFunc(row.Candidates, isLike) }) {
				sign, meaning := candidateSign(th, c)
				legend = append(legend, chart.Entry{Sample: sign.Text, Style: sign.Style, Label: meaning})
			}
		}
	}
	if refusesMoves(s, rows) && columns.shows(moveColumn) {
		legend = append(legend,
			chart.Entry{Sample: "✓", Style: th.Good, Label: "taken"}, chart.Entry{Sample: "✗", Style: th.Bad, Label: "refused"})
	}
	if slices.ContainsFunc(rows, func(row steps.Row) bool { return row.NewBest }) {
		legend = append(legend, chart.Entry{Sample: "•", Style: th.Good, Label: "new best"})
	}
	if s.Focus != Table {
		return append(legend, keyEntry(th, "T", "choose a row"))
	}
	return append(legend, keyEntry(th, "home end", "first, last"))
}
