package anyshop

import "tabuloom/models"

// parallel is a solution in which each job is one operation, and has its number.
// The machines are then independent: a move re-times only those that it touches,
// from the place where they change.
type parallel struct {
	layout
	table  [][]int64 // of durations, by machine and job
	upTo   []tally   // for each job, its machine's tally up to and with it
	totals []tally   // of each machine
	moves  parallelMoves
}

// cursor is a machine's line as far as it has been timed. It is free at its tally's makespan.
type cursor struct {
	tally         tally
	machine, last int
}

func (s *shop) newParallel(sequence models.Sequence) *parallel {
	p := &parallel{layout: s.newLayout(), table: s.durations(), upTo: make([]tally, s.size()), totals: make([]tally, s.machines())}
	p.Reset(sequence)
	return p
}

func (p *parallel) Clone() models.Solution { return p.newParallel(p.sequence) }

func (p *parallel) Reset(sequence models.Sequence) {
	p.read(sequence)
	for m := range p.lines {
		p.retime(m, 0)
	}
	p.moves.forget()
}

func (p *parallel) Try(move models.Move) models.Value {
	switch move.Kind {
	case reorder:
		return p.tryReorder(move.Machine, move.From, move.To)
	case reassign:
		return p.tryReassignment(p.placementOf(move))
	case exchange:
		return p.tryExchange(p.order[move.From], p.order[move.To])
	}
	return p.timer.evaluate(p.sequenceAfter(move))
}

func (p *parallel) tryReorder(machine, from, to int) models.Value {
	line, c := p.lines[machine], p.cursorAt(machine, min(from, to))
	if from < to {
		p.run(&c, line[from+1:to+1]...)
		p.run(&c, line[from])
	} else {
		p.run(&c, line[from])
		p.run(&c, line[to:from]...)
	}
	p.run(&c, line[max(from, to)+1:]...)
	return p.valueWith(&c.tally, machine, machine)
}

func (p *parallel) tryReassignment(to placement) models.Value {
	left, joined := p.lineReplacing(to.operation), p.lineWith(to)
	left.tally.join(&joined.tally)
	return p.valueWith(&left.tally, left.machine, joined.machine)
}

func (p *parallel) tryExchange(x, y int) models.Value {
	if m := p.machine[x]; m == p.machine[y] {
		line, i, j := p.lines[m], min(p.place[x], p.place[y]), max(p.place[x], p.place[y])
		c := p.cursorAt(m, i)
		p.run(&c, line[j])
		p.run(&c, line[i+1:j]...)
		p.run(&c, line[i])
		p.run(&c, line[j+1:]...)
		return p.valueWith(&c.tally, m, m)
	}
	one, other := p.lineReplacing(x, y), p.lineReplacing(y, x)
	one.tally.join(&other.tally)
	return p.valueWith(&one.tally, one.machine, other.machine)
}

// lineWith times a machine with one job more.
func (p *parallel) lineWith(to placement) cursor {
	c := p.cursorAt(to.machine, to.place)
	p.run(&c, to.operation)
	p.run(&c, p.lines[to.machine][to.place:]...)
	return c
}

// lineReplacing times x's machine with another job in its place, or with none.
func (p *parallel) lineReplacing(x int, others ...int) cursor {
	c := p.cursorAt(p.machine[x], p.place[x])
	p.run(&c, others...)
	p.run(&c, p.lines[c.machine][p.place[x]+1:]...)
	return c
}

func (p *parallel) cursorAt(machine, place int) cursor {
	if place == 0 {
		return cursor{machine: machine, last: models.NoJob}
	}
	last := p.lines[machine][place-1]
	return cursor{p.upTo[last], machine, last}
}

func (p *parallel) run(c *cursor, jobs ...int) {
	durations, releases := p.table[c.machine], p.end[p.none+1:]
	for _, job := range jobs {
		start := max(releases[job], c.tally.makespan+p.setup(c.machine, c.last, job))
		p.charge(&c.tally, job, start+durations[job], durations[job])
		c.last = job
	}
}

// valueWith is the value if two machines, which may be the same, cost that much together.
func (p *parallel) valueWith(changed *tally, one, other int) models.Value {
	if !p.hasPeaks {
		value := p.total.sum + changed.sum - p.totals[one].sum
		if other != one {
			value -= p.totals[other].sum
		}
		return value
	}
	for m := range p.totals {
		if m != one && m != other {
			changed.join(&p.totals[m])
		}
	}
	return p.valueOf(changed)
}

func (p *parallel) Apply(move models.Move) {
	switch move.Kind {
	case reorder, reassign:
		p.put(p.placementOf(move))
	case exchange:
		p.swap(p.order[move.From], p.order[move.To])
	default:
		p.Reset(p.sequenceAfter(move))
		return
	}
	p.total, p.measured = tally{}, false
	for m := range p.totals {
		p.total.join(&p.totals[m])
	}
}

func (p *parallel) put(to placement) {
	x := to.operation
	origin, place, from := p.machine[x], p.place[x], p.position[x]
	position := from
	if before, after := p.around(to); before != p.none && p.position[before] > from {
		position = p.position[before]
	} else if after != p.none && p.position[after] < from {
		position = p.position[after]
	}
	p.transfer(to)
	p.assign(x, to.machine)
	models.Sequence(p.order).Shift(from, position)
	for i := min(from, position); i <= max(from, position); i++ {
		p.enter(p.order[i], i)
	}
	p.retimeBoth(origin, place, to.machine, to.place)
}

func (p *parallel) swap(x, y int) {
	one, other, i, j := p.machine[x], p.machine[y], p.position[x], p.position[y]
	p.lines[one][p.place[x]], p.lines[other][p.place[y]] = y, x
	p.assign(x, other)
	p.assign(y, one)
	p.enter(x, j)
	p.enter(y, i)
	p.retimeBoth(one, p.place[x], other, p.place[y])
}

func (p *parallel) assign(x, machine int) {
	p.moves.follow(x, p.machine[x], machine)
	p.machine[x], p.duration[x], p.work[x] = machine, p.table[machine][x], p.table[machine][x]
}

func (p *parallel) enter(x, position int) {
	p.order[position], p.position[x], p.sequence[position] = x, position, p.entry(x, p.machine[x])
}

func (p *parallel) retimeBoth(one, from, other, otherFrom int) {
	if one == other {
		p.retime(one, min(from, otherFrom))
		return
	}
	p.retime(one, from)
	p.retime(other, otherFrom)
}

func (p *parallel) retime(machine, from int) {
	c := p.cursorAt(machine, from)
	for i, x := range p.lines[machine][from:] {
		p.run(&c, x)
		p.place[x], p.end[x], p.upTo[x] = from+i, c.tally.makespan, c.tally
	}
	p.totals[machine] = c.tally
}
