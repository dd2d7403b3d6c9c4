// Package gantt draws a schedule: a row a machine, or on a small single machine
// a row a job. Where jobs outnumber cells it shows how busy each stretch is.
package gantt

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// Plan is a schedule arranged for drawing. Making one takes time in proportion
// to its operations, so it is kept until the sequence changes.
type Plan struct {
	Problem  models.Problem
	Sequence models.Sequence
	Schedule models.Schedule
	Makespan models.Time
	// Machines lists each machine's slots in order, as indexes into Schedule.
	Machines [][]int
	// Setups has the length of the setup before each slot, or is nil. SetupTime is their sum.
	Setups    []int64
	SetupTime int64
	Traits    Traits

	in         *models.Instance
	relaxation *engine.Relaxation // nil for a true schedule
	// These are worked out when they are first asked for.
	paths    *[3][]int
	criteria *models.Criteria
	value    *models.Value
	courses  []trace.Course
	costs    [len(models.Criteria{})][]int64
}

// NewPlan arranges a sequence, which may be partial.
func NewPlan(problem models.Problem, sequence models.Sequence) *Plan {
	return newPlan(problem, sequence, problem.Schedule(sequence), Traits{})
}

// For is the plan of a sequence: this one, which may be nil, if it is that already.
func (p *Plan) For(problem models.Problem, sequence models.Sequence) *Plan {
	switch {
	case p == nil || p.relaxation != nil:
		return NewPlan(problem, sequence)
	case p.in == problem.Instance() && slices.Equal(p.Problem.Objective(), problem.Objective()) && slices.Equal(p.Sequence, sequence):
		return p
	}
	return newPlan(problem, sequence, problem.Schedule(sequence), p.Traits)
}

func newPlan(problem models.Problem, sequence models.Sequence, schedule models.Schedule, known Traits) *Plan {
	p := &Plan{Problem: problem, Sequence: sequence, Schedule: schedule, Traits: known.For(problem), in: problem.Instance()}
	if p.in.HasSetups() {
		p.Setups = p.Schedule.Setups(p.in)
		for _, setup := range p.Setups {
			p.SetupTime += setup
		}
	}
	p.Machines = make([][]int, len(p.in.Machines))
	for machine := range p.Machines {
		p.Machines[machine] = make([]int, 0, len(p.Schedule)/len(p.Machines))
	}
	for i := range p.Schedule {
		slot := &p.Schedule[i]
		p.Machines[slot.Machine] = append(p.Machines[slot.Machine], i)
		p.Makespan = p.Makespan.Max(slot.End)
	}
	return p
}

// Complete reports whether every operation has a slot, and every machine an order.
func (p *Plan) Complete() bool { return len(p.Schedule) == p.in.Operations() && p.relaxation == nil }

// Value is the objective of a complete plan.
func (p *Plan) Value() models.Value {
	if p.value == nil {
		p.value = new(p.Problem.NewSolution(p.Sequence).Value())
	}
	return *p.value
}

// Criteria measures the schedule by the criteria of the objective.
func (p *Plan) Criteria() models.Criteria {
	if p.criteria != nil {
		return *p.criteria
	}
	// A solution that keeps its criteria has them sooner than Measure.
	if p.Traits.OneMachine && p.Complete() {
		if measured, ok := p.Problem.NewSolution(p.Sequence).(models.Measured); ok {
			p.criteria = new(measured.Criteria())
			return *p.criteria
		}
	}
	p.criteria = new(models.Measure(p.in, p.Schedule))
	return *p.criteria
}

// shares is what each slot of one machine adds to a criterion.
func (p *Plan) shares(criterion models.Criterion) []int64 {
	if p.costs[criterion] == nil {
		p.costs[criterion] = make([]int64, len(p.Schedule))
		for i := range p.Schedule {
			slot := &p.Schedule[i]
			p.costs[criterion][i] = criterion.Of(&p.in.Jobs[slot.Job], slot.End[models.Modal])
		}
	}
	return p.costs[criterion]
}

// Courses has each job's way through the schedule.
func (p *Plan) Courses() []trace.Course {
	if p.courses == nil {
		p.courses = trace.Courses(p.in, p.Schedule)
	}
	return p.courses
}

// Operation names one operation of a job.
type Operation struct{ Job, Index int }

// None is no operation.
var None = Operation{Job: -1}

// OperationOf names the operation in a slot.
func (p *Plan) OperationOf(slot int) Operation {
	return Operation{p.Schedule[slot].Job, p.Schedule[slot].Operation}
}

// Find gives an operation's slot, or -1 if it has none.
func (p *Plan) Find(operation Operation) int {
	for slot := range p.Schedule {
		if p.OperationOf(slot) == operation {
			return slot
		}
	}
	return -1
}

// Place gives the machine of a slot, and its position there.
func (p *Plan) Place(slot int) (machine, position int) {
	machine = p.Schedule[slot].Machine
	position, _ = slices.BinarySearch(p.Machines[machine], slot)
	return machine, position
}

// Nearest is the position on a machine whose slot is closest to a time, or -1
// if the machine has none.
func (p *Plan) Nearest(machine int, time float64, component int) int {
	slots := p.Machines[machine]
	at, _ := slices.BinarySearchFunc(slots, time, func(slot int, time float64) int {
		if float64(p.Schedule[slot].End[component]) <= time {
			return -1
		}
		return 1
	})
	if at == len(slots) || at > 0 &&
		time-float64(p.Schedule[slots[at-1]].End[component]) < float64(p.Schedule[slots[at]].Start[component])-time {
		at--
	}
	return at
}

// CriticalPaths gives the slots on a longest path in each scenario, if the
// problem has such paths, the makespan counts, and the schedule is complete.
func (p *Plan) CriticalPaths() [3][]int {
	if p.paths == nil {
		p.paths = new([3][]int)
		if graphed, ok := p.Problem.(models.Graphed); ok && p.Traits.critical && p.Complete() {
			*p.paths = graphed.CriticalPaths(p.Sequence)
		}
	}
	return *p.paths
}
