package anyshop

import (
	"slices"

	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// parallelMoves is what it takes to find the k-th move without listing them all.
type parallelMoves struct {
	known    bool
	visitors [][]int // for each machine, the jobs elsewhere that may take it, in rising order
	// fitting[a*machines+b] counts the jobs on a that may take b. It is empty if all may take all.
	fitting []int
	options [][]option
}

func (m *parallelMoves) forget() { m.known = false }

// follow notes that a job goes from one machine to another.
func (m *parallelMoves) follow(job, from, to int) {
	if !m.known || from == to {
		return
	}
	at, _ := slices.BinarySearch(m.visitors[to], job)
	m.visitors[to] = slices.Delete(m.visitors[to], at, at+1)
	at, _ = slices.BinarySearch(m.visitors[from], job)
	m.visitors[from] = slices.Insert(m.visitors[from], at, job)
	m.countFits(job, from, -1)
	m.countFits(job, to, 1)
}

func (m *parallelMoves) countFits(job, machine, change int) {
	if len(m.fitting) == 0 {
		return
	}
	for _, o := range m.options[job] {
		m.fitting[machine*len(m.visitors)+o.machine] += change
	}
}

func (p *parallel) prepareMoves() {
	m := &p.moves
	if m.known {
		return
	}
	m.known, m.options, m.visitors = true, p.options, reuse.Resized(m.visitors, p.machines())
	for machine, eligible := range p.eligible {
		isThere := func(x int) bool { return p.machine[x] == machine }
		m.visitors[machine] = slices.DeleteFunc(append(m.visitors[machine][:0], eligible...), isThere)
		if len(eligible) < p.size() {
			m.fitting = reuse.Resized(m.fitting, p.machines()*p.machines())
		}
	}
	clear(m.fitting)
	for x, machine := range p.machine {
		m.countFits(x, machine, 1)
	}
}

// Moves gives the usual names their textbook meaning: to insert is to put a job
// anywhere on any machine, and to swap is to let two jobs take each other's places.
func (p *parallel) Moves(kind models.MoveKind) (count int) {
	p.prepareMoves()
	switch kind {
	case models.Mixed:
		return p.Moves(models.Insert) + p.Moves(models.Swap)
	case models.Insert:
		return p.Moves(reassign) + p.Moves(reorder)
	case models.Swap:
		if len(p.moves.fitting) == 0 {
			return p.sequence.Moves(models.Swap)
		}
	}
	for machine := range p.lines {
		count += p.movesOn(machine, kind)
	}
	return count
}

// movesOn counts the moves that end on a machine. A swap counts for the lower of its two.
func (p *parallel) movesOn(machine int, kind models.MoveKind) int {
	line := p.lines[machine]
	switch kind {
	case reassign:
		return len(p.moves.visitors[machine]) * (len(line) + 1)
	case reorder:
		return line.Moves(models.Insert)
	case models.Swap:
		count := line.Moves(models.Swap)
		for other := machine + 1; other < p.machines(); other++ {
			count += p.fitting(machine, other) * p.fitting(other, machine)
		}
		return count
	}
	return line.Moves(kind)
}

func (p *parallel) fitting(from, to int) int { return p.moves.fitting[from*p.machines()+to] }

func (p *parallel) Move(kind models.MoveKind, k int) models.Move {
	p.prepareMoves()
	if kind == models.Mixed {
		kind, k = p.either(models.Swap, models.Insert, k)
	}
	if kind == models.Insert {
		kind, k = p.either(reassign, reorder, k)
	}
	if kind == models.Swap && len(p.moves.fitting) == 0 {
		pair := p.sequence.Move(models.Swap, k)
		return p.exchangeOf(pair.Job, pair.Other)
	}
	for machine := 0; ; machine++ {
		count := p.movesOn(machine, kind)
		if k < count {
			return p.moveOn(machine, kind, k)
		}
		k -= count
	}
}

// either finds the k-th move of two neighbourhoods laid end to end.
func (p *parallel) either(first, second models.MoveKind, k int) (models.MoveKind, int) {
	if count := p.Moves(first); k >= count {
		return second, k - count
	}
	return first, k
}

func (p *parallel) moveOn(machine int, kind models.MoveKind, k int) models.Move {
	line := p.lines[machine]
	switch {
	case kind == reassign:
		return p.moveOf(placement{p.moves.visitors[machine][k/(len(line)+1)], machine, k % (len(line) + 1)})
	case kind == reorder:
		shift := line.Move(models.Insert, k)
		return p.moveOf(placement{shift.Job, machine, shift.To})
	case k < line.Moves(kind):
		pair := line.Move(kind, k)
		return p.exchangeOf(pair.Job, pair.Other)
	}
	k -= line.Moves(kind)
	for other := machine + 1; ; other++ {
		back := p.fitting(other, machine)
		count := p.fitting(machine, other) * back
		if k < count {
			return p.exchangeOf(p.nthFitting(machine, other, k/back), p.nthFitting(other, machine, k%back))
		}
		k -= count
	}
}

// nthFitting is one of the jobs on a machine that may take another.
func (p *parallel) nthFitting(from, to, n int) int {
	for place := 0; ; place++ {
		if x := p.lines[from][place]; p.table[to][x] != barred {
			if n == 0 {
				return x
			}
			n--
		}
	}
}

func (p *parallel) exchangeOf(x, y int) models.Move {
	return models.Move{
		Kind: exchange, From: p.position[x], To: p.position[y],
		Job: x, Other: y, Machine: p.machine[y], Origin: int32(p.machine[x]),
	}
}
