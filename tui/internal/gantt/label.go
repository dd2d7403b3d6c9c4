package gantt

import (
	"slices"
	"unicode"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"
	"github.com/charmbracelet/x/ansi"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// Abbreviate fits a job's label to a width. It gives the label's beginning only
// if no other job's begins so, or else its end on the same terms, and otherwise
// "": a label must never name the wrong job.
func Abbreviate(in *models.Instance, job, width int) string {
	const mostCompared = 100
	label := in.JobLabel(job)
	size := canvas.Width(label)
	if size <= width {
		return label
	}
	if width < 1 || isNumber(label) || len(in.Jobs) > mostCompared {
		return ""
	}
	head := func(s string) string { return ansi.Truncate(s, width, "") }
	tail := func(s string) string { return "…" + ansi.TruncateLeft(s, canvas.Width(s)-width+1, "") }
	for _, cut := range []func(string) string{head, tail} {
		short := cut(label)
		shared := false
		for other := 0; other < len(in.Jobs) && !shared; other++ {
			shared = other != job && cut(in.JobLabel(other)) == short
		}
		if !shared && short != "…" && canvas.Width(short) <= width {
			return short
		}
	}
	return ""
}

// BriefestLabels is the least width in which every job has a label.
func BriefestLabels(in *models.Instance) int {
	width := 1
	for job := range in.Jobs {
		for Abbreviate(in, job, width) == "" {
			width++
		}
	}
	return width
}

func isNumber(label string) bool {
	return !slices.ContainsFunc([]byte(label), func(b byte) bool { return b < '0' || b > '9' })
}

func (d *drawing) labelBar(c canvas.Canvas, b bar) {
	first, end := b.cells(c.W)
	if d.plain() && end-first > 1 {
		first++ // the edge
	}
	if b.critical {
		d.markCritical(c, b, first, end)
	}
	width := end - first
	middle := (c.H - 1) / 2
	if width <= 0 || b.job < 0 {
		return
	}
	style := b.ink
	if b.marked {
		style = canvas.Style{Fg: d.Theme.Text.Fg, Bg: d.Theme.Base.Bg, Bold: true, Reverse: true}
	}
	whole := d.in.JobLabel(b.job)
	label := Abbreviate(d.in, b.job, width)
	if shorter := Abbreviate(d.in, b.job, width-1); label != whole && shorter != "" && !d.plain() {
		label = shorter // leaves a space before the next
	}
	size := canvas.Width(label)
	x := first + (width-size)/2
	switch y, free := freeLine(c, x, size); {
	case label != "" && (free || b.marked || !isNumber(label)): // numbers that touch read as one
		c.Text(d.claim(c, b, x, size), y, label, style)
	case b.marked:
		c.Set(d.claim(c, b, first, 1), middle, '•', style)
	}
}

// labelUpright writes down a bar the number that did not fit across it, if it
// would touch no other label.
func (d *drawing) labelUpright(c canvas.Canvas, b bar) {
	x, end := b.cells(c.W)
	if b.job < 0 || end <= x || d.plain() {
		return
	}
	label := d.in.JobLabel(b.job)
	if !isNumber(label) || len(label) <= end-x || len(label) > c.H {
		return
	}
	for y := range c.H {
		if written(c, x-1, y) || written(c, x, y) || written(c, x+1, y) {
			return
		}
	}
	d.claim(c, b, x, 1)
	for y, digit := range label {
		c.Set(x, y, digit, b.ink)
	}
}

func written(c canvas.Canvas, x, y int) bool {
	return unicode.IsLetter(c.At(x, y)) || unicode.IsDigit(c.At(x, y)) || c.At(x, y) == '•'
}

// freeLine is the line nearest the middle on which a label would touch no other.
func freeLine(c canvas.Canvas, x, size int) (y int, found bool) {
	middle := (c.H - 1) / 2
	for _, y := range []int{middle, middle + 1, middle - 1} {
		if y >= 0 && y < c.H && !written(c, x-1, y) && !written(c, x+size, y) {
			return y, true
		}
	}
	return middle, false
}

// claim gives a bar some columns whole, so that writing in one that it shares
// leaves no notch. It returns the first.
func (d *drawing) claim(c canvas.Canvas, b bar, x, width int) int {
	for column := x; column < x+width && !d.plain(); column++ {
		for y := range c.H {
			if runes.IsLeftBlockElement(c.At(column, y)) {
				c.Set(column, y, ' ', b.ink)
			}
		}
	}
	return x
}
