package gantt

import (
	"fmt"
	"slices"
	"strings"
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
	return abbreviate(in.JobLabel, len(in.Jobs), job, width)
}

// MachineLabel keeps the end of a name that is too wide, where that tells the machines apart, as in "Press A".
func MachineLabel(in *models.Instance, machine, width int) string {
	short := abbreviate(in.MachineLabel, len(in.Machines), machine, width)
	if !strings.HasPrefix(short, "…") {
		return in.MachineLabel(machine)
	}
	lastWord := func(label string) string { return label[strings.LastIndex(label, " ")+1:] }
	for other := range in.Machines {
		if other != machine && lastWord(in.MachineLabel(other)) == lastWord(short) {
			return short
		}
	}
	return lastWord(short)
}

func abbreviate(labelOf func(int) string, count, which, width int) string {
	const mostCompared = 100
	label := labelOf(which)
	size := canvas.Width(label)
	if size <= width {
		return label
	}
	if width < 1 || isNumber(label) || count > mostCompared {
		return ""
	}
	head := func(s string) string { return ansi.Truncate(s, width, "") }
	tail := func(s string) string { return "…" + ansi.TruncateLeft(s, canvas.Width(s)-width+1, "") }
	for _, cut := range []func(string) string{head, tail} {
		short := cut(label)
		shared := false
		for other := 0; other < count && !shared; other++ {
			shared = other != which && cut(labelOf(other)) == short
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

// labelBar writes the longest of a bar's labels that touches no other, as two
// that touch read as one. A number is written across and whole, or not at all.
func (d *drawing) labelBar(c canvas.Canvas, b bar) {
	first, end := d.inside(c, b)
	if b.job < 0 || end <= first && !(b.marked && b.to > 0 && first < c.W) {
		return
	}
	style := b.ink
	if b.marked {
		style = canvas.Style{Fg: d.Theme.Text.Fg, Bg: d.Theme.Base.Bg, Bold: true, Reverse: true}
	}
	labels := d.labels(b, end-first)
	for _, label := range labels {
		size := canvas.Width(label)
		if x, y, found := freePlace(c, first, end, size); found {
			c.Text(d.claim(c, b, x, size), y, label, style)
			d.writeDuration(c, b, y+1)
			return
		}
	}
	centre, middle := int((b.from+b.to)/2), (c.H-1)/2
	switch {
	case len(labels) > 0 && !strings.ContainsFunc(labels[len(labels)-1], unicode.IsDigit):
		// Letters on different colours can still be told apart.
		label := labels[len(labels)-1]
		size := canvas.Width(label)
		c.Text(d.claim(c, b, first+(end-first-size)/2, size), middle, label, style)
	case b.marked && !written(c, centre, middle):
		c.Set(d.claim(c, b, centre, 1), middle, '◆', style)
	}
}

// writeDuration puts a bar's duration on a line, if it fits with a cell to spare.
func (d *drawing) writeDuration(c canvas.Canvas, b bar, y int) {
	first, end := d.inside(c, b)
	size := canvas.Width(b.duration)
	if size == 0 || y >= c.H || size >= end-first {
		return
	}
	style := b.ink
	style.Bold = false
	c.Text(d.claim(c, b, first+(end-first-size)/2, size), y, b.duration, style)
	d.explain("( )", d.Theme.Text, "duration")
}

// labels are those that fit a width, the best first.
func (d *drawing) labels(b bar, width int) (labels []string) {
	whole := d.in.JobLabel(b.job)
	if b.ordinal > 0 {
		step := fmt.Sprintf("%d/%d", b.ordinal, len(d.in.Jobs[b.job].Operations))
		labels = []string{whole + ": " + step, step}
		labels = slices.DeleteFunc(labels, func(label string) bool { return canvas.Width(label) > width })
	}
	size := canvas.Width(whole)
	if size <= width {
		labels = append(labels, whole)
	}
	longest := min(size-1, width)
	if longest == width && width > 1 && !d.plain() {
		longest-- // leaves a space before the next, where no edge is drawn
	}
	for _, cells := range []int{longest, longest - 1, min(width, size-1)} {
		if short := Abbreviate(d.in, b.job, cells); short != "" && !slices.Contains(labels, short) {
			labels = append(labels, short)
		}
	}
	return labels
}

func written(c canvas.Canvas, x, y int) bool {
	glyph := c.At(x, y)
	return glyph < 0 || unicode.IsLetter(glyph) || unicode.IsDigit(glyph) // below 0 are wide and joined characters
}

// freePlace is the place nearest the middle of some columns at which a label would touch no other.
func freePlace(c canvas.Canvas, first, end, size int) (x, y int, found bool) {
	centre, middle := first+(end-first-size)/2, (c.H-1)/2
	for _, y := range []int{middle, middle + 1, middle - 1} {
		for _, x := range []int{centre, centre + 1, centre - 1} {
			if y >= 0 && y < c.H && x >= first && x+size <= end && !written(c, x-1, y) && !written(c, x+size, y) {
				return x, y, true
			}
		}
	}
	return 0, 0, false
}

// claim gives a bar some columns whole, so that writing in one that it shares
// leaves no notch. It returns the first.
func (d *drawing) claim(c canvas.Canvas, b bar, x, width int) int {
	for column := x; column < x+width && !d.plain(); column++ {
		for y := range c.H {
			if runes.IsLeftBlockElement(c.At(column, y)) {
				c.Set(column, y, ' ', canvas.Style{Bg: b.colour})
			}
		}
	}
	return x
}
