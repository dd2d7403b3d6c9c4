package panel

import (
	"math"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// labelReference names the reference on its line, at an end where no curve has
// come down to it if there is one.
func (c curves) labelReference(reference *models.Reference) {
	if reference == nil {
		return
	}
	label := reference.Kind.Label() + " " + text.Grouped(reference.Decimal())
	if reference.Value < c.plot.Y.Low {
		label = "↓ " + label
	}
	_, row := c.plot.Cell(0, reference.Value)
	size := canvas.Width(label) + 1
	if c.covered(0, row, size) > 0 && c.covered(c.plot.W-size, row, size) == 0 {
		c.plot.Right(c.plot.W, row, " "+label, c.scene.Theme.Text)
	} else {
		c.plot.Text(0, row, label+" ", c.scene.Theme.Text)
	}
}

type changeMark struct {
	column int
	label  string
}

// changes lists the changes in view, the latest first.
func (c curves) changes() (marks []changeMark) {
	for lane, run := range c.scene.Frame.Lanes {
		for _, change := range slices.Backward(run.Spec.Changes) {
			x := along(c.scene, change.Step, change.Evaluations)
			label := change.Label()
			if label == "" || x < c.plot.X.Low || x > c.plot.X.High || c.inherited(lane, change) {
				continue
			}
			if c.scene.Racing() {
				label = strconv.Itoa(lane+1) + ": " + label
			}
			if column, _ := c.plot.Cell(x, 0); len(marks) < c.plot.W {
				marks = append(marks, changeMark{column, c.scene.Theme.Words(label)})
			}
		}
	}
	return slices.Compact(marks)
}

// inherited reports whether an earlier lane has the same change, as after a fork.
func (c curves) inherited(lane int, change engine.Change) bool {
	same := func(other engine.Change) bool { return other.Step == change.Step && other.Label() == change.Label() }
	return slices.ContainsFunc(c.scene.Frame.Lanes[:lane], func(other *engine.Snapshot) bool {
		return slices.ContainsFunc(other.Spec.Changes, same)
	})
}

// labelChanges writes each label beside its line, where it covers no other label
// and least of the curves.
func (c curves) labelChanges(marks []changeMark) {
	var taken []canvas.Rect
	for _, mark := range marks {
		label := canvas.Fit(mark.label, c.plot.W)
		size := canvas.Width(label)
		best := canvas.Rect{}
		least := math.MaxInt
		for y := range (c.plot.H + 1) / 2 {
			for _, x := range []int{min(mark.column+1, c.plot.W-size), max(mark.column-size, 0)} {
				covered := c.covered(x, y, size)
				if x <= mark.column && mark.column < x+size {
					covered += size // across its own line only if need be
				}
				touches := func(r canvas.Rect) bool { return r.Y == y && r.X <= x+size && x <= r.X+r.W }
				if covered < least && !slices.ContainsFunc(taken, touches) {
					best = canvas.Rect{X: x, Y: y, W: size, H: 1}
					least = covered
				}
			}
		}
		if best.W > 0 {
			c.plot.Text(best.X, best.Y, label, c.scene.Theme.Warn)
			taken = append(taken, best)
		}
	}
}

// covered counts the cells of curves that a label would hide.
func (c curves) covered(from, y, size int) (cells int) {
	for x := from; x < from+size; x++ {
		if glyph := c.plot.At(x, y); glyph != ' ' && glyph != '┄' {
			cells++
		}
	}
	return cells
}
