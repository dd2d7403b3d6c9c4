package panel

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
)

// shown is a schedule to draw, with a few words on what it is.
type shown struct {
	sequence models.Sequence
	what     string
	// value is the objective as it is written, or "" if the sequence is partial. A relaxation has its own.
	value string
	mark  *gantt.Mark
	plan  *gantt.Plan
	// relaxation, if any, is drawn in place of the sequence's schedule.
	relaxation *engine.Relaxation
}

func (s shown) isRelaxed() bool { return s.relaxation != nil && s.relaxation.Schedule != nil }

// Schedules are those on the screen, by lane.
type Schedules []shown

// SchedulesOf gives the schedules that the rest of a scene calls for, and keeps
// the plans of those that it has already. The list, which may be nil, is that in focus.
func SchedulesOf(s *Scene, list List) Schedules {
	before := s.Schedules
	schedules := make(Schedules, len(s.Frame.Lanes))
	for lane, run := range s.Frame.Lanes {
		now := toShow(s, lane, list)
		if lane < len(before) {
			now.plan = before[lane].plan
		}
		if now.isRelaxed() {
			now.value = run.Decimal(run.Last().After)
			now.plan = now.plan.Relaxed(run.Problem, now.sequence, now.relaxation)
		} else {
			now.plan = now.plan.For(run.Problem, now.sequence)
		}
		if now.value == "" && now.plan.Complete() {
			now.value = run.Decimal(now.plan.Value())
		}
		schedules[lane] = now
	}
	return schedules
}

// toShow decides which schedule of a lane is on the screen.
func toShow(s *Scene, lane int, list List) shown {
	run := s.Frame.Lanes[lane]
	if lane == s.Lane && s.Edit != nil {
		return shown{sequence: s.Edit.Sequence(), what: "by hand"}
	}
	if lane == s.Lane && list != nil {
		if chosen, ok := list.preview(s); ok {
			return chosen
		}
	}
	switch {
	case s.Charts.ShowBest && hasBest(run):
		return shown{sequence: run.Best, what: "best", value: run.Decimal(run.BestValue)}
	case run.Partial != nil:
		return shown{sequence: run.Partial, what: "being built", mark: lastMove(s, run), relaxation: run.View.Relaxation}
	case !run.Begun:
		return shown{sequence: run.Problem.Order(), what: "jobs as listed"}
	case run.Steps == 0 && slices.Equal(run.Current, run.Spec.From):
		return shown{sequence: run.Current, what: "the given start", value: run.Decimal(run.CurrentValue)}
	}
	return shown{sequence: run.Current, what: "current", value: run.Decimal(run.CurrentValue), mark: lastMove(s, run)}
}

func lastMove(s *Scene, run *engine.Snapshot) *gantt.Mark {
	step := run.Last()
	switch {
	case step.Kind == nil:
		return nil
	case step.Move.Kind != models.NoMove && step.Kind.Verdict == engine.Refused:
		return &gantt.Mark{Move: step.Move, Word: moveWord(step.Move) + " refused", Style: s.Theme.Muted}
	case step.Move.Kind != models.NoMove:
		style := s.Theme.Good
		if step.After > step.Before {
			style = s.Theme.Warn
		}
		return &gantt.Mark{Move: step.Move, Made: true, Word: moveWord(step.Move), Style: style}
	case len(step.Jobs()) > 0:
		return &gantt.Mark{Move: step.Move, Made: true, Word: step.Kind.Name, Style: s.Theme.Accent}
	}
	return nil
}

func moveWord(move models.Move) string {
	switch {
	case move.Kind == models.Adjacent, move.Kind.String() == "exchange":
		return "swap"
	case move.Kind.OnMachine():
		return "reorder"
	}
	return move.Kind.String()
}
