package methods

import (
	"tabuloom/engine"
	"tabuloom/models"
)

var (
	climbKind  = engine.Choice("climbing", "Take the first better neighbour, or the best of all.", "simple", "steepest")
	climbBound = engine.Switch("bound", true, "Discard a neighbour, unevaluated, when a lower bound shows that it is no better.").
			UsedIf(movesOnMachines)
	climbReschedule = engine.Choice("reschedule", "Work out a neighbour's start times from the move onwards, or all of them.", "incremental", "full").
			UsedIf(movesOnMachines)
	climbEffort = engine.Int("effort", "5000", 1, 2e9, "The most neighbours that one climb tries, among moves on the sequence.").
			Slider(10, 1e6).UsedIf(func(s *engine.Search) bool { return !movesOnMachines(s) })

	climbGenerated = engine.NewCounter("generated")
	climbDiscarded = engine.NewCounter("discarded")
	climbEvaluated = engine.NewCounter("evaluated")
)

func movesOnMachines(s *engine.Search) bool { return s.Neighbourhood().OnMachine() }

var (
	climbSkipped = &engine.StepKind{Name: "discarded", Line: "discard", Verdict: engine.Refused,
		Say: "{move}: its lower bound, {after}, is not below {before}. Discarded without being evaluated."}
	climbRefused = &engine.StepKind{Name: "refused", Line: "evaluate", Verdict: engine.Refused, Say: "{move}: {change}. Refused."}
	climbNoted   = &engine.StepKind{Name: "noted", Line: "evaluate", Say: "{move}: {change}. The best of this scan so far is {a}."}
	climbTook    = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken, Say: "{move}: {change}, to {after}. Taken."}
	climbSummit  = &engine.StepKind{Name: "optimum", Line: "summit", Say: "None of the {a} neighbours beats {after}: a local optimum, which is written back."}
	climbSpent   = &engine.StepKind{Name: "spent", Line: "summit", Say: "The climb has tried its {a} neighbours, and ends at {after}."}
	climbProved  = &engine.StepKind{Name: "proved", Line: "summit",
		Say: "At {after} no move is left: every critical path is a single job or a single machine, so this schedule is optimal."}
)

// rescheduler is a Solution with two ways to evaluate a move.
type rescheduler interface {
	Reschedule(move models.Move, incremental bool) models.Value
}

// emptyProver is a Solution that may be optimal for having no neighbours.
type emptyProver interface {
	EmptyProves(models.MoveKind) bool
}

// climb is a hill climb from the current schedule, taken a neighbour at a time.
type climb struct {
	active bool
	kind   models.MoveKind
	first  int // the neighbour at which this scan began
	seen   int // neighbours in this scan
	tried  int // neighbours in the whole climb

	best      models.Move // of this scan, if any is better than the current schedule
	bestValue models.Value
}

// next makes one decision, and returns it for the caller to report.
func (c *climb) next(s *engine.Search) engine.Step {
	if kind := s.Neighbourhood(); kind != c.kind {
		*c = climb{active: true, kind: kind, tried: c.tried}
	}
	size, value, simple := s.Current.Moves(c.kind), s.Current.Value(), climbKind.Int(s) == 0
	spent := !c.kind.OnMachine() && c.tried >= climbEffort.Int(s)
	found := c.best.Kind != models.NoMove
	switch {
	case found && (simple || spent || c.seen >= size):
		return c.take(s, size)
	case c.seen >= size:
		c.active = false
		return engine.Step{Kind: climbSummit, A: float64(size), After: value}
	case spent:
		c.active = false
		return engine.Step{Kind: climbSpent, A: float64(c.tried), After: value}
	case !found:
		c.bestValue = value
	}

	move := s.Current.Move(c.kind, (c.first+c.seen)%size)
	c.seen++
	c.tried++
	climbGenerated.Add(s, 1)
	if bound, discarded := ruledOut(s, move, c.bestValue); discarded {
		climbDiscarded.Add(s, 1)
		return engine.Step{Kind: climbSkipped, Move: move, Before: c.bestValue, After: bound}
	}
	step := engine.Step{Kind: climbRefused, Move: move, Before: value, After: evaluateNeighbour(s, move)}
	if step.After < c.bestValue {
		if c.best, c.bestValue = move, step.After; simple {
			return c.take(s, size)
		}
	}
	if step.After < value {
		step.Kind, step.A = climbNoted, s.Units(c.bestValue)
	}
	return step
}

// take makes the best move of the scan. Critical arcs are new after each move, so
// their next scan starts at the top; on a sequence it goes on where this one stands.
func (c *climb) take(s *engine.Search, size int) engine.Step {
	step := engine.Step{Kind: climbTook, Move: c.best, Before: s.Current.Value(), After: c.bestValue}
	s.Apply(c.best)
	if !c.kind.OnMachine() {
		c.first = (c.first + c.seen) % size
	}
	c.seen, c.best = 0, models.Move{}
	return step
}

// ruledOut reports whether the move's lower bound shows that it cannot beat a value.
func ruledOut(s *engine.Search, move models.Move, toBeat models.Value) (bound models.Value, discarded bool) {
	bounded, ok := s.Current.(models.Bounded)
	if !ok || !climbBound.On(s) {
		return 0, false
	}
	bound = bounded.Bound(move)
	return bound, bound >= toBeat
}

func evaluateNeighbour(s *engine.Search, move models.Move) models.Value {
	climbEvaluated.Add(s, 1)
	if solution, ok := s.Current.(rescheduler); ok {
		s.Count(1)
		return solution.Reschedule(move, climbReschedule.Int(s) == 0)
	}
	return s.Try(move)
}

// arrive reports a step, or the proof if it has led to a schedule that is
// optimal for having no neighbours.
func arrive(s *engine.Search, step engine.Step) {
	if step.Kind.Verdict != engine.Refused && !s.Continued() {
		if prover, ok := s.Current.(emptyProver); ok && prover.EmptyProves(s.Neighbourhood()) && s.Current.Moves(s.Neighbourhood()) == 0 {
			s.Prove(engine.Step{Kind: climbProved, Move: step.Move, After: s.Current.Value()})
			return
		}
	}
	s.Report(step)
}

func climbBars(s *engine.Search) *engine.Bars {
	bars := &engine.Bars{Title: "Neighbours"}
	for _, counter := range []*engine.Counter{climbGenerated, climbDiscarded, climbEvaluated} {
		bars.Bars = append(bars.Bars, engine.Bar{Label: counter.Name, Value: float64(counter.Count(s)), Marked: counter == climbEvaluated})
	}
	return bars
}
