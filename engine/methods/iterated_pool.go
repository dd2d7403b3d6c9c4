package methods

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	poolByValue = &engine.StepKind{Name: "picked", Line: "pick", Say: "Tournament by value: the member at {after} beats the one at {before}."}
	poolByAge   = &engine.StepKind{Name: "picked", Line: "pick", Say: "Tournament by age: the member at {after}, aged {a}, beats the one aged {b}."}

	poolJoined = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "The round ends at {after}. The population has room, so it joins."}
	poolAspired = &engine.StepKind{Name: "aspired", Line: "accept", Verdict: engine.Taken,
		Say: "{after} beats every member, so it replaces the worst, at {before}. Diversity goes from {a} to {b}."}
	poolReplaced = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "{after} replaces the worst member, at {before}: diversity goes from {a} to {b}."}
	poolTooWeak = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "The round ends at {after}, no better than the worst member, at {before}. Refused."}
	poolTwin = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "The round ends at {after}, with a schedule that is a member already. Refused."}
	poolTooAlike = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "{after} beats the worst member, but diversity would fall from {a} to {b}. Refused."}
)

type iteratedMember struct {
	sequence models.Sequence
	value    models.Value
	age      int // in rounds
	picked   bool
}

func (m *iteratedMember) become(s *engine.Search) {
	*m = iteratedMember{sequence: append(m.sequence[:0], s.Current.Sequence()...), value: s.Current.Value()}
}

func (m iteratedMember) compare(other iteratedMember) int { return cmp.Compare(m.value, other.value) }

// iteratedPool is the population of Pan and Ruiz's pILS and pIGA. Its diversity
// is kept in the Gauge.
type iteratedPool struct {
	members []iteratedMember // best first
	spare   iteratedMember
	rounds  int
	census  poolCensus

	parent, child []int // the heads of the last ones, to show
}

// pick makes a member Current, by a tournament on value or on age.
func (p *iteratedPool) pick(s *engine.Search) {
	size := len(p.members)
	if size == 1 {
		p.take(s, &p.members[0])
		return
	}
	first := s.Rand.IntN(size)
	winner, loser := &p.members[first], &p.members[(first+1+s.Rand.IntN(size-1))%size]
	kind, upset := poolByValue, loser.value < winner.value
	if s.Rand.IntN(2) == 0 {
		kind, upset = poolByAge, loser.age < winner.age
	}
	if upset {
		winner, loser = loser, winner
	}
	p.take(s, winner)
	s.Report(engine.Step{Kind: kind, Before: loser.value, After: winner.value, A: float64(winner.age), B: float64(loser.age)})
}

func (p *iteratedPool) take(s *engine.Search, parent *iteratedMember) {
	for i := range p.members {
		p.members[i].picked = parent == &p.members[i]
	}
	p.parent, p.child = poolHead(p.parent, parent.sequence), p.child[:0]
	if !slices.Equal(parent.sequence, s.Current.Sequence()) {
		s.Restore(parent.sequence)
	}
}

func poolHead(head, sequence []int) []int {
	const shown = 200
	return append(head[:0], sequence[:min(len(sequence), shown)]...)
}

// admit judges Current by the paper's generational scheme.
func (p *iteratedPool) admit(s *engine.Search, size int) engine.Step {
	p.rounds++
	for i := range p.members {
		p.members[i].age++
	}
	p.child = poolHead(p.child, s.Current.Sequence())
	best, worst := &p.members[0], &p.members[len(p.members)-1]
	step := engine.Step{Before: worst.value, After: s.Current.Value(), A: s.Gauge}
	switch {
	case slices.ContainsFunc(p.members, func(m iteratedMember) bool { return slices.Equal(m.sequence, s.Current.Sequence()) }):
		step.Kind = poolTwin
	case len(p.members) < size:
		step.Kind = poolJoined
		p.add(s)
	case step.After >= worst.value:
		step.Kind = poolTooWeak
	default:
		p.spare.become(s)
		*worst, p.spare = p.spare, *worst
		step.Kind, step.B = poolReplaced, p.census.diversity(p.members)
		if step.After < best.value {
			step.Kind = poolAspired
		} else if step.B < step.A {
			step.Kind, *worst, p.spare = poolTooAlike, p.spare, *worst
			return step
		}
		slices.SortStableFunc(p.members, iteratedMember.compare)
		s.Gauge = step.B
	}
	return step
}

// add makes Current a member.
func (p *iteratedPool) add(s *engine.Search) {
	p.members = append(p.members, iteratedMember{})
	p.members[len(p.members)-1].become(s)
	slices.SortStableFunc(p.members, iteratedMember.compare)
	s.Gauge = p.census.diversity(p.members)
}

// shrink drops the worst members beyond a size.
func (p *iteratedPool) shrink(s *engine.Search, size int) {
	if len(p.members) > size {
		p.members = slices.Delete(p.members, size, len(p.members))
		s.Gauge = p.census.diversity(p.members)
	}
}

// revalue follows a change of the objective.
func (p *iteratedPool) revalue(s *engine.Search) {
	for i := range p.members {
		p.members[i].value = s.Problem.Evaluate(p.members[i].sequence)
	}
	slices.SortStableFunc(p.members, iteratedMember.compare)
}

func (p *iteratedPool) clone() iteratedPool {
	twin := iteratedPool{members: slices.Clone(p.members), rounds: p.rounds, parent: slices.Clone(p.parent), child: slices.Clone(p.child)}
	for i := range twin.members {
		twin.members[i].sequence = slices.Clone(twin.members[i].sequence)
	}
	return twin
}

func (p *iteratedPool) view(operator string) *engine.Population {
	view := &engine.Population{Generation: p.rounds, Operator: operator, Child: slices.Clone(p.child)}
	if len(p.parent) > 0 {
		view.Parents = [][]int{slices.Clone(p.parent)}
	}
	for _, member := range p.members {
		view.Members = append(view.Members, engine.Member{Value: member.value, Age: member.age, Parent: member.picked})
	}
	return view
}
