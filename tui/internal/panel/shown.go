package panel

import (
	"strings"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
)

// shown is a schedule to draw, with a few words on what it is.
type shown struct {
	sequence models.Sequence
	what     string
	// value is the objective as it is written, or "" if the sequence is partial.
	value string
	mark  *gantt.Mark
	plan  *gantt.Plan
}

// Refresh brings the schedules on the screen up to date with the rest of the
// scene. Call it after any change, before Draw.
func (s *Scene) Refresh() {
	before := s.shown
	s.shown = make([]shown, len(s.Frame.Lanes))
	for lane, run := range s.Frame.Lanes {
		now := s.toShow(lane)
		if lane < len(before) && before[lane].plan.Shows(run.Problem, now.sequence) {
			now.plan = before[lane].plan
		} else {
			now.plan = gantt.NewPlan(run.Problem, now.sequence)
		}
		if now.value == "" && now.plan.Complete() {
			now.value = run.Decimal(now.plan.Value())
		}
		s.shown[lane] = now
	}
	s.Param = max(min(s.Param, len(s.Params())-1), 0)
}

// toShow decides which schedule of a lane is on the screen.
func (s *Scene) toShow(lane int) shown {
	run := s.Frame.Lanes[lane]
	if lane == s.Lane {
		if picked, ok := s.pickedByUser(run); ok {
			return picked
		}
	}
	switch {
	case s.ShowBest && hasBest(run):
		return shown{sequence: run.Best, what: "best", value: run.Decimal(run.BestValue)}
	case run.Partial != nil:
		return shown{sequence: run.Partial, what: "being built", mark: s.lastMove(run)}
	case !run.Begun:
		return shown{sequence: run.Current, what: "before the start", value: run.Decimal(run.CurrentValue)}
	}
	return shown{sequence: run.Current, what: "current", value: run.Decimal(run.CurrentValue), mark: s.lastMove(run)}
}

// pickedByUser is the schedule being edited, or that of the chosen neighbour or trade-off.
func (s *Scene) pickedByUser(run *engine.Snapshot) (shown, bool) {
	if s.Edit != nil {
		return shown{sequence: s.Edit.Sequence(), what: "by hand"}, true
	}
	if neighbour, ok := s.Neighbour(); ok {
		mark := &gantt.Mark{Move: neighbour.Move, Made: true, Word: moveWord(neighbour.Move), Style: s.Theme.Accent}
		return shown{sequence: run.Survey.After(neighbour.Move), what: "preview", value: run.Decimal(neighbour.Value), mark: mark}, true
	}
	if point, ok := s.TradeOff(); ok && point.Sequence != nil {
		return shown{sequence: point.Sequence, what: "trade-off"}, true
	}
	return shown{}, false
}

func (s *Scene) lastMove(run *engine.Snapshot) *gantt.Mark {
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
	case strings.Contains(step.Kind.Say, "{job}"):
		return &gantt.Mark{Move: step.Move, Made: true, Word: step.Kind.Name, Style: s.Theme.Accent}
	}
	return nil
}

func moveWord(move models.Move) string {
	switch {
	case move.Kind == models.Adjacent:
		return "swap"
	case move.Kind.OnMachine():
		return "reorder"
	}
	return move.Kind.String()
}
