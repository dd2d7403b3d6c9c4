package bottleneck

import (
	"cmp"
	"slices"

	"tabuloom/models"
)

const none = -1

// graph is the disjunctive graph: each job's operations follow one another, and so
// do those of each machine that has an order. Operations are numbered job by job.
type graph struct {
	*shop
	orders [][]int // by machine; nil while it is open. An order is replaced, never written.

	// What follows from the orders. Each is replaced, never written.
	next        []int   // on the machine, or none
	heads       []int64 // the earliest starts
	topological []int
	value       models.Value
}

func newGraph(problem models.Problem, assignment models.Schedule) *graph {
	g := &graph{shop: newShop(problem, assignment), orders: make([][]int, len(problem.Instance().Machines))}
	g.retime()
	return g
}

func (g *graph) clone() *graph {
	if g == nil {
		return nil
	}
	twin := *g
	twin.orders = slices.Clone(g.orders)
	return &twin
}

// openMachines lists those that have work and no order.
func (g *graph) openMachines() (open []int) {
	for machine, order := range g.orders {
		if order == nil && len(g.onMachine[machine]) > 0 {
			open = append(open, machine)
		}
	}
	return open
}

// setOrder takes an order that makes no cycle, or nil to free the machine.
func (g *graph) setOrder(machine int, order []int) {
	g.orders[machine] = order
	g.retime()
}

func (g *graph) fixAsIn(schedule models.Schedule) {
	for _, slot := range schedule {
		g.orders[slot.Machine] = append(g.orders[slot.Machine], g.first[slot.Job]+slot.Operation)
	}
	g.retime()
}

// arc leads to an operation that cannot start until so long after another has ended.
type arc struct {
	to    int
	setup int64
}

// arcs gives the successors in the job and on the machine. Either may be none.
func (g *graph) arcs(o int) [2]arc {
	operation := &g.operations[o]
	arcs := [2]arc{{to: none}, {to: g.next[o]}}
	if o+1 < g.first[operation.job+1] {
		arcs[0].to = o + 1
	}
	if arcs[1].to != none {
		arcs[1].setup = g.in.Setup(operation.machine, operation.job, g.operations[arcs[1].to].job)
	}
	return arcs
}

// retime works out the longest path to each operation.
func (g *graph) retime() {
	size := len(g.operations)
	g.next, g.heads, g.topological = slices.Repeat([]int{none}, size), make([]int64, size), make([]int, 0, size)
	waiting := make([]int, size)
	for machine, order := range g.orders {
		for i, o := range order {
			if i == 0 {
				g.heads[o] = g.in.Setup(machine, models.NoJob, g.operations[o].job)
				continue
			}
			g.next[order[i-1]] = o
			waiting[o]++
		}
	}
	for o, operation := range g.operations {
		g.heads[o] = max(g.heads[o], g.in.Jobs[operation.job].Release)
		if o > g.first[operation.job] {
			waiting[o]++
		}
		if waiting[o] == 0 {
			g.topological = append(g.topological, o)
		}
	}
	for i := 0; i < len(g.topological); i++ {
		o := g.topological[i]
		for _, arc := range g.arcs(o) {
			if arc.to == none {
				continue
			}
			g.heads[arc.to] = max(g.heads[arc.to], g.end(o)+arc.setup)
			waiting[arc.to]--
			if waiting[arc.to] == 0 {
				g.topological = append(g.topological, arc.to)
			}
		}
	}
	g.value = g.valueOf(g.sinkTimes())
}

func (g *graph) end(o int) int64 { return g.heads[o] + g.operations[o].duration }

func (g *graph) sinkTimes() []int64 {
	times := make([]int64, g.sinks)
	for job := range g.in.Jobs {
		times[g.sinkOf(job)] = max(times[g.sinkOf(job)], g.end(g.first[job+1]-1))
	}
	return times
}

// schedule has the operations at their earliest starts, in the order of those.
func (g *graph) schedule() models.Schedule {
	byStart := slices.Clone(g.topological)
	slices.SortStableFunc(byStart, func(a, b int) int { return cmp.Compare(g.heads[a], g.heads[b]) })
	schedule := make(models.Schedule, len(byStart))
	for i, o := range byStart {
		operation := &g.operations[o]
		schedule[i] = models.Slot{
			Job: operation.job, Operation: o - g.first[operation.job], Machine: operation.machine,
			Start: models.Crisp(g.heads[o]), End: models.Crisp(g.end(o)),
		}
	}
	return schedule
}

// sequence keeps every fixed order, and lets an open machine take its operations as they come.
func (g *graph) sequence() models.Sequence {
	sequence := make(models.Sequence, len(g.operations))
	namesMachines := g.in.HasChoices()
	for i, slot := range g.schedule() {
		sequence[i] = slot.Job
		if namesMachines {
			sequence[i] = models.Assigned(slot.Job, slot.Machine)
		}
	}
	return sequence
}
