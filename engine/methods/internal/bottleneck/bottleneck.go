// Package bottleneck is the shifting bottleneck procedure (Adams, Balas and Zawack, 1988).
// It begins as if every machine could work on any number of jobs at once, and
// gives the machines their orders one by one, the most overloaded first.
package bottleneck

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Iterate fixes the order of one more machine.
func (b *shiftingBottleneck) Iterate(s *engine.Search) {
	if b.graph == nil {
		b.begin(s)
	}
	if open := b.graph.openMachines(); len(open) > 0 {
		for _, machine := range open {
			b.judge(s, machine)
		}
		machine, kind := b.choose(s, open)
		b.fix(s, machine, kind)
	}
	for pass := 0; pass < passes.Int(s); pass++ {
		if !b.resequence(s) {
			break
		}
	}
	if len(b.graph.openMachines()) == 0 {
		s.Finish(engine.Step{Kind: finished, After: s.Load(b.graph.sequence())})
		b.graph = nil // asked for more, it begins anew
	}
}

// shiftingBottleneck is all that the method remembers between two steps.
type shiftingBottleneck struct {
	graph  *graph
	fixed  []int   // the machines that have an order, in the order of their fixing
	trials []trial // by machine: the last one made for it
	atHand int     // the machine of the last step, or models.AnyMachine
}

// trial is the best order found for one machine, with the others as they were.
type trial struct {
	order []int
	cost  models.Value // what the order adds to the value
	fresh bool         // no machine has been fixed since
}

// begin frees every machine, unless the user has handed over a schedule to improve.
func (b *shiftingBottleneck) begin(s *engine.Search) {
	machines := len(s.Problem.Instance().Machines)
	*b = shiftingBottleneck{trials: make([]trial, machines), atHand: models.AnyMachine}
	if s.Handed() {
		s.Begin()
		schedule := s.Problem.Schedule(s.Current.Sequence())
		b.graph = newGraph(s.Problem, schedule)
		b.fixed = b.graph.openMachines()
		b.graph.fixAsIn(schedule)
		return
	}
	sequence := s.Problem.Order()
	if s.Problem.Instance().HasChoices() {
		rule := s.Problem.Rules()[0]
		sequence = s.Build(rule, false)
		s.ReportPartial(engine.Step{Kind: assigned, Word: rule.Name}, sequence)
	}
	b.graph = newGraph(s.Problem, s.Problem.Schedule(sequence))
	b.report(s, engine.Step{Kind: freed, After: b.graph.value}, models.AnyMachine)
}

// judge finds out what it would cost to give the machine an order.
func (b *shiftingBottleneck) judge(s *engine.Search, machine int) {
	order, value := b.graph.alone(machine).solve(s)
	b.trials[machine] = trial{order: order, cost: value - b.graph.value, fresh: true}
	b.report(s, engine.Step{Kind: judged, Before: b.graph.value, After: value}, machine)
}

func (b *shiftingBottleneck) choose(s *engine.Search, open []int) (machine int, kind *engine.StepKind) {
	byCost := func(one, other int) int { return cmp.Compare(b.trials[one].cost, b.trials[other].cost) }
	switch next.Int(s) {
	case cheapest:
		return slices.MinFunc(open, byCost), fixedCheapest
	case listed:
		return open[0], fixedListed
	}
	return slices.MaxFunc(open, byCost), fixedDearest
}

func (b *shiftingBottleneck) fix(s *engine.Search, machine int, kind *engine.StepKind) {
	before := b.graph.value
	b.graph.setOrder(machine, b.trials[machine].order)
	b.fixed = append(b.fixed, machine)
	b.report(s, engine.Step{Kind: kind, Before: before, After: b.graph.value}, machine)
	for m := range b.trials {
		b.trials[m].fresh = false
	}
}

// resequence frees each fixed machine in turn and orders it again, now that more
// is known of the others. It reports whether that gained anything.
func (b *shiftingBottleneck) resequence(s *engine.Search) (gained bool) {
	if len(b.fixed) < 2 {
		return false
	}
	for _, machine := range b.fixed {
		old, before := b.graph.orders[machine], b.graph.value
		b.graph.setOrder(machine, nil)
		order, _ := b.graph.alone(machine).solve(s)
		b.graph.setOrder(machine, order)
		if b.graph.value > before {
			b.graph.setOrder(machine, old)
		}
		step := engine.Step{Kind: unchanged, Before: before, After: b.graph.value}
		if step.After < before {
			step.Kind = improved
			gained = true
		}
		b.report(s, step, machine)
	}
	return gained
}

// report hands over the operations by their starting times, which is the schedule
// that a run gives if it is stopped here.
func (b *shiftingBottleneck) report(s *engine.Search, step engine.Step, machine int) {
	b.atHand = machine
	step.Move.Machine = max(machine, 0)
	s.ReportPartial(step, b.graph.sequence())
}

func (b *shiftingBottleneck) Clone() engine.Method {
	return &shiftingBottleneck{b.graph.clone(), slices.Clone(b.fixed), slices.Clone(b.trials), b.atHand}
}
