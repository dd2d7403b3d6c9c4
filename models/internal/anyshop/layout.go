package anyshop

import (
	"slices"

	"tabuloom/models"
)

// layout is what both kinds of solution know of their schedule. It follows from
// the sequence alone, however that came about.
type layout struct {
	*shop
	sequence models.Sequence
	order    []int             // the operation at each position of the sequence
	lines    []models.Sequence // the operations of each machine, in order

	// Of each operation:
	position, machine, place []int
	duration, end            []int64

	work  []int64 // of each job
	total tally

	criteria models.Criteria
	measured bool // criteria is up to date

	timer     *timer
	neighbour models.Sequence
}

// placement puts an operation on a machine, at a place among its other operations.
type placement struct{ operation, machine, place int }

func (s *shop) newLayout() layout {
	n := s.size()
	l := layout{
		shop: s, sequence: make(models.Sequence, 0, n), order: make([]int, 0, n), lines: make([]models.Sequence, s.machines()),
		position: make([]int, n), machine: make([]int, n), place: make([]int, n),
		duration: make([]int64, n+1), end: s.newTimes(), work: make([]int64, s.jobs()), timer: s.newTimer(),
	}
	for m := range l.lines {
		l.lines[m] = make(models.Sequence, 0, len(s.eligible[m]))
	}
	return l
}

func (l *layout) Sequence() models.Sequence { return l.sequence }
func (l *layout) Value() models.Value       { return l.valueOf(&l.total) }

// read lays a sequence out.
func (l *layout) read(sequence models.Sequence) {
	l.timer.rewind()
	l.order = l.order[:0]
	for _, entry := range sequence {
		b := l.timer.choose(entry)
		l.timer.book(b)
		x := b.operation
		l.order = append(l.order, x)
		l.machine[x], l.duration[x], l.end[x] = b.machine, b.end-b.start, b.end
	}
	for j := range l.work {
		l.work[j] = l.timer.progress[j].work
	}
	l.total = l.timer.tally
	l.index()
}

// index works out the sequence and the lines, from the order and the machines.
func (l *layout) index() {
	for m := range l.lines {
		l.lines[m] = l.lines[m][:0]
	}
	l.sequence = l.sequence[:len(l.order)]
	for i, x := range l.order {
		m := l.machine[x]
		l.sequence[i] = l.entry(l.job[x], m)
		l.position[x], l.place[x] = i, len(l.lines[m])
		l.lines[m] = append(l.lines[m], x)
	}
	l.measured = false
}

func (l *layout) start(x int) int64 { return l.end[x] - l.duration[x] }

// sequenceAfter makes a move on positions. It is valid until the next call.
func (l *layout) sequenceAfter(move models.Move) models.Sequence {
	l.neighbour = append(l.neighbour[:0], l.sequence...)
	l.neighbour.Apply(move)
	return l.neighbour
}

// around gives the operations between which a placement falls, or none.
func (l *layout) around(p placement) (before, after int) {
	line := l.lines[p.machine]
	other := func(place int) int {
		if p.machine == l.machine[p.operation] && place >= l.place[p.operation] {
			place++
		}
		if place < 0 || place >= len(line) {
			return l.none
		}
		return line[place]
	}
	return other(p.place - 1), other(p.place)
}

func (l *layout) moveOf(p placement) models.Move {
	x, line := p.operation, l.lines[p.machine]
	move := models.Move{Job: l.job[x], Machine: p.machine, Origin: int32(l.machine[x])}
	if p.machine == l.machine[x] {
		move.Kind, move.From, move.To, move.Other = reorder, l.place[x], p.place, l.job[line[p.place]]
		return move
	}
	other := x
	if p.place < len(line) {
		other = line[p.place]
	}
	move.Kind, move.From, move.To, move.Other = reassign, l.position[x], l.position[other], l.job[other]
	return move
}

// placementOf is for a reorder or a reassignment.
func (l *layout) placementOf(move models.Move) placement {
	switch {
	case move.Kind == reorder:
		return placement{l.lines[move.Machine][move.From], move.Machine, move.To}
	case move.To == move.From:
		return placement{l.order[move.From], move.Machine, len(l.lines[move.Machine])}
	}
	return placement{l.order[move.From], move.Machine, l.place[l.order[move.To]]}
}

// Criteria implements models.Measured. It is worked out once a schedule, when first asked for.
func (l *layout) Criteria() models.Criteria {
	if l.measured {
		return l.criteria
	}
	l.criteria, l.measured = models.Criteria{}, true
	for _, term := range l.objective {
		c := term.Criterion
		for j := range l.in.Jobs {
			if share := c.OfWork(&l.in.Jobs[j], l.end[l.lastOf(j)], l.work[j]); c.IsMax() {
				l.criteria[c] = max(l.criteria[c], share)
			} else {
				l.criteria[c] += share
			}
		}
	}
	return l.criteria
}

// transfer takes an operation off its line, and puts it where the placement says.
func (l *layout) transfer(p placement) {
	x := p.operation
	from := &l.lines[l.machine[x]]
	*from = slices.Delete(*from, l.place[x], l.place[x]+1)
	l.lines[p.machine] = slices.Insert(l.lines[p.machine], p.place, x)
}
