package panel

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/lab/advice"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func whyPanel() *panel {
	return &panel{
		name:    "why",
		zone:    wordsZone,
		title:   titled("Why"),
		heights: tall(2, 4),
		draw:    drawWhy,
	}
}

func drawWhy(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	var facts []chart.Entry
	for _, fact := range run.View.Facts {
		facts = append(facts, chart.Entry{Sample: fact.Label, Style: th.Muted, Label: fact.Text})
	}
	b.legend(facts...)
	boundSaid := isPastBound(run) && b.note(span(run.Decimal(run.BestValue)+" meets the lower bound: optimal", th.Good.Strong()))
	for _, sentence := range about.Problem(run.Problem) {
		if boundSaid || s.ProblemSaid || b.note(span(th.Words(sentence), th.Text)) {
			break
		}
	}

	words := b.Sub(2, 0, b.W-2, b.H)
	y := 0
	if state := stateText(s); state != "" {
		b.Set(0, 0, '■', th.Warn)
		y = words.Paragraph(0, state, th.Warn.Strong())
	}
	mayCut := y == 0 // the last step's sentence gives way to the state, but not to a remark
	if remark := remarkOn(s); remark != "" && y < b.H {
		b.Set(0, y, '!', th.Warn.Strong())
		y = words.Paragraph(y, remark, th.Warn.Strong())
	}
	for i, step := range run.Trail {
		sentence := th.Words(run.Sentence(step))
		style := th.Muted
		if i == 0 {
			style = th.Text.Strong()
		}
		if (i > 0 || !mayCut) && y+len(canvas.Wrap(sentence, words.W)) > b.H {
			break
		}
		glyph, colour := verdictSign(s, step)
		b.Set(0, y, glyph, colour)
		y = words.Paragraph(y, sentence, style)
	}
}

func verdictSign(s *Scene, step engine.Step) (rune, canvas.Style) {
	switch {
	case step.Kind.Verdict == engine.Refused:
		return '✗', s.Theme.Bad
	case step.Kind.Verdict == engine.Taken && step.After > step.Before:
		return '✓', s.Theme.Warn
	case step.Kind.Verdict == engine.Taken:
		return '✓', s.Theme.Good
	}
	return '•', s.Theme.Accent
}

// stateText says why the run stands still or has no step to tell of, if that is so.
func stateText(s *Scene) string {
	run := s.Run()
	switch {
	case s.Stale != nil:
		return capital(s.Stale.Error()) + "."
	case s.Standstill != "":
		return s.Standstill
	case run.Stopped != "":
		return fmt.Sprintf("Stopped: %s. Space goes on; r restarts.", stopWords(run))
	case run.Steps == 0:
		return "Not begun. Each decision of the search will be told here. Press → for one step, or space to run."
	case len(run.Trail) == 0:
		return fmt.Sprintf("%s will carry on from this schedule, at %s.", run.Method.Name, run.Decimal(run.CurrentValue))
	}
	return ""
}

// remarkOn tells what the run has come to that its method does not know.
func remarkOn(s *Scene) string {
	run := s.Run()
	bests := run.Curve.Bests
	if wasted := adviceOn(s); wasted != nil {
		return wasted.String()
	}
	switch {
	case run.Cycle.Length > 0:
		return fmt.Sprintf("Back at the schedule of step %s: it is going round a cycle of %s.",
			text.Count(run.Cycle.BackAt), steps.Count(run.Cycle.Length))
	case isPastBound(run) && run.Stopped == "" && len(bests) > 0 && bests[len(bests)-1].Steps == run.Steps:
		return fmt.Sprintf("Nothing can be better, but %s cannot know that, and goes on.", run.Method.Name)
	}
	return ""
}

// adviceOn keeps quiet in a lesson, whose questions it would answer.
func adviceOn(s *Scene) *advice.Advice {
	if s.InLesson {
		return nil
	}
	return advice.For(s.Run(), s.Reference(s.Run()))
}

func isPastBound(run *engine.Snapshot) bool { return run.AtBound && run.Stopped != engine.StopOptimal }

func stopWords(run *engine.Snapshot) string {
	switch run.Stopped {
	case engine.StopSteps:
		return "the limit of " + text.Count(run.Spec.Limits.Steps) + " steps is reached"
	case engine.StopEvaluations:
		if run.Spec.Limits.Evaluations == 1 {
			return "the limit of one evaluation is reached"
		}
		return "the limit of " + text.Count(run.Spec.Limits.Evaluations) + " evaluations is reached"
	case engine.StopTime:
		return "the time is up"
	case engine.StopTarget:
		return "the target is reached"
	case engine.StopStalled:
		return text.Count(run.Spec.Limits.Stall) + " evaluations have brought no new best"
	case engine.StopOptimal:
		return run.Decimal(run.BestValue) + " is proved optimal"
	case engine.StopFinished:
		return run.Method.Name + " has finished, with " + run.Decimal(run.BestValue)
	}
	return string(run.Stopped)
}
