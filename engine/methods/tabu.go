package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	tenure     = engine.Int("tenure", "7", 0, 1e4, "For how many iterations a move stays on the tabu list.").Slider(0, 40)
	aspiration = engine.Choice("aspiration", "What a tabu move must beat to be let through: the best so far, or its entry's value.", "best", "entry", "none")
	sample     = engine.Int("sample", engine.Auto, 1, 1e9, "Random neighbours tried in an iteration. Auto is all, up to 2,000.").Slider(1, 5000)
	iterations = engine.Int("iterations", "1000", 1, 2e9, "How many moves one start makes.").Slider(10, 1e5)
	diversify  = engine.Int("diversify", "n/3", 0, 1e6, "After this many moves in a row that change nothing, force a far one. 0 is never.").
			Slider(0, 50).UsedIf(canDiversify)
)

func canDiversify(s *engine.Search) bool { return !s.Neighbourhood().OnMachine() }

var tabuMethod = &engine.Definition{
	Name:     "tabu",
	Summary:  "Tabu search: takes the best move that does not undo a recent one.",
	Source:   "Glover, 1989",
	Revision: 1,
	Params: []*engine.Param{tenure, aspiration, engine.Neighbourhood, improvement, sample, diversify, intensify,
		iterations, engine.Start, starts},
	Defaults: engine.Settings{"improvement": "best"},
	Code: `
s ← the {start} order                    # start
repeat {iterations} times
  try the {neighbourhood} neighbours       # pick sample=auto
  try {sample} {neighbourhood} neighbours  # pick sample!=auto
  skip those that are tabu[[ ({b})]]      # blocked
  …unless they beat the best             # aspire aspiration=best
  …unless they beat their entry          # aspire aspiration=entry
  s ← the best of the rest[[ ({after})]]  # move improvement=best
  s ← the first better, else the best    # move improvement=first
  make it tabu for {tenure} iterations
  after a rise and a fall: descend       # intensify intensify!=off
  after {diversify} flat moves: jump far # diversify diversify!=0 neighbourhood!=n7 neighbourhood!=full neighbourhood!=reduced
start anew, or return the best ({best})  # restart
`,
	Finishes: true,
	New:      func() engine.Method { return &tabuSearch{} },
}

var (
	tabuMoved = &engine.StepKind{Name: "moved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: {change}, the best allowed of {a} tried ({b} tabu). Taken."}
	tabuAspired = &engine.StepKind{Name: "aspired", Line: "aspire", Verdict: engine.Taken,
		Say: "{move}: {change}. It is tabu, but {after} beats its aspiration value: taken."}
	tabuBlocked = &engine.StepKind{Name: "blocked", Line: "blocked",
		Say: "All {a} moves tried are tabu. The search waits for an entry to expire."}
	tabuDiversified = &engine.StepKind{Name: "diversified", Line: "diversify", Verdict: engine.Taken,
		Say: "{c} moves in a row changed nothing, so force a far one. {move}: {change}."}
	iterationsDone = &engine.StepKind{Name: "finished", Line: "restart", Say: "The last iteration is done. The best found is {best}."}
)

type tabuSearch struct {
	starts      multiStart
	intensifier intensifier
	list        tabuList
	iteration   int
	flat        int // moves in a row that changed nothing
	cursor      int // where the next scan begins
	scratch     models.Sequence
}

func (t *tabuSearch) Iterate(s *engine.Search) {
	if spent := t.starts.spent(s, t.iteration, iterations.Int(s)); spent && !t.starts.more(s) {
		s.Finish(engine.Step{Kind: iterationsDone})
		return
	} else if spent || t.starts.begun == 0 {
		t.list.entries, t.iteration, t.flat, t.intensifier.rose = t.list.entries[:0], 0, 0, false
		t.starts.begin(s)
		return
	}

	t.iteration++
	t.list.expire(t.iteration, tenure.Int(s))
	var step engine.Step
	if patience := diversify.Int(s); patience > 0 && t.flat >= patience && canDiversify(s) {
		step = t.farMove(s)
	} else {
		step = t.bestAllowed(s, false)
	}
	if step.Kind == tabuBlocked {
		s.Report(step)
		return
	}
	s.Apply(step.Move)
	t.list.entries = append(t.list.entries, tabuEntry{step.Move, step.After, t.iteration})
	t.list.expire(t.iteration+1, tenure.Int(s))
	if t.flat++; step.After != step.Before {
		t.flat = 0
	}
	s.Report(step)
	t.intensifier.after(s, step.After-step.Before)
}

// bestAllowed chooses among the neighbours that the list lets through. With
// onlyLate, it looks only at flips that call a job late.
func (t *tabuSearch) bestAllowed(s *engine.Search, onlyLate bool) engine.Step {
	const mostTried = 2000
	kind, stride, first := s.Neighbourhood(), triesPerStep(s), improvement.Choice(s) == "first"
	size := s.Current.Moves(kind)
	count, whole := min(size, mostTried), size <= mostTried
	if !sample.IsAuto(s) && !onlyLate && size > 0 {
		count, whole = sample.Int(s), false
	}
	chosen, ties := engine.Step{Kind: tabuBlocked, Before: s.Current.Value()}, 0
	var blocked engine.TabuRuling
	for k := range count {
		if t.cursor++; !whole {
			t.cursor = s.Rand.IntN(size)
		}
		move := s.Current.Move(kind, t.cursor%size)
		if onlyLate && move.To == 1 {
			continue
		}
		value := s.Try(move)
		chosen.A++
		if mark := t.list.mark(s, &move, value); mark == engine.Tabu {
			if chosen.B++; chosen.B == 1 || value < blocked.Value {
				blocked = engine.TabuRuling{Move: move, Value: value}
			}
		} else if ties == 0 || value <= chosen.After {
			// Each of equal moves gets the same chance, or a plateau would be paced in circles.
			if ties++; value < chosen.After {
				ties = 1
			}
			if ties == 1 || s.Rand.IntN(ties) == 0 {
				chosen.Kind, chosen.Move, chosen.After = tabuMoved, move, value
				if mark == engine.Aspiring {
					chosen.Kind = tabuAspired
				}
			}
			if first && value < chosen.Before {
				break
			}
		}
		if (k+1)%stride == 0 {
			s.Report(engine.Step{Kind: looking, A: float64(k + 1), B: float64(count)})
		}
	}
	if chosen.B > 0 && (ties == 0 || blocked.Value < chosen.After) {
		t.list.rulings.add(blocked.Move, blocked.Value, false)
	}
	if chosen.Kind == tabuAspired {
		t.list.rulings.add(chosen.Move, chosen.After, true)
	}
	return chosen
}

// farMove is the diversification of Crauwels et al. (1998). On a bit string it
// makes a job late that is on time; on a sequence it is the best of three swaps
// between the first quarter and the last.
func (t *tabuSearch) farMove(s *engine.Search) engine.Step {
	flat := t.flat
	t.flat = 0
	t.scratch = append(t.scratch[:0], s.Current.Sequence()...)
	step := engine.Step{Kind: tabuDiversified, Before: s.Current.Value()}
	if s.Neighbourhood() == models.Flip {
		s.Restore(t.scratch) // the string becomes that of the jobs on time
		if step = t.bestAllowed(s, true); step.Kind != tabuBlocked {
			step.Kind = tabuDiversified
		}
	} else {
		n := len(t.scratch)
		quarter := max(n/4, 1)
		for k := range 3 {
			move := t.scratch.Between(models.Swap, s.Rand.IntN(quarter), n-1-s.Rand.IntN(quarter))
			if value := s.Try(move); k == 0 || value < step.After {
				step.Move, step.After = move, value
			}
		}
	}
	step.C = float64(flat)
	return step
}

func (t *tabuSearch) Clone() engine.Method {
	twin := *t
	twin.starts, twin.intensifier, twin.scratch = t.starts.clone(), t.intensifier.clone(), nil
	twin.list.entries = slices.Clone(t.list.entries)
	return &twin
}

// Resume forgets the list, whose moves and values are those of another schedule.
func (t *tabuSearch) Resume(s *engine.Search) {
	t.list, t.flat, t.intensifier.rose = tabuList{}, 0, false
	if t.iteration >= iterations.Int(s) {
		t.iteration = 0
	}
}

func (t *tabuSearch) Mark(s *engine.Search, move models.Move, value models.Value) engine.Mark {
	next := tabuList{entries: slices.Clone(t.list.entries)}
	next.expire(t.iteration+1, tenure.Int(s))
	return next.mark(s, &move, value)
}

func (t *tabuSearch) Inspect(s *engine.Search, view *engine.View) {
	t.starts.inspect(s, view)
	view.Facts = append(view.Facts, countFact("iteration", t.iteration, iterations.Int(s)))
	view.Tabu = t.list.view(s, t.iteration)
	if s.Neighbourhood() == models.Flip {
		inspectBits(s, view)
	}
}
