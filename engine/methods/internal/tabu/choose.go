package tabu

import (
	"math"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// bestAllowed tries the candidates, and chooses among those that the list lets through.
func (t *tabuSearch) bestAllowed(s *engine.Search, among candidates) engine.Step {
	before := s.Current.Value()
	firstBetter := improvement.Choice(s) == "first"
	triesPerStep := neighbours.TriesPerStep(s)
	found := newFindings()
	for k := range among.count {
		t.cursor = among.next(s, t.cursor)
		move := s.Current.Move(among.kind, t.cursor%among.size)
		if among.onlyLate && callsEarly(move) {
			continue
		}
		value := s.Try(move)
		found.tried++
		if mark := t.list.mark(s, &move, value); mark == engine.Tabu {
			found.noteTabu(&move, value)
		} else if value <= found.best.value {
			found.noteAllowed(s, &move, value, mark)
			if firstBetter && value < before {
				break
			}
		}
		if (k+1)%triesPerStep == 0 {
			neighbours.ReportLooking(s, k+1, among.count)
		}
	}
	found.addRulings(s, &t.list.rulings)
	step := found.step(s, before)
	if step.Kind == movedAndForbade[byPosition] {
		step.C = float64(t.list.orders.withPlaces(step.Move).From + 1)
	}
	return step
}

// candidates says which neighbours an iteration tries (Section 3.3.1).
type candidates struct {
	kind     models.MoveKind
	size     int  // of the whole neighbourhood
	count    int  // how many to try
	random   bool // they are drawn, not taken in turn
	onlyLate bool // flips that call a job early are passed over
}

// usualCandidates is a sample of the size that the user gave, or one that grows, or else all.
func (t *tabuSearch) usualCandidates(s *engine.Search) candidates {
	among := allCandidates(s)
	switch {
	case !sample.IsAuto(s) && among.size > 0:
		among.count = sample.Int(s)
		among.random = true
	case grow.On(s) && among.size > firstSample:
		last := min(max(among.size/3, firstSample), among.count)
		among.count = int(firstSample * portable.Pow(float64(last)/firstSample, t.progress(s)))
		among.random = true
	}
	return among
}

// firstSample is where a sample grows from, geometrically. The best of a few moves is
// often a worse one, and the best of many seldom: growing does what cooling does.
const firstSample = 10

// progress is the share of this start that has passed, from 0 to 1.
func (t *tabuSearch) progress(s *engine.Search) float64 {
	if s.Limited() {
		return min(t.starts.Used(s), 1)
	}
	return min(float64(t.iteration)/float64(iterations.Int(s)), 1)
}

// allCandidates is the whole neighbourhood, or a sample of one that is too large.
func allCandidates(s *engine.Search) candidates {
	const most = 2000
	kind := s.Neighbourhood()
	size := s.Current.Moves(kind)
	return candidates{kind: kind, size: size, count: min(size, most), random: size > most}
}

// next is the number of the neighbour to try after the last one.
func (c *candidates) next(s *engine.Search, last int) int {
	if c.random {
		return s.Rand.IntN(c.size)
	}
	return last + 1
}

// findings is what an iteration has seen of its candidates so far.
type findings struct {
	tried, tabu int
	best        neighbour // of those that are allowed
	ties        int       // how many of them have that value
	aspired     bool      // the best is tabu, but beats its aspiration value
	bestTabu    neighbour
}

type neighbour struct {
	move  models.Move
	value models.Value
}

func newFindings() findings {
	none := neighbour{value: math.MaxInt64}
	return findings{best: none, bestTabu: none}
}

// noteAllowed takes a neighbour that is at least as good as the best. Equal ones
// all get the same chance, or a plateau would be paced in circles.
func (f *findings) noteAllowed(s *engine.Search, move *models.Move, value models.Value, mark engine.Mark) {
	if value < f.best.value {
		f.ties = 0
	}
	f.ties++
	if f.ties == 1 || s.Rand.IntN(f.ties) == 0 {
		f.best = neighbour{*move, value}
		f.aspired = mark == engine.Aspiring
	}
}

func (f *findings) noteTabu(move *models.Move, value models.Value) {
	f.tabu++
	if value < f.bestTabu.value {
		f.bestTabu = neighbour{*move, value}
	}
}

// addRulings keeps for the screen the best move that was blocked, and one that was let through.
func (f *findings) addRulings(s *engine.Search, rulings *show.Rulings) {
	if f.tabu > 0 {
		rulings.Add(s, f.bestTabu.move, f.bestTabu.value, false)
	}
	if f.aspired {
		rulings.Add(s, f.best.move, f.best.value, true)
	}
}

// step is the choice, as it will be reported.
func (f *findings) step(s *engine.Search, before models.Value) engine.Step {
	step := engine.Step{Kind: blocked, Before: before, A: float64(f.tried), B: float64(f.tabu)}
	if f.tried == 0 {
		step.Kind = noNeighbours
	}
	if f.ties == 0 {
		return step
	}
	step.Move, step.After = f.best.move, f.best.value
	switch {
	case f.aspired:
		step.Kind = aspired
	case tenure.Int(s) == 0:
		step.Kind = moved
	case ability.ChangesMachine(&step.Move) && asTold(s) == byJob:
		step.Kind = movedToStay
	case ability.ChangesMachine(&step.Move):
		step.Kind = movedForGood
	default:
		step.Kind = movedAndForbade[asTold(s)]
	}
	if placesJob(&step.Move) {
		step.Word = " there"
	}
	return step
}
