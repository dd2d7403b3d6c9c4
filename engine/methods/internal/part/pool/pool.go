// Package pool keeps the schedules that an iterated method perturbs, and decides
// which local optima take their places. It is one incumbent in ILS and IGA, and a
// population in pILS and pIGA (Pan and Ruiz, 2012, sections 3.1.3 and 3.2).
package pool

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/lrstart"
	"tabuloom/models"
)

// Pool is empty at first. It keeps its diversity in the search's Gauge.
type Pool struct {
	members    []member // best first
	generation int
	lr         lrstart.Builder

	unitTemperature float64 // at lambda 1, once known
	parent, child   []int   // the first jobs of the last ones, to show

	spare  member // scratch
	census census // scratch
}

type member struct {
	sequence models.Sequence
	value    models.Value
	age      int // in rounds
	picked   bool
}

// Pick makes a member Current. Of several, it takes the winner of a tournament
// of two, by value or by age with equal chance (bi-selection, section 3.2).
func (p *Pool) Pick(s *engine.Search) {
	size := len(p.members)
	if size == 1 {
		p.makeCurrent(s, &p.members[0])
		return
	}
	first := s.Rand.IntN(size)
	second := (first + 1 + s.Rand.IntN(size-1)) % size
	winner, loser := &p.members[first], &p.members[second]
	kind := pickedByValue
	secondWins := loser.value < winner.value
	if s.Rand.IntN(2) == 0 {
		kind = pickedByAge
		secondWins = loser.age < winner.age
	}
	if secondWins {
		winner, loser = loser, winner
	}
	p.makeCurrent(s, winner)
	s.Report(engine.Step{Kind: kind, Before: loser.value, After: winner.value, A: float64(winner.age), B: float64(loser.age)})
}

func (p *Pool) makeCurrent(s *engine.Search, parent *member) {
	for i := range p.members {
		p.members[i].picked = parent == &p.members[i]
	}
	p.parent = copyShown(p.parent, parent.sequence)
	p.child = p.child[:0]
	if !slices.Equal(parent.sequence, s.Current.Sequence()) {
		s.Restore(parent.sequence)
	}
}

// add makes Current a member.
func (p *Pool) add(s *engine.Search) {
	p.members = append(p.members, member{})
	p.members[len(p.members)-1].copyCurrent(s)
	p.sort()
	s.Gauge = p.census.diversity(p.members)
}

// shrink drops the worst members beyond a size.
func (p *Pool) shrink(s *engine.Search, size int) {
	if len(p.members) > size {
		p.members = slices.Delete(p.members, size, len(p.members))
		s.Gauge = p.census.diversity(p.members)
	}
}

func (p *Pool) sort() {
	slices.SortStableFunc(p.members, func(a, b member) int { return cmp.Compare(a.value, b.value) })
}

func (m *member) copyCurrent(s *engine.Search) {
	*m = member{sequence: append(m.sequence[:0], s.Current.Sequence()...), value: s.Current.Value()}
}

// Resume follows an edit of the schedule or the objective. A lone incumbent
// leaves, so that the next local optimum takes its place.
func (p *Pool) Resume(s *engine.Search) {
	p.unitTemperature = 0
	for i := range p.members {
		p.members[i].value = s.Problem.Evaluate(p.members[i].sequence)
	}
	p.sort()
	if Population.Int(s) == 1 {
		p.shrink(s, 0)
	}
}

// Clone returns an independent copy.
func (p *Pool) Clone() Pool {
	twin := *p
	twin.members = slices.Clone(p.members)
	for i := range twin.members {
		twin.members[i].sequence = slices.Clone(p.members[i].sequence)
	}
	twin.parent, twin.child = slices.Clone(p.parent), slices.Clone(p.child)
	twin.spare = member{}
	twin.census = census{}
	return twin
}

// Bytes is about the size of a Clone.
func (p *Pool) Bytes() (bytes int) {
	for _, m := range p.members {
		bytes += 8 * len(m.sequence)
	}
	return bytes
}

// Inspect shows a population, with the words for what makes a child of a parent.
func (p *Pool) Inspect(s *engine.Search, view *engine.View, operator string) {
	if Population.Int(s) == 1 {
		return
	}
	shown := &engine.Population{Generation: p.generation, Operator: operator, Child: slices.Clone(p.child)}
	if len(p.parent) > 0 {
		shown.Parents = [][]int{slices.Clone(p.parent)}
	}
	for _, m := range p.members {
		shown.Members = append(shown.Members, engine.Member{Value: m.value, Age: m.age, Parent: m.picked})
	}
	view.Population = shown
}

// copyShown copies as much of a sequence as a screen could show into a buffer.
func copyShown(buffer, sequence []int) []int {
	const mostShown = 200
	return append(buffer[:0], sequence[:min(len(sequence), mostShown)]...)
}
