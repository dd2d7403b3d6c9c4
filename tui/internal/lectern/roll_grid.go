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
		e.best = run.Decimal(run.BestValue)
	}
	if place := s.State.Place; place != nil {
		if l, err := library.Find(place.Lesson); err == nil {
			e.page = fmt.Sprintf("p%d/%d", place.Page+1, len(l.Pages))
			e.work = e.page + " " + l.Name // a narrow field cuts the end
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
	// A field is as wide as its longest, within limits that keep the columns from shifting with every step.
	sized := func(heading string, least, most int, of func(entry) string) field {
		for _, e := range entries {
			least = max(least, canvas.Width(of(e)))
		}
		return field{heading: heading, width: min(least, most), of: of}
	}
	nameOf := func(e entry) string { return e.name }
	name := sized("name", 8, 12, nameOf)
	work := sized("working on", 10, max(width/4, 15), func(e entry) string { return e.work })
	method := sized("method", 6, max(width/4, 10), func(e entry) string { return e.method })
	step := sized("step", 10, 15, func(e entry) string { return e.step })
	best := sized("best", 5, width/2, func(e entry) string { return e.best })
	brief := sized("best", 5, width/2, func(e entry) string { return cmp.Or(e.page, e.best) })
	step.right, best.right, brief.right = true, true, true
	var fields []field
	var spare int
	for _, fields = range [][]field{{name, work, method, step, best}, {name, work, method, best}, {name, work, best}, {name, brief}} {
		spare = width + 1
		for _, f := range fields {
			spare -= f.width + 1
		}
		if spare >= 0 {
			break
		}
	}
	fields[0].width = min(name.width+spare, sized("", name.width, width, nameOf).width)
	spare -= fields[0].width - name.width
	const mostPadding = 6
	for i := range fields {
		fields[i].width += min(spare/len(fields), mostPadding)
	}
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
	// The invitation has what the students leave, if their columns are wide enough for the methods.
	const comfortable, fewestRows = 52, 4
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
	l.drawGrid(th, area, shown, fieldsFor(area.W/l.grid.columns-4, entries))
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
