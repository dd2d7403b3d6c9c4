package methods

import (
	"math"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	iteratedShifts = engine.Int("shifts", "2", 1, 1000,
		"How many jobs each perturbation moves at random (γ). Too few and the descent undoes them; too many and it is a restart.").Slider(1, 12)
	iteratedRemoved = engine.Int("removed", "8", 1, 1000,
		"How many jobs each perturbation lifts out and puts back (d).").Slider(1, 20)
	iteratedLambda = engine.Real("lambda", "2", 0, 1e6,
		"How readily a worse local optimum is taken: the temperature, in tenths of the mean duration.").Slider(0, 20).
		UsedIf(func(s *engine.Search) bool { return iteratedPopulation.Int(s) == 1 })
	iteratedPopulation = engine.Int("population", "1", 1, 100,
		"How many schedules are kept to perturb (x). Above 1, diversity decides in place of the temperature.").Slider(1, 12)
	iteratedDescent = engine.Choice("descent",
		"The local search: rz tries each job at every position once, and irz repeats that until no job moves.", "irz", "rz", "none")

	iteratedRounds = engine.NewCounter("iterations")
)

const (
	iteratedHead = `
build a first schedule by the {start} rule    # start
repeat:
  pick a member: the better or younger of two # pick population!=1`
	iteratedTail = `
  until no job moves:                         # descent=irz
    move each job to its best position        # descend descent=irz
    if none moves, try short swaps            # swap descent=irz swaps!=0
  move each job to its best position          # descend descent=rz
  keep it if no worse, else with exp(−Δ/T)    # accept population=1
  replace the worst if it is the best yet,    # accept population!=1
  or new, better, and as good for diversity   # accept population!=1`
)

var iteratedLocalSearch = &engine.Definition{
	Name:     "ils",
	Summary:  "Iterated local search: shake a local optimum with a few random moves, and descend again.",
	Source:   "Lourenço, Martin and Stützle, 2010; Pan and Ruiz, 2012",
	Revision: 1,
	Params:   []*engine.Param{iteratedShifts, iteratedLambda, iteratedPopulation, iteratedDescent, rzSwaps, insertionReach, insertionTies, engine.Start},
	Counters: []*engine.Counter{insertionScans, iteratedRounds},
	Gauge:    "diversity",
	Code: iteratedHead + `
  move {shifts} jobs to random positions      # shake` + iteratedTail,
	New: func() engine.Method { return &iterated{} },
}

var iteratedGreedy = &engine.Definition{
	Name:     "iterated-greedy",
	Summary:  "Iterated greedy: lift a few jobs out, put each back where it costs least, and descend again.",
	Source:   "Ruiz and Stützle, 2007; Pan and Ruiz, 2012",
	Revision: 1,
	Params:   []*engine.Param{iteratedRemoved, iteratedLambda, iteratedPopulation, iteratedDescent, rzSwaps, insertionReach, insertionTies, engine.Start},
	Counters: []*engine.Counter{insertionScans, iteratedRounds},
	Gauge:    "diversity",
	Code: iteratedHead + `
  lift out {removed} jobs at random           # lift
  put each back where it costs least          # rebuild` + iteratedTail,
	New: func() engine.Method { return &iterated{greedy: true} },
}

var (
	iteratedShaken = &engine.StepKind{Name: "shaken", Line: "shake", Say: "Shake {a} of {b}. {move}: {change}."}
	iteratedFirst  = &engine.StepKind{Name: "optimum", Line: "accept", Say: "The descent ends at {after}. This is the schedule to perturb."}
	iteratedKept   = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "The round ends at {after}, against {before}: {change}. Taken."}
	iteratedRisked = &engine.StepKind{Name: "uphill", Line: "accept", Verdict: engine.Taken,
		Say: "The round ends at {after}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: taken."}
	iteratedUndone = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "The round ends at {after}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: back to {before}."}
)

type iteratedPhase uint8

const (
	iteratedStarting iteratedPhase = iota
	iteratedPerturbing
	iteratedRebuilding
	iteratedDescending
)

// iterated is ILS and iterated greedy, which differ only in the perturbation.
// A round can take seconds, so an iteration is one step of it.
type iterated struct {
	greedy  bool
	phase   iteratedPhase
	starts  lrStarts
	pool    iteratedPool // with a population of 1, the incumbent
	jobs    inserter
	descent rzDescent
	unit    float64 // the temperature at lambda 1, once known
}

func (m *iterated) Iterate(s *engine.Search) {
	switch {
	case m.phase == iteratedStarting:
		m.start(s)
	case m.phase == iteratedPerturbing:
		m.perturb(s)
	case m.phase == iteratedRebuilding:
		if m.jobs.putBack(s); len(m.jobs.lifted) == 0 {
			m.descend(s)
		}
	case m.descent.goesOn(s, iteratedDescent.Choice(s)):
		m.descent.step(s, &m.jobs)
	default:
		m.judge(s)
	}
}

// start builds LR(x) a sequence at a time, since a population keeps all x.
// After any other rule, the first local optima fill the population.
func (m *iterated) start(s *engine.Search) {
	size := iteratedPopulation.Int(s)
	if s.Handed() || engine.Start.ChoicesFor(s.Problem)[engine.Start.Int(s)] != "lr" || flowShopOf(s.Problem) == nil {
		s.Begin()
		m.descend(s)
		return
	}
	if size > 1 {
		m.starts.next(s, size)
		if m.pool.add(s); m.starts.built >= size {
			m.phase = iteratedPerturbing
		}
		return
	}
	if x := flowShopOf(s.Problem).LRCount(); m.starts.built < x {
		m.starts.next(s, x)
		return
	}
	s.Report(m.starts.choose(s))
	m.descend(s)
}

func (m *iterated) perturb(s *engine.Search) {
	m.pool.pick(s)
	if m.greedy {
		m.jobs.lift(s, iteratedRemoved.Int(s))
		m.phase = iteratedRebuilding
		return
	}
	for shifts, made := iteratedShifts.Int(s), 0; made < shifts; made++ {
		before := s.Current.Value()
		move := m.jobs.shiftAtRandom(s)
		s.Report(engine.Step{Kind: iteratedShaken, Move: move, Before: before, After: s.Current.Value(), A: float64(made + 1), B: float64(shifts)})
	}
	m.descend(s)
}

func (m *iterated) descend(s *engine.Search) {
	m.phase = iteratedDescending
	m.descent.begin(s)
}

func (m *iterated) judge(s *engine.Search) {
	m.phase = iteratedPerturbing
	m.jobs.rest()
	iteratedRounds.Add(s, 1)
	m.pool.shrink(s, iteratedPopulation.Int(s))
	switch {
	case len(m.pool.members) == 0:
		m.pool.add(s)
		s.Report(engine.Step{Kind: iteratedFirst, After: s.Current.Value()})
	case iteratedPopulation.Int(s) > 1:
		s.Report(m.pool.admit(s, iteratedPopulation.Int(s)))
	default:
		s.Report(m.anneal(s, &m.pool.members[0]))
	}
}

// anneal decides at a constant temperature whether Current replaces the incumbent.
func (m *iterated) anneal(s *engine.Search, incumbent *iteratedMember) engine.Step {
	step := engine.Step{Kind: iteratedKept, Before: incumbent.value, After: s.Current.Value()}
	if step.After > step.Before {
		if m.unit == 0 {
			m.unit = meanDuration(s.Problem.Instance()) / 10
		}
		temperature := iteratedLambda.Real(s) * m.unit
		chance, draw := math.Exp(-s.Units(step.After-step.Before)/temperature), s.Rand.Float64()
		step.Kind, step.A, step.B, step.C = iteratedRisked, temperature, chance, draw
		if draw >= chance {
			step.Kind = iteratedUndone
			s.Restore(incumbent.sequence)
			return step
		}
	}
	incumbent.become(s)
	return step
}

// meanDuration is that of an operation, in the user's units.
func meanDuration(in *models.Instance) float64 {
	var work int64
	for j := range in.Jobs {
		work += in.Jobs[j].Work()
	}
	return float64(work) / float64(in.Operations()) / float64(in.TimeScale)
}

// Resume descends from Current, which takes a lone incumbent's place.
func (m *iterated) Resume(s *engine.Search) {
	m.pool.revalue(s)
	if iteratedPopulation.Int(s) == 1 {
		m.pool.shrink(s, 0)
	}
	m.jobs = inserter{} // its scanner may be another objective's
	m.descend(s)
}

func (m *iterated) Clone() engine.Method { return m.clone() }

func (m *iterated) clone() *iterated {
	twin := *m
	twin.pool, twin.jobs, twin.descent = m.pool.clone(), m.jobs.clone(), m.descent.clone()
	return &twin
}

func (m *iterated) Bytes() int { return 8 * len(m.descent.order) * (len(m.pool.members) + 4) }

func (m *iterated) Inspect(s *engine.Search, view *engine.View) {
	view.Insertion = m.jobs.view()
	if iteratedPopulation.Int(s) > 1 {
		operator := "random shifts and descent"
		if m.greedy {
			operator = "rebuilding and descent"
		}
		view.Population = m.pool.view(operator)
	}
	if m.phase == iteratedDescending {
		view.Facts = append(view.Facts, m.descent.facts()...)
	}
}
