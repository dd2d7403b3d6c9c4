package panel

import (
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// ReferenceName is what a kind of reference value is called.
func ReferenceName(kind models.ReferenceKind) string {
	switch kind {
	case models.Optimal:
		return "optimum"
	case models.BestKnown:
		return "best known"
	}
	return "lower bound"
}

// labelReference names the reference on its line, at an end where no curve has
// come down to it if there is one.
func (c curves) labelReference(reference *models.Reference) {
	if reference == nil {
		return
	}
	label := ReferenceName(reference.Kind) + " " + number(reference.Value)
	if reference.Value < c.plot.Y.Low {
		label = "↓ " + label
	}
	_, row := c.plot.Cell(0, reference.Value)
	size := canvas.Width(label) + 1
	covered := func(from int) (cells int) {
		for x := from; x < from+size; x++ {
			if glyph := c.plot.At(x, row); glyph != ' ' && glyph != '┄' {
				cells++
			}
		}
		return cells
	}
	if covered(0) > 0 && covered(c.plot.W-size) == 0 {
		c.plot.Right(c.plot.W, row, " "+label, c.Theme.Text)
	} else {
		c.plot.Text(0, row, label+" ", c.Theme.Text)
	}
}

type changeMark struct {
	column int
	label  string
}

// changes lists the changes in view, the latest first.
func (c curves) changes() (marks []changeMark) {
	for lane, run := range c.Frame.Lanes {
		for _, change := range slices.Backward(run.Spec.Changes) {
			x, label := c.along(change.Step, change.Evaluations), change.Label()
			if label == "" || x < c.plot.X.Low || x > c.plot.X.High || c.inherited(lane, change) {
				continue
			}
			if c.Racing() {
				label = strconv.Itoa(lane+1) + ": " + label
			}
			if column, _ := c.plot.Cell(x, 0); len(marks) < c.plot.W {
				marks = append(marks, changeMark{column, c.Theme.Words(label)})
			}
		}
	}
	return slices.Compact(marks)
}

// inherited reports whether an earlier lane has the same change, as after a fork.
func (c curves) inherited(lane int, change engine.Change) bool {
	return slices.ContainsFunc(c.Frame.Lanes[:lane], func(other *engine.Snapshot) bool {
		return slices.ContainsFunc(other.Spec.Changes, func(o engine.Change) bool { return o.Step == change.Step && o.Label() == change.Label() })
	})
}

// labelChanges gives each label the highest line on which it covers no other.
func (c curves) labelChanges(marks []changeMark) {
	var taken []canvas.Rect
	for _, mark := range marks {
		label := canvas.Fit(mark.label, c.plot.W)
		area := canvas.Rect{X: mark.column + 1, W: canvas.Width(label), H: 1}
		if area.X+area.W > c.plot.W {
			area.X = max(mark.column-area.W, 0)
		}
		for ; area.Y < (c.plot.H+1)/2; area.Y++ {
			if !slices.ContainsFunc(taken, func(r canvas.Rect) bool { return r.Y == area.Y && r.X <= area.X+area.W && area.X <= r.X+r.W }) {
				c.plot.Text(area.X, area.Y, label, c.Theme.Warn)
				taken = append(taken, area)
				break
			}
		}
	}
}
