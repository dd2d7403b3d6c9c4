package task

import (
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// DrawBand fills a line with whose assignment it is, and what is left of it. Only the names are ever cut.
func DrawBand(th *theme.Theme, line canvas.Canvas, rules *assignment.Rules, run *engine.Snapshot) {
	line.Tint(th.Chosen.Bg)
	right := []canvas.Span{}
	add := func(count string, spent bool, what string) {
		style := th.Good.Strong()
		if spent {
			style = th.Warn.Strong()
		}
		right = append(right, canvas.Span{Text: count, Style: style}, canvas.Span{Text: what + "  ", Style: th.Text})
	}
	if left := max(rules.Evaluations-run.Evaluations, 0); rules.HandsOnly() {
		add("", false, "hands only")
	} else {
		add(text.Count(left), left == 0, plural(left, " evaluation")+" left")
	}
	edits := int64(rules.EditsIn(assignment.Past(run)))
	if left := int64(rules.Edits) - edits; rules.Edits == assignment.AnyEdits {
		add(strconv.FormatInt(edits, 10), false, plural(edits, " edit")+" made")
	} else if rules.Edits > 0 {
		add(text.Count(left), left == 0, plural(left, " edit")+" left")
	}
	right = append(right, canvas.Span{Text: keys.Task.Help().Key, Style: th.Accent.Strong()}, canvas.Span{Text: " task ", Style: th.Muted})
	edge := max(line.W-canvas.SpansWidth(right...), 0)
	line.Spans(edge, 0, right...)

	// The room follows the whole budget, so that the names stand still while it is spent.
	room := edge - 3 - len(text.Count(rules.Evaluations)) + len(text.Count(max(rules.Evaluations-run.Evaluations, 0)))
	student := canvas.Fit(rules.Student, max(room, 1))
	x := line.Text(1, 0, student, th.Text.Strong())
	room -= canvas.Width(student) + 3
	if room >= 8 {
		line.Text(x, 0, " · "+canvas.Fit(rules.Title, room), th.Muted)
	}
}

// Standstill says what there is to do with a run that cannot simply go on, or is empty. It ends on the words for what is next.
func Standstill(rules *assignment.Rules, run *engine.Snapshot, next string) string {
	best := run.Decimal(run.BestValue)
	switch {
	case rules.HandsOnly() && len(run.Spec.Changes) == 0:
		return "Hands only: press e and move jobs with the keys, or drag one with the mouse."
	case rules.HandsOnly():
		return "Your best is " + best + ". " + next
	case run.Stopped == engine.StopEvaluations:
		return "The budget is spent, and your best is " + best + ". " + next
	case run.Stopped == engine.StopOptimal:
		return best + " is proved optimal, so the run has stopped. " + next
	case run.Stopped != "":
		return run.Method.Name + " has finished, with " + best + "; m and tab let a method take over. " + next
	}
	return ""
}

func plural(count int64, word string) string {
	if count == 1 {
		return word
	}
	return word + "s"
}
