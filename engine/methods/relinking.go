package methods

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/models"
)

var (
	relinkTenure   = engine.Int("tenure", "4", 0, 1000, "An order that a move has reversed is tabu for this many moves, and by chance up to as many more.").Slider(0, 30)
	relinkPatience = engine.Int("patience", "15*n*m", 1, 2e9, "A tabu search ends after this many moves without bettering its own best.").Slider(10, 1e5)
	relinkSize     = engine.Int("population", "30", 2, 200, "How many elite schedules are kept. A short run makes do with those of its first tenth.").Slider(2, 60)
	relinkReach    = engine.Real("reach", "0.33", 0, 1, "The reversals on the way from one elite schedule to another, as a share of their distance.")
	relinkSpacing  = engine.Real("spacing", "0.3", 0, 1, "How far apart the elite are kept, as a share of their first distance. It falls to 0 as the run ends.")
	relinkHorizon  = engine.Int("horizon", "10000000", 1, 2e9, "In a run without a limit, the steps after which the elite begin again from their best.").
			Slider(1e3, 1e8).UsedIf(func(s *engine.Search) bool { return !s.Limited() })

	relinkEstimated = engine.NewCounter("estimated")
	relinkSearches  = engine.NewCounter("searches")
)

var relinkingMethod = &engine.Definition{
	Name:     "path-relinking",
	Summary:  "Tabu search on critical blocks (N7), started again and again from between two elite schedules.",
	Source:   "Peng, Lü and Cheng, 2015",
	Revision: 1,
	Params:   []*engine.Param{relinkTenure, relinkPatience, relinkSize, relinkReach, relinkSpacing, relinkHorizon, engine.Start},
	Defaults: engine.Settings{"start": "mwkr"},
	Counters: []*engine.Counter{relinkEstimated, relinkSearches},
	Code: `
repeat
  if the elite are few: s ← a new start  # start
  else s ← one of the elite, and         # pick
    walk part of the way to another      # walk
  until {patience} moves bring nothing
    estimate a critical path's N7 moves
    s ← the best not tabu[[ ({after})]]   # move
    …or tabu, if it promises a best      # aspire
    …or any, if all are tabu             # forced
    make the old order tabu
  the best s joins the elite             # join
  drop a crowded one, or the worst       # drop
`,
	Gauge: "diversity",
	Suits: needsRoutes,
	New:   func() engine.Method { return &relinking{} },
}

var (
	relinkSown   = &engine.StepKind{Name: "restarted", Line: "start", Restart: true, Say: "Elite schedule {a} is sought from a random active schedule, at {after}."}
	relinkPicked = &engine.StepKind{Name: "picked", Line: "pick", Restart: true,
		Say: "Set out from the elite schedule at {after} towards the one at {before}, {a} places away."}
	relinkWalked = &engine.StepKind{Name: "relinked", Line: "walk", Verdict: engine.Taken,
		Say: "{move}, as the other schedule has it: {change}. Taken whatever it costs, with {a} more to go."}
	relinkJoined  = &engine.StepKind{Name: "joined", Line: "join", Say: "The tabu search ends after {a} moves. Its best, {after}, joins the elite."}
	relinkDropped = &engine.StepKind{Name: "dropped", Line: "drop",
		Say: "The tabu search ends after {a} moves, with {after}. The elite drop the one at {before}: {word}."}
)

// relinking makes one move an iteration: along a path, or of a tabu search.
type relinking struct {
	elite      elitePool
	search     blockSearch
	roundBegan int64 // the step from which the horizon counts

	origin, guide *eliteSchedule // of the last path
	toWalk        int
	child         []int // where that path ended, for the panel; never written
}

func (r *relinking) Iterate(s *engine.Search) {
	switch {
	case r.toWalk > 0:
		r.walk(s)
	case r.search.goesOn(s):
		r.search.move(s)
	case r.search.active:
		r.admit(s)
	case r.elite.wantsMore(s, r.progress(s)):
		r.sow(s)
	case r.progress(s) >= 1 && !s.Limited():
		r.elite, r.roundBegan = elitePool{members: r.elite.members[:1]}, s.Steps()
	default:
		r.pick(s)
	}
}

// progress is the share that has passed of the run, or else of the horizon. The
// horizon is never so near that it would leave no time for relinking.
func (r *relinking) progress(s *engine.Search) float64 {
	if s.Limited() {
		return s.Progress()
	}
	return float64(s.Steps()-r.roundBegan) / max(relinkHorizon.Real(s), 20*relinkPatience.Real(s))
}

// sow begins a tabu search from the start rule, or later from a random active schedule.
func (r *relinking) sow(s *engine.Search) {
	r.origin, r.guide, r.child = nil, nil, nil
	if len(r.elite.members) == 0 {
		r.roundBegan = s.Steps()
		s.Begin()
	} else {
		rule, _ := ruleNamed(s.Problem, "active")
		s.Report(engine.Step{Kind: relinkSown, A: float64(len(r.elite.members) + 1), After: s.Load(s.Build(rule, false))})
	}
	r.search.begin(s)
}

func (r *relinking) pick(s *engine.Search) {
	members := r.elite.members
	first := s.Rand.IntN(len(members))
	second := (first + 1 + s.Rand.IntN(len(members)-1)) % len(members)
	r.origin, r.guide, r.child = members[first], members[second], nil
	distance := float64(r.origin.places.Distance(r.guide.places))
	r.toWalk = max(int(math.Ceil(relinkReach.Real(s)*distance)), 1)
	s.Restore(r.origin.sequence)
	s.Report(engine.Step{Kind: relinkPicked, Before: r.guide.value, After: r.origin.value, A: distance})
}

// walk reverses a random arc that the guide has the other way.
func (r *relinking) walk(s *engine.Search) {
	graph := currentGraph(s)
	shift, found := graph.Towards(r.guide.places, s.Rand.IntN(graph.Size()))
	if r.toWalk--; found {
		step := engine.Step{Kind: relinkWalked, Move: graph.MoveOf(models.Critical, shift), Before: graph.Value(), A: float64(r.toWalk)}
		s.Apply(step.Move)
		s.Count(1)
		step.After = graph.Value()
		s.Report(step)
	}
	if r.toWalk == 0 || !found {
		r.toWalk, r.child = 0, breed.Shown(graph.Sequence())
		r.search.begin(s)
	}
}

// admit ends a tabu search, and offers its best to the elite.
func (r *relinking) admit(s *engine.Search) {
	r.search.active = false
	relinkSearches.Add(s, 1)
	s.Restore(r.search.best)
	found := &eliteSchedule{slices.Clone(r.search.best), currentGraph(s).Places(), s.Current.Value(), int(relinkSearches.Count(s))}
	step := engine.Step{Kind: relinkJoined, A: float64(r.search.moves), After: found.value}
	if dropped, why := r.elite.admit(s, found, r.progress(s)); dropped != nil {
		step.Kind, step.Before, step.Word = relinkDropped, dropped.value, why
	}
	s.Gauge = r.elite.diversity()
	s.Report(step)
}

func (r *relinking) Clone() engine.Method {
	twin := *r
	twin.elite.members, twin.search = slices.Clone(r.elite.members), r.search.clone()
	return &twin
}

// Bytes counts the elite too, as a copy may be the last to hold them.
func (r *relinking) Bytes() int {
	return (12*len(r.elite.members)+8)*len(r.search.best) + tabuOrdersBytes
}

// Resume keeps the elite, and begins a tabu search at the current schedule.
func (r *relinking) Resume(s *engine.Search) {
	r.origin, r.guide, r.child, r.toWalk = nil, nil, nil, 0
	r.search.begin(s)
}

func (r *relinking) Mark(s *engine.Search, move models.Move, value models.Value) engine.Mark {
	return r.search.mark(s, move, value)
}

func (r *relinking) Inspect(s *engine.Search, view *engine.View) {
	searches := int(relinkSearches.Count(s))
	view.Population = &engine.Population{Generation: searches, Operator: "path relinking", Child: r.child}
	for _, member := range r.elite.members {
		view.Population.Members = append(view.Population.Members,
			engine.Member{Value: member.value, Age: searches - member.born, Parent: member == r.origin || member == r.guide})
	}
	if r.child != nil {
		view.Population.Parents = [][]int{breed.Shown(r.origin.sequence), breed.Shown(r.guide.sequence)}
	}
	r.search.inspect(s, view)
}
