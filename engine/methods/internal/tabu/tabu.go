// Package tabu is tabu search (Glover, 1989). It always moves, uphill if it must,
// and keeps a list of its last moves so that it does not walk straight back.
// Sections cited are those of Crauwels et al. (1998).
package tabu

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/models"
)

// Iterate makes one move. The engine calls it again and again, and so plays the
// loop of the pseudo-code in definition.go.
func (t *tabuSearch) Iterate(s *engine.Search) {
	if t.starts.Begun() == 0 {
		t.begin(s)
		return
	}
	if t.starts.Spent(s, t.iteration, iterations.Int(s)) {
		t.restartOrFinish(s)
		return
	}

	t.iteration++
	t.list.expire(s, t.iteration) // the user may have shortened the tenure
	step := t.choose(s)
	if step.Kind.Verdict != engine.Taken {
		s.Report(step)
		return
	}
	s.Apply(step.Move)
	t.list.add(step.Move, step.After, t.iteration) // Section 3.3.2
	t.list.expire(s, t.iteration+1)
	delta := step.After - step.Before
	if delta == 0 {
		t.flatMoves++
	} else {
		t.flatMoves = 0
	}
	s.Report(step)
	t.intensifier.After(s, delta) // Section 3.3.3
}

// tabuSearch is all that the method remembers between two moves.
type tabuSearch struct {
	starts      start.Multi
	list        list
	intensifier intensify.Intensifier
	iteration   int             // of this start
	flatMoves   int             // moves in a row that changed nothing
	cursor      int             // the neighbour that was tried last
	scratch     models.Sequence // room for a far move to copy the current sequence
}

// choose returns the best move that is allowed, or a far one if the search has
// been on flat ground for too long.
func (t *tabuSearch) choose(s *engine.Search) engine.Step {
	patience := diversify.Int(s)
	if patience > 0 && t.flatMoves >= patience && canDiversify(s) {
		return t.farMove(s)
	}
	return t.bestAllowed(s, t.usualCandidates(s))
}

// begin makes a start: a new schedule, with nothing tabu.
func (t *tabuSearch) begin(s *engine.Search) {
	t.list.clear()
	t.iteration = 0
	t.flatMoves = 0
	t.intensifier.Forget()
	t.starts.Begin(s)
}

func (t *tabuSearch) restartOrFinish(s *engine.Search) {
	if t.starts.More(s) {
		t.begin(s)
	} else {
		s.Finish(engine.Step{Kind: finished})
	}
}

func (t *tabuSearch) Clone() engine.Method {
	twin := *t
	twin.list = t.list.clone()
	twin.intensifier = t.intensifier.Clone()
	twin.scratch = nil
	return &twin
}

// Resume goes on from a schedule that the user has edited. It forgets the list,
// whose moves and values are those of another schedule.
func (t *tabuSearch) Resume(s *engine.Search) {
	t.list = list{}
	t.flatMoves = 0
	t.intensifier.Forget()
	if t.iteration >= iterations.Int(s) {
		t.iteration = 0
	}
}

// Mark tells the screen what the next iteration would say of a neighbour.
func (t *tabuSearch) Mark(s *engine.Search, move models.Move, value models.Value) engine.Mark {
	next := t.list.clone()
	next.expire(s, t.iteration+1)
	return next.mark(s, &move, value)
}

func (t *tabuSearch) Inspect(s *engine.Search, view *engine.View) {
	t.starts.Inspect(s, view)
	view.Facts = append(view.Facts, show.OwnCount(s, "iteration", t.iteration, iterations.Int(s)))
	view.Tabu = t.list.view(s, t.iteration)
	show.BitsIfFlipping(s, view)
}
