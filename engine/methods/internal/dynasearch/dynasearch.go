// Package dynasearch is iterated dynasearch on one machine (Congram, Potts and
// van de Velde, 2002), with the insertions of Grosso, Della Croce and Tadei (2004).
package dynasearch

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Iterate makes one pass, or on a large instance a part of one.
func (d *dynasearch) Iterate(s *engine.Search) {
	if !d.rules.Done() {
		d.rules.Next(s)
		return
	}
	if d.table == nil {
		d.begin(s)
	}
	if !d.findBestSet(s) {
		return
	}
	if len(d.bestSet) > 0 {
		d.makeMoves(s)
		return
	}
	s.Report(d.withReach(engine.Step{}, stuck, stuckOfNearSwaps))
	if d.widenings == 0 && tidying.On(s) && d.tidy(s) {
		return
	}
	if d.reach < len(s.Current.Sequence()) {
		d.widenings++
		return
	}
	d.keepOrGoBack(s)
	d.kick(s)
}

type dynasearch struct {
	rules start.RuleTrial
	table ability.Dynasearch

	reach     int // of the present pass
	widenings int // how often the reach has grown since the last move
	// unseen has, for each number of widenings, what has changed since the last
	// pass at that reach. Elsewhere no move can help.
	unseen  [16]ability.Stretch
	midPass bool
	bestSet []ability.PricedMove
	made    int // how many of its moves

	kept        models.Sequence // the local optimum to go back to
	keptValue   models.Value
	worseOptima int // in a row

	scratch models.Sequence
}

func (d *dynasearch) begin(s *engine.Search) {
	d.Resume(s)
	if s.Worker > 0 {
		d.kick(s) // or all workers would make the same first descent
	}
}

// findBestSet goes on with the dynamic programme, and reports whether it is done.
func (d *dynasearch) findBestSet(s *engine.Search) bool {
	const workPerStep = 1 << 19
	sequence := s.Current.Sequence()
	if !d.midPass {
		widened := int64(firstReach.Int(s)) << (2 * d.widenings)
		d.reach = int(min(widened, int64(len(sequence))))
		d.table.Begin(sequence, d.unseen[d.widenings], d.reach)
		d.unseen[d.widenings] = ability.NoStretch
		passes.Add(s, 1)
	}
	s.Count(d.table.Advance(workPerStep))
	done, all := d.table.Progress()
	d.midPass = done < all
	if d.midPass {
		s.Report(engine.Step{Kind: looking, A: float64(done), B: float64(all)})
		return false
	}
	d.bestSet = d.table.BestSet(sequence, d.bestSet[:0])
	d.made = 0
	return true
}

func (d *dynasearch) makeMoves(s *engine.Search) {
	count := float64(len(d.bestSet))
	promised := s.Current.Value()
	for _, priced := range d.bestSet {
		promised += priced.Change
	}
	s.Report(d.withReach(engine.Step{Before: s.Current.Value(), After: promised, B: count}, chosen, chosenOfNearSwaps))
	for _, priced := range d.bestSet {
		d.made++
		d.apply(s, engine.Step{Kind: improved, Move: priced.Move, A: float64(d.made), B: count})
	}
}

// withReach makes a step say how far the pass has looked.
func (d *dynasearch) withReach(step engine.Step, usual, ofNearSwaps *engine.StepKind) engine.Step {
	step.Kind = usual
	step.A = float64(d.reach)
	if swapReach := d.table.SwapReach(); swapReach < d.reach {
		step.Kind = ofNearSwaps
		step.C = float64(swapReach)
	}
	return step
}

// apply makes the step's move, and reports the step.
func (d *dynasearch) apply(s *engine.Search, step engine.Step) {
	step.Before = s.Current.Value()
	s.Apply(step.Move)
	step.After = s.Current.Value()
	d.noteChange(ability.StretchOf(step.Move))
	s.Report(step)
}

// noteChange has the next passes look at a stretch, the shortest reach first.
func (d *dynasearch) noteChange(changed ability.Stretch) {
	d.widenings = 0
	for i := range d.unseen {
		d.unseen[i] = d.unseen[i].Join(changed)
	}
}

// tidy orders by due date where that is free, and reports whether any job has moved.
func (d *dynasearch) tidy(s *engine.Search) bool {
	d.scratch = append(d.scratch[:0], s.Current.Sequence()...)
	changed := d.table.Tidy(d.scratch, d.unseen[1]) // all that has changed since the reach last grew
	if changed.Empty() {
		return false
	}
	d.noteChange(changed)
	step := engine.Step{Kind: tidied, Move: models.Move{From: changed.First, To: changed.Last}, Before: s.Current.Value()}
	step.After = s.Load(d.scratch)
	s.Report(step)
	return true
}

// keepOrGoBack decides where to go on from a local optimum.
func (d *dynasearch) keepOrGoBack(s *engine.Search) {
	value := s.Current.Value()
	if len(d.kept) == 0 {
		d.keptValue = value // the first has only itself to beat
	}
	step := engine.Step{Kind: localOptimum, Before: d.keptValue, After: value}
	switch {
	case value <= d.keptValue:
		step.Word = "keep this one"
		d.kept = append(d.kept[:0], s.Current.Sequence()...)
		d.keptValue = value
		d.worseOptima = 0
	case d.worseOptima < wander.Int(s):
		step.Word = "wander on from here"
		d.worseOptima++
	default:
		step.Word = "go back to that"
		s.Restore(d.kept)
		d.worseOptima = 0
	}
	for i := range d.unseen {
		d.unseen[i] = ability.NoStretch
	}
	s.Report(step)
}

// kick makes random swaps within a window.
func (d *dynasearch) kick(s *engine.Search) {
	first, width := randomWindow(s)
	kicks.Add(s, 1)
	for swap := 1; swap <= kickSwaps.Int(s); swap++ {
		from := s.Rand.IntN(width)
		to := (from + 1 + s.Rand.IntN(max(width-1, 1))) % width
		move := s.Current.Sequence().Between(models.Swap, first+from, first+to)
		s.Count(1)
		d.apply(s, engine.Step{Kind: kicked, Move: move, A: float64(swap), B: float64(kickSwaps.Int(s))})
	}
}

// randomWindow is often narrow, since a kick in a narrow one is quick to repair.
func randomWindow(s *engine.Search) (first, width int) {
	const narrow = 40
	n := len(s.Current.Sequence())
	width = min(kickWidth.Int(s), n)
	for width > narrow && s.Rand.IntN(3) > 0 {
		width /= 2
	}
	// It may be drawn past either end and pushed back, so that the ends get their share.
	first = s.Rand.IntN(n+width/2) - width*3/4
	return min(max(first, 0), n-width), width
}

// Resume begins a descent from the current schedule.
func (d *dynasearch) Resume(s *engine.Search) {
	d.rules.Skip()
	d.table = s.Problem.(ability.OneMachine).NewDynasearch()
	d.midPass = false
	d.bestSet = d.bestSet[:0]
	d.kept = d.kept[:0]
	d.noteChange(ability.Stretch{Last: len(s.Current.Sequence()) - 1})
}

func (d *dynasearch) Clone() engine.Method {
	twin := *d
	if d.table != nil {
		twin.table = d.table.Clone()
	}
	twin.bestSet = slices.Clone(d.bestSet)
	twin.kept = slices.Clone(d.kept)
	twin.scratch = nil
	return &twin
}

func (d *dynasearch) Bytes() int {
	if d.table == nil {
		return 0
	}
	return d.table.Bytes()
}
