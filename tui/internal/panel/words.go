package panel

import (
	"fmt"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// laneName is a lane's method, and what sets it apart from the other lanes.
func laneName(s *Scene, lane int) string { return trace.Names(s.Frame.Lanes)[lane].String() }

// fitWords shortens a text by whole words. A first word that is too long is cut, but not inside a number.
func fitWords(words string, width int) string {
	fitted := canvas.Fit(words, width)
	if canvas.Width(words) <= width {
		return fitted
	}
	kept := strings.TrimSuffix(fitted, "…")
	rest := strings.TrimPrefix(text.Plain(words), kept)
	const numerals = "0123456789.,"
	switch space := strings.LastIndex(kept, " "); {
	case width <= 0 || strings.HasPrefix(rest, " "):
		return fitted
	case space > 0:
		return kept[:space] + " …"
	case strings.IndexAny(rest, numerals) == 0:
		return strings.TrimRight(kept, numerals) + "…"
	}
	return fitted
}

// timeText writes a length of time as the user does.
func timeText(s *Scene, t int64) string { return trace.Time(s.instance(), t) }

// fuzzyText writes a length of time, with its three values if it has three.
func fuzzyText(s *Scene, t models.Time) string { return trace.FuzzyTime(s.instance(), t) }

// momentText writes a point in time in the same way.
func momentText(s *Scene, t models.Time) string { return trace.FuzzyMoment(s.instance(), t) }

// criterionText writes one of the criteria in the user's units.
func criterionText(s *Scene, criteria models.Criteria, c models.Criterion) string {
	return text.Grouped(models.Decimal(criteria[c], s.instance().CriterionScale(c)))
}

// number writes a value that is in the user's units.
func number(value float64) string { return text.Grouped(text.Full(value)) }

// signed writes a change in the objective.
func signed(run *engine.Snapshot, change models.Value) string {
	if change > 0 {
		return "+" + run.Decimal(change)
	}
	return run.Decimal(change)
}

// changeStyle is the style of a change in the objective.
func changeStyle(s *Scene, change models.Value) canvas.Style {
	switch {
	case change < 0:
		return s.Theme.Good
	case change > 0:
		return s.Theme.Bad
	}
	return s.Theme.Text
}

// gapText says how far a run's best is from its reference, or nothing if there is none.
func gapText(s *Scene, run *engine.Snapshot) string {
	reference := s.Reference(run)
	if reference == nil || !hasBest(run) {
		return ""
	}
	above := reference.Gap(run.Problem, run.BestValue)
	switch percent := 100 * above / reference.Value; {
	case above == 0 && reference.Kind == models.BestKnown:
		return "matched"
	case above == 0:
		return "optimal"
	case reference.Value == 0:
		return ""
	case percent >= 100:
		return fmt.Sprintf("%+.0f%%", percent)
	case percent >= 1:
		return fmt.Sprintf("%+.1f%%", percent)
	default:
		return text.SignedPercent(percent, 2)
	}
}

// hasBest reports whether the run's best is a schedule that it has found.
func hasBest(run *engine.Snapshot) bool { return run.Begun || len(run.Curve.Bests) > 0 }

// sharesObjective reports whether a run's values can be compared with those of the lane in focus.
func sharesObjective(s *Scene, run *engine.Snapshot) bool { return trace.SameObjective(run, s.Run()) }

func capital(s string) string {
	if s == "" {
		return s
	}
	return strings.ToUpper(s[:1]) + s[1:]
}
