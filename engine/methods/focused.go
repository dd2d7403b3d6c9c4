package methods

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

var (
	focusReach = engine.Int("reach", "6", 1, 1e4,
		"Up to this distance a job tries every position; further off, ever fewer.").Slider(1, 50)
	focusKick     = engine.Int("kick", "4", 1, 1000, "The most random moves in one kick.").Slider(1, 20)
	focusPatience = engine.Int("patience", "3*n", 0, 1e9, "How many kicks may bring nothing before a worse schedule is kept.").Slider(1, 1e4)

	focusMoved = &engine.StepKind{Name: "improved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: {change}, the best of {a} moves of that job. Taken."}
	focusRested = &engine.StepKind{Name: "refused", Line: "rest", Verdict: engine.Refused,
		Say: "None of {a} moves of job {job} helps. It rests until something near it changes."}
	focusKept = &engine.StepKind{Name: "local-optimum", Line: "keep",
		Say: "All jobs rest, at {after}. Against the schedule before the kick: {change}. Kept."}
	focusFirst = &engine.StepKind{Name: "local-optimum", Line: "keep", Say: "All jobs rest: {after} is a first local optimum."}
	focusLeft  = &engine.StepKind{Name: "local-optimum", Line: "leave",
		Say: "All jobs rest, at {after}: {change}. Kept all the same, as {a} kicks have brought nothing."}
	focusUndone = &engine.StepKind{Name: "returned", Line: "undo", Say: "The kick led to {after}: {change}. Back to {before}."}
)

var focusedMethod = &engine.Definition{
	Name:     "focused-search",
	Summary:  "Iterated search on one machine that kicks where the cost arises, and looks only where something has changed.",
	Source:   "Bentley (1992) for the resting jobs",
	Revision: 1,
	Params:   []*engine.Param{focusReach, focusKick, focusPatience},
	Counters: []*engine.Counter{kicksMade},
	Code: `
s ← the best schedule of the rules             # start
repeat
  while a job is awake:
    make its best move, wake those near[[ ({after})]] # move
    if none helps, let it rest                 # rest
  if s is no worse than before: keep it        # keep
  after {patience} failures keep it anyway     # leave
  else go back[[ ({before})]]                  # undo
  kick: press a maximum down, or               # press
    move up to {kick} jobs at random           # kick
`,
	Suits: func(problem models.Problem) error {
		_, err := oneMachineCosts(problem)
		return err
	},
	New: func() engine.Method { return new(focusedSearch) },
}

type focusedSearch struct {
	rules ruleTrial
	costs *onemachine.Costs

	awake   []int // positions; the last is looked at next
	isAwake []bool

	// made leads from the last local optimum, at keptValue, to the current schedule.
	made      []models.Move
	keptValue models.Value
	kicked    bool
	failures  int
	kind      focusKind
	tally     [focusKinds]struct{ tried, paid int }
}

func (m *focusedSearch) Iterate(s *engine.Search) {
	switch {
	case !m.rules.done:
		m.rules.next(s)
	case m.costs == nil:
		m.Resume(s)
		fallthrough
	case len(m.awake) > 0:
		m.examine(s)
	default:
		m.settle(s)
		m.kick(s)
	}
}

func (m *focusedSearch) Resume(s *engine.Search) {
	m.costs, _ = oneMachineCosts(s.Problem)
	n := len(m.costs.Jobs)
	m.rules.done, m.kicked, m.failures = true, false, 0
	m.awake, m.isAwake = make([]int, n), slices.Repeat([]bool{true}, n)
	for k := range m.awake {
		m.awake[k] = n - 1 - k
	}
}

// examine makes the best move of one job that is awake.
func (m *focusedSearch) examine(s *engine.Search) {
	from := m.awake[len(m.awake)-1]
	m.awake, m.isAwake[from] = m.awake[:len(m.awake)-1], false
	current := s.Current.(onemachine.Solution)
	sequence, reach := current.Sequence(), focusReach.Int(s)
	step := engine.Step{Kind: focusRested, Move: models.Move{Job: sequence[from]}, Before: current.Value(), After: current.Value()}
	try := func(kind models.MoveKind, to int) {
		move := sequence.Between(kind, from, to)
		if value := current.TryBelow(move, step.After); value < step.After {
			step.Kind, step.Move, step.After = focusMoved, move, value
		}
		step.A++
	}
	horizon := reach
	for horizon < len(sequence) && s.Rand.IntN(2) == 0 {
		horizon *= 2
	}
	for _, side := range [...]int{-1, 1} {
		for distance := 1; distance <= 2*horizon; distance += 1 + s.Rand.IntN(1+distance/reach) {
			to := from + side*distance
			if to < 0 || to >= len(sequence) {
				break
			}
			try(models.Insert, to)
			if distance > 1 {
				try(models.Swap, to)
			}
		}
	}
	s.Count(int(step.A))
	if step.Kind == focusMoved {
		m.apply(s, step.Move)
	}
	s.Report(step)
}

func (m *focusedSearch) apply(s *engine.Search, move models.Move) {
	s.Apply(move)
	if m.kicked {
		m.made = append(m.made, move)
	}
	for _, k := range [...]int{move.To, move.From, move.To + 1, move.To - 1, move.From + 1, move.From - 1} {
		if k >= 0 && k < len(m.isAwake) && !m.isAwake[k] {
			m.awake, m.isAwake[k] = append(m.awake, k), true
		}
	}
}

// settle keeps a local optimum, or undoes the kick that led to it.
func (m *focusedSearch) settle(s *engine.Search) {
	step := engine.Step{Kind: focusKept, Before: m.keptValue, After: s.Current.Value(), A: float64(m.failures)}
	m.failures++
	switch {
	case !m.kicked:
		step.Kind = focusFirst
	case step.After < step.Before:
		m.failures = 0
		m.tally[m.kind].paid++
	case step.After == step.Before:
	case m.failures > focusPatience.Int(s):
		step.Kind, m.failures = focusLeft, 0
	default:
		step.Kind = focusUndone
		for _, move := range slices.Backward(m.made) {
			s.Apply(s.Current.Sequence().Between(move.Kind, move.To, move.From))
		}
	}
	m.made, m.keptValue, m.kicked = m.made[:0], s.Current.Value(), true
	s.Report(step)
}

func (m *focusedSearch) Clone() engine.Method {
	twin := *m
	twin.awake, twin.isAwake, twin.made = slices.Clone(m.awake), slices.Clone(m.isAwake), slices.Clone(m.made)
	return &twin
}

func (m *focusedSearch) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = &engine.Bars{Title: "Kicks that led to a better schedule"}
	for kind, tally := range m.tally {
		if tally.tried > 0 {
			view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
				Label: focusKindNames[kind], Value: float64(tally.paid), Text: fmt.Sprintf("%d of %d", tally.paid, tally.tried), Marked: focusKind(kind) == m.kind,
			})
		}
	}
	view.Facts = []engine.Fact{
		{Label: "jobs awake", Text: fmt.Sprint(len(m.awake))},
		countFact("kicks without gain", m.failures, focusPatience.Int(s)),
	}
}
