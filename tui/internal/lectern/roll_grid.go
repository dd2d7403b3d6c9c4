package lectern

import (
	"cmp"
	"fmt"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/server"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// grid is the roll's shape. The names go down its columns, and on to further pages.
type grid struct{ rows, columns int }

// narrowestColumn has room for a name and a value.
const narrowestColumn = 19

// rollMargin is the lines of the roll that hold no student: its border, the headings and the chosen one's line.
const rollMargin = 4

func gridFor(students, width, rows int) grid {
	rows = max(rows, 1)
	columns := min(max((students+rows-1)/rows, 1), max(width/narrowestColumn, 1))
	return grid{min(max((students+columns-1)/columns, 1), rows), columns}
}

// entry is what the roll says of a student.
type entry struct {
	name                           string
	present, running               bool
	work, page, method, step, best string
}

func entryOf(s server.Student, library *lesson.Library) entry {
	e := entry{name: s.Name, present: s.Present}
	if s.State == nil {
		return e
	}
	run := s.State.Frame.Lanes[s.State.Lane]
	e.running = s.Present && !s.State.Frame.Paused
	e.work, e.method, e.step = run.Problem.Instance().Name, run.Method.Name, text.Count(run.Steps)
	if run.Begun {
		e.best = text.Grouped(run.Decimal(run.BestValue))
	}
	if place := s.State.Place; place != nil {
		if l, err := library.Find(place.Lesson); err == nil {
			e.page = fmt.Sprintf("%d/%d", place.Page+1, len(l.Pages))
			e.work = l.Name + " " + e.page
		}
	}
	return e
}

// field is a part of a column.
type field struct {
	heading string
	width   int
	right   bool
	of      func(entry) string
}

// fieldsFor shares a column's width. What it has no room for is on the chosen student's line.
func fieldsFor(width int, entries []entry) []field {
	longest := func(least int, of func(entry) string) int {
		for _, e := range entries {
			least = max(least, canvas.Width(of(e)))
		}
		return least
	}
	name := field{"name", 0, false, func(e entry) string { return e.name }}
	work := field{"lesson or instance", 18, false, func(e entry) string { return e.work }}
	method := field{"method", 15, false, func(e entry) string { return e.method }}
	step := field{"step", 11, true, func(e entry) string { return e.step }}
	best := field{"best", 0, true, func(e entry) string { return e.best }}
	var fields []field
	switch {
	case width >= 70:
		fields = []field{name, work, method, step, best}
	case width >= 45:
		work.heading, work.width, method.width = "working on", 14, 8
		fields = []field{name, work, method, best}
	case width >= 32:
		work.heading, work.width = "working on", 13
		fields = []field{name, work, best}
	default:
		best.of = func(e entry) string {
			if e.page != "" {
				return "p" + e.page
			}
			return e.best
		}
		fields = []field{name, best}
	}
	fields[len(fields)-1].width = min(longest(6, best.of), width/2)
	for _, f := range fields[1:] {
		width -= f.width + 1
	}
	fields[0].width = min(width, longest(12, name.of)+2)
	return fields
}

func drawFields(line canvas.Canvas, fields []field, cell func(i int) (string, canvas.Style)) {
	x := 0
	for i, f := range fields {
		words, style := cell(i)
		if area := line.Sub(x, 0, f.width, 1); f.right {
			area.Right(area.W, 0, words, style)
		} else {
			area.Text(0, 0, words, style)
		}
		x += f.width + 1
	}
}

func (l *roll) draw(r *Room, c canvas.Canvas) {
	th := r.Workbench.Theme()
	// The invitation has what the students leave, if they stand in up to two columns.
	const comfortable, fewestRows = 38, 4
	columns := max((c.W-2)/comfortable, 1)
	needed := max((len(r.Students)+columns-1)/columns, fewestRows) + rollMargin
	strips := r.Invitation.strips(th, c.W, max(c.H-needed, briefHeight))
	drawStrips(c, strips)
	c = c.Below(heightOf(strips))
	inside := th.Box(c, "Students", false)
	if len(r.Students) == 0 {
		inside.Centre("Nobody has joined yet.\n"+r.Invitation.Caution, th.Muted)
		return
	}
	entries := make([]entry, len(r.Students))
	for i, s := range r.Students {
		entries[i] = entryOf(s, r.Workbench.Lessons())
	}
	area := c.Sub(1, 1, c.W-2, c.H-3)
	l.grid = gridFor(len(entries), area.W, area.H-1)
	at, onPage := l.at(r), l.grid.rows*l.grid.columns
	l.chosen = entries[at].name
	first := at / onPage * onPage
	shown := entries[first:min(first+onPage, len(entries))]
	l.drawGrid(th, area, shown, fieldsFor(area.W/l.grid.columns-3, entries))
	drawChosen(th, inside.Row(inside.H-1), entries[at])
	legend := " ● running  ○ paused  · away "
	if len(entries) > onPage {
		legend += fmt.Sprintf(" %d-%d of %d, pgup pgdn ", first+1, first+len(shown), len(entries))
	}
	c.Right(c.W-2, 0, legend, th.Muted)
}

func (l *roll) drawGrid(th *theme.Theme, c canvas.Canvas, entries []entry, fields []field) {
	width := c.W / l.grid.columns
	for i, e := range entries {
		column := c.Sub(i/l.grid.rows*width, 0, width, c.H)
		if i%l.grid.rows == 0 {
			drawFields(column.Sub(3, 0, width-3, 1), fields, func(i int) (string, canvas.Style) { return fields[i].heading, th.Muted })
		}
		line := column.Row(1 + i%l.grid.rows)
		if e.name == l.chosen {
			th.Cursor(line)
		}
		mark, markStyle, style := '·', th.Muted, th.Muted
		if e.running {
			mark, markStyle, style = '●', th.Good, th.Text
		} else if e.present {
			mark, markStyle, style = '○', th.Text, th.Text
		}
		line.Set(1, 0, mark, markStyle)
		drawFields(line.Sub(3, 0, width-3, 1), fields, func(i int) (string, canvas.Style) {
			style.Bold = i == 0 && e.present
			return fields[i].of(e), style
		})
	}
}

func drawChosen(th *theme.Theme, line canvas.Canvas, e entry) {
	x := line.Text(0, 0, e.name, th.Accent.Strong())
	if !e.present {
		x = line.Text(x, 0, " is away", th.Muted)
	}
	if e.method != "" {
		line.Text(x, 0, fmt.Sprintf(" · %s · %s · best %s · step %s", e.work, e.method, cmp.Or(e.best, "none yet"), e.step), th.Text)
	}
}
