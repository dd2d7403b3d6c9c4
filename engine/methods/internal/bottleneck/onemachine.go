package bottleneck

import (
	"math"
	"math/big"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// oneMachine is the problem of ordering one open machine while all else stays.
// An operation cannot start before its head, and its tails are the longest paths
// from its end to the sinks. Operations are numbered from 0, and so is an order.
type oneMachine struct {
	*shop
	machine    int
	inGraph    []int // each operation's number there
	heads      []int64
	durations  []int64
	tails      [][]int64  // by operation and sink; noPath where there is none
	successors []*big.Int // as bits, those that a path leads to: to put one of them earlier would make a cycle
	sinkTimes  []int64    // without an order

	reached []int64 // scratch for evaluate
	tried   int
}

const noPath = math.MinInt64 / 2

// alone makes the problem of an open machine.
func (g *graph) alone(machine int) *oneMachine {
	p := &oneMachine{shop: g.shop, machine: machine, inGraph: g.onMachine[machine], sinkTimes: g.sinkTimes()}
	tails := slices.Repeat([]int64{noPath}, len(g.operations)*g.sinks)
	tailsOf := func(o int) []int64 { return tails[o*g.sinks : (o+1)*g.sinks] }
	leadsTo := make([]big.Int, len(g.operations))
	for i, o := range p.inGraph {
		leadsTo[o].SetBit(&leadsTo[o], i, 1)
	}
	for _, o := range slices.Backward(g.topological) {
		own, arcs := tailsOf(o), g.arcs(o)
		if arcs[0].to == none {
			own[g.sinkOf(g.operations[o].job)] = 0
		}
		for _, arc := range arcs {
			if arc.to == none {
				continue
			}
			leadsTo[o].Or(&leadsTo[o], &leadsTo[arc.to])
			for sink, tail := range tailsOf(arc.to) {
				if tail != noPath {
					own[sink] = max(own[sink], arc.setup+g.operations[arc.to].duration+tail)
				}
			}
		}
	}
	for i, o := range p.inGraph {
		p.heads = append(p.heads, g.heads[o])
		p.durations = append(p.durations, g.operations[o].duration)
		p.tails = append(p.tails, tailsOf(o))
		p.successors = append(p.successors, leadsTo[o].SetBit(&leadsTo[o], i, 0))
	}
	return p
}

func (p *oneMachine) precedes(a, b int) bool { return p.successors[a].Bit(b) == 1 }

// solve gives an order in the graph's numbers, with its value.
func (p *oneMachine) solve(s *engine.Search) ([]int, models.Value) {
	urgency := p.urgencies()
	order := p.schrage(p.heads, urgency)
	value := p.evaluate(order)
	switch {
	case ordering.Int(s) == byRule:
	case p.objective.Is(models.Cmax) && p.in.SetupsOf(p.machine) == nil:
		order, value = p.carlier(order, value, urgency)
	default:
		order, value = p.descend(order, value)
	}
	s.Count(p.tried)
	for i, local := range order {
		order[i] = p.inGraph[local]
	}
	return order, value
}

// urgencies are the tails, less the due dates if the objective has more sinks than one.
func (p *oneMachine) urgencies() []int64 {
	urgencies := slices.Repeat([]int64{noPath}, len(p.tails))
	for i, tails := range p.tails {
		for sink, tail := range tails {
			due := p.sinkTimes[sink]
			if job := &p.in.Jobs[sink]; job.HasDue {
				due = max(due, job.Due)
			}
			if p.objective.Is(models.Cmax) {
				due = 0
			}
			urgencies[i] = max(urgencies[i], tail-due)
		}
	}
	return urgencies
}

// schrage starts, whenever the machine is free, the most urgent operation that is there.
func (p *oneMachine) schrage(heads, urgency []int64) []int {
	size := len(heads)
	waitsFor := make([]int, size)
	for a := range size {
		for b := range size {
			waitsFor[b] += int(p.successors[a].Bit(b))
		}
	}
	order := make([]int, 0, size)
	var now int64
	for range size {
		chosen := none
		for i, waits := range waitsFor {
			if waits != 0 {
				continue
			}
			if chosen == none || max(heads[i], now) < max(heads[chosen], now) ||
				max(heads[i], now) == max(heads[chosen], now) && urgency[i] > urgency[chosen] {
				chosen = i
			}
		}
		order = append(order, chosen)
		now = max(now, heads[chosen]) + p.durations[chosen]
		waitsFor[chosen] = none
		for i := range size {
			waitsFor[i] -= int(p.successors[chosen].Bit(i))
		}
	}
	return order
}

func (p *oneMachine) evaluate(order []int) models.Value {
	p.tried++
	p.reached = append(p.reached[:0], p.sinkTimes...)
	var now int64
	before := models.NoJob
	for _, i := range order {
		job := p.operations[p.inGraph[i]].job
		now = max(now+p.in.Setup(p.machine, before, job), p.heads[i]) + p.durations[i]
		before = job
		for sink, tail := range p.tails[i] {
			p.reached[sink] = max(p.reached[sink], now+tail)
		}
	}
	return p.valueOf(p.reached)
}

// mostWork keeps one machine's search to a few milliseconds.
const mostWork = 1 << 22

// descend moves one operation at a time while that helps, short moves first.
func (p *oneMachine) descend(order []int, value models.Value) ([]int, models.Value) {
	mostTries := mostWork / (len(order) * (p.sinks + 4))
	for distance := 1; distance < len(order) && p.tried < mostTries; distance++ {
		before := value
		for first := range len(order) - distance {
			value = p.shiftIfBetter(order, first, first+distance, value)
			if distance > 1 {
				value = p.shiftIfBetter(order, first+distance, first, value)
			}
		}
		if value < before {
			distance = 0
		}
	}
	return order, value
}

func (p *oneMachine) shiftIfBetter(order models.Sequence, from, to int, value models.Value) models.Value {
	for _, passed := range order[min(from, to) : max(from, to)+1] {
		if from < to && p.precedes(order[from], passed) || from > to && p.precedes(passed, order[from]) {
			return value
		}
	}
	order.Shift(from, to)
	if shifted := p.evaluate(order); shifted < value {
		return shifted
	}
	order.Shift(to, from)
	return value
}
