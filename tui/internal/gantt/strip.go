package gantt

import (
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"tabuloom/internal/export/trace"
	"tabuloom/tui/internal/canvas"
)

// bar is a slot as it is drawn, from one cell to another.
type bar struct {
	from, to         float64
	colour           canvas.Colour
	ink              canvas.Style
	job              int    // whose label it bears, or -1
	ordinal          int    // counts the selected job's operations from 1; 0 on other bars
	duration         string // written under the label, if there is one
	critical, marked bool
	faded, setup     bool
	last             bool // of its job
	late             bool // whether it is hatched, which it is from lateFrom on
	lateFrom         float64
}

// cells are those of which the bar covers more than half.
func (b bar) cells(width int) (first, end int) {
	return max(int(math.Round(b.from)), 0), min(int(math.Round(b.to)), width)
}

// makeBars puts the setups first and the marked slots last, so that those slide over the others.
func (d *drawing) makeBars(slots []int) []bar {
	bars := d.setupBars(slots)
	var front []bar
	for _, slot := range slots {
		if b := d.makeBar(slot); b.marked {
			front = append(front, b)
		} else {
			bars = append(bars, b)
		}
	}
	return append(bars, front...)
}

func (d *drawing) makeBar(slot int) bar {
	th := d.Theme
	s := &d.plan.Schedule[slot]
	job := &d.in.Jobs[s.Job]
	b := bar{colour: th.Job(s.Job), job: s.Job, critical: d.critical[slot], marked: d.isMarked(slot)}
	b.from, b.to = d.span(slot)
	b.ink = th.Badge(b.colour)
	b.faded = d.inBackground(slot)
	if b.faded && th.Blends() {
		b.colour = th.Faded(s.Job)
		b.ink = th.Text.On(b.colour)
	} else if b.faded && !d.plain() {
		b.ink = canvas.Style{Fg: b.colour, Bg: th.Base.Bg}
	}
	if d.Selected != nil && d.Selected.Job == s.Job && len(job.Operations) > 1 {
		b.ordinal = s.Operation + 1
	}
	if d.traits.Parallel { // to balance them by hand is to add these up
		b.duration = "(" + trace.Time(d.in, s.End[d.component]-s.Start[d.component]) + ")"
	}
	if d.traits.Dated && job.HasDue && s.End[d.component] > job.Due {
		b.late = true
		b.last = s.Operation == len(job.Operations)-1
		b.lateFrom = d.x(float64(job.Due))
	}
	b.ink.Underline = b.critical && d.Selected != nil && !d.plain()
	b.ink.Reverse = false
	return b
}

// inBackground reports whether other slots are to stand out from this one: the
// selected job's, or else the critical ones.
func (d *drawing) inBackground(slot int) bool {
	if d.Selected != nil && len(d.in.Machines) > 1 && !d.traits.Parallel {
		return d.plan.Schedule[slot].Job != d.Selected.Job
	}
	return len(d.critical) > 0 && !d.critical[slot] || d.plan.isOpen(d.plan.Schedule[slot].Machine)
}

// strip draws one machine's bars over the whole height of the canvas.
func (d *drawing) strip(c canvas.Canvas, bars []bar) {
	if d.plain() {
		d.plainBars(c, bars)
	} else {
		d.smoothBars(c, bars)
	}
	for _, b := range bars {
		d.texture(c, b)
		if b.late {
			d.hatchLate(c, b)
		}
	}
	// Where labels would touch, those that matter more take the room.
	slices.SortStableFunc(bars, func(a, b bar) int { return b.importance() - a.importance() })
	for _, b := range bars {
		d.labelBar(c, b)
	}
}

func (b bar) importance() int {
	switch {
	case b.marked && b.ordinal > 0:
		return 3
	case b.marked:
		return 2
	case !b.faded:
		return 1
	}
	return 0
}

// texture tells setups and critical bars from the others where colour does not.
func (d *drawing) texture(c canvas.Canvas, b bar) {
	first, end := d.inside(c, b)
	switch {
	case b.setup:
		d.cross(c, b)
	case d.plain() && b.critical:
		c.Sub(first, 0, end-first, c.H).Fill('▓', canvas.Style{Fg: b.colour, Bg: d.Theme.Base.Bg})
	case d.plain():
	case b.faded && !d.Theme.Blends():
		c.Sub(first, 0, end-first, c.H).Fill('░', b.ink)
	case b.ink.Underline:
		c.Sub(d.claim(c, b, first, end-first), c.H-1, end-first, 1).Fill(' ', b.ink)
	}
}

// inside is the cells of a bar that may be written on.
func (d *drawing) inside(c canvas.Canvas, b bar) (first, end int) {
	first, end = b.cells(c.W)
	if d.plain() && end-first > 1 {
		first++ // the edge
	}
	return first, end
}

// plain reports whether bars are to be told apart by their characters.
func (d *drawing) plain() bool { return d.Theme.Mono || d.Theme.ASCII }

const eighths = 8

// smoothBars puts each edge at the nearest eighth of a cell.
func (d *drawing) smoothBars(c canvas.Canvas, bars []bar) {
	owners := slices.Repeat([]int{-1}, eighths*c.W)
	for i, b := range bars {
		from, to := int(math.Round(b.from*eighths)), int(math.Round(b.to*eighths))
		if b.to > b.from {
			to = max(to, from+1)
		}
		for at := max(from, 0); at < min(to, len(owners)); at++ {
			owners[at] = i
		}
	}
	colour := func(owner int) canvas.Colour {
		if owner < 0 {
			return d.Theme.Base.Bg
		}
		return bars[owner].colour
	}
	for x := range c.W {
		cell := owners[x*eighths : (x+1)*eighths]
		left, right := cell[0], cell[eighths-1]
		if left < 0 && right < 0 {
			left = slices.Max(cell)
			if left < 0 {
				continue
			}
		}
		split := eighths - 1
		for split > 0 && cell[split-1] == right {
			split--
		}
		glyph, style := ' ', canvas.Style{Fg: colour(left), Bg: colour(right)}
		before := owners[max(x*eighths-1, 0)]
		switch {
		case left != right && colour(left) == colour(right), left == right && before != left && colour(before) == colour(left):
			glyph = '▏'
			style.Fg = d.Theme.Base.Bg // parts two jobs of one colour
		case left != right:
			glyph = runes.LeftBlockElementFromFloat64(float64(max(split, 1)) / eighths)
		}
		c.Sub(x, 0, 1, c.H).Fill(glyph, style)
	}
}

// plainBars shows bars by their characters alone, to the nearest cell.
func (d *drawing) plainBars(c canvas.Canvas, bars []bar) {
	for _, b := range bars {
		if b.setup {
			continue
		}
		first, end := b.cells(c.W)
		if end <= first && b.to > b.from && c.Blank(first, 0, 1) {
			end = first + 1
		}
		c.Sub(first, 0, end-first, c.H).Fill('░', canvas.Style{Fg: b.colour, Bg: b.colour})
		c.Sub(first, 0, min(end-first, 1), c.H).Fill('▏', b.ink)
	}
}
