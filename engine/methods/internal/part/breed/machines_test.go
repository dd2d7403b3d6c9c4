package breed

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// machinesOf goes by the schedule, and not by the genes.
func machinesOf(s *engine.Search, p *Population, member *Member) map[[2]int]int {
	machines := map[[2]int]int{}
	for _, slot := range s.Problem.Schedule(p.SequenceOf(member)) {
		machines[[2]int{slot.Job, slot.Operation}] = slot.Machine
	}
	return machines
}

func twoParents(s *engine.Search) *Population {
	p := new(Population)
	p.Fit(s)
	for range 2 {
		order := s.Problem.Order()
		order.Shuffle(s.Rand)
		s.Load(order)
		p.Add(s, 0)
	}
	p.Reserve(4)
	return p
}

func TestAnOperationKeepsAParentsMachineWhereverItGoes(t *testing.T) {
	runtest.Within(t, "toolroom", nil, nil, func(s *engine.Search) {
		var fromMother, fromFather int
		for _, operator := range []string{"lox", "pmx", "hmx", "jox"} {
			p := twoParents(s)
			mother, father, daughter, son := &p.Members[0], &p.Members[1], &p.Members[2], &p.Members[3]
			p.Cross(operator, daughter, son, mother, father, s.Rand)
			hers, his, sons := machinesOf(s, p, mother), machinesOf(s, p, father), machinesOf(s, p, son)
			for operation, machine := range machinesOf(s, p, daughter) {
				switch {
				case hers[operation] == his[operation] && sons[operation] != machine,
					machine != hers[operation] && machine != his[operation]:
					t.Errorf("%s: %v is on %d and %d, but its parents' on %d and %d",
						operator, operation, machine, sons[operation], hers[operation], his[operation])
				case machine != his[operation]:
					fromMother++
				case machine != hers[operation]:
					fromFather++
				}
			}
		}
		if fromMother == 0 || fromFather == 0 {
			t.Errorf("%d machines came from the mother alone, and %d from the father", fromMother, fromFather)
		}
	})
}

func TestAMutationGivesOneOperationAnotherOfItsMachines(t *testing.T) {
	runtest.Within(t, "toolroom", nil, nil, func(s *engine.Search) {
		p := twoParents(s)
		member := &p.Members[0]
		reassigned := 0
		for range 100 {
			before := slices.Clone(p.SequenceOf(member))
			want := 0
			if p.Reassign(member, s.Rand) {
				want = 1
			}
			reassigned += want
			changed := 0
			for i, slot := range s.Problem.Schedule(p.SequenceOf(member)) {
				if models.Assigned(slot.Job, slot.Machine) != before[i] {
					changed++
				}
			}
			if changed != want {
				t.Errorf("%d operations changed, not %d", changed, want)
			}
		}
		if reassigned < 20 || reassigned > 70 {
			t.Errorf("%d of 100 mutations were of machines", reassigned)
		}
	})
}
