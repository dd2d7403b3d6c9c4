package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var intensify = engine.Choice("intensify",
	"When a fall follows a rise, descend by adjacent swaps: then go on from there, or only look aside.",
	"off", "onward", "aside").UsedIf(canIntensify)

var (
	polished = &engine.StepKind{Name: "intensified", Line: "intensify", Verdict: engine.Taken,
		Say: "A fall after a rise: descend by adjacent swaps. {move}: {change}."}
	steppedBack = &engine.StepKind{Name: "returned", Line: "intensify",
		Say: "That descent ended at {before}. The search goes on from where it was, at {after}."}
)

// intensifier is the device of Potts and Van Wassenhove (1991): a search that
// has just crossed a ridge looks at the bottom of the new valley.
type intensifier struct {
	rose  bool // the last move made was to the worse
	aside models.Sequence
}

func (i intensifier) clone() intensifier { return intensifier{rose: i.rose} }

func canIntensify(s *engine.Search) bool {
	return s.Neighbourhood() != models.Flip && offers(s.Problem, models.Adjacent)
}

func offers(problem models.Problem, kind models.MoveKind) bool {
	return slices.Contains(problem.Neighbourhoods(), kind)
}

// after follows a move that has been made.
func (i *intensifier) after(s *engine.Search, change models.Value) {
	crossed := i.rose && change < 0
	i.rose = change > 0
	if !crossed || intensify.Choice(s) == "off" || !canIntensify(s) {
		return
	}
	top := s.Current.Value()
	i.aside = append(i.aside[:0], s.Current.Sequence()...)
	if moved := descendByAdjacentSwaps(s); moved && intensify.Choice(s) == "aside" {
		bottom := s.Current.Value()
		s.Restore(i.aside)
		s.Report(engine.Step{Kind: steppedBack, Before: bottom, After: top})
	}
}

// descendByAdjacentSwaps also takes a swap that costs nothing if it puts the
// earlier due date first, which opens room for later swaps.
func descendByAdjacentSwaps(s *engine.Search) (moved bool) {
	jobs, size, stride := s.Problem.Instance().Jobs, s.Current.Moves(models.Adjacent), triesPerStep(s)
	for k, failures := 0, 0; failures < size; k = (k + 1) % size {
		move, before := s.Current.Move(models.Adjacent, k), s.Current.Value()
		if after := s.Try(move); after < before || after == before && jobs[move.Other].Due < jobs[move.Job].Due {
			s.Apply(move)
			s.Report(engine.Step{Kind: polished, Move: move, Before: before, After: after})
			failures, moved = 0, true
		} else if failures++; failures%stride == 0 {
			s.Report(engine.Step{Kind: looking, A: float64(failures), B: float64(size)})
		}
	}
	return moved
}

var looking = &engine.StepKind{Name: "looking", Line: "pick", Say: "Looking through the neighbours: {a} of {b}."}

// triesPerStep is how many neighbours may be tried between two steps, so that
// a long scan of a large instance can still be paused.
func triesPerStep(s *engine.Search) int {
	in := s.Problem.Instance()
	if s.Neighbourhood() == models.Flip {
		return max((1<<22)/len(in.Jobs)/len(in.Jobs), 1) // decoding takes quadratic time
	}
	return max((1<<19)/(len(in.Jobs)*len(in.Machines)), 1)
}
