package methods

import (
	"errors"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

var (
	dynaKick  = engine.Int("kick", "4", 1, 1000, "How many random swaps shake a local optimum.").Slider(1, 20)
	dynaWidth = engine.Int("width", "max(n,2)", 2, 1e9, "The most positions that the swaps of one kick spread over.").Slider(2, 1000)
	dynaWalk  = engine.Int("wander", "2", 0, 1e9, "How many worse local optima in a row to go on from, before going back.").Slider(0, 50)
	dynaReach = engine.Int("reach", "8", 1, 1e9, "How far a job may move at first. When no move helps, the reach grows fourfold.").Slider(1, 1000)
	dynaTidy  = engine.Switch("tidy", true, "Put neighbours in due date order where that costs nothing, to make room.")

	dynaPasses = engine.NewCounter("passes")
	kicksMade  = engine.NewCounter("kicks")

	dynaLooking = &engine.StepKind{Name: "looking", Line: "choose", Say: "The best set of moves is known for {a} of {b} positions."}
	dynaChose   = &engine.StepKind{Name: "chosen", Line: "choose",
		Say: "Within a reach of {a}, the best set of moves that do not overlap is {change}. Moves in it: {b}."}
	dynaMoved   = &engine.StepKind{Name: "improved", Line: "move", Verdict: engine.Taken, Say: "{move}: {change}. Move {a} of {b}."}
	dynaStuck   = &engine.StepKind{Name: "widened", Line: "widen", Say: "No swap or insertion within a reach of {a} improves on {current}."}
	dynaTidied  = &engine.StepKind{Name: "tidied", Line: "tidy", Verdict: engine.Taken, Say: "Positions {from} to {to} move towards due date order: {change}."}
	dynaSettled = &engine.StepKind{Name: "local-optimum", Line: "keep", Say: "A local optimum at {after}, against {before} for the one kept: {word}."}
	dynaKicked  = &engine.StepKind{Name: "kicked", Line: "kick", Say: "Kick {a} of {b}. {move}: {change}."}
)

var dynasearchMethod = &engine.Definition{
	Name:     "dynasearch",
	Summary:  "Makes the best set of non-overlapping swaps and insertions at once, and kicks each local optimum.",
	Source:   "Congram, Potts and van de Velde, 2002; Grosso, Della Croce and Tadei, 2004",
	Revision: 1,
	Params:   []*engine.Param{dynaKick, dynaWidth, dynaWalk, dynaReach, dynaTidy},
	Counters: []*engine.Counter{dynaPasses, kicksMade},
	Code: `
s ← the best schedule of the rules              # start
repeat
  find the best moves that do not overlap       # choose
  make them all, and reach {reach} again[[ ({after})]] # move
  if there are none: reach 4 times as far       # widen
  order by due date where that is free          # tidy tidy=true
  at a local optimum:
    after {wander} worse ones, go back          # keep
    make {kick} random swaps                    # kick
`,
	Suits: func(problem models.Problem) error {
		costs, err := oneMachineCosts(problem)
		if err == nil && (costs.HasReleases || costs.HasPeaks) {
			return errors.New("with release dates, Tmax, Vmax or Emax, even moves that do not overlap affect each other; use focused-search")
		}
		return err
	},
	New: func() engine.Method { return new(dynasearch) },
}

type dynasearch struct {
	rules ruleTrial
	costs *onemachine.Costs
	table onemachine.Dynasearch

	// The reach grows with the level. unseen has for each level what has changed
	// since it was last searched: elsewhere no move can help.
	level     int
	unseen    [16]onemachine.Span
	searching bool
	chosen    []onemachine.Gain
	made      int

	kept      models.Sequence // the local optimum to go back to
	keptValue models.Value
	worse     int
	scratch   models.Sequence
}

func (m *dynasearch) Iterate(s *engine.Search) {
	switch {
	case !m.rules.done:
		m.rules.next(s)
	case m.costs == nil:
		m.Resume(s)
		if s.Worker > 0 {
			m.kick(s) // or all workers would make the same first descent
		}
		fallthrough
	default:
		m.search(s)
	}
}

func (m *dynasearch) Resume(s *engine.Search) {
	m.costs, _ = oneMachineCosts(s.Problem)
	m.rules.done, m.searching, m.chosen, m.kept = true, false, m.chosen[:0], m.kept[:0]
	m.touch(onemachine.Span{Last: len(m.costs.Jobs) - 1})
}

func (m *dynasearch) touch(span onemachine.Span) {
	m.level = 0
	for level := range m.unseen {
		m.unseen[level] = m.unseen[level].Join(span)
	}
}

// search does a pass, or on a large instance a part of one.
func (m *dynasearch) search(s *engine.Search) {
	const workPerStep = 1 << 19
	if !m.searching {
		reach := min(int64(dynaReach.Int(s))<<(2*m.level), int64(len(m.costs.Jobs)))
		m.table.Begin(m.costs, s.Current.Sequence(), m.unseen[m.level], int(reach))
		m.unseen[m.level] = onemachine.NoSpan
		dynaPasses.Add(s, 1)
	}
	s.Count(m.table.Advance(workPerStep))
	done, all := m.table.Progress()
	if m.searching = done < all; m.searching {
		s.Report(engine.Step{Kind: dynaLooking, A: float64(done), B: float64(all)})
		return
	}
	m.chosen, m.made = m.table.Chosen(s.Current.Sequence(), m.chosen[:0]), 0
	if len(m.chosen) > 0 {
		m.improve(s)
		return
	}
	reach := m.table.Reach()
	s.Report(engine.Step{Kind: dynaStuck, A: float64(reach)})
	switch {
	case m.level == 0 && dynaTidy.On(s) && m.tidy(s):
	case reach < len(m.costs.Jobs):
		m.level++
	default:
		m.settle(s)
		m.kick(s)
	}
}

func (m *dynasearch) improve(s *engine.Search) {
	step := engine.Step{Kind: dynaChose, Before: s.Current.Value(), After: s.Current.Value(), A: float64(m.table.Reach()), B: float64(len(m.chosen))}
	for _, gain := range m.chosen {
		step.After += gain.Change
	}
	s.Report(step)
	for _, gain := range m.chosen {
		m.made++
		m.move(s, engine.Step{Kind: dynaMoved, Move: gain.Move, A: float64(m.made), B: float64(len(m.chosen))})
	}
}

func (m *dynasearch) move(s *engine.Search, step engine.Step) {
	step.Before = s.Current.Value()
	s.Apply(step.Move)
	step.After = s.Current.Value()
	m.touch(onemachine.SpanOf(step.Move))
	s.Report(step)
}

func (m *dynasearch) tidy(s *engine.Search) bool {
	m.scratch = append(m.scratch[:0], s.Current.Sequence()...)
	changed := m.costs.Tidy(m.scratch, m.unseen[1])
	if changed.Empty() {
		return false
	}
	m.touch(changed)
	before := s.Current.Value()
	s.Report(engine.Step{Kind: dynaTidied, Move: models.Move{From: changed.First, To: changed.Last}, Before: before, After: s.Load(m.scratch)})
	return true
}

// settle decides where to go on from a local optimum.
func (m *dynasearch) settle(s *engine.Search) {
	step := engine.Step{Kind: dynaSettled, Before: m.keptValue, After: s.Current.Value()}
	switch {
	case len(m.kept) == 0:
		step.Before = step.After
		fallthrough
	case step.After <= m.keptValue:
		m.kept, m.keptValue, m.worse = append(m.kept[:0], s.Current.Sequence()...), step.After, 0
		step.Word = "keep this one"
	case m.worse < dynaWalk.Int(s):
		m.worse++
		step.Word = "wander on from here"
	default:
		m.worse, step.Word = 0, "go back to that"
		s.Restore(m.kept)
	}
	for level := range m.unseen {
		m.unseen[level] = onemachine.NoSpan
	}
	s.Report(step)
}

// kick swaps within a random window. Narrow ones are quick to repair.
func (m *dynasearch) kick(s *engine.Search) {
	const narrow = 40
	n := len(m.costs.Jobs)
	width := min(dynaWidth.Int(s), n)
	for width > narrow && s.Rand.IntN(3) > 0 {
		width /= 2
	}
	first := min(max(s.Rand.IntN(n+width/2)-width*3/4, 0), n-width)
	kicksMade.Add(s, 1)
	for swap := 0; swap < dynaKick.Int(s); swap++ {
		from := s.Rand.IntN(width)
		to := (from + 1 + s.Rand.IntN(max(width-1, 1))) % width
		s.Count(1)
		m.move(s, engine.Step{Kind: dynaKicked, Move: s.Current.Sequence().Between(models.Swap, first+from, first+to), A: float64(swap + 1), B: float64(dynaKick.Int(s))})
	}
}

func (m *dynasearch) Clone() engine.Method {
	twin := *m
	twin.table, twin.chosen, twin.kept, twin.scratch = m.table.Clone(), slices.Clone(m.chosen), slices.Clone(m.kept), nil
	return &twin
}

func (m *dynasearch) Bytes() int { return m.table.Bytes() }

func (m *dynasearch) Inspect(s *engine.Search, view *engine.View) {
	const mostBars = 40
	view.Bars = &engine.Bars{Title: "Gain of each move in the best set"}
	first := max(m.made-mostBars, 0)
	for i, gain := range m.chosen[first:min(first+mostBars, len(m.chosen))] {
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
			Label: gain.Move.Describe(s.Problem.Instance()), Value: s.Units(-gain.Change), Marked: first+i == m.made-1,
		})
	}
	if m.costs != nil {
		view.Facts = []engine.Fact{
			{Label: "reach", Text: fmt.Sprint(m.table.Reach())},
			countFact("worse optima in a row", m.worse, dynaWalk.Int(s)),
		}
	}
}
