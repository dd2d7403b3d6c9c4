package methods

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

var (
	blockMoved = &engine.StepKind{Name: "moved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: the best estimate allowed of {a}, about {b}. Taken: {change}, at {after}."}
	blockAspired = &engine.StepKind{Name: "aspired", Line: "aspire", Verdict: engine.Taken,
		Say: "{move} is tabu, but its estimate beats this search's best by {c}. Taken: {change}."}
	blockForced = &engine.StepKind{Name: "forced", Line: "forced", Verdict: engine.Taken,
		Say: "None of the {a} moves is allowed, so one is drawn. {move}: {change}."}
)

// blockSearch is a tabu search on N7, which judges moves by their estimates.
type blockSearch struct {
	active       bool
	moves, stale int
	best         models.Sequence
	bestValue    models.Value
	tabu         tabuOrders
}

func (b *blockSearch) clone() blockSearch {
	twin := *b
	twin.best = slices.Clone(b.best)
	return twin
}

func (b *blockSearch) begin(s *engine.Search) {
	b.active, b.moves, b.stale, b.tabu = true, 0, 0, tabuOrders{}
	b.best, b.bestValue = append(b.best[:0], s.Current.Sequence()...), s.Current.Value()
}

func (b *blockSearch) goesOn(s *engine.Search) bool {
	return b.active && b.stale < relinkPatience.Int(s)
}

func (b *blockSearch) move(s *engine.Search) {
	graph := currentGraph(s)
	candidates := graph.Candidates(s.Rand.Uint64())
	relinkEstimated.Add(s, len(candidates))
	chosen, found := b.choose(s, graph, candidates)
	step := engine.Step{Kind: blockMoved, Before: graph.Value(), A: float64(len(candidates)), B: s.Units(chosen.Estimate)}
	if !found {
		shifts := graph.Shifts(models.Block)
		if len(shifts) == 0 {
			b.stale = math.MaxInt // the schedule is optimal
			return
		}
		step.Kind, chosen.Shift = blockForced, shifts[s.Rand.IntN(len(shifts))]
	}
	step.Move = graph.MoveOf(models.Block, chosen.Shift)
	if found && chosen.Estimate < b.bestValue && b.tabu.forbids(graph, chosen.Shift, b.moves) {
		step.Kind, step.C = blockAspired, s.Units(b.bestValue-chosen.Estimate)
		b.tabu.rulings.add(step.Move, chosen.Estimate, true)
	}

	b.moves++
	tenure := relinkTenure.Int(s)
	b.tabu.add(graph, chosen.Shift, step.Move, b.moves, tenure+s.Rand.IntN(tenure+1))
	s.Apply(step.Move)
	s.Count(1)
	step.After = graph.Value()
	if b.stale++; step.After < b.bestValue {
		b.stale, b.best, b.bestValue = 0, append(b.best[:0], graph.Sequence()...), step.After
	}
	s.Report(step)
}

// choose finds the least estimate among the moves that make no cycle, and are not
// tabu or promise a new best. Equal ones have equal chances.
func (b *blockSearch) choose(s *engine.Search, graph *jobkernel.Graph, candidates []jobkernel.Candidate) (chosen jobkernel.Candidate, found bool) {
	chosen.Estimate = math.MaxInt64
	blocked, ties := chosen, 0
	for _, candidate := range candidates {
		switch {
		case candidate.Estimate > chosen.Estimate || !graph.Safe(candidate.Shift):
		case candidate.Estimate >= b.bestValue && b.tabu.forbids(graph, candidate.Shift, b.moves):
			if candidate.Estimate < blocked.Estimate {
				blocked = candidate
			}
		case candidate.Estimate < chosen.Estimate:
			chosen, ties = candidate, 1
		default:
			if ties++; s.Rand.IntN(ties) == 0 {
				chosen = candidate
			}
		}
	}
	if blocked.Estimate < chosen.Estimate {
		b.tabu.rulings.add(graph.MoveOf(models.Block, blocked.Shift), blocked.Estimate, false)
	}
	return chosen, ties > 0
}

func (b *blockSearch) mark(s *engine.Search, move models.Move, value models.Value) engine.Mark {
	graph := currentGraph(s)
	switch {
	case !b.active || !b.tabu.forbids(graph, graph.ShiftOf(move.Machine, move.From, move.To), b.moves):
		return engine.Open
	case value < b.bestValue:
		return engine.Aspiring
	}
	return engine.Tabu
}

func (b *blockSearch) inspect(s *engine.Search, view *engine.View) {
	view.Tabu = &engine.TabuList{Tenure: 2 * relinkTenure.Int(s)}
	if b.active {
		view.Tabu.Entries, view.Tabu.Rulings = b.tabu.entries(s.Problem.Instance(), b.moves, b.bestValue), b.tabu.rulings.newestFirst()
		view.Facts = append(view.Facts,
			engine.Fact{Label: "this search's best", Text: models.Decimal(b.bestValue, s.Problem.Scale())},
			countFact("moves since", min(b.stale, b.moves), relinkPatience.Int(s)))
	}
}
