// Package levels divides one start of a search into levels of many moves. A
// temperature or threshold stays the same through a level, and falls at its end.
package levels

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
)

// A method with a Counter lists Number and Length, and Fit if it calls Advance.
var (
	Number = engine.Int("levels", "100", 1, 1e9, "How many levels one start has.").Slider(1, 1000)
	Length = engine.Int("length", engine.Auto, 1, 1e9,
		"Moves tried at each level. Auto is one scan, or five random moves an operation.").Slider(1, 1e5).
		UsedIf(func(s *engine.Search) bool { return !fitted(s) })
	Fit = engine.Switch("fit", true, "Stretch the levels to fill a given limit on steps, evaluations or time.").
		UsedIf((*engine.Search).Limited)
)

// Finished is the last step of a run that has had all its levels.
var Finished = &engine.StepKind{Name: "finished", Line: "restart", Say: "The last level is done. The best found is {best}."}

// Counter knows how far a start has come. Its zero value is the beginning.
type Counter struct {
	level int // from 0
	tried int // moves at this level
}

// Fall says how far a temperature or threshold is to fall: by some Levels, out
// of those that were Left before the last one.
type Fall struct{ Levels, Left int }

// Share is the part of the remaining way that the fall covers.
func (f Fall) Share() float64 { return float64(f.Levels) / float64(f.Left) }

// Advance counts a move, and reports whether a fall is due. That is one level,
// unless the levels are fitted to a limit so short that a move passes several.
func (c *Counter) Advance(s *engine.Search, starts *start.Multi, moves *picker.Picker) (fall Fall, due bool) {
	from := c.level
	if fitted(s) {
		c.countFitted(s, starts)
	} else {
		c.Count(LengthFor(s, moves))
	}
	fall = Fall{Levels: c.level - from, Left: Number.Int(s) - 1 - from}
	return fall, fall.Levels > 0 && fall.Left > 0
}

// Count counts a move, in levels of the given length.
func (c *Counter) Count(length int) {
	c.tried++
	if c.tried >= length {
		*c = Counter{level: c.level + 1}
	}
}

// countFitted counts a move, and goes to the level that matches the part of its
// limit that this start has used.
func (c *Counter) countFitted(s *engine.Search, starts *start.Multi) {
	c.tried++
	number := Number.Int(s)
	if level := min(int(starts.Used(s)*float64(number)), number-1); level > c.level {
		*c = Counter{level: level}
	}
}

func fitted(s *engine.Search) bool { return s.Limited() && Fit.On(s) }

// LengthFor is the number of moves in a level that is not fitted to a limit.
func LengthFor(s *engine.Search, moves *picker.Picker) int {
	if Length.IsAuto(s) {
		return moves.Round(s)
	}
	return Length.Int(s)
}

// Done reports whether this start is over. A given limit overrules the levels.
func (c *Counter) Done(s *engine.Search, starts *start.Multi) bool {
	if s.Limited() {
		return starts.PortionSpent(s)
	}
	return c.level >= Number.Int(s)
}

// Renew gives a start that has had all its levels a new set of them.
func (c *Counter) Renew(s *engine.Search) {
	if c.level >= Number.Int(s) {
		c.level = 0
	}
}

// Inspect shows which level this is.
func (c *Counter) Inspect(s *engine.Search, view *engine.View) {
	number := Number.Int(s)
	view.Facts = append(view.Facts, show.Count("level", min(c.level+1, number), number))
}
