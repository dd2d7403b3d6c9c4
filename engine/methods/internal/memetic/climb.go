package memetic

import (
	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// climb is a hill climb from the current schedule, taken a neighbour at a time.
// As plain loops it is:
//
//	for {
//		for each neighbour {
//			if its lower bound is no better, skip it
//			evaluate it; if it is better, note it, and under simple climbing look no further
//		}
//		if none was better, stop
//		take the one noted last
//	}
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
	size := s.Current.Moves(c.kind)
	scanned := c.seen >= size
	spent := !c.kind.OnMachine() && c.tried >= effort.Int(s)
	switch {
	case c.foundBetter() && (scanned || spent || takesFirst(s)):
		return c.take(s, size)
	case scanned:
		c.active = false
		return engine.Step{Kind: localOptimum, A: float64(size), After: s.Current.Value()}
	case spent:
		c.active = false
		return engine.Step{Kind: effortSpent, A: float64(c.tried), After: s.Current.Value()}
	}
	return c.tryNeighbour(s, size)
}

// tryNeighbour judges the next of a scan's neighbours.
func (c *climb) tryNeighbour(s *engine.Search, size int) engine.Step {
	current := s.Current.Value()
	if !c.foundBetter() {
		c.bestValue = current
	}
	move := s.Current.Move(c.kind, (c.first+c.seen)%size)
	c.seen++
	c.tried++
	generatedCount.Add(s, 1)
	if bound, hopeless := ruledOut(s, move, c.bestValue); hopeless {
		discardedCount.Add(s, 1)
		return engine.Step{Kind: discarded, Move: move, Before: c.bestValue, After: bound}
	}
	value := evaluate(s, move)
	if value >= current {
		return engine.Step{Kind: refused, Move: move, Before: current, After: value}
	}
	if value < c.bestValue {
		c.best = move
		c.bestValue = value
	}
	if takesFirst(s) {
		return c.take(s, size)
	}
	return engine.Step{Kind: noted, Move: move, Before: current, After: value, A: s.Units(c.bestValue)}
}

func (c *climb) foundBetter() bool { return c.best.Kind != models.NoMove }

// take makes the best move of the scan. Critical arcs are new after each move, so
// their next scan starts at the top; on a sequence it goes on where this one stands.
func (c *climb) take(s *engine.Search, size int) engine.Step {
	step := engine.Step{Kind: improved, Move: c.best, Before: s.Current.Value(), After: c.bestValue}
	s.Apply(c.best)
	if !c.kind.OnMachine() {
		c.first = (c.first + c.seen) % size
	}
	c.seen = 0
	c.best = models.Move{}
	return step
}

// ruledOut reports whether the move's lower bound shows that it cannot beat a
// value (González Rodríguez et al., 2009, Corollary 1).
func ruledOut(s *engine.Search, move models.Move, toBeat models.Value) (bound models.Value, hopeless bool) {
	bounded, ok := s.Current.(models.Bounded)
	if !ok || !usesBound.On(s) {
		return 0, false
	}
	bound = bounded.Bound(move)
	return bound, bound >= toBeat
}

func evaluate(s *engine.Search, move models.Move) models.Value {
	evaluatedCount.Add(s, 1)
	if solution, ok := s.Current.(ability.Rescheduler); ok {
		s.Count(1)
		return solution.Reschedule(move, isIncremental(s))
	}
	return s.Try(move)
}

// reportOrProve reports a step, or the proof if it has led to a schedule that is
// optimal for having no neighbours (the same paper's Proposition 3).
func reportOrProve(s *engine.Search, step engine.Step) {
	if step.Kind.Verdict != engine.Refused && !s.Continued() && provedOptimal(s) {
		s.Prove(engine.Step{Kind: proved, Move: step.Move, After: s.Current.Value()})
		return
	}
	s.Report(step)
}

func provedOptimal(s *engine.Search) bool {
	prover, ok := s.Current.(ability.EmptyProver)
	return ok && prover.EmptyProves(s.Neighbourhood()) && s.Current.Moves(s.Neighbourhood()) == 0
}
