package gantt

import (
	"cmp"
	"slices"
	"strings"

	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// dateLines is the lines that a shop's chart gives to due dates: a row a job under
// a heading, or else some lines of due dates and a list of the late jobs.
type dateLines struct{ jobRows, due, list int }

const mostDateLines = 4

// shareDateLines takes them from some lines, as far as the machines can spare them.
func (d *drawing) shareDateLines(lines int) dateLines {
	jobs, machines := len(d.in.Jobs), len(d.in.Machines)
	switch spare := lines - machines; {
	case !d.traits.Dated, spare == 0, spare < 0 && (lines <= 3 || lines == (machines+1)/2):
		return dateLines{}
	case !d.ByMachine && !d.Brief && jobs <= mostJobRows && spare >= jobs+2:
		return dateLines{jobRows: jobs + 1}
	case spare < 2:
		return dateLines{list: 1}
	case spare == 2, spare == 3 && !d.traits.movesOnMachines(): // a flow shop's move needs just one line
		return dateLines{due: 1, list: 1}
	default:
		return dateLines{due: 2, list: 1 + min(spare/5, 1)}
	}
}

// lateness is how long after its due date a job ends, or 0.
func (d *drawing) lateness(job int) int64 {
	return d.plan.Courses()[job].Share(&d.in.Jobs[job], models.SumT)
}

// lateJobs lists them, the latest first.
func (d *drawing) lateJobs() (jobs []int) {
	for job := range d.in.Jobs {
		if d.lateness(job) > 0 {
			jobs = append(jobs, job)
		}
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(d.lateness(b), d.lateness(a)) })
	return jobs
}

// hatchLate hatches the part of a bar that is done after its job's due date. In
// thin rows that would drown the labels, so there only a job's last bar is hatched, unless it reads 2/2.
func (d *drawing) hatchLate(c canvas.Canvas, b bar) {
	if c.H == 1 && (!b.last || b.ordinal > 0) {
		return
	}
	first, end := d.inside(c, b)
	first = max(first, int(b.lateFrom+0.5))
	if first < end {
		style := b.ink.On(b.colour)
		if d.plain() {
			style = b.ink
		}
		c.Sub(d.claim(c, b, first, end-first), 0, end-first, c.H).Fill('╱', style)
		if d.under.jobRows == 0 { // which have their own entry
			d.explain("╱╱", d.Theme.Text, "late")
		}
	}
}

// dueLines marks each job's due date on one of some lines, and then labels those that have room.
func (d *drawing) dueLines(y, count int) {
	d.label(y, "due", d.Theme.Muted)
	c := d.bars.Sub(0, y, d.bars.W, count)
	var jobs []int
	for job := range d.in.Jobs {
		if d.in.Jobs[job].HasDue && (d.Selected == nil || d.Selected.Job != job) {
			jobs = append(jobs, job)
		}
	}
	if len(jobs) <= mostJobRows {
		slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(d.in.Jobs[a].Due, d.in.Jobs[b].Due) })
	}
	if d.Selected != nil && d.in.Jobs[d.Selected.Job].HasDue {
		jobs = slices.Insert(jobs, 0, d.Selected.Job)
	}
	type mark struct{ job, x, y int }
	var marks []mark
	for i, job := range jobs {
		x, glyph := d.dueMark(job)
		for try := range count {
			// Neighbours take turns at the lines, which leaves each more room.
			if line := (i + try) % count; c.Blank(x, line, 1) {
				c.Set(x, line, glyph, canvas.Ink(d.Theme.Job(job)))
				marks = append(marks, mark{job, x, line})
				break
			}
		}
	}
	if len(jobs) > mostJobRows {
		marks = slices.DeleteFunc(marks, func(m mark) bool { return d.Selected == nil || d.Selected.Job != m.job })
	}
	for _, m := range marks {
		d.labelDate(c.Row(m.y), m.x, m.job)
	}
}

// labelDate names a job after its mark. Where the next mark leaves no room, its initial stands on the mark itself.
func (d *drawing) labelDate(line canvas.Canvas, x, job int) {
	room := 0
	for line.Blank(x+1+room, 0, 1) && room <= longestName {
		room++
	}
	if label := cmp.Or(d.beginning(job, room-1), d.beginning(job, room)); label != "" {
		line.Text(x+1, 0, label, canvas.Ink(d.Theme.Job(job)).Strong())
	} else if line.At(x, 0) == '◆' {
		line.Text(x, 0, d.beginning(job, 1), d.Theme.Badge(d.Theme.Job(job)))
	}
}

const longestName = 12

// dueMark is the column of a job's due date, or an arrow at the edge that it lies beyond.
func (d *drawing) dueMark(job int) (x int, glyph rune) {
	due := d.in.Jobs[job].Due
	if float64(due) > d.high {
		return d.bars.W - 1, '→'
	}
	return d.column(due), '◆'
}

// lateList names the late jobs, each with how late it is. Where room is short it
// shortens their names, and then counts those that are left out.
func (d *drawing) lateList(c canvas.Canvas) {
	late := d.lateJobs()
	if len(late) == 0 {
		c.Text(0, 0, "late", d.Theme.Muted)
		c.Text(d.gutter, 0, "none", d.Theme.Good.Strong())
		return
	}
	c.Text(0, 0, "late", d.Theme.Bad.Strong())
	c = c.Sub(d.gutter, 0, c.W-d.gutter, c.H)
	for _, form := range [][2]int{{longestName, 2}, {6, 1}, {3, 1}} {
		c.Fill(' ', d.Theme.Base)
		if d.listJobs(c, late, form[0], form[1]) {
			return
		}
	}
}

// listJobs reports whether all fitted, with names of about a length and a gap between them.
func (d *drawing) listJobs(c canvas.Canvas, late []int, length, gap int) bool {
	th := d.Theme
	more := func(count int) string { return "…" + text.Count(int64(count)) + " more" }
	x, y := 0, 0
	for i, job := range late {
		name := canvas.Span{Text: d.shortName(job, length), Style: th.Badge(th.Job(job))}
		by := canvas.Span{Text: "+" + trace.Time(d.in, d.lateness(job)), Style: th.Bad.Strong()}
		width := canvas.SpansWidth(name, by)
		if x+width > c.W && y < c.H-1 {
			x = 0
			y++
		}
		if left := len(late) - i - 1; left > 0 && y == c.H-1 {
			width += gap + canvas.Width(more(left))
		}
		if x+width > c.W && i == 0 {
			c.Text(x, y, text.Count(int64(len(late)))+" of "+text.Count(int64(len(d.in.Jobs))), th.Bad)
			return false
		}
		if x+width > c.W {
			c.Text(x, y, more(len(late)-i), th.Bad)
			return false
		}
		x = c.Spans(x, y, name, by) + gap
	}
	return true
}

// shortName is the shortest beginning of a job's label, of at least a length, that is no other's.
func (d *drawing) shortName(job, length int) string {
	for ; length <= longestName; length++ {
		if name := d.beginning(job, length); name != "" {
			return name
		}
	}
	return cmp.Or(Abbreviate(d.in, job, longestName), d.in.JobLabel(job))
}

// beginning is Abbreviate, unless that would give a label's end.
func (d *drawing) beginning(job, width int) string {
	if name := Abbreviate(d.in, job, width); !strings.HasPrefix(name, "…") {
		return name
	}
	return ""
}

// lateColumn is a column of the table beside the jobs' rows.
func (d *drawing) lateColumn() costColumn {
	column := costColumn{heading: "late", cells: make([]canvas.Span, len(d.in.Jobs))}
	column.width = max(len(column.heading), d.timeWidth()+1)
	for job := range d.in.Jobs {
		if late := d.lateness(job); late > 0 {
			column.cells[job] = canvas.Span{Text: "+" + trace.Time(d.in, late), Style: d.Theme.Badge(d.Theme.Bad.Fg)}
		}
	}
	return column
}

// timeWidth is the room for any time on the chart.
func (d *drawing) timeWidth() int {
	whole := (int64(d.Horizon)/d.in.TimeScale + 1) * d.in.TimeScale
	// A round time, such as 2h, is shorter than those just below it.
	return max(canvas.Width(trace.Time(d.in, whole-1)), canvas.Width(trace.Time(d.in, max(whole-2, 0))))
}
