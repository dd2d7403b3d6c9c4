package relinking

import (
	"math"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// tabuSearch moves in the N7 neighbourhood (Zhang et al., 2007). It judges moves by
// their estimates (Balas and Vazacopoulos, 1998), and evaluates only the one it makes.
type tabuSearch struct {
	active    bool
	moves     int
	sinceBest int // moves since this search last bettered its best
	best      models.Sequence
	bestValue models.Value
	list      tabuList

	// For the panel.
	recent  [64]recentMove // a ring
	rulings show.Rulings
}

// move makes the best move that is allowed, or any if none is.
func (t *tabuSearch) move(s *engine.Search) {
	graph := graphOf(s)
	candidates := graph.EstimateShifts(s.Rand.Uint64())
	estimated.Add(s, len(candidates))

	chosen, found := t.bestAllowed(s, graph, candidates)
	step := engine.Step{Before: s.Current.Value(), A: float64(len(candidates)), B: s.Units(chosen.Estimate)}
	switch {
	case found && chosen.Estimate < t.bestValue && t.forbids(graph, chosen.Shift):
		step.Kind = aspired
		step.Move = graph.MoveOf(models.Block, chosen.Shift)
		step.C = s.Units(t.bestValue - chosen.Estimate)
		t.rulings.Add(s, step.Move, chosen.Estimate, true)
	case found:
		step.Kind = moved
		step.Move = graph.MoveOf(models.Block, chosen.Shift)
	case s.Current.Moves(models.Block) > 0:
		step.Kind = forced
		step.Move = s.Current.Move(models.Block, s.Rand.IntN(s.Current.Moves(models.Block)))
	default:
		t.sinceBest = math.MaxInt // a schedule without such moves is optimal
		return
	}
	t.moves++
	t.makeOldOrderTabu(s, graph, step.Move)
	s.Apply(step.Move)
	s.Count(1)
	step.After = s.Current.Value()
	t.sinceBest++
	if step.After < t.bestValue {
		t.keepAsBest(s.Current)
	}
	s.Report(step)
}

// bestAllowed finds the least estimate among the shifts that make no cycle, and
// that are not tabu or promise a new best. Equal ones have equal chances.
func (t *tabuSearch) bestAllowed(
	s *engine.Search, graph ability.SolutionGraph, candidates []ability.EstimatedShift,
) (chosen ability.EstimatedShift, found bool) {
	chosen.Estimate = math.MaxInt64
	bestTabu := chosen
	ties := 0
	for _, candidate := range candidates {
		if candidate.Estimate > chosen.Estimate || !graph.SurelyFeasible(candidate.Shift) {
			continue
		}
		aspires := candidate.Estimate < t.bestValue
		switch {
		case !aspires && t.forbids(graph, candidate.Shift):
			if candidate.Estimate < bestTabu.Estimate {
				bestTabu = candidate
			}
		case candidate.Estimate < chosen.Estimate:
			chosen = candidate
			ties = 1
		default:
			ties++
			if s.Rand.IntN(ties) == 0 {
				chosen = candidate
			}
		}
	}
	if bestTabu.Estimate < chosen.Estimate {
		t.rulings.Add(s, graph.MoveOf(models.Block, bestTabu.Shift), bestTabu.Estimate, false)
	}
	return chosen, ties > 0
}

// forbids reports whether a shift would bring back an order that is still tabu.
func (t *tabuSearch) forbids(graph ability.SolutionGraph, shift ability.Shift) bool {
	operation, passed := graph.Passes(shift)
	for _, other := range passed {
		if t.list.has(orderBefore(shift, operation, other).reversed(), t.moves) {
			return true
		}
	}
	return false
}

// makeOldOrderTabu lists every order that a move is about to reverse.
func (t *tabuSearch) makeOldOrderTabu(s *engine.Search, graph ability.SolutionGraph, move models.Move) {
	until := t.moves + tenure.Int(s) + s.Rand.IntN(tenure.Int(s)+1)
	shift := graph.ShiftOf(move)
	operation, passed := graph.Passes(shift)
	for _, other := range passed {
		t.list.add(orderBefore(shift, operation, other), until)
	}
	t.recent[t.moves%len(t.recent)] = recentMove{move: move, until: until}
}

// orderBefore is how a shifted operation and one that it passes stand before the shift.
func orderBefore(shift ability.Shift, operation, other int32) order {
	if shift.From < shift.To {
		return order{operation, other}
	}
	return order{other, operation}
}

// begin starts a search at the current schedule, with nothing tabu.
func (t *tabuSearch) begin(s *engine.Search) {
	*t = tabuSearch{active: true, best: t.best}
	t.keepAsBest(s.Current)
}

func (t *tabuSearch) keepAsBest(solution models.Solution) {
	t.best = append(t.best[:0], solution.Sequence()...)
	t.bestValue = solution.Value()
	t.sinceBest = 0
}

func (t *tabuSearch) hasPatience(s *engine.Search) bool { return t.sinceBest < patience.Int(s) }
