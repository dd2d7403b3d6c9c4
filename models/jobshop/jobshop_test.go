package jobshop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// eachShop calls check on many small shops, most of them awkward, each with a random sequence.
func eachShop(t *testing.T, count int, check func(*problem, models.Sequence, *rand.Rand)) {
	t.Helper()
	for seed := range count {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		in := jobtest.Awkward(random, 6, 5)
		if seed%5 == 0 {
			in = jobtest.Classic(random, 6, 4, seed%2 == 0)
		}
		p := jobtest.Problem(t, in).(*problem)
		sequence := p.Order()
		sequence.Shuffle(random)
		check(p, sequence, random)
		if t.Failed() {
			t.Fatalf("with seed %d, from %v", seed, sequence)
		}
	}
}

// machineOrders lists each machine's operations as job and index.
func machineOrders(p *problem, sequence models.Sequence) [][][2]int {
	orders := make([][][2]int, len(p.Instance().Machines))
	for _, slot := range p.Schedule(sequence) {
		orders[slot.Machine] = append(orders[slot.Machine], [2]int{slot.Job, slot.Operation})
	}
	return orders
}

// shifted is machineOrders with one operation moved.
func shifted(p *problem, sequence models.Sequence, machine, from, to int) [][][2]int {
	orders := machineOrders(p, sequence)
	moved := orders[machine][from]
	orders[machine] = slices.Insert(slices.Delete(orders[machine], from, from+1), to, moved)
	return orders
}

// schedulable reports whether the machines can work through their orders.
func schedulable(p *problem, orders [][][2]int) bool {
	done := make([]int, len(p.Instance().Jobs))
	left := p.shop.Size()
	orders = slices.Clone(orders)
	for was := -1; left != was; {
		was = left
		for m, order := range orders {
			if len(order) > 0 && done[order[0][0]] == order[0][1] {
				done[order[0][0]]++
				orders[m] = order[1:]
				left--
			}
		}
	}
	return left == 0
}

func sameOrders(a, b [][][2]int) bool { return slices.EqualFunc(a, b, slices.Equal) }

func moves(s models.Solution, kind models.MoveKind) []models.Move {
	list := make([]models.Move, s.Moves(kind))
	for k := range list {
		list[k] = s.Move(kind, k)
	}
	return list
}

func TestEveryMoveIsFeasibleAndEvaluatedAsFromScratch(t *testing.T) {
	eachShop(t, 400, func(p *problem, sequence models.Sequence, random *rand.Rand) {
		s := p.NewSolution(sequence).(*solution)
		for range 12 {
			kind := neighbourhoods[random.IntN(len(neighbourhoods))]
			list := moves(s, kind)
			random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
			list = list[:min(len(list), 12)]
			before := slices.Clone(s.Sequence())
			for _, move := range list {
				next := s.Clone()
				next.Apply(move)
				want := p.Plain.Evaluate(next.Sequence())
				for name, got := range map[string]models.Value{
					"Apply": next.Value(), "Try": s.Try(move), "Evaluate": p.Evaluate(next.Sequence()),
					"full": s.Reschedule(move, false), "incremental": s.Reschedule(move, true),
				} {
					if got != want {
						t.Errorf("%+v: %s gives %d, want %d", move, name, got, want)
					}
				}
				if s.Bound(move) > want {
					t.Errorf("%+v: the bound %d exceeds %d", move, s.Bound(move), want)
				}
				orders := machineOrders(p, next.Sequence())
				if kind.OnMachine() && !sameOrders(orders, shifted(p, before, move.Machine, move.From, move.To)) {
					t.Errorf("%+v does not lead to the orders that it names", move)
				}
			}
			if !slices.Equal(s.Sequence(), before) {
				t.Error("trying moves changed the solution")
			}
			if len(list) > 0 {
				s.Apply(list[0])
			}
			fresh := p.NewSolution(s.Sequence())
			if fresh.Value() != s.Value() || !slices.Equal(moves(fresh, models.Block), moves(s, models.Block)) {
				t.Error("the solution differs from a new one of its sequence")
			}
		}
	})
}

func TestScanEqualsEvaluatingEachPosition(t *testing.T) {
	eachShop(t, 600, func(p *problem, sequence models.Sequence, random *rand.Rand) {
		scanner := p.NewScanner()
		for range 3 {
			length := random.IntN(len(sequence))
			partial, job := sequence[:length], sequence[length]
			first := random.IntN(length + 1)
			got := make([]models.Value, 1+random.IntN(length+1-first))
			want := slices.Clone(got)
			scanner.Scan(partial, job, first, got)
			models.NewScanner(p.Plain).Scan(partial, job, first, want)
			if !slices.Equal(got, want) {
				t.Errorf("job %d into %v from %d: got %v, want %v", job, partial, first, got, want)
			}
		}
	})
}

func TestRearrangeRefusesExactlyTheCycles(t *testing.T) {
	refused := 0
	eachShop(t, 200, func(p *problem, sequence models.Sequence, random *rand.Rand) {
		machine := random.IntN(len(p.Instance().Machines))
		for from := range p.shop.Load(machine) {
			for to := range p.shop.Load(machine) {
				want := shifted(p, sequence, machine, from, to)
				got, err := p.Rearrange(sequence, machine, from, to)
				if err != nil {
					refused++
				}
				if (err == nil) != schedulable(p, want) || err == nil && !sameOrders(machineOrders(p, got), want) {
					t.Errorf("machine %d, %d to %d: got %v, %v", machine, from, to, got, err)
				}
			}
		}
	})
	if refused == 0 {
		t.Error("no case had a cycle")
	}
}

func TestRearrangeSaysWhy(t *testing.T) {
	p := jobtest.Problem(t, jobtest.Example()).(*problem)
	for want, move := range map[string][3]int{
		"job 1 cannot go after job 2 on M1, since each of these waits for the one before: 1 on M1, 1 on M2, 2 on M2, 2 on M1":  {0, 0, 1},
		"job 3 cannot go before job 1 on M1, since each of these waits for the one before: 1 on M1, 1 on M2, 3 on M2, 3 on M1": {0, 2, 0},
		"M2 has no such position: it has 3 operations":  {1, 0, 3},
		"there is no machine 3: choose one from 1 to 2": {2, 0, 1},
	} {
		if _, err := p.Rearrange(p.Order(), move[0], move[1], move[2]); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRulesBuildActiveSchedules(t *testing.T) {
	eachShop(t, 200, func(p *problem, sequence models.Sequence, random *rand.Rand) {
		p.NewDecoder(func(models.Sequence, int) {})(sequence)
		built := []models.Sequence{sequence}
		for _, rule := range p.Rules() {
			if order := rule.Build(random, func(models.Sequence, int) {}); rule.Name != "random" && rule.Name != "listed" {
				built = append(built, order)
			}
		}
		for _, order := range built {
			if err := models.CheckSequence(p, order); err != nil {
				t.Fatal(err)
			}
			if !p.Instance().IsFuzzy() && !active(p.Instance(), p.Schedule(order)) {
				t.Errorf("%v is not active", order)
			}
		}
	})
}

// active reports whether no operation that takes time fits into an earlier gap on its machine.
func active(in *models.Instance, schedule models.Schedule) bool {
	ready := make([]int64, len(in.Jobs))
	for i, slot := range schedule {
		free := max(ready[slot.Job], in.Jobs[slot.Job].Release)
		duration := slot.End[0] - slot.Start[0]
		for _, earlier := range schedule[:i] {
			if earlier.Machine == slot.Machine {
				if duration > 0 && free+duration <= earlier.Start[0] {
					return false
				}
				free = max(free, earlier.End[0])
			}
		}
		ready[slot.Job] = slot.End[0]
	}
	return true
}

func TestRulesSettleConflictsAsNamed(t *testing.T) {
	in := jobtest.Example()
	in.Jobs = nil
	for _, durations := range [][]int64{{1, 5}, {9, 1}, {3, 20}, {2, 1}, {4, 1, 1}} {
		job := models.Job{}
		for k, duration := range durations {
			job.Operations = append(job.Operations, models.Operation{Machine: min(k, 1), Duration: models.Crisp(duration)})
		}
		in.Jobs = append(in.Jobs, job)
	}
	firsts := map[string]int{}
	for _, rule := range jobtest.Problem(t, in).Rules() {
		firsts[rule.Name] = rule.Build(rand.New(rand.NewPCG(1, 1)), func(models.Sequence, int) {})[0]
	}
	for want, name := range []string{"spt", "lpt", "mwkr", "lwkr", "mopnr"} {
		if got, found := firsts[name]; !found || got != want {
			t.Errorf("%s starts with job %d, want %d", name, got, want)
		}
	}
}

func TestOnlyCmaxIsTaken(t *testing.T) {
	if _, err := models.NewProblem(jobtest.Example(), "sumC"); err == nil {
		t.Error("sumC was taken")
	}
}

func TestAWarmSolutionDoesNotAllocate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	p := jobtest.Problem(t, jobtest.Classic(random, 10, 10, true))
	s := p.NewSolution(p.Order())
	walk := func() {
		for _, kind := range neighbourhoods {
			move := s.Move(kind, random.IntN(s.Moves(kind)))
			s.Try(move)
			s.Apply(move)
		}
	}
	for range 100 {
		walk()
	}
	if allocations := testing.AllocsPerRun(100, walk); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
