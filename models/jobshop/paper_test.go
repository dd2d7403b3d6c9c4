package jobshop

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// The tests here hold the model to González Rodríguez et al. (2009).

// exampleOrder is the paper's tasks 1 3 5 4 2 6.
var exampleOrder = models.Sequence{0, 1, 2, 1, 0, 2}

func TestThePapersExample(t *testing.T) {
	p := jobtest.Problem(t, jobtest.Example()).(*problem)
	schedule := p.Schedule(exampleOrder)
	task := func(position int) int { return 2*schedule[position].Job + schedule[position].Operation + 1 }
	starts := map[int]models.Time{}
	for i, slot := range schedule {
		starts[task(i)] = slot.Start
	}
	want := map[int]models.Time{1: {}, 4: {4, 5, 7}, 6: {6, 8, 12}, 3: {}, 5: {4, 5, 6}, 2: {5, 7, 12}}
	if !reflect.DeepEqual(starts, want) {
		t.Errorf("the starts are %v, want %v", starts, want)
	}
	if got := schedule.Makespan(); got != (models.Time{7, 10, 16}) {
		t.Errorf("the makespan is %v", got)
	}
	if got := models.Units(p, p.NewSolution(exampleOrder).Value()); got != 10.75 {
		t.Errorf("the expected makespan is %v", got)
	}
	paths := p.CriticalPaths(exampleOrder)
	for _, path := range paths {
		for i := range path {
			path[i] = task(path[i])
		}
	}
	if want := [3][]int{{3, 4, 6}, {3, 4, 6}, {3, 5, 6}}; !reflect.DeepEqual(paths, want) {
		t.Errorf("the critical paths are %v, want %v", paths, want)
	}
}

func TestCriticalPathsAreLongestPaths(t *testing.T) {
	eachShop(t, 500, func(p *problem, sequence models.Sequence, _ *rand.Rand) {
		schedule := p.Schedule(sequence)
		for c, path := range p.CriticalPaths(sequence) {
			last := schedule[path[0]]
			now := p.Instance().Jobs[last.Job].Release
			for _, i := range path {
				slot := schedule[i]
				if slot.Start[c] != now || slot.Job != last.Job && slot.Machine != last.Machine {
					t.Errorf("path %d, %v, breaks at %d", c, path, i)
				}
				now = slot.End[c]
				last = slot
			}
			if now != schedule.Makespan()[c] {
				t.Errorf("path %d ends at %d, the schedule at %v", c, now, schedule.Makespan())
			}
		}
	})
}

// eachReversal calls check for every machine arc that can be reversed.
func eachReversal(p *problem, sequence models.Sequence, check func(machine, from int, after models.Time)) {
	for machine := range p.Instance().Machines {
		for from := range p.shop.Load(machine) - 1 {
			if next, err := p.Rearrange(sequence, machine, from, from+1); err == nil {
				check(machine, from, p.Schedule(next).Makespan())
			}
		}
	}
}

func reverses(list []models.Move, machine, from int) bool {
	return slices.ContainsFunc(list, func(m models.Move) bool { return m.Machine == machine && m.From == from && m.To == from+1 })
}

// Corollary 1.
func TestTheBoundHoldsInEveryComponent(t *testing.T) {
	tight := 0
	eachShop(t, 500, func(p *problem, sequence models.Sequence, _ *rand.Rand) {
		graph := p.shop.NewGraph(sequence)
		layers := 1
		if p.Instance().IsFuzzy() {
			layers = 3
		}
		eachReversal(p, sequence, func(machine, from int, after models.Time) {
			for c := range layers {
				if bound := graph.LayerBound(c, graph.ShiftOf(machine, from, from+1)); bound > after[c] {
					t.Errorf("machine %d, arc %d: the bound %d exceeds component %d of %v", machine, from, bound, c, after)
				} else if bound == after[c] {
					tight++
				}
			}
		})
	})
	if tight == 0 {
		t.Error("the bound was never met")
	}
}

// Proposition 1 and Theorem 2.
func TestNoReversalOutsideTheReducedNeighbourhoodImproves(t *testing.T) {
	outside := 0
	eachShop(t, 1000, func(p *problem, sequence models.Sequence, _ *rand.Rand) {
		s := p.NewSolution(sequence)
		before := p.Schedule(sequence).Makespan()
		full, reduced, n7 := moves(s, models.Critical), moves(s, models.Reduced), moves(s, models.Block)
		eachReversal(p, sequence, func(machine, from int, after models.Time) {
			if !reverses(reduced, machine, from) && after.Max(before) != after {
				t.Errorf("machine %d, arc %d is left out, but takes %v to %v", machine, from, before, after)
			}
		})
		kept := slices.DeleteFunc(slices.Clone(full), func(m models.Move) bool { return !reverses(reduced, m.Machine, m.From) })
		if !slices.EqualFunc(kept, reduced, func(a, b models.Move) bool { return a.Machine == b.Machine && a.From == b.From }) {
			t.Errorf("%v is not a part of %v in the same order", reduced, full)
		}
		if slices.ContainsFunc(reduced, func(m models.Move) bool { return !reverses(n7, m.Machine, m.From) }) {
			t.Errorf("N7 lacks some of %v", reduced)
		}
		outside += len(full) - len(reduced)
	})
	if outside == 0 {
		t.Error("the reduced neighbourhood never left an arc out")
	}
}

// Definition 2, and Theorem 1 where its assumptions hold.
func TestTheFullNeighbourhoodIsEveryCriticalArc(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 60 {
		in := jobtest.Classic(random, 5, 4, true)
		p := jobtest.Problem(t, in).(*problem)
		sequence := p.Order()
		sequence.Shuffle(random)
		schedule := p.Schedule(sequence)
		want := map[[2]int]bool{}
		for c := range 3 {
			// Going back, an operation is critical if a critical one starts as it ends.
			critical := make([]bool, len(schedule))
			places := slices.Repeat([]int{5}, 4)
			for i, slot := range slices.Backward(schedule) {
				places[slot.Machine]--
				critical[i] = slot.End[c] == schedule.Makespan()[c]
				for k := i + 1; k < len(schedule); k++ {
					if later := schedule[k]; critical[k] && later.Start[c] == slot.End[c] {
						critical[i] = critical[i] || later.Job == slot.Job || later.Machine == slot.Machine
						if later.Machine == slot.Machine {
							want[[2]int{slot.Machine, places[slot.Machine]}] = true
						}
					}
				}
			}
		}
		got := map[[2]int]bool{}
		for _, move := range moves(p.NewSolution(sequence), models.Critical) {
			got[[2]int{move.Machine, move.From}] = true
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("H is %v, want %v", got, want)
		}
	}
}

// Proposition 3, which here holds with releases, zero durations and revisits too.
func TestAnEmptyNeighbourhoodAndTheLowerBoundAgreeWithEnumeration(t *testing.T) {
	proofs := 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 3))
		p := jobtest.Problem(t, jobtest.Awkward(random, 3, 3))
		optimum := jobtest.Optimum(p.Instance())
		if p.LowerBound() > optimum {
			t.Fatalf("seed %d: the lower bound %d exceeds the optimum %d", seed, p.LowerBound(), optimum)
		}
		sequence := p.Order()
		for range 10 {
			sequence.Shuffle(random)
			s := p.NewSolution(sequence).(*solution)
			for _, kind := range neighbourhoods {
				if s.Moves(kind) == 0 && s.EmptyProves(kind) {
					proofs++
					if s.Value() != optimum || p.LowerBound() != optimum {
						t.Fatalf("seed %d: %v has no %s neighbour at %d, but the optimum is %d and the bound %d",
							seed, sequence, kind, s.Value(), optimum, p.LowerBound())
					}
				}
			}
		}
	}
	if proofs == 0 {
		t.Error("no neighbourhood was empty")
	}
}
