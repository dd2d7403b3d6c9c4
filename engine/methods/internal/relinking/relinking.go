// Package relinking is tabu search with path relinking for the job shop (Peng,
// Lü and Cheng, 2015). It keeps a few elite schedules, walks part of the way from
// one to another, and starts a tabu search where the walk ends.
package relinking

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// relinking makes one move an iteration, so that a run can be copied between any
// two. As plain loops it is:
//
//	for {
//		if the elite are too few {
//			startAfresh
//		} else {
//			pickPair
//			for stepsLeft > 0 { walk }
//		}
//		for the tabu search has patience { tabu.move }
//		offerToElite
//	}
type relinking struct {
	elite      elite
	path       path
	tabu       tabuSearch
	roundBegan int64 // the step from which the horizon counts
}

func (r *relinking) Iterate(s *engine.Search) {
	switch {
	case r.path.stepsLeft > 0:
		r.walk(s)
	case r.tabu.active && r.tabu.hasPatience(s):
		r.tabu.move(s)
	case r.tabu.active:
		r.offerToElite(s)
	default:
		r.chooseStart(s)
	}
}

// chooseStart decides where the next tabu search is to come from.
func (r *relinking) chooseStart(s *engine.Search) {
	progress := r.progress(s)
	r.elite.resize(s, progress)
	switch {
	case r.elite.tooFew():
		r.startAfresh(s)
	case progress >= 1 && !s.Limited():
		r.elite.keepOnlyBest()
		r.roundBegan = s.Steps()
	default:
		r.pickPair(s)
	}
}

// startAfresh begins a tabu search from the start rule, or later from a random active schedule.
func (r *relinking) startAfresh(s *engine.Search) {
	r.path = path{}
	if len(r.elite.members) == 0 {
		r.roundBegan = s.Steps()
		s.Begin()
	} else {
		active, _ := start.RuleNamed(s.Problem, "active")
		value := s.Load(s.Build(active, false))
		s.Report(engine.Step{Kind: restarted, A: float64(len(r.elite.members) + 1), After: value})
	}
	r.tabu.begin(s)
}

// path leads from one elite schedule towards another.
type path struct {
	origin, guide *member
	stepsLeft     int
	end           []int // where the walk stopped, for the panel; never written
}

// pickPair sets out on a path between two of the elite.
func (r *relinking) pickPair(s *engine.Search) {
	origin, guide := r.elite.drawTwo(s)
	apart := float64(distance(origin, guide))
	r.path = path{origin: origin, guide: guide, stepsLeft: max(int(math.Ceil(reach.Real(s)*apart)), 1)}
	s.Restore(origin.sequence)
	s.Report(engine.Step{Kind: picked, Before: guide.value, After: origin.value, A: apart})
}

// walk swaps two random neighbours on a machine that the guide has the other way.
// Where the path ends, it begins a tabu search.
func (r *relinking) walk(s *engine.Search) {
	graph := graphOf(s)
	guide := r.path.guide.places
	swap, found := graph.Towards(guide, s.Rand.IntN(len(guide)))
	if found {
		r.path.stepsLeft--
		move := graph.MoveOf(models.Critical, swap)
		before := s.Current.Value()
		s.Apply(move)
		s.Count(1)
		s.Report(engine.Step{Kind: relinked, Move: move, Before: before, After: s.Current.Value(), A: float64(r.path.stepsLeft)})
	} else {
		r.path.stepsLeft = 0 // this is the guide
	}
	if r.path.stepsLeft == 0 {
		r.path.end = breed.Shown(s.Current.Sequence())
		r.tabu.begin(s)
	}
}

// offerToElite ends a tabu search, and lets its best compete for a place.
func (r *relinking) offerToElite(s *engine.Search) {
	r.tabu.active = false
	searches.Add(s, 1)
	s.Restore(r.tabu.best)
	found := &member{
		sequence: slices.Clone(r.tabu.best),
		places:   graphOf(s).Places(),
		value:    s.Current.Value(),
		born:     int(searches.Count(s)),
	}
	r.elite.add(found)
	step := engine.Step{Kind: joined, A: float64(r.tabu.moves), After: found.value}
	if r.elite.tooMany() {
		loser, why := r.elite.dropOne(s, r.progress(s))
		step.Kind = dropped
		step.Before = loser.value
		step.Word = why
	}
	s.Gauge = r.elite.diversity()
	s.Report(step)
}

// progress is the share that has passed of the run, or else of the horizon. The
// horizon is never so near that it would leave no time for relinking.
func (r *relinking) progress(s *engine.Search) float64 {
	if s.Limited() {
		return s.Progress()
	}
	return float64(s.Steps()-r.roundBegan) / max(horizon.Real(s), 20*patience.Real(s))
}

func graphOf(s *engine.Search) ability.SolutionGraph { return s.Current.(ability.SolutionGraph) }

func (r *relinking) Clone() engine.Method {
	twin := *r
	twin.elite.members = slices.Clone(r.elite.members)
	twin.tabu.best = slices.Clone(r.tabu.best)
	return &twin
}

// Bytes counts the elite too, as a copy may be the last to hold them.
func (r *relinking) Bytes() int {
	const sequenceEntry, placesEntry = 8, 4
	perOperation := (sequenceEntry+placesEntry)*len(r.elite.members) + sequenceEntry
	return perOperation*len(r.tabu.best) + tabuListBytes
}

// Resume keeps the elite, and begins a tabu search at the current schedule.
func (r *relinking) Resume(s *engine.Search) {
	r.path = path{}
	r.tabu.begin(s)
}
